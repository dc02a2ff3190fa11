//! Finding the tokens of 64 bytes at once, with no branch that depends on them.
//!
//! A lexer that branches on each token's kind and length spends most of its time on mispredictions.
//! This one only records each state, and leaves the ends and starts of tokens as bits.

use super::scanner::Scanner;
use crate::table::{Cell, DEAD, State};

const WINDOW: usize = 64;
/// The bytes between two checks for the dead state.
const GROUP: usize = 16;

#[derive(Clone)]
pub(super) struct Batch {
    /// The offset in the input that bit 0 stands for.
    pub base: usize,
    /// Where the tokens not yet taken end, and where they start, but for the next one's start.
    pub ends: u64,
    pub starts: u64,
    pub next_start: usize,
    /// The state before each byte, and so at each end.
    pub states: [State; WINDOW],
    /// Where the token in progress starts. At the input's length, all is read.
    pub open: usize,
    /// How far the table has run, and the state that it is in.
    scanned: usize,
    state: State,
}

impl Batch {
    #[inline]
    pub fn new(scanner: &Scanner) -> Self {
        let state = scanner.start;
        Self {
            base: 0,
            ends: 0,
            starts: 0,
            next_start: 0,
            states: [DEAD; WINDOW],
            open: 0,
            scanned: 0,
            state,
        }
    }

    /// Makes the token in progress, which ends at `end` in `state`, the whole of this batch.
    fn close(&mut self, scanner: &Scanner, state: State, end: usize) {
        (self.base, self.next_start) = (end, self.open);
        self.ends = u64::from(!scanner.skipping.contains(state));
        self.states[0] = state;
        (self.open, self.scanned, self.state) = (end, end, scanner.start);
    }
}

/// Reads on until `batch` has a token or an error, or the input is used up.
pub(super) fn refill<C: Cell>(scanner: &Scanner, batch: &mut Batch, input: &[u8]) {
    while batch.ends == 0 && batch.open < input.len() {
        let is_stuck = batch.state == DEAD || batch.state == scanner.machine.escape;
        if !is_stuck && batch.scanned < input.len() {
            scan::<C>(scanner, batch, input);
        } else if !is_stuck && scanner.outcomes.get(batch.state as usize) != super::scanner::NOTHING
        {
            batch.close(scanner, batch.state, input.len());
        } else {
            let (state, length) = scanner.longest_token(&input[batch.open..]);
            batch.close(scanner, state, batch.open + length);
        }
    }
}

#[inline(always)]
fn scan<C: Cell>(scanner: &Scanner, batch: &mut Batch, input: &[u8]) {
    let table = scanner.machine.table.typed::<C>();
    let (opening, skipping) = (scanner.opening, scanner.skipping);
    let window = &input[batch.scanned..];
    let window = &window[..window.len().min(WINDOW)];

    // One bit for each byte, the latest lowest: whether it opens a token, and whether the text before it is skipped.
    let (mut opens, mut skips) = (0u64, 0u64);
    let mut state = batch.state;
    let mut length = 0;
    for (bytes, states) in window.chunks(GROUP).zip(batch.states.chunks_mut(GROUP)) {
        let mut step = |(&byte, before): (&u8, &mut State)| {
            *before = state;
            skips = skips * 2 + u64::from(skipping.contains(state));
            state = table.step(state, byte);
            opens = opens * 2 + u64::from(opening.contains(state));
        };
        match bytes.first_chunk::<GROUP>() {
            Some(bytes) => bytes.iter().zip(states).for_each(&mut step),
            None => bytes.iter().zip(states).for_each(&mut step),
        }
        length += bytes.len();
        if state == DEAD || state == scanner.machine.escape {
            break;
        }
    }
    let unused = (WINDOW - length) as u32;
    (opens, skips) = (opens << unused, skips << unused);
    if batch.state == scanner.start {
        // The first byte ends no token.
        opens &= u64::MAX >> 1;
    }

    // A carry runs from each end back to the opening before it, or out to an earlier batch.
    let ends = opens & !skips;
    let (carried, overflows) = (!opens).overflowing_add(ends << 1);
    batch.base = batch.scanned;
    batch.ends = ends.reverse_bits();
    batch.starts = (carried & opens).reverse_bits();
    batch.next_start = batch.open;
    if !overflows && ends >> 63 == 0 {
        batch.take_start();
    }
    if opens != 0 {
        batch.open = batch.base + 63 - opens.trailing_zeros() as usize;
    }
    batch.scanned += length;
    batch.state = state;
}

impl Batch {
    #[inline(always)]
    pub fn take_start(&mut self) {
        self.next_start = self.base + self.starts.trailing_zeros() as usize;
        self.starts &= self.starts.wrapping_sub(1);
    }
}
