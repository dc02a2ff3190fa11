//! The parts of a kernel. A *stepper* follows transitions, and a *driver* deals out the blocks of a
//! long input.

use super::leaps::Leap;
use crate::Matcher;
use crate::machine::Position;
use crate::table::State;

/// The bytes between two checks for a dead state.
pub(super) const BLOCK: usize = 256;
/// The walks that run side by side: enough to hide a load's latency, few enough to fit registers.
pub(super) const LANES: usize = 6;
/// The bytes to redo with the decoder when one of them is not ASCII.
pub(super) const PIECE: usize = 32;

pub(super) type Block = [u8; BLOCK];

/// A way across blocks.
pub(super) trait Cross {
    /// Crosses `blocks` one after another, or as many as can make a difference.
    fn cross(&self, matcher: &Matcher, from: Position, blocks: &[Block]) -> Position;

    /// Crosses one block in each lane.
    #[inline(always)]
    fn cross_abreast(
        &self,
        matcher: &Matcher,
        lanes: &mut [Position; LANES],
        blocks: [&Block; LANES],
    ) {
        for (lane, block) in lanes.iter_mut().zip(blocks) {
            *lane = self.cross(matcher, *lane, core::slice::from_ref(block));
        }
    }
}

/// A portable way across blocks, with a set-up that only long input repays.
pub(super) trait Prepare: Cross {
    fn new(matcher: &Matcher) -> Self;
}

/// One way to store and follow transitions.
pub(super) trait Stepper: Prepare + Leap {
    /// Runs blind over short input, with nothing prepared.
    fn blind(matcher: &Matcher, from: State, input: &[u8]) -> State;
}

pub(super) trait Driver {
    fn drive(matcher: &Matcher, way: &impl Cross, from: Position, blocks: &[Block]) -> Position;
}

/// Takes the blocks one after another.
pub(super) struct Serial;

impl Driver for Serial {
    #[inline(always)]
    fn drive(matcher: &Matcher, way: &impl Cross, from: Position, blocks: &[Block]) -> Position {
        way.cross(matcher, from, blocks)
    }
}

/// Crosses `blocks` with `blind`, in pieces if the decoder may have to redo some.
#[inline(always)]
pub(super) fn cross_blind(
    matcher: &Matcher,
    mut position: Position,
    blocks: &[Block],
    blind: impl Fn(State, &[u8]) -> State,
) -> Position {
    let machine = &matcher.machine;
    for block in blocks {
        if matcher.kernels.is_final(position) {
            break;
        }
        position = if machine.decoder.is_none() {
            Position::at(blind(position.state, block))
        } else {
            let pieces = block.as_chunks::<PIECE>().0.iter();
            pieces.fold(position, |from, piece| {
                machine.settle(from, piece, blind(machine.blind(from), piece))
            })
        };
    }
    position
}
