//! `nerode match`, on words, on lines and on a whole stream.

use std::io::{BufRead, BufReader, Write};

use serde_json::json;

use crate::run::{Folder, HAS_AA, NFA, PARTIAL, command, nerode, piped};

#[test]
fn each_word_gets_a_verdict_and_any_rejection_is_a_no() {
    assert_eq!(
        nerode(&["match", HAS_AA, "baab", "", "ab"]).exits(1).text(),
        "accept\tbaab\nreject\t\nreject\tab\n"
    );
    assert_eq!(nerode(&["match", HAS_AA, "aa", "-q"]).exits(0).text(), "");
    let expected = json!({"all_accepted": false,
        "results": [{"word": "aa", "accepted": true}, {"word": "\u{1B}", "accepted": false}]});
    assert_eq!(piped("aa\n\x1B", &["match", HAS_AA, "--format", "json"]).exits(1).json(), expected);
}

#[test]
fn lines_of_every_length_agree_with_the_regex_crate() {
    const BUFFER: usize = 256 << 10;
    let pattern = "[aé]*b";
    let oracle = regex::Regex::new(&format!("^{pattern}$")).unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut lines: Vec<String> = (0..30_000)
        .map(|_| (0..rng.usize(..6)).map(|_| rng.choice(['a', 'é', 'b', '\t']).unwrap()).collect())
        .collect();
    for length in (BUFFER - 3..BUFFER + 2).chain([2 * BUFFER - 3, 3 * BUFFER]) {
        let long = "é".repeat(length / 2) + &"a".repeat(length % 2);
        for line in [format!("{long}b"), format!("b{long}"), format!("{long}b{long}"), long] {
            lines.insert(rng.usize(..lines.len()), line);
        }
    }
    lines.push("a".repeat(BUFFER) + "b");
    let verdict = |line: &String| if oracle.is_match(line) { "accept" } else { "reject" };
    let expected: String =
        lines.iter().map(|line| format!("{}\t{line}\n", verdict(line))).collect();
    for input in [lines.join("\n"), lines.join("\r\n") + "\r\n"] {
        let outcome = piped(&input, &["match", pattern]).exits(1);
        assert!(outcome.text() == expected);
        assert_eq!(outcome.stderr, "");
    }
    let document =
        piped(&lines[lines.len() - 1], &["match", pattern, "--format", "json"]).exits(0).json();
    assert!(document["results"][0]["word"] == lines[lines.len() - 1]);
}

#[test]
fn text_is_read_however_it_was_saved() {
    let text = "é😀\r\n\r\nслово\r\n".repeat(5000);
    let arguments = ["match", r"é😀|\w*"];
    let clean = piped(text.replace('\r', ""), &arguments).exits(0).stdout;
    for text in [format!("\u{FEFF}{text}"), text] {
        let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
        for input in [text.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            assert!(piped(input, &arguments).exits(0).stdout == clean);
        }
    }
    assert!(piped(b"\xFF\xFEa\0\0\xD8", &arguments).exits(2).stderr.contains("not valid UTF-16"));
    assert!(piped("a\rb\r", &arguments).exits(1).stderr.contains("carriage return"));
    assert_eq!(
        piped("ab\0c\nd\n\n", &["match", "(?s).*"]).text(),
        "accept\tab\0c\naccept\td\naccept\t\n"
    );
}

#[test]
fn invalid_utf8_is_rejected_with_its_cause() {
    let outcome = piped(b"caf\xE9\nok\n", &["match", "(?s).*"]).exits(1);
    assert_eq!(outcome.stdout, b"reject\tcaf\xE9\naccept\tok\n");
    assert!(outcome.stderr.contains("not valid UTF-8"));
    assert!(outcome.stderr.contains("--encoding windows-1252"));
}

#[test]
fn windows_1252_is_read_when_it_is_named() {
    let arguments = ["match", "café|€|ÿ", "--encoding", "windows-1252"];
    let outcome = piped(b"caf\xE9\r\n\x80\r\n".repeat(5000), &arguments).exits(0);
    assert!(outcome.text() == "accept\tcafé\naccept\t€\n".repeat(5000));
    assert_eq!(outcome.stderr, "");
    // This could have been the start of a byte-order mark, and the next is one.
    assert_eq!(piped(b"\xFF", &arguments).text(), "accept\tÿ\n");
    assert_eq!(piped("\u{FEFF}café", &arguments).text(), "accept\tcafé\n");
    piped(b"caf\xE9", &[&arguments[..], &["--whole"]].concat()).exits(0);
}

#[test]
fn bytes_and_whole_take_the_input_as_it_is() {
    let input = b"\xEF\xBB\xBFa\r\n";
    assert_eq!(
        piped(input, &["match", "--bytes", r"\u{FEFF}a\r"]).exits(0).stdout,
        b"accept\t\xEF\xBB\xBFa\r\n"
    );
    assert_eq!(piped(input, &["match", "--whole", r"\u{FEFF}a\r\n"]).exits(0).text(), "accept\n");
    assert_eq!(
        piped(input, &["match", "--whole", "a", "--format", "json"]).exits(1).json(),
        json!({"accepted": false})
    );
    piped("", &["match", "--whole", "a*"]).exits(0);
    piped("語".repeat(100_000), &["match", "--whole", "(語語)*"]).exits(0);
    piped("語".repeat(100_001), &["match", "--whole", "(語語)*"]).exits(1);
}

#[test]
fn a_certain_rejection_does_not_wait_for_the_end_of_the_input() {
    for flag in ["--whole", "--quiet"] {
        let mut child = command(&["match", "a*", flag]).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        stdin.write_all(b"aab\n").unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(1));
    }
}

#[test]
fn each_line_is_answered_before_the_next_is_read() {
    let mut child = command(&["match", "a*"]).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (word, expected) in [("", "accept\t"), ("b", "reject\tb")] {
        writeln!(stdin, "{word}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), expected);
    }
    drop(stdin);
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn a_trace_runs_through_the_users_own_states() {
    let folder = Folder::new();
    let (partial, nfa) = (folder.file("partial", PARTIAL), folder.file("nfa", NFA));
    assert_eq!(
        nerode(&["match", HAS_AA, "--trace", "baa"]).text(),
        "accept\tbaa\n\tq0 ─b→ q0 ─a→ q1 ─a→ q2\n"
    );
    assert_eq!(
        piped("ab", &["match", "-f", &nfa, "--trace", "--whole"]).text(),
        "accept\tab\n\t{p} ─a→ {p,q} ─b→ {p,r}\n"
    );
    let document = nerode(&["match", "-f", &partial, "--trace", "abba", "--format", "json"]).json();
    assert_eq!(document["results"][0]["trace"], json!(["p", "q", "t", null]));
}
