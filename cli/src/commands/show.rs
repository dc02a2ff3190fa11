//! `nerode show`.

use clap::{Args, ValueEnum};
use nerode_core::internal::renamed;
use nerode_core::{Automaton, PlainDfa, StateId};
use serde_json::{Map, Value};

use super::{Answer, respond};
use crate::arguments::Options;
use crate::failure::{Failure, Result};
use crate::notation::braced;
use crate::output::Output;
use crate::output::automaton::{Commentary, Presentation, Subject};
use crate::output::grid::{self, plain};
use crate::source::{Operands, Source};

pub const EXAMPLES: &str = "\
Examples:
  nerode show '(a|b)*aa(a|b)*'
  nerode show -f exercise.jff --stage dfa
  nerode show '[0-9]+(\\.[0-9]+)?' --format svg --hide-dead -o number.svg
  nerode show -f exercise.table --format regex --syntax textbook";

/// In a picture, subsets up to this long stand in the circles.
const LONGEST_DRAWN_SUBSET: usize = 16;

#[derive(Debug, Args)]
pub struct Show {
    /// How far along the pipeline to stop
    #[arg(long, value_enum, default_value_t)]
    stage: Stage,
    #[command(flatten)]
    presentation: Presentation,
    #[command(flatten)]
    operands: Operands<1>,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Stage {
    /// Thompson's NFA of a pattern, a file's own automaton, or the trie of a word list
    Nfa,
    /// The subset DFA, with the NFA states behind each state; a DFA is only completed
    Dfa,
    /// The minimal DFA
    #[default]
    Min,
}

impl Show {
    pub fn run(&self, options: &Options) -> Result<Answer> {
        let source = Source::only(&self.operands, options)?;
        let print = |subject: Subject<'_>| {
            respond(options, Answer::Yes, |out| self.presentation.print(out, options, subject, &()))
        };
        match self.stage {
            Stage::Nfa => print(Subject::Any(&*source.nfa()?)),
            Stage::Min => print(Subject::Minimal(&source.dfa()?)),
            Stage::Dfa => {
                let nfa = source.nfa()?;
                // If even the engine's short cuts fail, its error says which part is at fault.
                let blame = |failure: Failure| match failure.is_limit() {
                    true => source.dfa().err().unwrap_or(failure),
                    false => failure,
                };
                let subsets =
                    Subsets { nfa: Some(&nfa), dfa: &source.plain_dfa(&nfa).map_err(blame)? };
                respond(options, Answer::Yes, |out| self.print_subsets(out, options, &subsets))
            }
        }
    }

    fn print_subsets(&self, out: &mut Output, options: &Options, subsets: &Subsets<'_>) -> Result {
        let subject = Subject::Plain(subsets.dfa);
        if !self.presentation.format.is_picture() {
            return self.presentation.print(out, options, subject, subsets);
        }
        let label = |state| subsets.behind(state).map(braced);
        let fits = |label: String| label.chars().count() <= LONGEST_DRAWN_SUBSET;
        if subsets.dfa.states().all(|state| label(state).is_some_and(fits)) {
            let automaton =
                renamed(&*subject.automaton(options)?, |s| label(s).unwrap_or_default());
            return self.presentation.print(out, options, Subject::Any(&automaton), &());
        }
        let mut legend = Output::standard_error();
        subsets.text(&mut legend)?;
        legend.finish()?;
        self.presentation.print(out, options, subject, &())
    }
}

/// A DFA, and the automaton that it was made from.
pub struct Subsets<'a> {
    pub nfa: Option<&'a Automaton>,
    pub dfa: &'a PlainDfa,
}

impl Subsets<'_> {
    /// The names of the NFA states behind `state`, if the subset construction made it.
    pub fn behind(&self, state: StateId) -> Option<Vec<&str>> {
        let nfa = self.nfa?;
        Some(self.dfa.subset(state)?.iter().map(|&member| nfa.name(member)).collect())
    }
}

impl Commentary for Subsets<'_> {
    fn text(&self, out: &mut Output) -> Result {
        if let Some(sink) = self.dfa.added_sink() {
            out.line(format!(
                "The missing transitions lead to a new state, {}.",
                self.dfa.name(sink)
            ))?;
        }
        let states: Vec<StateId> = self.dfa.states().collect();
        let rows = states.iter().filter_map(|&state| {
            let subset = format!("= {}", braced(self.behind(state)?));
            Some(vec![plain(self.dfa.name(state)), plain(subset)])
        });
        grid::write(out, "", rows)
    }

    fn state_fields(&self, state: StateId, fields: &mut Map<String, Value>) {
        fields.extend(self.behind(state).map(|subset| ("subset".to_owned(), subset.into())));
    }
}
