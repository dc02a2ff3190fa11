//! The compiling benchmark.

#[path = "../common/mod.rs"]
mod common;

fn main() {}
