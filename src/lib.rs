//! Compile a regular expression to its minimal DFA and a fast matcher.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "compile")]
pub use nerode_core::api::*;
pub use nerode_runtime::{Cursor, Matcher, Status};
pub use nerode_runtime::{Haystack, Match, Matches, Searcher, Split, Text};

#[doc(hidden)]
pub use {nerode_macros as __macros, nerode_runtime::generated as __generated};

/// Compiles a pattern, while your crate compiles, to a [`Matcher`] for the words that it matches whole.
///
/// ```
/// use nerode::{Matcher, dfa};
///
/// static HAS_AA: Matcher = dfa!("(a|b)*aa(a|b)*");
/// assert!(HAS_AA.accepts("baab") && !HAS_AA.accepts("abab"));
/// ```
///
/// # Operators
///
/// `!` complements, `-` subtracts, `&` intersects, `^` keeps what just one side accepts, and `|`
/// unites. They bind in that order, as in Rust, and parentheses group.
///
/// ```
/// # use nerode::{Matcher, dfa};
/// static NAME: Matcher = dfa!("[a-z]+" - ("if" | "else"));
/// assert!(NAME.accepts("iffy") && !NAME.accepts("if"));
/// ```
///
/// # Named subpatterns
///
/// `(?&name)` stands for a `let` pattern in a group. A bare `name` is an operand.
///
/// ```
/// # use nerode::{Matcher, dfa};
/// static IPV4: Matcher = dfa! {
///     let octet = "25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9]";
///     r"(?&octet)(\.(?&octet)){3}"
/// };
/// assert!(IPV4.accepts("10.0.0.255") && !IPV4.accepts("10.0.0.256"));
/// ```
///
/// # Options
///
/// | Option | Meaning |
/// |---|---|
/// | `alphabet = "ab"` | The only symbols. Classes narrow to them, and `!` is taken over them |
/// | `bytes = true` | A symbol is a byte, and the syntax is that of `regex::bytes` |
/// | `syntax = "textbook"` | `+` for union, `ε`, `∅`. The default is `"regex"` |
/// | `max_states = 5_000_000` | The limit on states, and with it on memory and work |
///
/// ```
/// # use nerode::{Matcher, dfa};
/// static NO_AA: Matcher = dfa!(!"(a|b)*aa(a|b)*", alphabet = "ab");
/// assert!(NO_AA.accepts("abab") && !NO_AA.accepts("abc"));
/// ```
#[macro_export]
macro_rules! dfa {
    ($($input:tt)*) => {
        $crate::__macros::dfa!(($crate) $($input)*)
    };
}

/// Compiles a pattern, while your crate compiles, to a [`Searcher`] that finds it in longer text.
///
/// ```
/// use nerode::{Searcher, search};
///
/// static WORD: Searcher = search!(r"\b\w+\b");
/// assert!(WORD.is_match("— Привет!"));
/// assert_eq!(WORD.find("— Привет!").map(|found| found.range()), Some(4..16));
/// let words: Vec<&str> = WORD.find_iter("to be, or not").map(|found| found.as_str()).collect();
/// assert_eq!(words, ["to", "be", "or", "not"]);
/// ```
///
/// The matches are those of the `regex` crate. Groups only group: nothing is captured.
///
/// It takes the named subpatterns and the options of [`dfa!`], but not the operators.
///
/// ```
/// # use nerode::{Searcher, search};
/// static SEPARATOR: Searcher = search! {
///     let gap = r"(?-u:[ \xA0]*)";
///     "(?&gap)[,;](?&gap)", bytes = true
/// };
/// assert!(SEPARATOR.split(b"a ,\xA0b;c").eq([b"a", b"b", b"c"]));
/// ```
#[macro_export]
macro_rules! search {
    ($($input:tt)*) => {
        $crate::__macros::search!(($crate) $($input)*)
    };
}
