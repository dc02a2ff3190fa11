//! The AVX2 kernel: vectors turn a block into offsets, and each offset is several bytes' steps.

use core::arch::x86_64::*;
use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::packing::{CODED, Packing, Row, Stride};
use super::stepper::{BLOCK, Block, Cross, Driver, LANES, Stepper};
use super::{Kernel, Portable};
use crate::Matcher;
use crate::cpu::Avx2;
use crate::machine::{Machine, Position};

const VECTORS: usize = BLOCK / 32;

/// Each group of a block's bytes, replaced by a number whose low 16 bits are its offset.
type Offsets = [__m256i; VECTORS];

/// `Kernels::read` pairs this with the stepper `S` that the packing was read for.
pub(super) struct Vector<S, D>(PhantomData<(S, D)>);

impl<S: Stepper, D: Driver> Kernel for Vector<S, D> {
    #[inline(never)]
    fn run(matcher: &Matcher, from: Position, blocks: &[Block]) -> Position {
        match (&matcher.kernels.packing, Avx2::detect()) {
            (Some(packing), Some(avx2)) => {
                let packed = Packed {
                    packing,
                    digits: Digits::new(packing),
                    fallback: S::new(matcher),
                    _avx2: avx2,
                };
                D::drive(matcher, &packed, from, blocks)
            }
            _ => Portable::<S, D>::run(matcher, from, blocks),
        }
    }
}

/// The weights that turn a group of codes into a number.
struct Digits {
    of_bytes: u64,
    of_pairs: u32,
}

impl Digits {
    fn new(packing: &Packing) -> Self {
        let group = if let Stride::Eight = packing.stride { 8 } else { 2 };
        let weights = core::array::from_fn(|at| packing.radix.wrapping_pow(at as u32 % group));
        Self {
            of_bytes: u64::from_le_bytes(weights),
            of_pairs: 1 | u32::from(packing.radix).pow(2) << 16,
        }
    }
}

struct Packed<'a, S> {
    packing: &'a Packing,
    digits: Digits,
    /// For blocks that hold a byte with no code.
    fallback: S,
    _avx2: Avx2,
}

impl<S: Stepper> Cross for Packed<'_, S> {
    #[inline(always)]
    fn cross(&self, machine: &Machine, from: Position, block: &Block) -> Position {
        // SAFETY: `self` holds the proof of AVX2 and BMI2.
        match unsafe { self.try_cross([from], [block]) } {
            Some([reached]) => reached,
            None => self.fallback.cross(machine, from, block),
        }
    }

    #[inline(always)]
    fn cross_abreast(
        &self,
        machine: &Machine,
        lanes: &mut [Position; LANES],
        blocks: [&Block; LANES],
    ) {
        // SAFETY: `self` holds the proof of AVX2 and BMI2.
        match unsafe { self.try_cross(*lanes, blocks) } {
            Some(reached) => *lanes = reached,
            None => self.fallback.cross_abreast(machine, lanes, blocks),
        }
    }
}

impl<S: Stepper> Packed<'_, S> {
    #[target_feature(enable = "avx2,bmi2")]
    fn try_cross<const N: usize>(
        &self,
        from: [Position; N],
        blocks: [&Block; N],
    ) -> Option<[Position; N]> {
        let mut offsets = [MaybeUninit::<Offsets>::uninit(); N];
        for lane in 0..N {
            if from[lane].is_pending() {
                return None;
            }
            offsets[lane].write(self.offsets(self.codes(blocks[lane])?));
        }
        let offsets = offsets.as_ptr().cast::<[[u16; BLOCK / 2]; N]>();
        // SAFETY: the loop wrote every lane, and an `Offsets` is `BLOCK` bytes of plain integers.
        let offsets = unsafe { &*offsets };
        let held = from.map(|position| S::enter(position.state));
        let held = match self.packing.stride {
            Stride::Two => self.leap::<N, 1>(held, offsets),
            Stride::Four => self.leap::<N, 2>(held, offsets),
            Stride::Eight => self.leap::<N, 4>(held, offsets),
        };
        Some(held.map(|held| Position::at(S::leave(held))))
    }

    /// Follows every `EVERY`th offset. They must come from `Self::offsets`.
    #[inline(always)]
    fn leap<const N: usize, const EVERY: usize>(
        &self,
        mut held: [u64; N],
        offsets: &[[u16; BLOCK / 2]; N],
    ) -> [u64; N] {
        for at in 0..BLOCK / 2 / EVERY {
            for lane in 0..N {
                // SAFETY: the packing is that of `S`, and `Self::offsets` clamped each offset.
                held[lane] =
                    unsafe { S::leap(self.packing, held[lane], offsets[lane][at * EVERY]) };
            }
        }
        held
    }

    /// The code of each byte, if all have one.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn codes(&self, block: &Block) -> Option<[__m256i; VECTORS]> {
        let mut bytes = [_mm256_setzero_si256(); VECTORS];
        for (vector, chunk) in bytes.iter_mut().zip(block.as_chunks::<32>().0) {
            // SAFETY: the chunk is 32 bytes long, and this load needs no alignment.
            *vector = unsafe { _mm256_loadu_si256(chunk.as_ptr().cast()) };
        }
        let top_bit = _mm256_set1_epi8(CODED as i8);
        let mut codes = [top_bit; VECTORS];
        for row in self.packing.ascii_rows {
            let (bias, entries) = load_row(row);
            for at in 0..VECTORS {
                // A shuffle gives zero wherever the index has its top bit.
                let index = _mm256_adds_epu8(bytes[at], bias);
                codes[at] = _mm256_xor_si256(codes[at], _mm256_shuffle_epi8(entries, index));
            }
        }
        for row in self.packing.high_rows {
            let (bias, entries) = load_row(row);
            for at in 0..VECTORS {
                let index = _mm256_adds_epu8(_mm256_xor_si256(bytes[at], top_bit), bias);
                codes[at] = _mm256_xor_si256(codes[at], _mm256_shuffle_epi8(entries, index));
            }
        }
        let mut uncoded = codes[0];
        for &vector in &codes[1..] {
            uncoded = _mm256_or_si256(uncoded, vector);
        }
        (_mm256_movemask_epi8(uncoded) == 0).then_some(codes)
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn offsets(&self, mut vectors: [__m256i; VECTORS]) -> Offsets {
        let of_bytes = _mm256_set1_epi64x(self.digits.of_bytes as i64);
        let of_pairs = _mm256_set1_epi32(self.digits.of_pairs as i32);
        for vector in &mut vectors {
            *vector = _mm256_maddubs_epi16(of_bytes, *vector);
        }
        match self.packing.stride {
            Stride::Two => {}
            Stride::Four => vectors.iter_mut().for_each(|v| *v = _mm256_madd_epi16(*v, of_pairs)),
            Stride::Eight => {
                vectors.iter_mut().for_each(|v| *v = _mm256_sad_epu8(*v, _mm256_setzero_si256()))
            }
        }
        let scale = _mm256_set1_epi16(self.packing.scale as i16);
        let highest = _mm256_set1_epi16(self.packing.highest as i16);
        for vector in &mut vectors {
            *vector = _mm256_min_epu16(_mm256_mullo_epi16(*vector, scale), highest);
        }
        vectors
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn load_row([bias, entries @ ..]: &Row) -> (__m256i, __m256i) {
    // SAFETY: `entries` is 16 bytes long, and this load needs no alignment.
    let entries = unsafe { _mm_loadu_si128(entries.as_ptr().cast()) };
    (_mm256_set1_epi8(*bias as i8), _mm256_broadcastsi128_si256(entries))
}
