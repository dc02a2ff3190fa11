//! The middle stage: a complete DFA that need not be minimal.

use crate::budget::Limits;
use crate::dfa::Dfa;
use crate::ids::StateId;
use crate::minimize;
use crate::symbols::Alphabet;
use crate::table::Table;

#[derive(Clone, Debug)]
pub(crate) struct CompleteDfa {
    pub alphabet: Alphabet,
    pub table: Table,
    pub start: StateId,
}

impl CompleteDfa {
    /// The canonical minimal DFA. Later operations on it keep to `limits`.
    pub fn minimize(&self, limits: Limits) -> Dfa {
        let partition = minimize::hopcroft(&self.table);
        let start = StateId(partition.block_of[self.start.index()]);
        Dfa::canonical(&self.alphabet, &self.table.quotient(&partition), start, limits)
    }
}
