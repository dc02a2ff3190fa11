//! The searching benchmark.

#[path = "../common/mod.rs"]
mod common;

fn main() {}
