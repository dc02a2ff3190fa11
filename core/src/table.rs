//! The transition table of a complete DFA, with no meaning attached to its columns.

use std::collections::HashMap;

use crate::ids::{Label, StateId};
use crate::symbols::Column;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Table {
    pub width: usize,
    /// Row by row: a state's targets lie side by side.
    pub next: Vec<StateId>,
    pub labels: Vec<Option<Label>>,
}

/// A table's states, divided into blocks numbered from zero.
#[derive(Clone, Debug)]
pub(crate) struct Partition {
    pub block_of: Vec<u32>,
    pub blocks: usize,
}

impl Table {
    pub fn new(width: usize) -> Self {
        Self { width, next: Vec::new(), labels: Vec::new() }
    }

    /// The number of states.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.labels.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + use<> {
        (0..self.len() as u32).map(StateId)
    }

    #[inline(always)]
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.next[state.index() * self.width..(state.index() + 1) * self.width]
    }

    #[inline(always)]
    pub fn step(&self, state: StateId, column: Column) -> StateId {
        self.next[state.index() * self.width + column]
    }

    #[inline(always)]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.labels[state.index()].is_some()
    }

    pub fn push(&mut self, label: Option<Label>, row: impl IntoIterator<Item = StateId>) {
        self.labels.push(label);
        self.next.extend(row);
        debug_assert_eq!(self.next.len(), self.len() * self.width);
    }

    /// The first state that rejects and never leaves. In a minimal table, that is the dead state.
    pub fn sink(&self) -> Option<StateId> {
        self.states().find(|&s| !self.is_accepting(s) && self.row(s).iter().all(|&to| to == s))
    }

    /// The table whose states are the blocks of `partition`, which transitions must respect.
    pub fn quotient(&self, partition: &Partition) -> Self {
        let mut members = vec![StateId(0); partition.blocks];
        for state in self.states() {
            members[partition.block_of[state.index()] as usize] = state;
        }
        self.renumbered(&members, &partition.block_of)
    }

    /// Keeps the rows of `order`, in that order, and the `number` that each old state now has.
    pub fn reordered(&self, order: &[StateId]) -> (Self, Vec<u32>) {
        let mut number = vec![u32::MAX; self.len()];
        for (new, old) in order.iter().enumerate() {
            number[old.index()] = new as u32;
        }
        (self.renumbered(order, &number), number)
    }

    fn renumbered(&self, rows: &[StateId], number: &[u32]) -> Self {
        let mut table = Self::new(self.width);
        table.next.reserve(rows.len() * self.width);
        for &old in rows {
            table.labels.push(self.labels[old.index()]);
            for to in self.row(old) {
                table.next.push(StateId(number[to.index()]));
            }
        }
        table
    }

    /// The states that `starts` reach, breadth first: from one start, in shortlex order.
    pub fn reachable(&self, starts: &[StateId]) -> Vec<StateId> {
        let mut seen = vec![false; self.len()];
        let mut order = Vec::new();
        let mut targets = starts;
        for visited in 0.. {
            for &state in targets {
                if !seen[state.index()] {
                    seen[state.index()] = true;
                    order.push(state);
                }
            }
            let Some(&state) = order.get(visited) else { break };
            targets = self.row(state);
        }
        order
    }

    /// Groups the columns that every state treats alike, ordered by first member.
    pub fn equal_columns(&self) -> Vec<Vec<Column>> {
        let mut hashes = vec![0u64; self.width];
        for state in self.states() {
            for (hash, to) in hashes.iter_mut().zip(self.row(state)) {
                *hash = (hash.rotate_left(23) ^ to.0 as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            }
        }
        let mut groups: Vec<Vec<Column>> = Vec::new();
        let mut groups_by_hash: HashMap<u64, Vec<usize>> = HashMap::new();
        for (column, hash) in hashes.into_iter().enumerate() {
            let candidates = groups_by_hash.entry(hash).or_default();
            let same = |other| self.states().all(|s| self.step(s, column) == self.step(s, other));
            match candidates.iter().find(|&&group| same(groups[group][0])) {
                Some(&group) => groups[group].push(column),
                None => {
                    candidates.push(groups.len());
                    groups.push(vec![column]);
                }
            }
        }
        groups
    }

    /// The table with just these columns, in this order.
    pub fn with_columns(&self, columns: &[Column]) -> Self {
        let mut next = Vec::with_capacity(self.len() * columns.len());
        for state in self.states() {
            let row = self.row(state);
            next.extend(columns.iter().map(|&column| row[column]));
        }
        Self { width: columns.len(), next, labels: self.labels.clone() }
    }
}
