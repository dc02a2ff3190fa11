//! Writing JSON: a line for each key and each state, and lists of numbers filled into lines.

use std::io;

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::Value;
use serde_json::ser::Formatter;

use super::VERSION;
use crate::automaton::Automaton;
use crate::formats::arrows::unit_name;
use crate::symbols::{SymbolSet, Unit, Word};
use crate::text::is_invisible;

/// A list of plain values or of lists moves to a new line after about this many values.
const VALUES_PER_LINE: usize = 18;

impl Automaton {
    /// This automaton as JSON, version 1, which [`Reader`](crate::Reader) reads back.
    ///
    /// ```
    /// # use nerode_core::Compiler;
    /// let json = Compiler::new().nfa("ab")?.to_json();
    /// assert!(json.contains(r#""symbols": [[[97, 97]], [[98, 98]]]"#));
    /// # Ok::<(), nerode_core::Error>(())
    /// ```
    pub fn to_json(&self) -> String {
        json_text(&Stored(self))
    }
}

/// A word as a JSON string. A byte is the character with the same number, as in `symbols`.
pub fn json_word(word: &Word) -> Value {
    let bytes = word.as_bytes().iter().copied();
    let is_of_bytes = || *word == Word::new(Unit::Byte, bytes.clone().map(u32::from));
    match word.to_str() {
        Some(text) if text.is_ascii() || !is_of_bytes() => text.into(),
        _ => bytes.map(char::from).collect::<String>().into(),
    }
}

/// `value` laid out as [`Automaton::to_json`] is, with a final newline.
///
/// # Panics
/// If `value` has a map whose keys are not strings, which a [`Value`] never does.
pub fn json_text(value: &impl Serialize) -> String {
    let mut text = Vec::new();
    let mut serializer = serde_json::Serializer::with_formatter(&mut text, Layout::default());
    value.serialize(&mut serializer).expect("every key is a string");
    text.push(b'\n');
    String::from_utf8(text).expect("JSON is UTF-8")
}

/// An automaton that serializes straight from its own lists.
struct Stored<'a>(&'a Automaton);

#[derive(serde::Serialize)]
struct State<'a> {
    name: &'a str,
    accepting: bool,
}

/// The items of a fresh iterator, as an array.
struct Array<F>(F);

impl<I: Iterator<Item: Serialize>, F: Fn() -> I> Serialize for Array<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

impl Serialize for Stored<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Automaton { alphabet, names, accepting, starts, transitions } = self.0;
        let states =
            || names.iter().zip(accepting).map(|(name, &accepting)| State { name, accepting });
        let transitions = || transitions.iter().map(|t| (t.from.0, t.symbol, t.to.0));
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("version", &VERSION)?;
        map.serialize_entry("unit", unit_name(alphabet.unit()))?;
        map.serialize_entry("open", &alphabet.is_open())?;
        map.serialize_entry("symbols", &Array(|| alphabet.sets().iter().map(SymbolSet::ranges)))?;
        map.serialize_entry("start", &Array(|| starts.iter().map(|state| state.0)))?;
        map.serialize_entry("states", &Array(states))?;
        map.serialize_entry("transitions", &Array(transitions))?;
        map.end()
    }
}

/// Breaks lines only in the outermost object, and in the arrays that are its values.
#[derive(Default)]
struct Layout {
    depth: usize,
    values_on_line: usize,
    /// What is owed before the next item of such an array, once its kind is known.
    pending: Option<Gap>,
    is_broken: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Gap {
    First,
    Between,
}

impl Layout {
    fn begin_item(
        &mut self,
        out: &mut (impl io::Write + ?Sized),
        is_object: bool,
    ) -> io::Result<()> {
        let Some(gap) = self.pending.take() else { return Ok(()) };
        if is_object || self.values_on_line >= VALUES_PER_LINE {
            (self.values_on_line, self.is_broken) = (0, true);
            return out.write_all(b"\n    ");
        }
        out.write_all(if gap == Gap::First { b"" } else { b" " })
    }
}

/// Plain values may start a line, and count towards filling it.
macro_rules! plain_values {
    ($($method:ident($($value:ident: $kind:ty)?)),*) => {$(
        fn $method<W: io::Write + ?Sized>(&mut self, out: &mut W $(, $value: $kind)?) -> io::Result<()> {
            self.begin_item(out, false)?;
            self.values_on_line += 1;
            serde_json::ser::CompactFormatter.$method(out $(, $value)?)
        }
    )*};
}

impl Formatter for Layout {
    plain_values!(
        write_null(),
        begin_string(),
        write_bool(value: bool),
        write_u32(value: u32),
        write_u64(value: u64),
        write_i64(value: i64),
        write_f64(value: f64)
    );

    /// JSON allows these characters raw, but a terminal would act on them.
    fn write_string_fragment<W: io::Write + ?Sized>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        if !text.contains(is_invisible) {
            return out.write_all(text.as_bytes());
        }
        text.chars().try_for_each(|c| match c {
            '\0'..='\u{FFFF}' if is_invisible(c) => write!(out, "\\u{:04x}", c as u32),
            _ => write!(out, "{c}"),
        })
    }

    fn begin_array<W: io::Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.begin_item(out, false)?;
        self.depth += 1;
        out.write_all(b"[")
    }

    fn begin_array_value<W: io::Write + ?Sized>(
        &mut self,
        out: &mut W,
        first: bool,
    ) -> io::Result<()> {
        if self.depth > 2 {
            return out.write_all(if first { b"" } else { b", " });
        }
        self.pending = Some(if first { Gap::First } else { Gap::Between });
        out.write_all(if first { b"" } else { b"," })
    }

    fn end_array<W: io::Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        out.write_all(if self.depth == 1 && self.is_broken { b"\n  ]" } else { b"]" })
    }

    fn begin_object<W: io::Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.begin_item(out, true)?;
        self.depth += 1;
        out.write_all(b"{")
    }

    fn begin_object_key<W: io::Write + ?Sized>(
        &mut self,
        out: &mut W,
        first: bool,
    ) -> io::Result<()> {
        if self.depth > 1 {
            return out.write_all(if first { b"" } else { b", " });
        }
        (self.values_on_line, self.is_broken) = (0, false);
        out.write_all(if first { b"\n  " } else { b",\n  " })
    }

    fn begin_object_value<W: io::Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    fn end_object<W: io::Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        out.write_all(if self.depth == 0 { b"\n}" } else { b"}" })
    }
}
