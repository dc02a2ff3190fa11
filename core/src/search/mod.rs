//! Automata that find leftmost-first matches.

mod blob;
mod bytes;
mod determinize;
mod machine;
mod overlap;
#[cfg(feature = "library")]
mod owned;
mod plan;
mod prefilter;
mod prefixes;
mod shapes;
mod sides;

#[cfg(feature = "library")]
pub mod api {
    pub use super::owned::OwnedSearcher;
}

pub mod internal {
    use super::plan::Plan;
    use crate::compiler::{Compiler, Reading};
    use crate::error::Error;
    use crate::syntax;

    /// The tables of a searcher for `pattern`.
    pub fn searcher_blob(pattern: &str, options: &Compiler) -> Result<Vec<u8>, Error> {
        Plan::new(&syntax::parse(pattern, options)?, options)
            .and_then(|plan| plan.to_blob())
            .map_err(|error| options.explain(error, pattern, Reading::Anywhere))
    }
}
