//! The AVX2 kernel for short input: padded to windows of 16 bytes, and read two bytes to a step.
//!
//! A loop over the bytes mispredicts its end on nearly every string, which costs as much as the
//! steps do. Here all the lengths from 4 to 16 take one path, and those up to 32 another.

use core::arch::x86_64::*;

use super::leaps::{Leap, Nibbles};
use super::packing::Pairs;
use super::short;
use super::stepper::Stepper;
use super::window::{Window, covering_words, word_starts};
use crate::Matcher;
use crate::cpu::Avx2;
use crate::machine::Position;

/// For each length, the bytes of its window that repeat an earlier one. Up to 16, the window is
/// `covering_words`; above that, it is the last 16 bytes.
static REPEATS: [[u8; 16]; 33] = {
    let mut repeats = [[0xFF; 16]; 33];
    let mut length = 4;
    while length <= 32 {
        let (mut at, mut unread) = (0, if length <= 16 { 0 } else { 16 });
        while at < 16 {
            let offset = if length <= 16 { word_starts(length)[at / 4] + at % 4 } else { length - 16 + at };
            if offset == unread {
                repeats[length][at] = 0;
                unread += 1;
            }
            at += 1;
        }
        length += 1;
    }
    repeats
};

/// `Kernels::read` pairs this with the stepper `S` that the tables were read for.
#[inline(always)]
pub(super) fn accepts<S: Stepper>(matcher: &Matcher, input: &[u8]) -> bool {
    match &matcher.kernels.pairs {
        Some(pairs) if (4..=32).contains(&input.len()) && Avx2::detect().is_some() => {
            // SAFETY: the CPU has AVX2 and BMI2, the length is in range, and the leaps are of this kind.
            unsafe {
if pairs.has_nibbles { by_windows::<Nibbles>(matcher, input, pairs) } else { by_windows::<S>(matcher, input, pairs) }
}
        }
        _ => short::accepts_apart::<S>(matcher, input),
    }
}

/// # Safety
/// `input` must have from 4 to 32 bytes, and `pairs` be those of `S`.
#[target_feature(enable = "avx2,bmi2")]
unsafe fn by_windows<S: Leap>(matcher: &Matcher, input: &[u8], pairs: &Pairs) -> bool {
    // SAFETY: the caller's promise.
    unsafe { core::hint::assert_unchecked(input.len() <= 32) };
    let mut held = S::enter(matcher.start().state);
    let (last, seen);
    if input.len() > 16 {
        // SAFETY: both loads lie within the input, and need no alignment.
        let [first, end] = [0, input.len() - 16].map(|at| unsafe { input.as_ptr().add(at).cast::<__m128i>().read_unaligned() });
        (last, seen) = (end, end.or(first));
        held = cross::<S>(pairs, held, first);
    } else {
        // SAFETY: there are at least 4 bytes, and here at most 16.
        last = Window::of_words(unsafe { covering_words(input) });
        seen = last;
    }
    held = cross::<S>(pairs, held, last.or(Window::of(REPEATS[input.len()])));
    if seen.has_top_bit() {
        return short::accepts_slowly(matcher, input);
    }
    matcher.is_accepting(Position::at(S::leave(held)))
}

/// Steps over the ASCII bytes of `window`. The others are padding.
#[inline]
#[target_feature(enable = "avx2,bmi2")]
fn cross<S: Leap>(pairs: &Pairs, mut held: u64, window: __m128i) -> u64 {
    // The window fills both halves, so that one shuffle applies two rows.
    let bytes = _mm256_broadcastsi128_si256(window);
    let mut halves = _mm256_setzero_si256();
    for (index, rows) in (0..).zip(pairs.rows.as_chunks::<32>().0) {
        let bias = _mm256_setr_m128i(_mm_set1_epi8(0x70 - 32 * index), _mm_set1_epi8(0x60 - 32 * index));
        // SAFETY: two rows are 32 bytes long, and this load needs no alignment.
        let rows = unsafe { _mm256_loadu_si256(rows.as_ptr().cast()) };
        halves = _mm256_xor_si256(halves, _mm256_shuffle_epi8(rows, _mm256_adds_epu8(bytes, bias)));
    }
    let codes = _mm256_castsi256_si128(halves).xor(_mm256_extracti128_si256::<1>(halves));

    let leaps = &pairs.leaps;
    // SAFETY: both arrays are 16 bytes long, and these loads need no alignment.
    let (weights, highest) = unsafe { (_mm_loadu_si128(pairs.weights.as_ptr().cast()), _mm_loadu_si128(pairs.highest.as_ptr().cast())) };
    let offsets = _mm_min_epu16(_mm_maddubs_epi16(codes, weights), highest);
    for four in [_mm_cvtsi128_si64(offsets), _mm_extract_epi64::<1>(offsets)] {
        for at in 0..4 {
            // SAFETY: each offset was clamped for the leaps, which are those of `S`.
            held = unsafe { S::leap(leaps, held, usize::from((four >> (16 * at)) as u16)) };
        }
    }
    held
}
