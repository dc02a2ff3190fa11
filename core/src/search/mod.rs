//! Automata that find leftmost-first matches.

pub mod api {}

pub mod internal {}
