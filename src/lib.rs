//! Compile a regular expression to its minimal DFA and a fast matcher.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "compile")]
pub use nerode_core::api::*;
pub use nerode_runtime::{Cursor, Matcher, Status};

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
