//! The tables for reading 2, 4 or 8 bytes in one step.
//!
//! Each byte gets a small code, the codes of a group are the digits of a number, and that number
//! picks a column of a second table. Bytes that no cycle reads get no code, which keeps it small.

// Only a vector kernel reads these tables, but every target must be able to skip them.
#![cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), allow(dead_code))]

use super::shift::{self, Shift};
use super::stepper::Lookup;
use crate::blob::{Reader, require};
use crate::table::{Cell, Cells, State, Table};

/// A bias, then 16 bytes. A byte's code is the XOR of `row[1 + byte % 16]` over the rows of its
/// half of the bytes whose bias, added to its low 7 bits, stays below 128.
pub(super) type Row = [u8; 17];

/// The top bit of a code says that the byte has one.
pub(super) const CODED: u8 = 0x80;

#[derive(Clone, Copy)]
pub(super) enum Stride {
    Two = 2,
    Four = 4,
    Eight = 8,
}

pub(super) struct Packing {
    pub stride: Stride,
    /// The number of codes.
    pub radix: u8,
    pub ascii_rows: &'static [Row],
    pub high_rows: &'static [Row],
    /// The distance between columns.
    pub scale: u16,
    /// The greatest offset at which a whole column still fits.
    pub highest: u16,
    mask: State,
    cells: &'static [u8],
}

impl Packing {
    #[inline]
    pub const fn read(reader: &mut Reader, table: &Table, is_shift: bool) -> Option<Self> {
        let stride = match reader.u32() {
            0 => return None,
            2 => Stride::Two,
            4 => Stride::Four,
            stride => {
                require(stride == 8);
                Stride::Eight
            }
        };
        let radix = reader.u32() as u8;
        let (ascii_rows, high_rows) =
            (reader.section().as_chunks().0, reader.section().as_chunks().0);
        let (cells, scale, highest) = if is_shift {
            let rows = reader.section();
            require(rows.len() >= 8);
            (rows, 1, rows.len() / 8 - 1)
        } else {
            let cells = Cells::read(reader);
            require(
                cells.width as usize == table.cells.width as usize
                    && cells.len() > table.mask as usize,
            );
            (cells.bytes, table.states as u16, cells.len() - table.mask as usize - 1)
        };
        let highest = if highest > u16::MAX as usize { u16::MAX } else { highest as u16 };
        Some(Self { stride, radix, ascii_rows, high_rows, scale, highest, mask: table.mask, cells })
    }
}

/// Following a packed table. A stepper may hold states in a form of its own meanwhile.
pub(super) trait Leap {
    fn enter(state: State) -> u64;
    fn leave(held: u64) -> State;

    /// # Safety
    /// `packing` must have been read for this stepper, and `offset` be at most its `highest`.
    unsafe fn leap(packing: &Packing, held: u64, offset: u16) -> u64;
}

impl<C: Cell> Leap for Lookup<C> {
    #[inline(always)]
    fn enter(state: State) -> u64 {
        state.into()
    }

    #[inline(always)]
    fn leave(held: u64) -> State {
        held as State
    }

    #[inline(always)]
    unsafe fn leap(packing: &Packing, held: u64, offset: u16) -> u64 {
        let column = packing.cells.as_ptr().wrapping_add(usize::from(offset) * C::BYTES);
        // SAFETY: `Packing::read` checked that the entries are `C`s, and set `highest` so that
        // `mask + 1` of them follow.
        unsafe { C::load(column, held as State, packing.mask) }.into()
    }
}

impl Leap for Shift {
    #[inline(always)]
    fn enter(state: State) -> u64 {
        shift::enter(state)
    }

    #[inline(always)]
    fn leave(held: u64) -> State {
        shift::leave(held)
    }

    #[inline(always)]
    unsafe fn leap(packing: &Packing, held: u64, offset: u16) -> u64 {
        // SAFETY: `Packing::read` set `highest` to the index of the last whole row.
        let row =
            unsafe { packing.cells.as_ptr().cast::<u64>().add(offset.into()).read_unaligned() };
        shift::step(held, u64::from_le(row))
    }
}
