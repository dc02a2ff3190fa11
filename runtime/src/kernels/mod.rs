//! The loops that run a [`Matcher`].
//!
//! The engine chooses them, and its choice becomes two function pointers while the user's crate
//! compiles. So a binary holds only the kernels that its automata use.

mod lanes;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod packed;
mod packing;
mod prefix;
mod shape;
mod shift;
mod short;
mod stepper;

pub(crate) use prefix::longest_prefix;

use core::marker::PhantomData;

use lanes::Lanes;
use packing::Packing;
use shape::Shape;
use shift::{Shift, ShiftRows};
use stepper::{BLOCK, Driver, Lookup, Serial, Stepper};

use crate::Matcher;
use crate::blob::Reader;
use crate::machine::{Machine, Position};
use crate::table::{Cells, DEAD, State, Width};

type Accepts = fn(&Matcher, &[u8]) -> bool;
type Run = fn(&Matcher, Position, &[u8]) -> Position;

pub(crate) struct Kernels {
    pub accepts: Accepts,
    pub run: Run,
    /// The live state that no byte leaves, or else the dead state.
    absorbing: State,
    shift: ShiftRows,
    /// The states from which lanes guess where they start. Empty if guessing would not pay.
    seeds: Cells,
    packing: Option<Packing>,
    shape: Option<Shape>,
}

impl Kernels {
    #[inline]
    pub const fn read(reader: &mut Reader, machine: &Machine) -> Self {
        let is_finite = reader.u32() != 0;
        let absorbing = reader.u32();
        let shift = ShiftRows::read(reader, &machine.table);
        let seeds = Cells::read(reader);
        let packing = Packing::read(reader, &machine.table, !shift.is_empty());
        let shape = Shape::read(reader);

        let choice = Choice { is_finite, has_lanes: seeds.len() > 0, is_packed: packing.is_some() };
        let (accepts, run) = match machine.table.cells.width {
            _ if !shift.is_empty() => {
                (short::accepts::<Shift> as Accepts, choice.packed_or_not::<Shift, Serial>())
            }
            Width::U8 => choice.of::<Lookup<u8>>(),
            Width::U16 => choice.of::<Lookup<u16>>(),
            Width::U32 => choice.of::<Lookup<u32>>(),
        };
        let accepts = if let Some(shape) = &shape { shape.kernel() } else { accepts };
        Self { accepts, run, absorbing, shift, seeds, packing, shape }
    }

    /// Whether no further input can change `position`.
    #[inline(always)]
    fn is_final(&self, position: Position) -> bool {
        position.state == DEAD || position.state == self.absorbing
    }
}

#[derive(Clone, Copy)]
struct Choice {
    is_finite: bool,
    has_lanes: bool,
    is_packed: bool,
}

impl Choice {
    const fn of<S: Stepper>(self) -> (Accepts, Run) {
        let run = if self.has_lanes {
            self.packed_or_not::<S, Lanes>()
        } else {
            self.packed_or_not::<S, Serial>()
        };
        (short::accepts::<S>, run)
    }

    const fn packed_or_not<S: Stepper, D: Driver>(self) -> Run {
        if self.is_finite {
            return short::run::<S>;
        }
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if self.is_packed {
            return run::<S, packed::Vector<S, D>>;
        }
        run::<S, Portable<S, D>>
    }
}

/// A way through long input.
trait Kernel {
    fn run(matcher: &Matcher, from: Position, blocks: &[[u8; BLOCK]]) -> Position;
}

struct Portable<S, D>(PhantomData<(S, D)>);

impl<S: Stepper, D: Driver> Kernel for Portable<S, D> {
    // Out of line, so that short input does not pay for the stepper's room on the stack.
    #[inline(never)]
    fn run(matcher: &Matcher, from: Position, blocks: &[[u8; BLOCK]]) -> Position {
        D::drive(matcher, &S::new(matcher), from, blocks)
    }
}

fn run<S: Stepper, K: Kernel>(matcher: &Matcher, from: Position, input: &[u8]) -> Position {
    if input.len() < 2 * BLOCK {
        return short::run::<S>(matcher, from, input);
    }
    // Most input that fails does so at once, and should not wait for a kernel to set up. The head
    // also brings the blocks to the start of a cache line.
    let (head, rest) = input.split_at(input.as_ptr().addr().wrapping_neg() % 64);
    let position = matcher.machine.walk(from, head);
    if matcher.kernels.is_final(position)
        || matcher.machine.step(position, rest[0]) == Position::DEAD
    {
        return matcher.machine.step(position, rest[0]);
    }
    let (blocks, tail) = rest.as_chunks();
    short::run::<S>(matcher, K::run(matcher, position, blocks), tail)
}
