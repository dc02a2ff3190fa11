//! The engine behind [`nerode`](https://docs.rs/nerode). Depend on that crate, with its `compile`
//! feature: this one serves the macros and the command line, and its hidden items may change.
//!
//! [`Compiler::dfa`] shows the whole pipeline.

#![forbid(unsafe_code)]

mod automaton;
mod budget;
mod compiler;
mod complete;
mod determinize;
mod dfa;
mod emit;
mod error;
#[cfg(feature = "library")]
mod expression;
#[cfg(feature = "formats")]
mod formats;
mod ids;
mod lexer;
mod lower;
mod minimize;
mod nfa;
mod plan;
mod product;
mod search;
#[cfg(feature = "library")]
mod ship;
mod symbols;
mod syntax;
mod table;
mod text;
#[cfg(feature = "library")]
mod theory;
#[cfg(feature = "library")]
mod word_list;

/// What `nerode` re-exports, and so what stays supported.
#[doc(hidden)]
pub mod api {
    pub use crate::automaton::{Automaton, AutomatonBuilder, Transition};
    pub use crate::compiler::Compiler;
    pub use crate::dfa::Dfa;
    #[cfg(feature = "library")]
    pub use crate::emit::Language;
    pub use crate::error::{Error, ErrorKind};
    #[cfg(feature = "formats")]
    pub use crate::formats::api::*;
    pub use crate::ids::StateId;
    #[cfg(feature = "library")]
    pub use crate::lexer::{LexerBuilder, OwnedLexer};
    pub use crate::plan::Plan;
    #[cfg(feature = "library")]
    pub use crate::search::api::*;
    pub use crate::symbols::{Alphabet, SymbolSet, Unit, Word};
    pub use crate::syntax::Syntax;
    #[cfg(feature = "library")]
    pub use crate::{expression::api::*, theory::api::*};
}

#[doc(inline)]
pub use api::*;

/// What only the macros, the command line and the benchmarks use.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "library")]
    pub use crate::emit::describe_generated;
    #[cfg(feature = "formats")]
    pub use crate::formats::internal::*;
    pub use crate::lexer::{Rule, lexer_blob};
    pub use crate::search::internal::*;
    pub use crate::syntax::check_definitions;
    pub use crate::text::visible;
    #[cfg(feature = "library")]
    pub use crate::{expression::internal::*, theory::internal::*};
}
