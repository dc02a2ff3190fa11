//! Sixteen bytes, of which only the top bits will be asked for, and only if all the bytes were ASCII.
//! So it does not matter whether a sum carries from one byte into the next.

pub(super) trait Window: Copy {
    fn of(bytes: [u8; 16]) -> Self;
    fn of_words(words: [u32; 4]) -> Self;
    fn add(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn has_top_bit(self) -> bool;
}

/// Where four words of four bytes start, so as to cover `length` bytes, from 4 to 16.
#[inline(always)]
pub(super) const fn word_starts(length: usize) -> [usize; 4] {
    let second = if length < 8 { 0 } else { 4 };
    [0, second, length - 4 - second, length - 4]
}

/// The words at `word_starts`: a window for any short length, with no branch on it.
///
/// # Safety
/// There must be from 4 to 16 bytes.
#[inline(always)]
pub(super) unsafe fn covering_words(bytes: &[u8]) -> [u32; 4] {
    // SAFETY: for those lengths, each word lies within the bytes.
    let read = |start| unsafe { bytes.as_ptr().add(start).cast::<u32>().read_unaligned() };
    word_starts(bytes.len()).map(|start| u32::from_le(read(start)))
}

impl Window for u128 {
    #[inline(always)]
    fn of(bytes: [u8; 16]) -> Self {
        Self::from_le_bytes(bytes)
    }

    #[inline(always)]
    fn of_words(words: [u32; 4]) -> Self {
        words.iter().rev().fold(0, |all, &word| all << 32 | Self::from(word))
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.wrapping_add(other)
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        self ^ other
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self | other
    }

    #[inline(always)]
    fn has_top_bit(self) -> bool {
        self & Self::of([0x80; 16]) != 0
    }
}

cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2") => {
        use core::arch::x86_64::{__m128i, _mm_add_epi8, _mm_movemask_epi8, _mm_or_si128, _mm_xor_si128};

        pub(super) type Native = __m128i;

        impl Window for __m128i {
            #[inline(always)]
            fn of(bytes: [u8; 16]) -> Self {
                // SAFETY: the sizes are equal, and any bits will do for a vector.
                unsafe { core::mem::transmute(bytes) }
            }

            #[inline(always)]
            fn of_words(words: [u32; 4]) -> Self {
                // SAFETY: as in `of`.
                unsafe { core::mem::transmute(words) }
            }

            #[inline(always)]
            fn add(self, other: Self) -> Self {
                // SAFETY: the target has SSE2.
                unsafe { _mm_add_epi8(self, other) }
            }

            #[inline(always)]
            fn xor(self, other: Self) -> Self {
                // SAFETY: the target has SSE2.
                unsafe { _mm_xor_si128(self, other) }
            }

            #[inline(always)]
            fn or(self, other: Self) -> Self {
                // SAFETY: the target has SSE2.
                unsafe { _mm_or_si128(self, other) }
            }

            #[inline(always)]
            fn has_top_bit(self) -> bool {
                // SAFETY: the target has SSE2.
                unsafe { _mm_movemask_epi8(self) != 0 }
            }
        }
    }
    _ => {
        pub(super) type Native = u128;
    }
}

#[test]
fn both_kinds_agree_with_plain_bytes() {
    fn verdict<W: Window>(bytes: [u8; 16], addends: [u8; 16], flips: [u8; 16]) -> bool {
        let words = core::array::from_fn(|at| u32::from_le_bytes(bytes.as_chunks().0[at]));
        W::of_words(words).add(W::of(addends)).xor(W::of(flips)).or(W::of(bytes)).has_top_bit()
    }
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..1000 {
        let (bytes, addends) =
            ([(); 16].map(|()| rng.u8(..0x80)), [(); 16].map(|()| rng.u8(..=0x80)));
        let mut flips: [u8; 16] = core::array::from_fn(|at| bytes[at] + addends[at]);
        let expected = rng.bool();
        flips[rng.usize(..16)] ^= u8::from(expected) << 7;
        assert_eq!(
            [verdict::<u128>(bytes, addends, flips), verdict::<Native>(bytes, addends, flips)],
            [expected; 2]
        );
    }
}
