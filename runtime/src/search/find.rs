//! One search: the prefilter proposes, and the automata decide.
//!
//! At a candidate the anchored automaton makes an *attempt*, whose match needs no reverse pass.
//! Attempts at neighbouring positions could read the same bytes again and again, so after one that
//! fails late the unanchored automaton *scans* from there, until no match is under way. A scan
//! reads at least as far as the attempt did, which keeps the search linear.

use core::ops::Range;

use super::Searcher;
use super::layout::{DEAD, IDLE, MATCH, SKIP, SKIP_SHIFT, STATE, Strategy};
use super::prefilter::Block;
use super::tables::{SideNumber, Starts};
use super::vectors::{Portable, Vectors, takes_high};
use crate::cpu::Avx2;

/// An attempt that fails within this many bytes is not worth a scan.
const EARLY_FAILURE: usize = 4;
/// What a false candidate costs, in the bytes that a scan could read meanwhile.
const FALSE_CANDIDATE_COST: usize = 12;
/// The most that a prefilter can save up against its false candidates.
const FULL_CREDIT: usize = 16 * FALSE_CANDIDATE_COST;
/// For how many bytes a prefilter that has used up its credit is set aside.
const REST: usize = 2048;

/// A searcher at work on one haystack. Each call must start no earlier than the last match ended.
#[derive(Clone)]
pub(super) struct Search<'s, 'h> {
    searcher: &'s Searcher,
    bytes: &'h [u8],
    /// The bytes are those of a `str`.
    is_utf8: bool,
    /// The flags that end a run. With [`MATCH`] among them, any match will do.
    stops: u32,
    pub avx2: Option<Avx2>,
    block: Block,
}

pub(super) type Find = fn(&mut Search, usize) -> Option<Range<usize>>;

impl<'s, 'h> Search<'s, 'h> {
    #[inline]
    pub fn new(searcher: &'s Searcher, bytes: &'h [u8], is_utf8: bool) -> Self {
        Self {
            searcher,
            bytes,
            is_utf8,
            stops: DEAD,
            avx2: Avx2::detect(),
            block: Block::default(),
        }
    }

    #[inline]
    pub fn has_match(mut self, from: usize) -> bool {
        // A match that is cut short cannot tell whether the whole one splits a character.
        if !(self.is_utf8 && self.searcher.splits_characters) {
            self.stops |= MATCH;
        }
        self.find(from).is_some()
    }

    /// The leftmost-first match that starts at `from` or later.
    #[inline]
    pub fn find(&mut self, mut from: usize) -> Option<Range<usize>> {
        loop {
            let found = (self.searcher.find)(self, from)?;
            let inside = |at: usize| self.bytes.get(at).is_some_and(|byte| byte & 0xC0 == 0x80);
            let may_split = self.is_utf8 && self.searcher.splits_characters;
            if !(may_split && (inside(found.start) || inside(found.end))) {
                return Some(found);
            }
            from = found.end.max(found.start + 1);
        }
    }
}

pub(super) fn find<const DECODES: bool>(search: &mut Search, from: usize) -> Option<Range<usize>> {
    #[inline(never)]
    fn portable<const DECODES: bool>(search: &mut Search, from: usize) -> Option<Range<usize>> {
        find_with::<_, DECODES>(Portable, search, from)
    }
    match search.avx2 {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        Some(avx2) => super::avx2::find::<DECODES>(avx2, search, from),
        _ => portable::<DECODES>(search, from),
    }
}

#[inline(always)]
pub(super) fn find_with<V: Vectors, const DECODES: bool>(
    vectors: V,
    search: &mut Search,
    from: usize,
) -> Option<Range<usize>> {
    let Search { searcher, bytes, is_utf8, stops, .. } = *search;
    let runner = Runner::<V, DECODES> { vectors, searcher, bytes, is_utf8, stops };
    let length = bytes.len();
    // The last position where a match may start.
    let mut last = length.checked_sub(searcher.shortest)?;
    let mut prefilter = searcher.prefilter.as_ref();
    match searcher.strategy {
        Strategy::FromStart => (last, prefilter) = (0, None),
        Strategy::FromEnd if from <= last => return Some(runner.start_of(from, length)?..length),
        _ => {}
    }

    let mut at = from;
    let mut credit = FULL_CREDIT;
    while at <= last {
        // No match starts before `start`. Up to `until`, the prefilter cannot rule one out.
        let (mut start, mut until) = (at, last);
        if let Some(prefilter) = prefilter {
            until = prefilter.next(vectors, &mut search.block, bytes, at)?;
            start = prefilter.earliest_start(vectors, bytes, at, until);
        }
        credit = FULL_CREDIT.min(credit + (start - at));
        while start <= until {
            let attempt = runner.forward::<false>(&searcher.tables.anchored, start, 0);
            if let Some(end) = attempt.end {
                return Some(start..end);
            }
            if searcher.strategy != Strategy::AttemptsAndScans {
                start += 1;
                continue;
            }
            if let Some(left) = credit.checked_sub(FALSE_CANDIDATE_COST) {
                credit = left;
            } else {
                (credit, until) = (FULL_CREDIT, last.min(until + REST));
            }
            if start == until && attempt.stopped - start <= EARLY_FAILURE {
                start += 1;
                break;
            }
            match runner.scan(start, until) {
                Ok(found) => return Some(found),
                Err(next) => start = next,
            }
        }
        at = start;
    }
    None
}

/// How a forward run ended.
struct Outcome {
    /// Where the best match ends.
    end: Option<usize>,
    /// The first position that it has not ruled out as a start.
    stopped: usize,
}

#[derive(Clone, Copy)]
struct Runner<'a, V, const DECODES: bool> {
    vectors: V,
    searcher: &'a Searcher,
    bytes: &'a [u8],
    is_utf8: bool,
    stops: u32,
}

impl<V: Vectors, const DECODES: bool> Runner<'_, V, DECODES> {
    /// Runs an automaton from `at` until it dies; if it `SCANS`, also until it is idle past `until`.
    #[inline(always)]
    fn forward<const SCANS: bool>(self, starts: &Starts, mut at: usize, until: usize) -> Outcome {
        let Self { vectors, searcher, bytes, is_utf8, stops } = self;
        let tables = &searcher.tables;
        let behind =
            if starts.vary { tables.side_before::<DECODES>(bytes, at) } else { SideNumber::EDGE };
        let mut state = starts.after(behind);
        // An `Option` would take a second register in the loop.
        let mut end = usize::MAX;
        let outcome = |end, stopped| Outcome { end: (end != usize::MAX).then_some(end), stopped };
        let ahead = loop {
            let Some(&byte) = bytes.get(at) else { break SideNumber::EDGE };
            let Some(symbol) = tables.symbol::<DECODES>(byte, bytes, at) else {
                break SideNumber::INVALID;
            };
            let transition = tables.transition(state, symbol.column);
            end = core::hint::select_unpredictable(transition & MATCH != 0, at, end);
            at += symbol.length;
            state = transition & STATE;
            if transition & (stops | SKIP) != 0 {
                if transition & stops != 0 {
                    return outcome(end, at);
                }
                if let Some(run) =
                    searcher.runs.get(((transition & SKIP) >> SKIP_SHIFT) as usize - 1)
                {
                    // A run cannot tell characters from invalid UTF-8, which no state loops on.
                    let high = takes_high(run) && (is_utf8 || !DECODES);
                    at = vectors.run_end(run, high, bytes, at);
                }
            }
            if SCANS && at > until && transition & IDLE != 0 {
                return outcome(end, at);
            }
        };
        outcome(if tables.matches(state, ahead) { at } else { end }, at + 1)
    }

    /// The leftmost-first match from `start` on, or else a position past `until` to go on from.
    #[inline(always)]
    fn scan(self, mut start: usize, mut until: usize) -> Result<Range<usize>, usize> {
        // The automata step over whole characters, so they miss an empty match inside one.
        let looks_inside = DECODES && !self.is_utf8 && self.searcher.splits_characters;
        if looks_inside {
            until = start;
        }
        while start <= until {
            let Outcome { end, stopped } =
                self.forward::<true>(&self.searcher.tables.unanchored, start, until);
            let found = end.map(|end| match self.searcher.fixed_length {
                _ if self.stops & MATCH != 0 => end..end,
                Some(length) => end.saturating_sub(length).max(start)..end,
                None => self.start_of(start, end).unwrap_or(start)..end,
            });
            if looks_inside {
                let passed = start..found.as_ref().map_or(stopped, |found| found.start);
                if let Some(at) = self.first_between_invalid(passed) {
                    return Ok(at..at);
                }
            }
            match found {
                Some(found) => return Ok(found),
                None => start = stopped,
            }
        }
        Err(start)
    }

    #[cold]
    fn first_between_invalid(self, mut positions: Range<usize>) -> Option<usize> {
        let tables = &self.searcher.tables;
        positions.find(|&at| {
            tables.side_after::<DECODES>(self.bytes, at) == SideNumber::INVALID
                && tables.side_before::<DECODES>(self.bytes, at) == SideNumber::INVALID
        })
    }

    /// The lowest start, from `floor` on, of a match that ends at `end`.
    #[inline(never)]
    fn start_of(self, floor: usize, end: usize) -> Option<usize> {
        let Self { searcher: Searcher { tables, .. }, bytes, stops, .. } = self;
        let mut state = tables.reverse.after(tables.side_after::<DECODES>(bytes, end));
        let mut start = None;
        let mut at = end;
        while let Some((offset, symbol)) = tables.last_symbol::<DECODES>(&bytes[floor..at])
            && floor + offset + symbol.length == at
        {
            let transition = tables.transition(state, symbol.column);
            if transition & MATCH != 0 {
                start = Some(at);
            }
            if transition & stops != 0 {
                return start;
            }
            state = transition & STATE;
            at = floor + offset;
        }
        if tables.matches(state, tables.side_before::<DECODES>(bytes, at)) {
            Some(at)
        } else {
            start
        }
    }
}
