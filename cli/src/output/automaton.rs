//! Printing an automaton in any of its formats.

use std::borrow::Cow;

use clap::{Args, ValueEnum};
use nerode_core::internal::{check_listing, without_dead_states};
use nerode_core::{Algorithm, Automaton, Dfa, PlainDfa, StateId};
use serde_json::{Map, Value};

use super::Output;
use super::json::Document;
use crate::arguments::Options;
use crate::draw;
use crate::failure::{Failure, Result};
use crate::terminal::{self, with_progress};

/// How an automaton is to be printed.
#[derive(Debug, Args)]
pub struct Presentation {
    /// How to print the automaton
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    /// Leave out the states from which no word is accepted
    #[arg(long)]
    hide_dead: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    #[value(alias = "text")]
    Table,
    Json,
    Regex,
    Dot,
    Svg,
    Mermaid,
    Tikz,
    Jff,
}

impl Format {
    fn picture(self) -> Option<draw::Format> {
        match self {
            Self::Table | Self::Json | Self::Regex => None,
            Self::Dot => Some(draw::Format::Dot),
            Self::Svg => Some(draw::Format::Svg),
            Self::Mermaid => Some(draw::Format::Mermaid),
            Self::Tikz => Some(draw::Format::Tikz),
            Self::Jff => Some(draw::Format::Jff),
        }
    }

    pub fn is_picture(self) -> bool {
        self.picture().is_some()
    }
}

/// An automaton at any stage.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Any(&'a Automaton),
    Plain(&'a PlainDfa),
    Minimal(&'a Dfa),
}

impl<'a> Subject<'a> {
    pub fn automaton(self, options: &Options) -> Result<Cow<'a, Automaton>> {
        let check = |states, alphabet| check_listing(&options.compiler(), states, alphabet);
        match self {
            Self::Any(automaton) => Ok(Cow::Borrowed(automaton)),
            Self::Plain(dfa) => {
                check(dfa.state_count(), dfa.alphabet())?;
                Ok(Cow::Owned(dfa.to_automaton()))
            }
            Self::Minimal(dfa) => {
                check(dfa.state_count(), dfa.alphabet())?;
                Ok(Cow::Owned(dfa.to_automaton()))
            }
        }
    }

    fn regex(self, options: &Options) -> Result<String> {
        let minimal = match self {
            Self::Any(automaton) => &options.compiler().minimize(automaton)?,
            Self::Plain(dfa) => &dfa.minimize(Algorithm::Hopcroft)?.minimal,
            Self::Minimal(dfa) => dfa,
        };
        Ok(minimal.to_regex_in(options.syntax())?)
    }
}

/// What a command says beside its automaton.
pub trait Commentary {
    /// Lines for people, which go above a table as comments.
    fn text(&self, _out: &mut Output) -> Result {
        Ok(())
    }

    /// More fields for a state in JSON.
    fn state_fields(&self, _state: StateId, _fields: &mut Map<String, Value>) {}

    /// More fields for the JSON document.
    fn fields(&self, _document: &mut Document<'_>) -> Result {
        Ok(())
    }
}

impl Commentary for () {}

impl Presentation {
    /// Prints `subject`, so that `-f` reads it back.
    pub fn print(
        &self,
        out: &mut Output,
        options: &Options,
        subject: Subject<'_>,
        commentary: &impl Commentary,
    ) -> Result {
        if self.format == Format::Regex {
            let regex = with_progress("looking for a short expression", || subject.regex(options))?;
            return out.write(regex + "\n");
        }
        let automaton = subject.automaton(options)?;
        if let Some(format) = self.format.picture() {
            let style = draw::Options { hide_dead: self.hide_dead };
            match with_progress("drawing", || draw::render(&automaton, format, &style)) {
                Ok(picture) => {
                    picture.caveat.into_iter().for_each(terminal::note);
                    return out.write(picture.text);
                }
                Err(error @ draw::Error::TooLarge { .. }) => {
                    terminal::note(format!("{error}; here is the table instead"));
                }
                Err(error) => {
                    let help = "`--format table` and `--format json` can hold any automaton";
                    return Err(Failure::unsuitable(error.to_string(), help));
                }
            }
        }

        let trimmed = self.hide_dead.then(|| without_dead_states(&automaton));
        let shown = trimmed.as_ref().map_or(&*automaton, |(shown, _)| shown);
        if self.format != Format::Json {
            // A table has a cell even where there is no transition.
            check_listing(&options.compiler(), shown.state_count(), shown.alphabet())?;
            out.comments(|out| commentary.text(out))?;
            return out.write(shown.to_table());
        }
        let original =
            |state: StateId| trimmed.as_ref().map_or(state, |(_, kept)| kept[state.index()]);
        let mut document = Document::new(out);
        document
            .automaton(shown, |state, fields| commentary.state_fields(original(state), fields))?;
        commentary.fields(&mut document)?;
        document.close()
    }
}
