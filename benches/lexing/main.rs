//! The lexing benchmark.

#[path = "../common/mod.rs"]
mod common;

fn main() {}
