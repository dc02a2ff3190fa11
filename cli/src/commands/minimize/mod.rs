//! `nerode minimize`.

mod hopcroft;
mod merges;
mod moore;
mod table_filling;

use clap::{Args, ValueEnum};
use nerode_core::{Algorithm, Error, HopcroftSteps, PlainDfa, Round, StateId, TableFilling};
use serde_json::{Map, Value};

use self::merges::Merges;
use super::show::Subsets;
use super::{Answer, respond};
use crate::arguments::Options;
use crate::failure::Result;
use crate::notation::Names;
use crate::output::Output;
use crate::output::automaton::{Commentary, Format, Presentation, Subject};
use crate::output::json::Document;
use crate::source::{Form, Operands, Source};
use crate::terminal::{self, with_progress};

pub const EXAMPLES: &str = "\
A partial DFA first gains a sink, and an NFA or a pattern first goes through the subset
construction. The working is printed as comments above the table, so `-f -` reads the result.

Examples:
  nerode minimize -f exercise.table
  nerode minimize -f exercise.table --algorithm moore --steps
  nerode minimize '(a|b)*aa(a|b)*' --algorithm table --steps";

#[derive(Debug, Args)]
pub struct Minimize {
    /// How to find the equivalent states; all three give the same answer
    #[arg(long, value_enum, default_value_t)]
    algorithm: Method,
    /// Show the working
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    presentation: Presentation,
    #[command(flatten)]
    operands: Operands<1>,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Method {
    /// Hopcroft's algorithm
    #[default]
    Hopcroft,
    /// Moore's partition refinement
    Moore,
    /// Table filling, for up to 1,000 states
    Table,
}

impl Method {
    fn algorithm(self) -> Algorithm {
        match self {
            Self::Hopcroft => Algorithm::Hopcroft,
            Self::Moore => Algorithm::Moore,
            Self::Table => Algorithm::TableFilling,
        }
    }

    fn steps(self, dfa: &PlainDfa) -> std::result::Result<Steps, Error> {
        match self {
            Self::Hopcroft => dfa.hopcroft_steps().map(Steps::Hopcroft),
            Self::Moore => dfa.moore_steps().map(Steps::Moore),
            Self::Table => dfa.table_filling_steps().map(Steps::TableFilling),
        }
    }
}

enum Steps {
    Hopcroft(HopcroftSteps),
    Moore(Vec<Round>),
    TableFilling(TableFilling),
}

impl Minimize {
    pub fn run(&self, options: &Options) -> Result<Answer> {
        let source = Source::only(&self.operands, options)?;
        let is_users_own = matches!(&source.form, Form::Automaton(own) if own.is_deterministic());
        let stages = source.nfa().and_then(|nfa| Ok((source.plain_dfa(&nfa)?, Some(nfa))));
        let (given, nfa) = match stages {
            Err(failure) if failure.is_limit() && !is_users_own => {
                let minimal = source.dfa()?;
                terminal::note(
                    "the unminimized DFA is over the limits, so this starts from the minimal one",
                );
                (PlainDfa::from(&minimal), None)
            }
            built => built?,
        };
        let (steps, result) = with_progress("minimizing", || {
            let steps = self.steps.then(|| self.algorithm.steps(&given)).transpose()?;
            given.minimize(self.algorithm.algorithm()).map(|result| (steps, result))
        })?;

        let has_room = matches!(self.presentation.format, Format::Table | Format::Json);
        let subsets = Subsets { nfa: nfa.as_deref(), dfa: &given };
        let mut merges = Merges::new(subsets, &result);
        if has_room || self.steps {
            merges.describe(is_users_own, options.syntax());
        }
        let working = Working { names: Names::new(&given), steps, merges };
        if self.steps && !has_room {
            let mut aside = Output::standard_error();
            working.text(&mut aside)?;
            aside.finish()?;
        }
        respond(options, Answer::Yes, |out| {
            self.presentation.print(out, options, Subject::Minimal(&result.minimal), &working)
        })
    }
}

/// All that is printed beside the minimal DFA.
struct Working<'a> {
    names: Names<'a>,
    steps: Option<Steps>,
    merges: Merges<'a>,
}

impl Commentary for Working<'_> {
    fn text(&self, out: &mut Output) -> Result {
        self.merges.write_given(out)?;
        if let Some(steps) = &self.steps {
            match steps {
                Steps::Hopcroft(steps) => hopcroft::write_text(out, &self.names, steps),
                Steps::Moore(rounds) => moore::write_text(out, &self.names, rounds),
                Steps::TableFilling(steps) => table_filling::write_text(out, &self.names, steps),
            }?;
            out.line("")?;
        }
        self.merges.write_classes(out)
    }

    fn state_fields(&self, state: StateId, fields: &mut Map<String, Value>) {
        self.merges.state_fields(state, fields);
    }

    fn fields(&self, document: &mut Document<'_>) -> Result {
        self.merges.fields(document)?;
        match &self.steps {
            Some(Steps::Hopcroft(steps)) => hopcroft::write_json(document, &self.names, steps),
            Some(Steps::Moore(rounds)) => moore::write_json(document, &self.names, rounds),
            Some(Steps::TableFilling(steps)) => {
                table_filling::write_json(document, &self.names, steps)
            }
            None => Ok(()),
        }
    }
}
