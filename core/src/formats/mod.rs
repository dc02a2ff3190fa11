//! Automata as files.

pub mod api {}

pub mod internal {}
