//! Automata as pictures, and as files for the programs that draw them.

mod diagram;
mod dot;
mod geometry;
mod jff;
mod layout;
mod mermaid;
mod svg;
mod tikz;

use std::fmt;

use nerode_core::Automaton;

use diagram::Diagram;
use layout::Layout;

/// The most states in a picture.
const MAX_STATES: usize = 100;
/// The most arrows in a picture, counting one for each pair of source and target.
const MAX_ARROWS: usize = 250;
/// The most columns of states that all the arrows of a picture advance by. `dagre` takes time
/// quadratic in this. Twenty states never reach it.
const MAX_SPAN: usize = 3000;
/// The most text on all the arrows of a DOT or JFLAP file.
const MAX_LABEL_BYTES: usize = 100_000_000;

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

/// The whole text of a file.
#[derive(Clone, Debug)]
pub struct Picture {
    pub text: String,
    /// What the program that opens it will get wrong.
    pub caveat: Option<&'static str>,
}

/// Why there is no picture.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// Nobody could read it. The caller says so and gives the table.
    TooLarge(Excess),
    /// A file would repeat long classes on so many arrows that it could fill the memory.
    LabelsTooLong,
}

/// What a picture would have too much of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Excess {
    Parts { states: usize, arrows: usize },
    Span(usize),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge(Excess::Parts { states, arrows }) => write!(
                f,
                "a picture has at most {MAX_STATES} states and {MAX_ARROWS} arrows, \
                 and this one would have {states} and {arrows}"
            ),
            Self::TooLarge(Excess::Span(span)) => write!(
                f,
                "the arrows of a picture span at most {MAX_SPAN} columns of states in all, \
                 and these would span {span}"
            ),
            Self::LabelsTooLong => write!(
                f,
                "the labels would take more than {} MB, as each arrow spells out its symbols",
                MAX_LABEL_BYTES / 1_000_000
            ),
        }
    }
}

impl std::error::Error for Error {}

/// `automaton` in `format`.
pub fn render(automaton: &Automaton, format: Format, options: &Options) -> Result<Picture, Error> {
    let diagram = Diagram::new(automaton, options);
    if matches!(format, Format::Dot | Format::Jff)
        && diagram.arrows.iter().map(|arrow| arrow.full_label.len()).sum::<usize>()
            > MAX_LABEL_BYTES
    {
        return Err(Error::LabelsTooLong);
    }
    let text = match format {
        Format::Dot => dot::write(&diagram, automaton.alphabet()),
        Format::Jff => return Ok(jff::write(diagram, automaton.alphabet())),
        Format::Mermaid => check_size(&diagram).map(|()| mermaid::write(&diagram))?,
        Format::Svg => svg::write(&diagram, &Layout::new(&diagram)?),
        Format::Tikz => {
            let diagram = diagram.respelled(tikz::respell);
            tikz::write(&diagram, &Layout::new(&diagram)?)
        }
    };
    Ok(Picture { text, caveat: None })
}

fn check_size(diagram: &Diagram) -> Result<(), Error> {
    let (states, arrows) = (diagram.states.len(), diagram.arrows.len());
    let fits = states <= MAX_STATES && arrows <= MAX_ARROWS;
    if fits { Ok(()) } else { Err(Error::TooLarge(Excess::Parts { states, arrows })) }
}
