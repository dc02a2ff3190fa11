//! `nerode classes`.

use clap::Args;
use nerode_core::internal::{Representatives, json_word};
use nerode_core::{Class, Dfa, StateId, Word};
use serde_json::json;

use super::{Answer, respond};
use crate::arguments::Options;
use crate::failure::Result;
use crate::notation::{counted, has_unlisted_symbols, listed_symbols};
use crate::output::automaton::Subject;
use crate::output::grid::{self, Cell, headings, plain};
use crate::output::json::Document;
use crate::output::{Format, Output};
use crate::source::{Operands, Source};
use crate::terminal::{self, FAINT, NO, WORD, YES, with_progress};

pub const EXAMPLES: &str = "\
Two words share a class when every suffix makes both accepted or both rejected. The classes are the
states of the minimal DFA.

Examples:
  nerode classes '(a|b)*aa(a|b)*'
  nerode classes --syntax textbook '(0+1)*01' --suffixes
  nerode classes -f exercise.table --format json";

#[derive(Debug, Args)]
pub struct Classes {
    /// Also show, for each pair of classes, the least suffix that separates them
    #[arg(long, visible_alias = "separate")]
    suffixes: bool,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    operands: Operands<1>,
}

/// All that is printed.
struct Listing<'a> {
    dfa: &'a Dfa,
    representatives: Representatives,
    classes: Vec<Class>,
    suffixes: Option<Vec<([StateId; 2], Word)>>,
}

impl Classes {
    pub fn run(&self, options: &Options) -> Result<Answer> {
        let dfa = &Source::only(&self.operands, options)?.dfa()?;
        let representatives = Representatives::of(dfa);
        if self.format == Format::Json {
            representatives.check_total_length(dfa)?;
        }
        let suffixes = self.suffixes.then(|| dfa.separating_suffixes()).transpose()?;
        let classes =
            with_progress("looking for short expressions", || dfa.classes_in(options.syntax()));
        note_omissions(classes.iter().filter(|class| class.regex().is_none()).count());
        let listing = Listing { dfa, representatives, classes, suffixes };
        respond(options, Answer::Yes, |out| match self.format {
            Format::Text => listing.text(out),
            Format::Json => listing.json(out, options),
        })
    }
}

pub fn note_omissions(missing: usize) {
    if missing > 0 {
        terminal::note(format!("{} left out: over the size limit", counted(missing, "expression")));
    }
}

pub fn expression_cell(regex: Option<&str>) -> Cell {
    match regex {
        None => (FAINT, "(over the size limit)".to_owned()),
        Some("") => plain("()"),
        Some(regex) => plain(regex),
    }
}

/// `[aa]`.
pub fn class_cell(representatives: &Representatives, state: StateId) -> Cell {
    (WORD, format!("[{}]", representatives.abridged(state).unwrap_or_default()))
}

impl Listing<'_> {
    fn text(&self, out: &mut Output) -> Result {
        let name = |state| class_cell(&self.representatives, state);
        let rows = self.classes.iter().map(|class| {
            let status = match (class.is_accepting(), class.is_dead()) {
                (true, _) => (YES, "accepting".to_owned()),
                (_, true) => (NO, "dead".to_owned()),
                _ => plain("rejecting"),
            };
            let number = plain(class.number().to_string());
            vec![number, name(class.state()), status, expression_cell(class.regex())]
        });
        let titles = headings(["class", "representative", "status", "expression"]);
        grid::write(out, "", [titles].into_iter().chain(rows))?;

        let alphabet = self.dfa.alphabet();
        let others = if has_unlisted_symbols(alphabet) { " Any other symbol rejects." } else { "" };
        let classes = counted(self.classes.len(), "class");
        out.line("")?;
        out.line(format!("{classes} over {}.{others}", listed_symbols(alphabet)))?;

        let Some(suffixes) = self.suffixes.as_ref().filter(|all| !all.is_empty()) else {
            return Ok(());
        };
        let names: Vec<Cell> = self.dfa.states().map(name).collect();
        let rows = suffixes.iter().map(|(pair, suffix)| {
            let [first, second] = pair.map(|state| names[state.index()].clone());
            vec![first, second, plain(suffix.to_string())]
        });
        out.line("")?;
        let titles = headings(["class", "class", "separating suffix"]);
        grid::write(out, "", [titles].into_iter().chain(rows))
    }

    fn json(&self, out: &mut Output, options: &Options) -> Result {
        let automaton = Subject::Minimal(self.dfa).automaton(options)?;
        let mut document = Document::new(out);
        document.automaton(&automaton, |state, fields| {
            let class = &self.classes[state.index()];
            fields.insert("representative".into(), json_word(&class.representative()));
            fields.insert("dead".into(), class.is_dead().into());
            fields.insert("regex".into(), class.regex().into());
        })?;
        if let Some(suffixes) = &self.suffixes {
            let items = suffixes.iter().map(|(pair, suffix)| {
                json!({"classes": pair.map(StateId::index), "suffix": json_word(suffix)})
            });
            document.list("suffixes", items)?;
        }
        document.close()
    }
}
