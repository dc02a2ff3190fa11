//! Transition tables, as Nerode prints them and as people type or export them.

mod fields;
mod layout;
mod read;
mod write;

pub(super) use read::read;

/// The comment lines that carry what a table's cells cannot.
const OPEN_COMMENT: &str = "# Open alphabet: any other symbol rejects.";
const BYTES_COMMENT: &str = "# The symbols are bytes.";

/// The corner cell, which is all the header there is when there are no symbols.
const CORNER: &str = "δ";
