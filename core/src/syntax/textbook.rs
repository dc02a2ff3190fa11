//! The notation of a course on automata.

use regex_syntax::ast::Ast;

use crate::error::{Error, ErrorKind};

/// Parses `pattern` into the tree of the equivalent `regex` pattern, with spans into `pattern`.
pub(super) fn parse(pattern: &str) -> Result<Ast, Error> {
    Err(Error::new(ErrorKind::Unsupported, "textbook syntax is not available").at(pattern, 0..0))
}
