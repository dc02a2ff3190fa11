//! The tables of the vector kernels.
//!
//! A byte's code is the XOR of `entries[byte % 16]` over the rows whose bias, added to the byte,
//! stays below 128. That is what shuffles compute, since they give zero for a higher index.

// Every target must be able to skip these tables.
#![cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), allow(dead_code))]

use super::leaps::Leaps;
use crate::blob::{Reader, require};
use crate::table::Table;

#[derive(Clone, Copy)]
pub(super) enum Stride {
    Two,
    Four,
    Eight,
}

/// A bias, then 16 entries.
pub(super) type Row = [u8; 17];

/// For long input. Only the bytes that a cycle reads have a code, which allows a longer stride.
pub(super) struct Packing {
    pub stride: Stride,
    pub ascii_rows: &'static [Row],
    /// These see each byte with its top bit flipped.
    pub high_rows: &'static [Row],
    /// The number of codes.
    pub radix: u8,
    /// The distance between the columns of `leaps`.
    pub scale: u16,
    pub leaps: Leaps,
}

impl Packing {
    /// The top bit of a code says that the byte has one.
    pub const CODED: u8 = 0x80;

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
        let (ascii_rows, high_rows) =
            (reader.section().as_chunks().0, reader.section().as_chunks().0);
        let (radix, scale) = (reader.u32() as u8, if is_shift { 1 } else { table.states as u16 });
        Some(Self {
            stride,
            ascii_rows,
            high_rows,
            radix,
            scale,
            leaps: Leaps::read(reader, table, is_shift),
        })
    }
}

/// For short input. Every ASCII byte has a code, and code 0 is padding, which changes no state.
pub(super) struct Pairs {
    /// The entries of eight rows. Row `n` has the bias `0x70 - 16 * n`.
    pub rows: &'static [u8; 128],
    /// What the first code of a pair counts for and the second, and the highest offset, for each of
    /// eight pairs. The codes are already multiples of the distance between columns.
    pub weights: [i16; 8],
    pub highest: [u16; 8],
    pub leaps: Leaps,
    /// Whether the leaps are those of `Nibbles`, and not of the matcher's stepper.
    pub has_nibbles: bool,
}

impl Pairs {
    #[inline]
    pub const fn read(reader: &mut Reader, table: &Table, is_shift: bool) -> Option<Self> {
        let Some(rows) = reader.section().first_chunk() else { return None };
        let weights = [i16::from_le_bytes([1, reader.u32() as u8]); 8];
        let has_nibbles = !is_shift && table.states <= 16;
        let leaps = Leaps::read(reader, table, is_shift || has_nibbles);
        Some(Self { rows, weights, highest: [leaps.highest; 8], leaps, has_nibbles })
    }
}
