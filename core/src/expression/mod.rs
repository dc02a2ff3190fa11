//! Short regular expressions for automata.

pub mod api {}

pub mod internal {}
