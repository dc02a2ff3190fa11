//! Questions about languages, and the working behind the answers.

mod compare;
mod count;
mod forecast;
mod hopcroft_steps;
mod lazy;
mod limits;
mod minimization;
mod moore;
mod pairs;
mod plain;
mod predecessors;
mod representatives;
mod separation;
mod table_filling;
mod trie;
mod views;
mod words;

pub mod api {
    pub use super::compare::{Counterexample, Side};
    pub use super::count::Count;
    pub use super::hopcroft_steps::{Cut, HopcroftSteps, Splitter};
    pub use super::minimization::{Algorithm, Block, Minimization};
    pub use super::moore::{BlockSplit, Part, Round};
    pub use super::plain::PlainDfa;
    pub use super::table_filling::{Consequence, Move, TableFilling, Visit};
    pub use super::words::Words;
}

pub mod internal {
    pub use super::compare::Relation;
    pub use super::lazy::{Operand, Reach};
    pub use super::representatives::Representatives;
    pub use super::trie::trie;
    pub use super::views::{
        check_listing, most_input_bytes, renamed, without_dead_states, word_of,
    };
}
