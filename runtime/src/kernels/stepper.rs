//! A long-input kernel is a *stepper*, which crosses blocks, under a *driver*, which deals them out.

use super::packing::Leap;
use crate::Matcher;
use crate::machine::{Machine, Position};
use crate::table::{Cell, Resolved, State};

/// The bytes between two checks for a dead state.
pub(super) const BLOCK: usize = 256;
/// The walks that run side by side: enough to hide a load's latency, few enough to fit registers.
pub(super) const LANES: usize = 6;
/// The bytes to redo with the decoder when one of them is not ASCII.
pub(super) const PIECE: usize = 32;

pub(super) type Block = [u8; BLOCK];

pub(super) trait Cross {
    fn cross(&self, machine: &Machine, from: Position, block: &Block) -> Position;

    /// Crosses one block in each lane.
    #[inline(always)]
    fn cross_abreast(
        &self,
        machine: &Machine,
        lanes: &mut [Position; LANES],
        blocks: [&Block; LANES],
    ) {
        for (lane, block) in lanes.iter_mut().zip(blocks) {
            *lane = self.cross(machine, *lane, block);
        }
    }
}

/// One way to store and follow transitions.
pub(super) trait Stepper: Cross + Leap {
    /// Prepares for long input.
    fn new(matcher: &Matcher) -> Self;

    /// Runs blind over short input, with nothing prepared.
    fn blind(matcher: &Matcher, from: State, input: &[u8]) -> State;
}

pub(super) trait Driver {
    fn drive(matcher: &Matcher, stepper: &impl Cross, from: Position, blocks: &[Block])
    -> Position;
}

/// Takes the blocks one after another.
pub(super) struct Serial;

impl Driver for Serial {
    #[inline(always)]
    fn drive(
        matcher: &Matcher,
        stepper: &impl Cross,
        mut position: Position,
        blocks: &[Block],
    ) -> Position {
        for block in blocks {
            if matcher.kernels.is_final(position) {
                break;
            }
            position = stepper.cross(&matcher.machine, position, block);
        }
        position
    }
}

/// Crosses `block` with `blind`, in pieces if the decoder may have to redo some.
#[inline(always)]
pub(super) fn cross_blind(
    machine: &Machine,
    from: Position,
    block: &Block,
    blind: impl Fn(State, &[u8]) -> State,
) -> Position {
    if machine.decoder.is_none() {
        return Position::at(blind(from.state, block));
    }
    let pieces = block.as_chunks::<PIECE>().0.iter();
    pieces.fold(from, |from, piece| machine.settle(from, piece, blind(machine.blind(from), piece)))
}

/// One table look-up for each byte.
pub(super) struct Lookup<C>(Resolved<C>);

impl<C: Cell> Lookup<C> {
    #[inline(always)]
    fn abreast<const N: usize>(
        &self,
        mut states: [State; LANES],
        input: [&[u8; N]; LANES],
    ) -> [State; LANES] {
        for at in 0..N / 4 {
            for lane in 0..LANES {
                // Loads are the bottleneck, so take four bytes in one.
                let mut bytes = u32::from_le_bytes(input[lane].as_chunks().0[at]);
                for _ in 0..4 {
                    states[lane] = self.0.step(states[lane], bytes as u8);
                    bytes >>= 8;
                }
            }
        }
        states
    }
}

impl<C: Cell> Cross for Lookup<C> {
    fn cross(&self, machine: &Machine, from: Position, block: &Block) -> Position {
        cross_blind(machine, from, block, |state, input| {
            input.iter().fold(state, |state, &byte| self.0.step(state, byte))
        })
    }

    #[inline(never)]
    fn cross_abreast(
        &self,
        machine: &Machine,
        lanes: &mut [Position; LANES],
        blocks: [&Block; LANES],
    ) {
        let reached = self.abreast(lanes.map(|lane| machine.blind(lane)), blocks);
        if !reached.contains(&machine.escape) {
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

impl<C: Cell> Stepper for Lookup<C> {
    #[inline(always)]
    fn new(matcher: &Matcher) -> Self {
        Self(matcher.machine.table.typed().resolve())
    }

    #[inline(always)]
    fn blind(matcher: &Matcher, from: State, input: &[u8]) -> State {
        let table = matcher.machine.table.typed::<C>();
        input.iter().fold(from, |state, &byte| table.step(state, byte))
    }
}
