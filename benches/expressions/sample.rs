//! The DFAs of `regex-size.json`, and its measure of size.

use nerode::{Automaton, Compiler, Dfa, Unit};
use regex_syntax::ast::{Ast, parse::Parser};
use regex_syntax::hir::{Class, HirKind, translate::Translator};
use serde_json::Value;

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

pub fn small_dfa(case: &Value) -> Dfa {
    let list = |value: &Value| value.as_array().expect("a list").clone();
    let index = |value: &Value| value.as_u64().expect("a state") as usize;
    let rows = list(&case["next"]);
    let mut builder = Automaton::builder(Unit::Char);
    let states: Vec<_> = (0..rows.len()).map(|state| builder.state(state.to_string())).collect();
    builder.start(states[0]).open(true);
    for (&from, row) in states.iter().zip(&rows) {
        for (symbol, to) in case["alphabet"].as_str().expect("a string").chars().zip(list(row)) {
            builder.transition(from, symbol, states[index(&to)]);
        }
    }
    for state in list(&case["accepting"]) {
        builder.accept(states[index(&state)]);
    }
    Compiler::new().minimize(&builder.build().expect("a valid DFA")).expect("a small DFA")
}
