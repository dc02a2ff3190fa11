//! Words whose positions do not depend on each other. These need no states: a window of 16 ASCII
//! bytes is compared with ranges, all at once.
//!
//! The arithmetic is on plain words, which the compiler pairs into vectors where a target has them.

use super::pairs::word_starts;
use super::{Accepts, short};
use crate::Matcher;
use crate::blob::{Reader, require};
use crate::table::DEAD;

type Window = [u64; 2];
/// For each range, two windows to add: they carry into a byte's top bit when it has reached the
/// range, and when it has passed it.
type Bounds<const RANGES: usize> = [[[u8; 16]; 2]; RANGES];

const TOP_BITS: u64 = 0x8080_8080_8080_8080;
/// Longer input takes a kernel that can stop early.
const LONGEST_RUN: usize = 128;

#[derive(Clone, Copy)]
enum Form {
    /// One length, as in a UUID. There are bounds for each window; the last ends with the input.
    Fixed { length: usize },
    /// A few leading bytes, then any number from one set, as in an identifier. The table reads the
    /// first `lead` bytes, and the bounds test all from `skip` on.
    Run { lead: usize, skip: usize, longest: usize },
}

pub(super) struct Shape {
    form: Form,
    /// The ranges for each position, from 1 to 4.
    ranges: usize,
    bounds: &'static [u8],
}

impl Shape {
    #[inline]
    pub const fn read(reader: &mut Reader) -> Option<Self> {
        let form = match reader.u32() {
            0 => return None,
            1 => Form::Fixed { length: reader.usize() },
            form => {
                require(form == 2);
                let (lead, skip, longest) = (reader.usize(), reader.usize(), reader.usize());
                require(lead <= skip + 4 && longest <= LONGEST_RUN);
                Form::Run { lead, skip, longest }
            }
        };
        Some(Self { form, ranges: reader.usize(), bounds: reader.section() })
    }

    #[inline]
    pub const fn kernel(&self) -> Accepts {
        match (self.form, self.ranges) {
            (Form::Fixed { .. }, 1) => fixed::<1>,
            (Form::Fixed { .. }, 2) => fixed::<2>,
            (Form::Fixed { .. }, 3) => fixed::<3>,
            (Form::Fixed { .. }, _) => fixed::<4>,
            (Form::Run { .. }, 1) => run::<1>,
            (Form::Run { .. }, 2) => run::<2>,
            (Form::Run { .. }, 3) => run::<3>,
            (Form::Run { .. }, _) => run::<4>,
        }
    }
}

#[inline(always)]
fn window(bytes: &[u8; 16]) -> Window {
    let (words, _) = bytes.as_chunks();
    [u64::from_le_bytes(words[0]), u64::from_le_bytes(words[1])]
}

#[inline(always)]
fn bounds<const RANGES: usize>(bytes: &[u8]) -> &[Bounds<RANGES>] {
    bytes.as_chunks().0.as_chunks().0.as_chunks().0
}

/// Clears a top bit of `all` for each byte that lies in none of its ranges, or is not ASCII.
#[inline(always)]
fn test<const RANGES: usize>(all: Window, bytes: Window, bounds: &Bounds<RANGES>) -> Window {
    // The ranges are disjoint, so a byte lies in one when it has passed an odd number of bounds.
    let mut odd = [0; 2];
    for addends in bounds.as_flattened() {
        let addends = window(addends);
        odd = [0, 1].map(|half| odd[half] ^ bytes[half].wrapping_add(addends[half]));
    }
    [0, 1].map(|half| all[half] & odd[half] & !bytes[half])
}

#[inline(always)]
fn fixed<const RANGES: usize>(matcher: &Matcher, input: &[u8]) -> bool {
    let (
        Some(Shape { form: Form::Fixed { length }, bounds: all_bounds, .. }),
        Some(first),
        Some(last),
    ) = (&matcher.kernels.shape, input.first_chunk(), input.last_chunk())
    else {
        return short::accepts_slowly(matcher, input);
    };
    // A longer word can hold characters of several bytes.
    let (true, Some((of_last, of_others))) =
        (input.len() == *length, bounds::<RANGES>(all_bounds).split_last())
    else {
        return short::accepts_slowly(matcher, input);
    };
    let ends = input.last_chunk().map_or([*first, *last].map(u64::from_le_bytes), window);
    let mut all = test([TOP_BITS; 2], ends, of_last);
    for (bytes, bounds) in input.as_chunks().0.iter().zip(of_others) {
        all = test(all, window(bytes), bounds);
    }
    all[0] & all[1] == TOP_BITS
}

#[inline(always)]
fn run<const RANGES: usize>(matcher: &Matcher, input: &[u8]) -> bool {
    let Some(Shape { form: Form::Run { lead, skip, longest }, bounds: bytes, .. }) =
        matcher.kernels.shape
    else {
        return short::accepts_slowly(matcher, input);
    };
    let (Some(rest), [bounds]) = (
        input.get(skip..).filter(|rest| rest.len() >= 4 && input.len() <= longest),
        bounds::<RANGES>(bytes),
    ) else {
        return short::accepts_slowly(matcher, input);
    };
    let (all, mut seen) = if rest.len() > 16 {
        long_run(rest, bounds)
    } else {
        // SAFETY: `rest` has from 4 to 16 bytes, and for those each word lies within it.
        let read =
            |start| u64::from(unsafe { rest.as_ptr().add(start).cast::<u32>().read_unaligned() });
        let [a, b, c, d] = word_starts(rest.len()).map(read);
        let bytes = [a | b << 32, c | d << 32];
        let all = test([TOP_BITS; 2], bytes, bounds);
        (all[0] & all[1], bytes[0] | bytes[1])
    };
    let table = &matcher.machine.table;
    let mut state = matcher.start().state;
    for &byte in &input[..lead] {
        state = table.next(state, table.column_of[usize::from(byte)].into());
        seen |= u64::from(byte);
    }
    if seen & TOP_BITS != 0 {
        return short::accepts_slowly(matcher, input);
    }
    (all == TOP_BITS) & (state != DEAD)
}

/// The top bits that `test` leaves of more than 16 bytes, and all those bytes ORed together.
#[inline(never)]
fn long_run<const RANGES: usize>(bytes: &[u8], bounds: &Bounds<RANGES>) -> (u64, u64) {
    let (mut all, mut seen) = ([TOP_BITS; 2], 0);
    for bytes in bytes.as_chunks().0.iter().chain(bytes.last_chunk()).map(window) {
        all = test(all, bytes, bounds);
        seen |= bytes[0] | bytes[1];
    }
    (all[0] & all[1], seen)
}
