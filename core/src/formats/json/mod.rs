//! JSON, version 1.

mod read;
mod write;

pub(super) use read::read;
pub use write::{JsonDocument, JsonList, JsonSink, json_word};

const VERSION: u64 = 1;
