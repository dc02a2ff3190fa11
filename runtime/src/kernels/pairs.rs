//! Short input, padded to windows of 16 bytes and read two bytes to a step.
//!
//! A loop over the bytes mispredicts its end on nearly every string, which costs as much as the
//! steps do. Here all the lengths from 4 to 16 take one path.

use super::leaps::Leaps;
use super::stepper::Stepper;
use super::{Accepts, short};
use crate::Matcher;
use crate::blob::{Reader, require};
use crate::machine::Position;
use crate::matcher::Lengths;
use crate::table::Table;

const LENGTHS: core::ops::RangeInclusive<usize> = 4..=48;
/// The byte that changes no state. It is not ASCII, and input that is not takes another way.
const PADDING: u8 = 0x80;
const TOP_BITS: u32 = 0x8080_8080;
const SHARES: usize = PADDING as usize + 1;

pub(super) struct Pairs {
    /// What each byte adds to an offset as the first of a pair, and as the second.
    shares: &'static [[[u8; 2]; 2]; SHARES],
    leaps: Leaps,
}

impl Pairs {
    #[inline]
    pub const fn read(reader: &mut Reader, table: &Table, is_shift: bool) -> Option<Self> {
        let Some(shares) = reader.section().as_chunks().0.as_chunks().0.first_chunk() else {
            return None;
        };
        let pairs = Self { shares, leaps: Leaps::read(reader, table, is_shift) };
        require(pairs.highest_share(0) + pairs.highest_share(1) <= pairs.leaps.highest as usize);
        Some(pairs)
    }

    const fn highest_share(&self, place: usize) -> usize {
        let (mut byte, mut highest) = (0, 0);
        while byte < SHARES {
            let share = u16::from_le_bytes(self.shares[byte][place]) as usize;
            highest = if share > highest { share } else { highest };
            byte += 1;
        }
        highest
    }

    /// The kernel for words of these lengths. The leaps must have been read for `S`.
    pub const fn kernel<S: Stepper>(lengths: Lengths) -> Accepts {
        match lengths.slack {
            0 => one_length::<S>,
            _ if lengths.longest() <= 12 => accepts::<S, 3>,
            _ => accepts::<S, 4>,
        }
    }

    /// # Safety
    /// The leaps must be those of `S`, and neither byte may be above `PADDING`.
    #[inline(always)]
    unsafe fn step<S: Stepper>(&self, held: u64, first: u8, second: u8) -> u64 {
        // SAFETY: there is a share for each byte up to `PADDING`, and `read` checked that any two
        // add up to an offset within the leaps.
        unsafe {
            let share = |byte: u8, place: usize| {
                usize::from(u16::from_le_bytes(self.shares.get_unchecked(usize::from(byte))[place]))
            };
            S::leap(&self.leaps, held, share(first, 0) + share(second, 1))
        }
    }

    /// # Safety
    /// As for `step`, for the four bytes of `word`.
    #[inline(always)]
    unsafe fn cross<S: Stepper>(&self, held: u64, word: u32) -> u64 {
        let [a, b, c, d] = word.to_le_bytes();
        // SAFETY: the caller's promise is passed on.
        unsafe { self.step::<S>(self.step::<S>(held, a, b), c, d) }
    }
}

/// With one length the loop's end is always foreseen, and padding would be wasted.
#[inline(always)]
fn one_length<S: Stepper>(matcher: &Matcher, input: &[u8]) -> bool {
    let Some(pairs) = &matcher.kernels.pairs else { return short::accepts::<S>(matcher, input) };
    let mut held = S::enter(matcher.start().state);
    let (twos, odd) = input.as_chunks();
    for &[first, second] in twos {
        if !(first | second).is_ascii() {
            return short::accepts_slowly(matcher, input);
        }
        // SAFETY: `kernel` was given the stepper of these pairs, and the bytes are ASCII.
        held = unsafe { pairs.step::<S>(held, first, second) };
    }
    match *odd {
        // SAFETY: as above.
        [last @ 0..PADDING] => held = unsafe { pairs.step::<S>(held, last, PADDING) },
        [_] => return short::accepts_slowly(matcher, input),
        _ => {}
    }
    matcher.is_accepting(Position::at(S::leave(held)))
}

/// Where `WORDS` words of four bytes start, so as to cover `length` bytes: from 4 up to all that they can.
#[inline(always)]
pub(super) const fn word_starts<const WORDS: usize>(length: usize) -> [usize; WORDS] {
    let second = if length < 8 { 0 } else { 4 };
    let mut starts = [length - 4 - second; WORDS];
    (starts[0], starts[1], starts[WORDS - 1]) = (0, second, length - 4);
    starts
}

/// For each length, the bytes of its words that do not repeat an earlier one.
const fn fresh_bytes<const WORDS: usize>() -> [[u32; WORDS]; 17] {
    let mut fresh = [[0; WORDS]; 17];
    let mut length = 4;
    while length <= 4 * WORDS {
        let (mut at, mut next) = (0, 0);
        while at < 4 * WORDS {
            if word_starts::<WORDS>(length)[at / 4] + at % 4 == next {
                fresh[length][at / 4] |= 0xFF << (at % 4 * 8);
                next += 1;
            }
            at += 1;
        }
        length += 1;
    }
    fresh
}

#[inline(always)]
fn accepts<S: Stepper, const WORDS: usize>(matcher: &Matcher, input: &[u8]) -> bool {
    let Some(pairs) = matcher.kernels.pairs.as_ref().filter(|_| LENGTHS.contains(&input.len()))
    else {
        return short::accepts::<S>(matcher, input);
    };
    let (mut held, mut rest) = (S::enter(matcher.start().state), input);
    // Each turn leaves at least four bytes, for the last window.
    while rest.len() > 4 * WORDS {
        let (words, _) = rest[..4 * (WORDS - 1)].as_chunks::<4>();
        for word in words {
            let word = u32::from_le_bytes(*word);
            if word & TOP_BITS != 0 {
                return short::accepts_slowly(matcher, input);
            }
            // SAFETY: `kernel` was given the stepper of these pairs, and the bytes are ASCII.
            held = unsafe { pairs.cross::<S>(held, word) };
        }
        rest = &rest[4 * (WORDS - 1)..];
    }

    // SAFETY: `rest` has from 4 to `4 * WORDS` bytes, and for those each word lies within it.
    let read =
        |start| u32::from_le(unsafe { rest.as_ptr().add(start).cast::<u32>().read_unaligned() });
    let words = word_starts::<WORDS>(rest.len()).map(read);
    if words.iter().fold(0, |all, word| all | word) & TOP_BITS != 0 {
        return short::accepts_slowly(matcher, input);
    }
    for (word, fresh) in words.into_iter().zip((const { &fresh_bytes::<WORDS>() })[rest.len()]) {
        // SAFETY: as above, and each byte is ASCII or padding.
        held = unsafe { pairs.cross::<S>(held, (word | TOP_BITS) & fresh ^ TOP_BITS) };
    }
    matcher.is_accepting(Position::at(S::leave(held)))
}
