//! The `nerode` command, run as a user runs it.

mod arguments;
mod commands;
#[cfg(unix)]
mod documents;
mod faults;
mod limits;
mod matching;
mod run;
