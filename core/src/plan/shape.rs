//! Recognising a language whose words have one length, and whose positions are independent.

use crate::dfa::Dfa;
use crate::emit::Writer;
use crate::symbols::{SymbolSet, Unit};

/// A shorter word is quickly walked, and a longer one should be able to fail early.
const LENGTHS: std::ops::RangeInclusive<usize> = 8..=128;
const MOST_RANGES: usize = 4;

/// The bytes that may stand at each position, in a word with one byte to a symbol.
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    pub positions: Vec<SymbolSet>,
}

impl Shape {
    pub fn of(dfa: &Dfa) -> Option<Self> {
        let (table, dead) = (&dfa.table, dfa.dead?);
        let length = table.len().checked_sub(2).filter(|length| LENGTHS.contains(length))?;
        let one_byte =
            SymbolSet::from(0..=if dfa.alphabet.unit() == Unit::Byte { 0xFF } else { 0x7Fu8 });
        let mut positions = Vec::new();
        for state in table.states().take(length + 1) {
            let row = table.row(state);
            let is_link = row.iter().all(|to| *to == dead || to.0 == state.0 + 1);
            if !is_link || table.is_accepting(state) != (state.index() == length) {
                return None;
            }
            let sets = row
                .iter()
                .zip(dfa.alphabet.sets())
                .filter(|(to, _)| **to != dead)
                .map(|(_, set)| one_byte.intersection(set));
            positions.push(SymbolSet::union_of(&sets.collect::<Vec<_>>()));
        }
        positions.truncate(length);
        positions
            .iter()
            .all(|set| (1..=MOST_RANGES).contains(&set.ranges().len()))
            .then_some(Self { positions })
    }

    /// The ranges that each position gets. One that has fewer repeats its last.
    pub fn ranges(&self) -> usize {
        self.positions.iter().map(|set| set.ranges().len()).max().unwrap_or(1)
    }

    /// The lowest byte and the span of a position's range.
    pub fn bounds(&self, position: usize, range: usize) -> [u8; 2] {
        let ranges = self.positions[position].ranges();
        let (low, high) = ranges[range.min(ranges.len() - 1)];
        [low as u8, (high - low) as u8]
    }

    pub fn write(&self, writer: &mut Writer) {
        let length = self.positions.len();
        let window = if length < 16 { 8 } else { 16 };
        let ranges = self.ranges().next_power_of_two();
        let mut bounds = Vec::new();
        for start in (0..length).step_by(window).map(|start| start.min(length - window)) {
            for (range, bound) in (0..ranges).flat_map(|range| [(range, 0), (range, 1)]) {
                bounds.extend(
                    (start..start + window).map(|position| self.bounds(position, range)[bound]),
                );
            }
        }
        writer.usize(length);
        writer.usize(ranges);
        writer.section(&bounds);
    }
}
