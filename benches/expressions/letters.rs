//! The size of an expression, as a course measures it.

use regex_syntax::ast::{Ast, parse::Parser};
use regex_syntax::hir::{Class, HirKind, translate::Translator};

/// The letters in `pattern` as printed: a class counts each member, and a repeat its operand once.
pub fn letters(pattern: &str) -> usize {
    fn count(pattern: &str, ast: &Ast) -> usize {
        match ast {
            Ast::Empty(_) => 0,
            Ast::Literal(_) => 1,
            Ast::Repetition(repetition) => count(pattern, &repetition.ast),
            Ast::Group(group) => count(pattern, &group.ast),
            Ast::Alternation(all) => all.asts.iter().map(|ast| count(pattern, ast)).sum(),
            Ast::Concat(all) => all.asts.iter().map(|ast| count(pattern, ast)).sum(),
            _ => match Translator::new().translate(pattern, ast).expect("it is valid").kind() {
                HirKind::Class(Class::Unicode(class)) => class.iter().map(|r| r.len()).sum(),
                HirKind::Literal(_) => 1,
                _ => panic!("{pattern} has a flag or an assertion, which letters do not measure"),
            },
        }
    }
    count(pattern, &Parser::new().parse(pattern).expect("the expression parses"))
}
