//! Recognising a language in whose words the positions are independent.

use crate::dfa::Dfa;
use crate::emit::Writer;
use crate::ids::StateId;
use crate::symbols::{SymbolSet, Unit};

/// A shorter word is quickly walked, and a longer one should be able to fail early.
const SHORTEST_FIXED: usize = 8;
const LONGEST: usize = 128;
/// The positions before a run, which the table has to read.
const LONGEST_LEAD: usize = 4;
const MOST_RANGES: usize = 4;

/// The ASCII words of a language, as a set of bytes for each position.
#[derive(Clone, Debug)]
pub(crate) enum Shape {
    /// The words have one length.
    Fixed(Vec<SymbolSet>),
    /// From position `lead` on, the set is the same; from `skip` on, no position allows more. Any
    /// length from the shortest to `longest` is accepted.
    Run { lead: usize, skip: usize, longest: usize, set: SymbolSet },
}

impl Shape {
    pub fn of(dfa: &Dfa) -> Option<Self> {
        // In a word of characters with a byte for each, all are ASCII. A word of bytes may have others.
        if dfa.alphabet.unit() == Unit::Byte && dfa.alphabet.ranges().last()?.1 > 0x7F {
            return None;
        }
        let (mut positions, accepting) = chain(dfa)?;
        let shortest = accepting.iter().position(|&accepts| accepts)?;
        let longest =
            shortest + accepting[shortest..].iter().take_while(|&&accepts| accepts).count() - 1;
        positions.truncate(longest);
        let is_narrow = |set: &SymbolSet| (1..=MOST_RANGES).contains(&set.ranges().len());
        if accepting.len() == shortest + 1 && shortest < LONGEST {
            return (shortest >= SHORTEST_FIXED && positions.iter().all(is_narrow))
                .then_some(Self::Fixed(positions));
        }
        let set = positions.last().filter(|set| is_narrow(set))?.clone();
        let lead = positions.iter().rposition(|other| *other != set).map_or(0, |at| at + 1);
        let skip = positions
            .iter()
            .rposition(|other| !other.difference(&set).is_empty())
            .map_or(0, |at| at + 1);
        (lead <= LONGEST_LEAD && longest >= SHORTEST_FIXED).then_some(Self::Run {
            lead,
            skip,
            longest,
            set,
        })
    }

    /// The sets of each 16-byte window. The last window ends with the word; in a word shorter than
    /// that, its halves overlap.
    fn windows(&self) -> Vec<[&SymbolSet; 16]> {
        match self {
            Self::Run { set, .. } => vec![[set; 16]],
            Self::Fixed(sets) => {
                let starts = (0..sets.len())
                    .step_by(16)
                    .map(|start| start.min(sets.len().saturating_sub(16)));
                let window = |start: usize| {
                    std::array::from_fn(|at| {
                        &sets[(start + at / 8 * 8).min(sets.len() - 8) + at % 8]
                    })
                };
                starts.map(window).collect()
            }
        }
    }

    /// The most ranges that a position has.
    pub fn ranges(&self) -> usize {
        self.windows().as_flattened().iter().map(|set| set.ranges().len()).max().unwrap_or(1)
    }

    /// For each window and each range, two pairs of words: added to the window, they carry into a
    /// byte's top bit when it has reached the range, and when it has passed it.
    pub fn addends(&self) -> Vec<u64> {
        let (mut addends, ranges) = (Vec::new(), self.ranges());
        for window in self.windows() {
            for (range, side) in (0..ranges).flat_map(|range| [(range, 0), (range, 1)]) {
                let bound = |set: &SymbolSet| {
                    set.ranges().get(range).map_or(0x80, |&(low, high)| [low, high + 1][side])
                };
                let bytes = window.map(|set| 0x80 - bound(set) as u8);
                addends.extend(bytes.as_chunks().0.iter().map(|word| u64::from_le_bytes(*word)));
            }
        }
        addends
    }

    pub fn write(&self, writer: &mut Writer) {
        match self {
            Self::Fixed(sets) => vec![1, sets.len()],
            &Self::Run { lead, skip, longest, .. } => vec![2, lead, skip, longest],
        }
        .into_iter()
        .for_each(|number| writer.usize(number));
        writer.usize(self.ranges());
        writer.words(&self.addends());
    }
}

/// If each state has one way on: the ASCII bytes at each position, and whether each length is
/// accepted, up to `LONGEST`.
fn chain(dfa: &Dfa) -> Option<(Vec<SymbolSet>, Vec<bool>)> {
    let ascii = SymbolSet::from(0..=0x7Fu8);
    let sets: Vec<SymbolSet> = dfa
        .alphabet
        .sets()
        .iter()
        .take_while(|set| set.ranges()[0].0 < 0x80)
        .map(|set| ascii.intersection(set))
        .collect();
    let (mut positions, mut accepting) = (Vec::new(), Vec::new());
    let mut state = Some(Dfa::START);
    while let Some(from) = state.filter(|_| accepting.len() <= LONGEST) {
        let row = dfa.table.row(from);
        let is_live = |to: &&StateId| Some(**to) != dfa.dead;
        state = row.iter().find(is_live).copied();
        if row.iter().filter(is_live).any(|&to| Some(to) != state) {
            return None;
        }
        positions.push(SymbolSet::union_of(
            row.iter().zip(&sets).filter(|(to, _)| is_live(to)).map(|(_, set)| set),
        ));
        accepting.push(dfa.is_accepting(from));
    }
    Some((positions, accepting))
}
