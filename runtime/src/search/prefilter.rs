//! Finding the likely places for a match, by testing a few bytes at fixed distances from each.

use super::layout::{MAX_MASKED_PROBES, MAX_NIBBLE_PROBES, NO_LENGTH, PROBE_WINDOW};
use super::vectors::{Run, Vectors};
use crate::blob::{Reader, require};

/// The positions that one [`Block`] speaks of.
pub(super) const BLOCK: usize = 64;

/// An offset, the bits to ignore, and the value that the byte there must have with those bits set.
pub(super) type MaskedProbe = [u8; 3];
/// An offset, then a set of buckets for each value of the low and of the high half of the byte
/// there. A candidate has a bucket that is in both sets of every probe.
pub(super) type NibbleProbe = [u8; 33];

/// The candidates among the [`BLOCK`] positions before `end`, the first in the lowest bit.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Block {
    pub end: usize,
    pub candidates: u64,
}

/// Past the end of the input, probes read zeros.
pub(super) struct Prefilter {
    /// One of these two is empty.
    pub masked: &'static [MaskedProbe],
    pub nibbles: &'static [NibbleProbe],
    /// The bytes that may lie between the start of a match and its candidate, and how many.
    head: Run,
    longest_head: usize,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    pub avx2: super::avx2::Kernel,
}

impl Prefilter {
    #[inline]
    pub const fn read(reader: &mut Reader) -> Option<Self> {
        let masked = reader.section().as_chunks().0;
        let nibbles = reader.section().as_chunks().0;
        if masked.is_empty() && nibbles.is_empty() {
            return None;
        }
        let head = reader.section().first_chunk();
        require(head.is_some());
        let Some(head) = head else { unreachable!() };
        let longest_head = match reader.u32() {
            NO_LENGTH => usize::MAX,
            length => length as usize,
        };
        Some(Self { head: *head, longest_head, ..Self::new(masked, nibbles) })
    }

    #[inline]
    pub const fn new(masked: &'static [MaskedProbe], nibbles: &'static [NibbleProbe]) -> Self {
        require(masked.is_empty() != nibbles.is_empty());
        require(masked.len() <= MAX_MASKED_PROBES && nibbles.len() <= MAX_NIBBLE_PROBES);
        Self {
            masked,
            nibbles,
            head: [0; _],
            longest_head: 0,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            avx2: super::avx2::kernel(masked.len(), nibbles.len()),
        }
    }

    /// The first candidate from `at` on. `block` remembers the ones after it for the next call,
    /// whose `at` must be no lower.
    #[inline(always)]
    pub fn next(
        &self,
        vectors: impl Vectors,
        block: &mut Block,
        bytes: &[u8],
        at: usize,
    ) -> Option<usize> {
        let left = block.end.wrapping_sub(at);
        let mut from = at;
        if (1..=BLOCK).contains(&left) {
            let rest = block.candidates >> (BLOCK - left);
            if rest != 0 {
                return Some(at + rest.trailing_zeros() as usize);
            }
            from = block.end;
        }
        *block = vectors.next_block(self, bytes, from);
        let first = block.candidates.trailing_zeros() as usize;
        (first < BLOCK).then(|| block.end + first - BLOCK)
    }

    /// The lowest position from `at` on where a match may start, if `candidate` is the first.
    ///
    /// A match that uses a later candidate has the bytes before this one in its head too.
    #[inline(always)]
    pub fn earliest_start(
        &self,
        vectors: impl Vectors,
        bytes: &[u8],
        at: usize,
        candidate: usize,
    ) -> usize {
        if self.longest_head == 0 {
            return candidate;
        }
        let floor = at.max(candidate.saturating_sub(self.longest_head));
        vectors.run_start(&self.head, bytes, floor, candidate)
    }

    pub fn passes(&self, bytes: &[u8], at: usize) -> bool {
        let byte =
            |offset: u8| bytes.get(at + usize::from(offset) % PROBE_WINDOW).map_or(0, |&b| b);
        let mut buckets = u8::MAX;
        self.masked.iter().all(|&[offset, ignored, value]| byte(offset) | ignored == value)
            && self.nibbles.iter().all(|probe| {
                let byte = usize::from(byte(probe[0]));
                buckets &= probe[1 + byte % 16] & probe[17 + byte / 16];
                buckets != 0
            })
    }

    /// The first candidate from `from` on, with no instructions but those of `memchr`.
    pub fn next_portably(&self, bytes: &[u8], from: usize) -> Option<usize> {
        let mut at = from;
        // The first probe is the most telling one.
        if let Some(&[offset, ignored, value]) = self.masked.first()
            && ignored.count_ones() <= 1
        {
            let offset = usize::from(offset) % PROBE_WINDOW;
            while let Some(rest) = bytes.get(at + offset..) {
                let found = match ignored {
                    0 => memchr::memchr(value, rest),
                    _ => memchr::memchr2(value, value & !ignored, rest),
                };
                at += found.unwrap_or(rest.len());
                if found.is_none() || self.passes(bytes, at) {
                    break;
                }
                at += 1;
            }
        }
        (at..bytes.len()).find(|&at| self.passes(bytes, at))
    }
}
