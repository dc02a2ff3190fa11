//! Words of one length whose positions do not depend on each other, such as UUIDs.
//!
//! These need no states: eight ASCII bytes at a time are compared with ranges, within a `u64`.

use super::{Accepts, short};
use crate::Matcher;
use crate::blob::Reader;

const TOP_BITS: u64 = 0x8080_8080_8080_8080;

pub(super) struct Shape {
    length: usize,
    /// The ranges for each position, from 1 to 4.
    ranges: usize,
    /// For each word of eight bytes, and each range: what takes the lowest byte to 128, and what
    /// takes the highest to 127. The last word ends with the input, and so may overlap.
    addends: &'static [u8],
}

impl Shape {
    #[inline]
    pub const fn read(reader: &mut Reader) -> Option<Self> {
        match reader.usize() {
            0 => None,
            length => Some(Self { length, ranges: reader.usize(), addends: reader.section() }),
        }
    }

    #[inline]
    pub const fn kernel(&self) -> Accepts {
        match self.ranges {
            1 => accepts::<1>,
            2 => accepts::<2>,
            3 => accepts::<3>,
            _ => accepts::<4>,
        }
    }
}

fn accepts<const RANGES: usize>(matcher: &Matcher, input: &[u8]) -> bool {
    let (shape, last) = match (&matcher.kernels.shape, input.last_chunk()) {
        (Some(shape), Some(last)) if input.len() == shape.length => (shape, last),
        // A longer word can hold characters of several bytes.
        _ => return short::accepts_slowly(matcher, input),
    };
    let fits = |bytes: &[u8; 8], ranges: &[[[u8; 8]; 2]; RANGES]| {
        let bytes = u64::from_le_bytes(*bytes);
        let top_bits = |addend: [u8; 8]| bytes.wrapping_add(u64::from_le_bytes(addend));
        // The ranges are disjoint, so a byte lies in one when it has passed an odd number of bounds.
        ranges.iter().fold(0, |odd, &[low, high]| odd ^ top_bits(low) ^ top_bits(high)) & !bytes
    };
    let addends = shape.addends.as_chunks().0.as_chunks().0.as_chunks().0;
    let Some((of_last, of_others)) = addends.split_last() else { return false };
    let words = input.as_chunks().0.iter().zip(of_others);
    words.fold(fits(last, of_last), |all, (bytes, ranges)| all & fits(bytes, ranges)) & TOP_BITS
        == TOP_BITS
}
