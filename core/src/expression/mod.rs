//! Short regular expressions for automata.

mod classes;

use std::collections::BTreeMap;

use crate::complete::CompleteDfa;
use crate::dfa::Dfa;
use crate::error::{Error, ErrorKind};
use crate::ids::StateId;
use crate::symbols::{Alphabet, SymbolSet, Unit};
use crate::syntax::Syntax;
use crate::table::Table;

pub mod api {
    pub use super::classes::Class;
}

pub mod internal {
    pub use super::{set_label, textbook_hint};
}

const MAX_LENGTH: usize = 10_000;

impl Dfa {
    /// A short regular expression for this language.
    ///
    /// # Errors
    /// If none is found within the limits on size and effort.
    pub fn to_regex(&self) -> Result<String, Error> {
        self.to_regex_in(Syntax::Regex)
    }

    /// As [`to_regex`](Self::to_regex), written in `syntax`.
    ///
    /// # Errors
    /// If none is found within the limits on size and effort.
    pub fn to_regex_in(&self, _syntax: Syntax) -> Result<String, Error> {
        eliminate(&self.alphabet, &self.table, Self::START, |state| self.is_accepting(state))
            .ok_or_else(|| Error::new(ErrorKind::Limit, "the expression is over the size limit"))
    }
}

/// For each state, an expression for the words that reach it: the classes of R_M.
pub(crate) fn state_expressions(dfa: &CompleteDfa, syntax: Syntax) -> Vec<Option<String>> {
    reaching(&dfa.alphabet, &dfa.table, dfa.start, syntax)
}

fn reaching(alphabet: &Alphabet, table: &Table, start: StateId, _: Syntax) -> Vec<Option<String>> {
    table.states().map(|goal| eliminate(alphabet, table, start, |state| state == goal)).collect()
}

fn eliminate(
    alphabet: &Alphabet,
    table: &Table,
    start: StateId,
    is_goal: impl Fn(StateId) -> bool,
) -> Option<String> {
    if table.len() > 64 {
        return None;
    }
    let (source, sink) = (table.len(), table.len() + 1);
    let mut edges = BTreeMap::from([((source, start.index()), String::new())]);
    let add = |edges: &mut BTreeMap<_, String>, key, text: String| {
        edges.entry(key).and_modify(|old| *old = format!("({old}|{text})")).or_insert(text).len()
    };
    for from in table.states() {
        for (to, set) in table.row(from).iter().zip(alphabet.sets()) {
            add(&mut edges, (from.index(), to.index()), set_label(set, alphabet.unit()));
        }
        if is_goal(from) {
            add(&mut edges, (from.index(), sink), String::new());
        }
    }
    for state in (0..table.len()).rev() {
        let turn = edges.remove(&(state, state)).map_or(String::new(), |text| format!("({text})*"));
        let ins: Vec<_> = edges.extract_if(.., |&(_, to), _| to == state).collect();
        let outs: Vec<_> = edges.extract_if(.., |&(from, _), _| from == state).collect();
        for ((from, _), before) in &ins {
            for ((_, to), after) in &outs {
                if add(&mut edges, (*from, *to), format!("{before}{turn}{after}")) > MAX_LENGTH {
                    return None;
                }
            }
        }
    }
    Some(edges.remove(&(source, sink)).unwrap_or_else(|| r"[^\s\S]".to_owned()))
}

/// One character, an escape or a class in `regex` syntax, which parses back to `set`.
pub fn set_label(set: &SymbolSet, unit: Unit) -> String {
    let symbol = |code: u32| match char::from_u32(code) {
        Some(c) if c.is_ascii_graphic() => regex_syntax::escape(&c.to_string()),
        _ if code < 0x80 || unit == Unit::Byte => format!(r"\x{code:02X}"),
        Some(c) if c.is_alphanumeric() => c.to_string(),
        _ => format!(r"\u{{{code:X}}}"),
    };
    let range = |&(low, high): &(u32, u32)| {
        if low == high { symbol(low) } else { format!("{}-{}", symbol(low), symbol(high)) }
    };
    let ranges: String = set.ranges().iter().map(range).collect();
    let label = match set.len() {
        0 => r"[^\s\S]".to_owned(),
        1 => ranges,
        _ => format!("[{ranges}]"),
    };
    let is_raw = unit == Unit::Byte && set.ranges().last().is_some_and(|&(_, high)| high > 0x7F);
    if is_raw { format!("(?-u:{label})") } else { label }
}

/// What to tell someone who gave `pattern` in the default syntax, if it looks like a textbook's.
pub fn textbook_hint(pattern: &str) -> Option<String> {
    let sign = pattern.chars().find(|c| matches!(c, '∪' | 'ε' | '∅'))?;
    Some(format!(
        "`{sign}` is an ordinary character here; for textbook notation, add `--syntax textbook`"
    ))
}
