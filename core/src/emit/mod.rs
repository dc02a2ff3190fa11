//! Printing a plan: as the runtime's tables, and as source.

mod blob;
#[cfg(feature = "library")]
mod include;
#[cfg(feature = "library")]
mod name;

pub(crate) use blob::{Writer, width_for};
#[cfg(feature = "library")]
pub(crate) use include::rust_static;
