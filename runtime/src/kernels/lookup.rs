//! Two look-ups for each byte: its column, then the next state.

use super::stepper::{BLOCK, Block, Cross, LANES, PIECE, Prepare, Stepper, abreast, cross_blind};
use crate::Matcher;
use crate::machine::Position;
use crate::table::{Cell, Resolved, State};

pub(super) struct Lookup<C>(Resolved<C>);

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
        let step = |state, byte| self.0.step(state, byte);
        let reached = abreast(lanes.map(|lane| machine.blind(lane)), blocks, step);
        if machine.decoder.is_none() || !reached.contains(&machine.escape) {
            *lanes = reached.map(Position::at);
            return;
        }
        for at in 0..BLOCK / PIECE {
            let pieces = blocks.map(|block| &block.as_chunks::<PIECE>().0[at]);
            let reached = abreast(lanes.map(|lane| machine.blind(lane)), pieces, step);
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
