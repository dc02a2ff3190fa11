//! `dfa!` as the manual shows it, and in the places where macros tend to break.

#![forbid(unsafe_code)]
#![warn(clippy::pedantic)]

use nerode::{Matcher, Status, dfa};

static HAS_AA: Matcher = dfa!("(a|b)*aa(a|b)*");

#[test]
fn it_takes_anything_that_is_bytes() {
    let (string, vector) = (String::from("baab"), b"baab".to_vec());
    assert!(HAS_AA.accepts("baab") && HAS_AA.accepts(b"baab") && HAS_AA.accepts(&b"baab"[..]));
    assert!(HAS_AA.accepts(&string) && HAS_AA.accepts(&vector));
    assert_eq!(string.as_bytes(), vector);
}

#[test]
fn prefixes_and_classes() {
    assert_eq!(HAS_AA.longest_prefix("aabc"), Some(3));
    assert_eq!(HAS_AA.longest_prefix("abab"), None);
    assert_eq!(
        ["", "ba", "aab", "c"].map(|word| HAS_AA.class_of(word)),
        [Some(0), Some(1), Some(2), None]
    );
    assert_eq!(dfa!("é").class_of(b"\xC3"), None);
    assert_eq!(dfa!("a*ba*").class_of("bb"), None);
}

#[test]
fn a_cursor_resumes() {
    let mut cursor = dfa!("é+!").cursor();
    let statuses = [&b"\xC3"[..], b"\xA9!", b"", b"!", b"a"].map(|chunk| {
        cursor.feed(chunk);
        cursor.status()
    });
    assert_eq!(
        statuses,
        [Status::Incomplete, Status::Accepted, Status::Accepted, Status::Dead, Status::Dead]
    );
    cursor.reset();
    assert_eq!(cursor.class(), Some(0));
}

#[test]
fn it_runs_while_compiling() {
    const WORD: Matcher = dfa!(r"\w{2,40}");
    const VERDICTS: [bool; 3] = [
        dfa!("a+").accepts_const(b"aa"),
        WORD.accepts_const("ключ".as_bytes()),
        WORD.accepts_const(b"a-"),
    ];
    assert_eq!(VERDICTS, [true, true, false]);
}

#[test]
fn operators_bind_as_in_rust() {
    let members = |matcher: &Matcher| {
        ('a'..='h').filter(|c| matcher.accepts(c.to_string())).collect::<String>()
    };
    assert_eq!(members(&dfa!("a" | "b" ^ "a")), "ab");
    assert_eq!(members(&dfa!("[ab]" ^ "[bc]" & "c")), "abc");
    assert_eq!(members(&dfa!("[a-d]" - "a" & "[ab]")), "b");
    assert_eq!(members(&dfa!("[a-d]" - "[ab]" - "b")), "cd");
    assert_eq!(members(&dfa!(!"a" - "b")), "cdefgh");
    assert_eq!(members(&dfa!(!("a" | !!"b") & "[a-c]")), "c");
    assert_eq!(members(&dfa! { let low = "[a-d]"; let r#type = "(?&low)|h"; r#type - low }), "h");
}

#[test]
fn options() {
    static NO_AA: Matcher = dfa!(!"(a|b)*aa(a|b)*", alphabet = "ab");
    static FRAME: Matcher = dfa!(r"(?-u)\xFF[\x00-\x7F]*", bytes = true, max_states = 1_000,);
    assert!(NO_AA.accepts("abab") && !NO_AA.accepts("aa") && !NO_AA.accepts("c"));
    assert!(dfa!(!"a").accepts("ж") && !dfa!(!"a").accepts(b"\xFF"));
    assert!(FRAME.accepts(b"\xFFab") && !FRAME.accepts("ÿab"));
    assert!(dfa!("(a + b)* + ε", syntax = "textbook").accepts("ba"));
    assert!(dfa!("a+b", syntax = textbook).accepts("b"));
}

#[test]
fn it_works_inside_another_macro() {
    macro_rules! except {
        ($all:expr, $some:literal, $option:ident = $value:expr) => {
            dfa!($all - $some, $option = $value)
        };
    }
    fn returned() -> Matcher {
        except!("a" | "b", "a", bytes = false)
    }
    assert!(returned().accepts("b") && !returned().accepts("a"));
}

#[test]
fn compile_errors() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
