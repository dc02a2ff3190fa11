//! Automata as pictures, and as files for the programs that draw them.

use std::fmt;

use nerode_core::Automaton;

/// The most states that are laid out.
pub const MAX_STATES: usize = 100;

/// A notation for pictures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Dot,
    Svg,
    Mermaid,
    Tikz,
    Jff,
}

/// What to leave out of a picture.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Leaves out the states from which no word is accepted, start states excepted.
    pub hide_dead: bool,
}

/// Why there is no picture.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// Nobody could read it. The caller says so and gives the table.
    TooLarge { states: usize, arrows: usize },
    /// The format cannot express this automaton.
    Unwritable(String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge { states, arrows } => {
                write!(f, "{states} states and {arrows} arrows are too many to draw")
            }
            Self::Unwritable(cause) => f.write_str(cause),
        }
    }
}

impl std::error::Error for Error {}

/// `automaton` as the whole text of a file.
pub fn render(automaton: &Automaton, format: Format, _options: &Options) -> Result<String, Error> {
    let (states, arrows) = (automaton.state_count(), automaton.transitions().len());
    if states > MAX_STATES {
        return Err(Error::TooLarge { states, arrows });
    }
    Err(Error::Unwritable(format!("{format:?} is not written yet")))
}
