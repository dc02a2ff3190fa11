//! Questions about languages, and the working behind the answers.

mod hopcroft_steps;
mod limits;
mod minimization;
mod moore;
mod pairs;
mod plain;
mod predecessors;
mod representatives;
mod table_filling;

pub mod api {
    pub use super::hopcroft_steps::{Cut, HopcroftSteps, Splitter};
    pub use super::minimization::{Algorithm, Block, Minimization};
    pub use super::moore::{Part, Round, Split};
    pub use super::plain::PlainDfa;
    pub use super::table_filling::{Consequence, Move, TableFilling, Visit};
}

pub mod internal {
    pub use super::representatives::Representatives;
}
