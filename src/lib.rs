//! Compile a regular expression to its minimal DFA and a fast matcher.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "compile")]
pub use nerode_core::api::*;
