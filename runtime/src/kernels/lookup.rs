//! Two look-ups for each byte: its column, then the next state.

use super::stepper::{BLOCK, Block, Cross, LANES, PIECE, Prepare, Stepper, cross_blind};
use crate::Matcher;
use crate::machine::Position;
use crate::table::{Cell, Resolved, State};

pub(super) struct Lookup<C>(Resolved<C>);

impl<C: Cell> Lookup<C> {
    /// Steps over each byte of each lane, the lanes in turn.
    #[inline(always)]
    fn abreast<const N: usize>(
        &self,
        mut states: [State; LANES],
        input: [&[u8; N]; LANES],
    ) -> [State; LANES] {
        for at in 0..N / 4 {
            for (state, input) in states.iter_mut().zip(input) {
                // Loads are the bottleneck, so take four bytes in one.
                let bytes = u32::from_le_bytes(input.as_chunks().0[at]);
                for byte in 0..4 {
                    *state = self.0.step(*state, (bytes >> (8 * byte)) as u8);
                }
            }
        }
        states
    }
}

impl<C: Cell> Cross for Lookup<C> {
    #[inline(never)]
    fn cross(&self, matcher: &Matcher, from: Position, blocks: &[Block]) -> Position {
        cross_blind(matcher, from, blocks, |state, input| {
            input.iter().fold(state, |state, &byte| self.0.step(state, byte))
        })
    }

    #[inline(never)]
    fn cross_abreast(
        &self,
        matcher: &Matcher,
        lanes: &mut [Position; LANES],
        blocks: [&Block; LANES],
    ) {
        let machine = &matcher.machine;
        let reached = self.abreast(lanes.map(|lane| machine.blind(lane)), blocks);
        if machine.decoder.is_none() || !reached.contains(&machine.escape) {
            *lanes = reached.map(Position::at);
            return;
        }
        for at in 0..BLOCK / PIECE {
            let pieces = blocks.map(|block| &block.as_chunks::<PIECE>().0[at]);
            let reached = self.abreast(lanes.map(|lane| machine.blind(lane)), pieces);
            for lane in 0..LANES {
                lanes[lane] = machine.settle(lanes[lane], pieces[lane], reached[lane]);
            }
        }
    }
}

impl<C: Cell> Prepare for Lookup<C> {
    #[inline(always)]
    fn new(matcher: &Matcher) -> Self {
        Self(matcher.machine.table.typed().resolve())
    }
}

impl<C: Cell> Stepper for Lookup<C> {
    #[inline(always)]
    fn blind(matcher: &Matcher, from: State, input: &[u8]) -> State {
        let table = matcher.machine.table.typed::<C>();
        input.iter().fold(from, |state, &byte| table.step(state, byte))
    }
}
