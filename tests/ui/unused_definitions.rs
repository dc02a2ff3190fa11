use nerode::{Lexer, Matcher, Searcher, dfa, lexer, search};

static UNCLOSED: Matcher = dfa! { let unused = "(a"; "b" };
static PROPERTY: Searcher = search! { let unused = r"[a\p{Nope}]"; "b" };
static CYCLE: Lexer<u8> = lexer! { let unused = "a(?&unused)"; "b" => 0 };
static UNDEFINED: Matcher = dfa! { let unused = "(?&other)"; "b" };

// These are sound: what they mean depends on where they are used.
static BOUNDARY: Matcher = dfa! { let edge = r"\b"; "(?-u:a(?&edge))", bytes = true };
static OUTSIDE: Matcher = dfa! { let unused = "c"; "a", alphabet = "ab" };

fn main() {}
