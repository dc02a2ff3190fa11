//! Words of one length whose positions do not depend on each other, such as UUIDs and dates.
//!
//! These need no states: a window of bytes is compared with ranges, all at once. The loops are
//! plain, and the compiler makes vector instructions of them on every target that has some.

use super::{Accepts, short};
use crate::Matcher;
use crate::blob::{Reader, require};

pub(super) struct Shape {
    length: usize,
    /// The ranges for each position: 1, 2 or 4.
    ranges: usize,
    /// For each window, and each range, the window's lowest bytes and then its spans. The last
    /// window ends with the word, and so may overlap the one before it.
    bounds: &'static [u8],
}

impl Shape {
    #[inline]
    pub const fn read(reader: &mut Reader) -> Option<Self> {
        let length = reader.usize();
        if length == 0 {
            return None;
        }
        require(length >= 8);
        Some(Self { length, ranges: reader.usize(), bounds: reader.section() })
    }

    #[inline]
    pub const fn kernel(&self) -> Accepts {
        match (self.length >= 16, self.ranges) {
            (false, 1) => accepts::<8, 1>,
            (false, 2) => accepts::<8, 2>,
            (false, _) => accepts::<8, 4>,
            (true, 1) => accepts::<16, 1>,
            (true, 2) => accepts::<16, 2>,
            (true, _) => accepts::<16, 4>,
        }
    }
}

fn accepts<const WINDOW: usize, const RANGES: usize>(matcher: &Matcher, input: &[u8]) -> bool {
    let shape = match &matcher.kernels.shape {
        Some(shape) if input.len() == shape.length && input.len() >= WINDOW => shape,
        // A longer word can hold characters of several bytes.
        _ => return short::accepts_slowly(matcher, input),
    };
    let windows = shape.bounds.as_chunks::<WINDOW>().0.as_chunks::<2>().0.as_chunks::<RANGES>().0;
    let mut excess = [0; WINDOW];
    for (index, ranges) in windows.iter().enumerate() {
        let start = (index * WINDOW).min(input.len() - WINDOW);
        let bytes = &input[start..start + WINDOW];
        let mut nearest = [u8::MAX; WINDOW];
        for [lowest, span] in ranges {
            for at in 0..WINDOW {
                nearest[at] =
                    nearest[at].min(bytes[at].wrapping_sub(lowest[at]).saturating_sub(span[at]));
            }
        }
        for at in 0..WINDOW {
            excess[at] |= nearest[at];
        }
    }
    excess == [0; WINDOW]
}
