//! Pictures, the files of other programs, and the report, through the command line.

#[cfg(unix)]
mod browser;
mod geometry;
mod looks;
#[cfg(unix)]
mod page;
mod report;
mod round_trip;
mod support;
mod tools;
