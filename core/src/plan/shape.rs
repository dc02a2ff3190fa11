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
        let ascii = SymbolSet::from(0..=0x7Fu8);
        // In a word of characters with a byte for each, all are ASCII. A word of bytes may have others.
        if dfa.alphabet.unit() == Unit::Byte && dfa.alphabet.ranges().last()?.1 > 0x7F {
            return None;
        }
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
                .map(|(_, set)| ascii.intersection(set));
            positions.push(SymbolSet::union_of(&sets.collect::<Vec<_>>()));
        }
        positions.truncate(length);
        positions
            .iter()
            .all(|set| (1..=MOST_RANGES).contains(&set.ranges().len()))
            .then_some(Self { positions })
    }

    /// The most ranges that a position has.
    pub fn ranges(&self) -> usize {
        self.positions.iter().map(|set| set.ranges().len()).max().unwrap_or(1)
    }

    /// Where each word of eight bytes starts. The last ends with the input.
    pub fn word_starts(&self) -> impl Iterator<Item = usize> + use<> {
        let length = self.positions.len();
        (0..length).step_by(8).map(move |start| start.min(length - 8))
    }

    /// For each word and each range, two numbers: added to the word, they carry into a byte's top bit
    /// when it reaches the range, and when it has passed it.
    pub fn addends(&self) -> Vec<u64> {
        let mut addends = Vec::new();
        for start in self.word_starts() {
            for range in 0..self.ranges() {
                let bounds = |at: usize| {
                    self.positions[start + at]
                        .ranges()
                        .get(range)
                        .map_or([0x80; 2], |&(low, high)| [low, high + 1])
                };
                addends.extend([0, 1].map(|side| {
                    u64::from_le_bytes(std::array::from_fn(|at| 0x80 - bounds(at)[side] as u8))
                }));
            }
        }
        addends
    }

    pub fn write(&self, writer: &mut Writer) {
        writer.usize(self.positions.len());
        writer.usize(self.ranges());
        writer.words(&self.addends());
    }
}
