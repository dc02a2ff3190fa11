//! A lexer's tables, and the careful way through one token.
//!
//! The table runs on from token to token: where a byte ends one token and begins the next, it leads
//! to an *opening* state, which nothing else enters. Where a lexer would have to back up, it dies.

use super::batch::{self, Batch};
use super::tokens::Tokens;
use crate::blob::{Kind, Reader};
use crate::machine::{Machine, Position};
use crate::table::{Cells, DEAD, State, Width};

/// What a state accepts: nothing, text to skip, or else the token with this number plus two.
pub(super) type Outcome = u32;
pub(super) const NOTHING: Outcome = 0;
pub(super) const FIRST_TOKEN: Outcome = 2;

/// States with consecutive numbers.
#[derive(Clone, Copy)]
pub(super) struct States {
    first: State,
    count: State,
}

impl States {
    const fn read(reader: &mut Reader) -> Self {
        Self { first: reader.u32(), count: reader.u32() }
    }

    #[inline(always)]
    pub fn contains(self, state: State) -> bool {
        state.wrapping_sub(self.first) < self.count
    }
}

/// A lexer without its values.
pub struct Scanner {
    pub(super) machine: Machine,
    pub(super) start: State,
    pub(super) outcomes: Cells,
    pub(super) opening: States,
    pub(super) skipping: States,
    pub(super) token_kinds: usize,
    reads_chars: bool,
    pub(super) refill: fn(&Self, &mut Batch, &[u8]),
}

impl Scanner {
    #[inline]
    pub(crate) const fn read(blob: &'static [u8]) -> Self {
        let reader = &mut Reader::open(blob, Kind::Lexer);
        let machine = Machine::read(reader);
        Self {
            machine,
            start: reader.u32(),
            outcomes: Cells::read(reader),
            opening: States::read(reader),
            skipping: States::read(reader),
            token_kinds: reader.usize(),
            reads_chars: reader.u32() != 0,
            refill: match machine.table.cells.width {
                Width::U8 => batch::refill::<u8>,
                Width::U16 => batch::refill::<u16>,
                Width::U32 => batch::refill::<u32>,
            },
        }
    }

    /// The tokens of `input`, as clones of `values`.
    #[inline]
    pub fn lex<'l, 'i, T>(&'l self, values: &'l [T], input: &'i [u8]) -> Tokens<'l, 'i, T> {
        Tokens::new(self, values, input)
    }

    /// The state in which the longest token at the front of `input` ends, and its length. If there
    /// is none, the dead state and the length of one symbol.
    pub(super) fn longest_token(&self, input: &[u8]) -> (State, usize) {
        let mut longest = None;
        let mut position = Position::at(self.start);
        for (at, &byte) in input.iter().enumerate() {
            let has_begun = position.state != self.start;
            position = self.machine.step(position, byte);
            if position.is_pending() {
                continue;
            }
            if position.state == DEAD || (has_begun && self.opening.contains(position.state)) {
                break;
            }
            if self.outcomes.get(position.state as usize) != NOTHING {
                longest = Some((position.state, at + 1));
            }
        }
        longest.unwrap_or_else(|| (DEAD, if self.reads_chars { symbol_length(input) } else { 1 }))
    }
}

/// The length of the first character, or of the invalid sequence in its place.
fn symbol_length(input: &[u8]) -> usize {
    let first = input[..input.len().min(4)].utf8_chunks().next();
    first.map_or(1, |chunk| {
        chunk.valid().chars().next().map_or(chunk.invalid().len(), char::len_utf8)
    })
}
