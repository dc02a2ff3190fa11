//! `nerode distinguish`.

use clap::Args;
use nerode_core::internal::Representatives;
use nerode_core::{Dfa, Word};
use serde_json::json;

use super::classes::class_cell;
use super::{Answer, respond};
use crate::arguments::Options;
use crate::failure::{Failure, Result};
use crate::notation::{quoted, quoted_bytes};
use crate::output::json::{self, optional_word};
use crate::output::{Format, Output};
use crate::source::{Operands, Source, typed_word};
use crate::terminal::{PLAIN, WORD};

pub const EXAMPLES: &str = "\
The suffix z makes just one of Xz and Yz accepted. The exit status is 1 if there is none: X and Y
then share a class. Write the empty word as ''.

Examples:
  nerode distinguish '(a|b)*aa(a|b)*' b ba
  nerode distinguish -f exercise.table '' abb";

#[derive(Debug, Args)]
#[command(mut_arg("bare", |bare| bare.value_name("OPERAND").help(
    "A pattern, unless -e, -f or --words gives the source; then the words X and Y"
)))]
pub struct Distinguish {
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    operands: Operands<1>,
}

impl Distinguish {
    pub fn run(&self, options: &Options) -> Result<Answer> {
        let ([spec], words) = self.operands.split()?;
        let [x, y] = words[..] else {
            let cause = format!(
                "this command takes two words after its SOURCE, and was given {}",
                words.len()
            );
            return Err(Failure::unsuitable(cause, "write the empty word as ''"));
        };
        let dfa = Source::read(&spec, None, options)?.dfa()?;
        let words = [typed_word(x, &dfa, options)?, typed_word(y, &dfa, options)?];
        let suffix = dfa.distinguish(words[0], words[1])?;
        respond(options, Answer::of(suffix.is_some()), |out| match (self.format, &suffix) {
            (Format::Text, Some(suffix)) => write_suffix(out, &dfa, words, suffix),
            (Format::Text, None) => write_shared_class(out, &dfa, words),
            (Format::Json, _) => {
                json::write_line(out, &json!({"suffix": optional_word(suffix.as_ref())}))
            }
        })
    }
}

fn write_suffix(out: &mut Output, dfa: &Dfa, words: [&[u8]; 2], suffix: &Word) -> Result {
    let [x, y] = words.map(|word| {
        let whole = [word, suffix.as_bytes()].concat();
        let verdict = if dfa.accepts(&whole) { "accepted" } else { "rejected" };
        format!("{} is {verdict}", quoted_bytes(&whole, dfa.alphabet().unit()))
    });
    let reason = format!(" tells them apart: {x} and {y}");
    out.pieces([(PLAIN, "the suffix "), (WORD, &quoted(suffix)), (PLAIN, &reason)])
}

fn write_shared_class(out: &mut Output, dfa: &Dfa, words: [&[u8]; 2]) -> Result {
    let [x, y] = words.map(|word| quoted_bytes(word, dfa.alphabet().unit()));
    let opening = format!("no suffix tells them apart: {x} and {y} share the ");
    match dfa.state_after(words[0]).or(dfa.dead_state()) {
        Some(state) => {
            let (style, class) = class_cell(&Representatives::of(dfa), state);
            out.pieces([(PLAIN, &*opening), (PLAIN, "class "), (style, &class)])
        }
        None => out.line(opening + "class of the words that nothing completes"),
    }
}
