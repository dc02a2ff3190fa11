//! The HTML report: one page about one language, which works offline.

use nerode_core::{Automaton, Compiler, Dfa, Error, Syntax};

/// What a report is about.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    /// The options, with the syntax that a pattern is read in.
    pub compiler: &'a Compiler,
    /// The notation that expressions are written in.
    pub syntax: Syntax,
    /// The pattern, or the name of the file.
    pub title: &'a str,
    pub source: Source<'a>,
}

/// The language as the user gave it.
#[derive(Clone, Copy, Debug)]
pub enum Source<'a> {
    Pattern(&'a str),
    Automaton(&'a Automaton),
    /// A language with no earlier stages, such as a word list.
    Minimal(&'a Dfa),
}

/// The whole page. Parts that are too large are left out, each with a note on the page.
pub fn render(input: Input<'_>) -> Result<String, Error> {
    let minimal = match input.source {
        Source::Pattern(pattern) => input.compiler.dfa(pattern)?,
        Source::Automaton(automaton) => input.compiler.minimize(automaton)?,
        Source::Minimal(dfa) => dfa.clone(),
    };
    Ok(format!("<!doctype html>\n<p>{} classes</p>\n", minimal.state_count()))
}
