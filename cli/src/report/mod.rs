//! The HTML report: one page about one language, which works offline.
//!
//! All that the page says is written here, so it reads without its script. The script only shows,
//! hides and lights up; its data is numbers alone, so no user's text ever stands in a script.

mod classes;
mod code;
mod html;
mod moore;
mod pictures;
mod simulation;
mod stages;
mod summary;
mod table_filling;

use std::ffi::OsStr;
use std::path::Path;

use nerode_core::{Automaton, Compiler, Dfa, Error, Syntax};

use html::escape;
use stages::Stages;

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

impl Input<'_> {
    /// A report gets passed around, so it names a file without the folders that hold it.
    fn heading(&self) -> &str {
        match self.source {
            Source::Pattern("") if self.title.is_empty() => "ε",
            Source::Pattern(pattern) if pattern == self.title => pattern,
            _ => Path::new(self.title).file_name().and_then(OsStr::to_str).unwrap_or(self.title),
        }
    }
}

/// The whole page. Parts that are too large are left out, each with a note on the page.
pub fn render(input: Input<'_>) -> Result<String, Error> {
    let stages = Stages::new(input)?;
    let slots = [
        ("title", escape(&html::abridge(input.heading()))),
        ("style", include_str!("assets/page.css").to_owned()),
        ("tints", pictures::tints(&stages)),
        ("summary", summary::section(&stages.minimal, input.syntax)),
        ("word", simulation::section(&stages)),
        ("pictures", pictures::section(&stages)),
        ("classes", classes::section(&stages, input.syntax)),
        ("moore", moore::section(&stages)),
        ("table_filling", table_filling::section(&stages)),
        ("code", code::section(&stages.minimal)),
        ("word_script", include_str!("assets/word.js").to_owned()),
        ("controls_script", include_str!("assets/controls.js").to_owned()),
    ];
    Ok(html::fill(include_str!("assets/page.html"), &slots))
}
