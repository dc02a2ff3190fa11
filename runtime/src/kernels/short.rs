//! Short input, where any set-up would cost more than it saves.

use super::stepper::{PIECE, Stepper};
use crate::Matcher;
use crate::machine::Position;

/// Up to this length, a branch on the dead state costs more in mispredictions than it saves.
const UNCHECKED: usize = 48;

#[inline(always)]
pub(super) fn accepts<S: Stepper>(matcher: &Matcher, input: &[u8]) -> bool {
    if input.len() <= UNCHECKED {
        let reached = S::blind(matcher, matcher.start().state, input);
        if reached != matcher.machine.escape {
            return matcher.is_accepting(Position::at(reached));
        }
    }
    accepts_slowly(matcher, input)
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(never)]
pub(super) fn accepts_apart<S: Stepper>(matcher: &Matcher, input: &[u8]) -> bool {
    accepts::<S>(matcher, input)
}

#[inline(never)]
pub(super) fn accepts_slowly(matcher: &Matcher, input: &[u8]) -> bool {
    matcher.is_accepting(matcher.run(matcher.start(), input))
}

pub(super) fn run<S: Stepper>(matcher: &Matcher, mut position: Position, input: &[u8]) -> Position {
    let machine = &matcher.machine;
    for piece in input.chunks(PIECE) {
        if matcher.kernels.is_final(position) {
            break;
        }
        position =
            machine.settle(position, piece, S::blind(matcher, machine.blind(position), piece));
    }
    position
}
