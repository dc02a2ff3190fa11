//! A matcher, a searcher and a lexer from `build.rs`. This crate links the runtime alone.

#![no_std]
#![forbid(unsafe_code)]
#![warn(clippy::pedantic)]

/// What [`TOKENS`] yields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// A line of `keywords.txt`.
    Keyword,
    /// Any other identifier.
    Name,
}

include!(concat!(env!("OUT_DIR"), "/automata.rs"));

#[test]
fn keywords_are_not_names() {
    assert!(NAME.accepts("größe") && NAME.accepts("iffy") && !NAME.accepts("if"));
    assert_eq!(ANY_KEYWORD.find("iffy if").map(|found| found.range()), Some(5..7));
    assert!(TOKENS.lex("let x").eq([Ok((Token::Keyword, 0..3)), Ok((Token::Name, 4..5))]));
}
