//! The `nerode` command.

fn main() {}
