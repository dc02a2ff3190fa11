//! The integers that automata are made of, each with its own type.

use std::num::NonZeroU32;

/// A state of an automaton. States are numbered from zero, without gaps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub(crate) u32);

impl StateId {
    /// The budgets keep every count of states far below `u32::MAX`.
    #[inline(always)]
    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The number of this state.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What an accepting state accepts as: the rule, in a lexer. Where several apply, the least wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Label(NonZeroU32);

impl Label {
    /// The only label of a plain language.
    pub const ACCEPT: Self = Self(NonZeroU32::MIN);

    pub fn new(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }

    pub fn accept_if(accepting: bool) -> Option<Self> {
        accepting.then_some(Self::ACCEPT)
    }
}
