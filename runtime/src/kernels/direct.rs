//! One look-up for each byte, in a table with a row of 256 entries for each state.
//!
//! With lanes to hide their latency, it is the number of loads that bounds the speed.

use super::stepper::{Block, Cross, LANES, Prepare, abreast, cross_blind};
use crate::Matcher;
use crate::blob::Reader;
use crate::machine::Position;
use crate::table::State;

#[derive(Clone, Copy)]
pub(super) struct Direct {
    /// An entry is the index of its state's row, over `SCALE`: 16 bits then reach 1,024 states.
    entries: &'static [[u8; 2]],
}

const SCALE: State = 64;

impl Direct {
    #[inline]
    pub const fn read(reader: &mut Reader) -> Option<Self> {
        match reader.section().as_chunks().0 {
            [] => None,
            entries => Some(Self { entries }),
        }
    }

    /// A bounds check, unlike a mask, adds nothing to the wait between one state and the next.
    #[inline(always)]
    fn step(self, held: State, byte: u8) -> State {
        u16::from_le_bytes(self.entries[held as usize * 4 + usize::from(byte)]).into()
    }
}

impl Cross for Direct {
    #[inline(never)]
    fn cross(&self, matcher: &Matcher, from: Position, blocks: &[Block]) -> Position {
        cross_blind(matcher, from, blocks, |state, input| {
            input.iter().fold(state.wrapping_mul(SCALE), |held, &byte| self.step(held, byte))
                / SCALE
        })
    }

    #[inline(never)]
    fn cross_abreast(&self, _: &Matcher, lanes: &mut [Position; LANES], blocks: [&Block; LANES]) {
        let held = lanes.map(|lane| lane.state.wrapping_mul(SCALE));
        *lanes = abreast(held, blocks, |held, byte| self.step(held, byte))
            .map(|held| Position::at(held / SCALE));
    }
}

impl Prepare for Direct {
    #[inline(always)]
    fn new(matcher: &Matcher) -> Self {
        matcher.kernels.direct.expect("chosen only with its table")
    }
}
