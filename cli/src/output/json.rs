//! JSON documents, written as they are made: a field a line, and a long list an item a line.

use nerode_core::internal::{json_text, json_word};
use nerode_core::{Automaton, StateId, Word};
use serde_json::{Map, Value, json};

use super::Output;
use crate::failure::Result;

const FIRST_ITEM: &str = "\n    ";

/// An object that is being written.
pub struct Document<'a> {
    out: &'a mut Output,
    separator: &'static str,
}

impl<'a> Document<'a> {
    pub fn new(out: &'a mut Output) -> Self {
        Self { out, separator: "{\n  " }
    }

    fn key(&mut self, key: &str) -> Result {
        let separator = std::mem::replace(&mut self.separator, ",\n  ");
        self.out.write(format!("{separator}\"{key}\": "))
    }

    pub fn field(&mut self, key: &str, value: impl Into<Value>) -> Result {
        self.key(key)?;
        write_value(self.out, &value.into())
    }

    pub fn list(&mut self, key: &str, items: impl IntoIterator<Item = impl Into<Value>>) -> Result {
        let mut list = self.open_list(key)?;
        items.into_iter().try_for_each(|item| list.push(&item.into()))?;
        list.close()
    }

    pub fn open_list(&mut self, key: &str) -> Result<List<'_>> {
        self.key(key)?;
        self.out.write("[")?;
        Ok(List { out: self.out, separator: FIRST_ITEM })
    }

    /// The fields of the interchange format, with whatever `extend` adds to each state.
    ///
    /// A `Value` of the whole automaton would take some 300 bytes for each transition.
    pub fn automaton(
        &mut self,
        automaton: &Automaton,
        mut extend: impl FnMut(StateId, &mut Map<String, Value>),
    ) -> Result {
        let alphabet = automaton.alphabet();
        self.field("version", 1)?;
        self.field(
            "unit",
            if alphabet.unit() == nerode_core::Unit::Byte { "byte" } else { "char" },
        )?;
        self.field("open", alphabet.is_open())?;
        self.field(
            "symbols",
            Value::from_iter(alphabet.sets().iter().map(|set| json!(set.ranges()))),
        )?;
        self.field(
            "start",
            Value::from_iter(automaton.starts().iter().map(|start| start.index())),
        )?;
        let states = automaton.states().map(|state| {
            let mut fields = Map::new();
            fields.insert("name".into(), automaton.name(state).into());
            fields.insert("accepting".into(), automaton.is_accepting(state).into());
            extend(state, &mut fields);
            fields
        });
        self.list("states", states)?;
        let rows = automaton.transitions().chunk_by(|first, second| first.from == second.from);
        let mut list = self.open_list("transitions")?;
        for row in rows {
            for (at, arrow) in row.iter().enumerate() {
                list.separator = if at == 0 { list.separator } else { ", " };
                list.push(&json!([arrow.from.index(), arrow.symbol, arrow.to.index()]))?;
            }
        }
        list.close()
    }

    pub fn close(self) -> Result {
        self.out.write("\n}\n")
    }
}

/// A list that is being written.
pub struct List<'a> {
    out: &'a mut Output,
    separator: &'static str,
}

impl List<'_> {
    pub fn push(&mut self, item: &Value) -> Result {
        self.out.write(std::mem::replace(&mut self.separator, ",\n    "))?;
        write_value(self.out, item)
    }

    pub fn flush(&mut self) -> Result {
        self.out.flush()
    }

    pub fn close(self) -> Result {
        self.out.write(if self.separator == FIRST_ITEM { "]" } else { "\n  ]" })
    }
}

/// Writes a short document on one line.
pub fn write_line(out: &mut Output, value: &Value) -> Result {
    write_value(out, value)?;
    out.write("\n")
}

/// A word as a string, or `null`.
pub fn optional_word(word: Option<&Word>) -> Value {
    word.map_or(Value::Null, json_word)
}

/// Writes `value` with a space after each comma and colon. Only our own values come here, and
/// those nest a few levels deep.
fn write_value(out: &mut Output, value: &Value) -> Result {
    match value {
        Value::Array(items) => {
            out.write("[")?;
            for (at, item) in items.iter().enumerate() {
                out.write(if at == 0 { "" } else { ", " })?;
                write_value(out, item)?;
            }
            out.write("]")
        }
        Value::Object(fields) => {
            out.write("{")?;
            for (at, (key, field)) in fields.iter().enumerate() {
                out.write(format!("{}\"{key}\": ", if at == 0 { "" } else { ", " }))?;
                write_value(out, field)?;
            }
            out.write("}")
        }
        // This also escapes what JSON allows but a terminal would act on.
        Value::String(_) => out.write(json_text(value).trim_end()),
        _ => out.write(value.to_string()),
    }
}
