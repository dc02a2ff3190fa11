//! The `nerode` command, run as a user runs it.

mod arguments;
mod commands;
#[cfg(unix)]
mod documents;
mod faults;
mod generated;
mod limits;
mod matching;
mod run;
