//! The engine's JSON writer, aimed at a command's output.

use nerode_core::Word;
use nerode_core::internal::{JsonDocument, JsonList, JsonSink, json_word};
use serde_json::Value;

use super::Output;
use crate::failure::{Failure, Result};

pub type Document<'a> = JsonDocument<'a, Output>;
pub type List<'a> = JsonList<'a, Output>;

impl JsonSink for Output {
    type Error = Failure;

    fn put(&mut self, text: &str) -> Result {
        self.write(text)
    }
}

/// Writes a short document on one line.
pub fn write_line(out: &mut Output, value: &Value) -> Result {
    out.put_value(value)?;
    out.write("\n")
}

/// A word as a string, or `null`.
pub fn optional_word(word: Option<&Word>) -> Value {
    word.map_or(Value::Null, json_word)
}
