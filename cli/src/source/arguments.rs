//! SOURCEs on the command line, in the order in which they were written.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, ValueHint, value_parser};

use crate::arguments::operand_bytes;
use crate::failure::{Failure, Result};

const KINDS_OF_SOURCE: &str = "a SOURCE is a pattern, `-e PATTERN`, `-f FILE` or `--words FILE`";

/// One SOURCE, not yet read.
#[derive(Clone, Debug)]
pub enum Spec {
    Pattern(Vec<u8>),
    File(PathBuf),
    Words(PathBuf),
}

impl Spec {
    pub fn is_standard_input(&self) -> bool {
        matches!(self, Self::File(path) | Self::Words(path) if path == "-")
    }
}

/// A command's `N` SOURCEs and the words after them.
///
/// Which bare operands are patterns depends on how many SOURCEs came with a flag, so clap cannot
/// sort them out alone.
#[derive(Debug)]
pub struct Operands<const N: usize> {
    /// Each with its place on the command line, as are the bare ones.
    flagged: Vec<(usize, Spec)>,
    bare: Vec<(usize, Vec<u8>)>,
}

impl<const N: usize> Operands<N> {
    /// The SOURCEs and the words.
    pub fn split(&self) -> Result<([Spec; N], Vec<&[u8]>)> {
        let patterns = N.saturating_sub(self.flagged.len()).min(self.bare.len());
        let (patterns, words) = self.bare.split_at(patterns);
        let patterns = patterns.iter().map(|(place, text)| (*place, Spec::Pattern(text.clone())));
        let mut sources: Vec<_> = patterns.chain(self.flagged.iter().cloned()).collect();
        sources.sort_by_key(|&(place, _)| place);
        let sources: Vec<Spec> = sources.into_iter().map(|(_, spec)| spec).collect();
        if sources.iter().filter(|spec| spec.is_standard_input()).count() > 1 {
            let cause = "only one SOURCE can come from standard input";
            return Err(Failure::unsuitable(cause, "put the other in a file"));
        }
        let sources = sources.try_into().map_err(|all: Vec<_>| Self::miscount(all.len()))?;
        Ok((sources, words.iter().map(|(_, word)| &word[..]).collect()))
    }

    /// The SOURCEs of a command that takes no words.
    pub fn sources(&self) -> Result<[Spec; N]> {
        match self.split()? {
            (sources, words) if words.is_empty() => Ok(sources),
            (_, words) => Err(Self::miscount(N + words.len())),
        }
    }

    fn miscount(given: usize) -> Failure {
        let wanted = if N == 1 { "one SOURCE" } else { "two SOURCEs" };
        let cause = format!("this command takes {wanted}, and was given {given}");
        let quote =
            if given > N { "; put quotes round a pattern that has spaces or `*`" } else { "" };
        Failure::unsuitable(cause, format!("{KINDS_OF_SOURCE}{quote}"))
    }
}

impl<const N: usize> Args for Operands<N> {
    fn augment_args(command: Command) -> Command {
        let list = |id| Arg::new(id).action(ArgAction::Append).help_heading("Sources");
        let text = |id| list(id).value_name("PATTERN").value_parser(value_parser!(OsString));
        let file = |id| {
            let path = list(id).long(id).value_name("FILE").value_parser(value_parser!(PathBuf));
            path.value_hint(ValueHint::FilePath)
        };
        command.args([
            text("bare").help("A pattern, which denotes the words that it matches whole"),
            text("pattern")
                .short('e')
                .long("pattern")
                .allow_hyphen_values(true)
                .help("A pattern, even one that looks like an option"),
            file("file").short('f').help(
                "A transition table, or a JSON, JFLAP, DOT or .regex file; - is standard input",
            ),
            file("words").help("A list of literal words, one a line; - is standard input"),
        ])
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const N: usize> FromArgMatches for Operands<N> {
    fn from_arg_matches(matches: &ArgMatches) -> std::result::Result<Self, clap::Error> {
        let placed = |id| {
            let values = matches.get_raw(id).into_iter().flatten();
            matches.indices_of(id).into_iter().flatten().zip(values)
        };
        let patterns = placed("pattern").map(|(at, text)| (at, Spec::Pattern(operand_bytes(text))));
        let files = placed("file").map(|(at, path)| (at, Spec::File(path.into())));
        let lists = placed("words").map(|(at, path)| (at, Spec::Words(path.into())));
        Ok(Self {
            flagged: patterns.chain(files).chain(lists).collect(),
            bare: placed("bare").map(|(at, text)| (at, operand_bytes(text))).collect(),
        })
    }

    fn update_from_arg_matches(
        &mut self,
        matches: &ArgMatches,
    ) -> std::result::Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|operands| *self = operands)
    }
}
