//! Cutting a line of a table into fields, and a row into its marks, name and cells.

use std::borrow::Cow;

use crate::formats::label::class_length;

const BARS: [char; 3] = ['|', '│', '║'];

/// Longer marks come before those that they begin with.
#[rustfmt::skip]
const MARKS: &[(&str, Marks)] = &[
    ("->", START), ("*", ACCEPTING), ("→", START), ("-->", START), ("=>", START), (">", START),
    ("–>", START), ("—>", START), ("⇒", START), ("⟶", START), ("➔", START), ("➜", START),
    ("⇾", START), (r"\*", ACCEPTING), ("∗", ACCEPTING), ("⋆", ACCEPTING), ("★", ACCEPTING),
    ("<->", BOTH), ("↔", BOTH), ("<-", ACCEPTING), ("←", ACCEPTING),
];
const START: Marks = Marks { start: true, accepting: false };
const ACCEPTING: Marks = Marks { start: false, accepting: true };
const BOTH: Marks = Marks { start: true, accepting: true };

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Marks {
    pub start: bool,
    pub accepting: bool,
}

impl Marks {
    /// Takes in the marks with which `text` begins, and gives the rest.
    pub fn take<'t>(&mut self, mut text: &'t str) -> &'t str {
        while !text.starts_with(|c: char| c.is_ascii_alphanumeric())
            && let Some((mark, marks)) = MARKS.iter().find(|(mark, _)| text.starts_with(mark))
        {
            self.start |= marks.start;
            self.accepting |= marks.accepting;
            text = text[mark.len()..].trim_start();
        }
        text
    }
}

/// What parts the fields of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    /// Runs of white space. No field is empty.
    Spaces,
    /// The same, with bars ruled between some of the columns.
    Ruled,
    /// Each bar, as in Markdown.
    Bars,
    /// Each of this character, with quotes as in CSV.
    Delimited(char),
}

/// Which brackets keep a separator from ending a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Grouping {
    /// `{p, q}`, `(p, q)`, `[p, q]` and `"p q"`, as in a row.
    Names,
    /// Only `[a, b]`: in a header, any other bracket is a symbol.
    Classes,
    /// None, for a header that has the symbols `[` and `]`.
    Flat,
}

impl Dialect {
    /// The dialects that `row` could be in, the likeliest first.
    pub fn candidates(row: &str) -> Vec<Self> {
        let has =
            |found: &dyn Fn(char) -> bool| field_length(row, Grouping::Names, found) < row.len();
        let delimiters = ['\t', ';', ','].into_iter().filter(|&delimiter| has(&|c| c == delimiter));
        let mut dialects: Vec<_> = delimiters.map(Self::Delimited).collect();
        if has(&|c| BARS.contains(&c)) {
            dialects.splice(0..0, [Self::Bars, Self::Ruled]);
        }
        dialects.push(Self::Spaces);
        dialects
    }

    /// Whether any run of separators counts as one, so that a field's number does not tell its column.
    pub fn is_spaced(self) -> bool {
        matches!(self, Self::Spaces | Self::Ruled)
    }

    fn separates(self, c: char) -> bool {
        match self {
            Self::Spaces => c.is_whitespace(),
            Self::Ruled => c.is_whitespace() || BARS.contains(&c),
            Self::Bars => BARS.contains(&c),
            Self::Delimited(delimiter) => c == delimiter,
        }
    }

    /// The fields of `line`, trimmed.
    pub fn split(self, line: &str, mut grouping: Grouping) -> impl Iterator<Item = Cow<'_, str>> {
        let is_spaced = self.is_spaced();
        let mut rest = Some(line);
        std::iter::from_fn(move || {
            let is_padding = |c: char| {
                if is_spaced { self.separates(c) } else { c.is_whitespace() && !self.separates(c) }
            };
            let text = rest?.trim_start_matches(is_padding);
            if is_spaced && (text.is_empty() || grouping == Grouping::Names && is_remark(text)) {
                return None;
            }
            // Once a class fails to close, looking for the end of each later one would be quadratic.
            if grouping == Grouping::Classes
                && text.starts_with('[')
                && class_length(text).is_none()
            {
                grouping = Grouping::Flat;
            }
            let (field, after) = self.csv_quoted(text).unwrap_or_else(|| {
                let (field, after) = text.split_at(self.plain_length(text, grouping));
                let field = field.trim_end();
                (
                    Cow::Borrowed(if self == Self::Bars { without_markup(field) } else { field }),
                    after,
                )
            });
            rest = after.chars().next().map(|separator| &after[separator.len_utf8()..]);
            Some(field)
        })
    }

    fn plain_length(self, text: &str, grouping: Grouping) -> usize {
        if self == Self::Bars && text.starts_with(r"\|") {
            return 2 + field_length(&text[2..], grouping, |c| self.separates(c));
        }
        field_length(text, grouping, |c| self.separates(c))
    }

    /// The field in CSV quotes with which `text` starts, and what follows from the delimiter on.
    fn csv_quoted(self, text: &str) -> Option<(Cow<'_, str>, &str)> {
        let Self::Delimited(delimiter) = self else { return None };
        let body = text.strip_prefix('"')?;
        let mut end = body.find('"')?;
        while body[end + 1..].starts_with('"') {
            end += 2 + body[end + 2..].find('"')?;
        }
        let after = body[end + 1..].trim_start_matches(' ');
        // A lone space is a symbol. Any other white space is padding.
        let field = if &body[..end] == " " { " " } else { body[..end].trim() };
        let field =
            if field.contains('"') { field.replace("\"\"", "\"").into() } else { field.into() };
        (after.is_empty() || after.starts_with(delimiter)).then_some((field, after))
    }
}

/// Whether `text`, the rest of a row, is a comment.
fn is_remark(text: &str) -> bool {
    text.strip_prefix('#').is_some_and(|rest| rest.starts_with(' '))
}

/// `text` without Markdown's bold or code marks around it.
fn without_markup(text: &str) -> &str {
    ["**", "`"].iter().fold(text, |text, mark| {
        let inner = text.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark));
        inner.filter(|inner| !inner.is_empty()).unwrap_or(text)
    })
}

/// The length of `text` up to the first separator that no bracket or quote encloses.
pub(super) fn field_length(
    text: &str,
    grouping: Grouping,
    separates: impl Fn(char) -> bool,
) -> usize {
    if grouping != Grouping::Names {
        let class = if grouping == Grouping::Classes { class_length(text).unwrap_or(0) } else { 0 };
        return text[class..].find(separates).map_or(text.len(), |at| class + at);
    }
    let (mut depth, mut is_quoted) = (0usize, false);
    let mut chars = text.char_indices();
    while let Some((at, c)) = chars.next() {
        match c {
            '"' => is_quoted = !is_quoted,
            '\\' if is_quoted => _ = chars.next(),
            _ if is_quoted => {}
            '{' | '(' | '[' => depth += 1,
            '}' | ')' | ']' => depth = depth.saturating_sub(1),
            _ if depth == 0 && separates(c) => return at,
            _ => {}
        }
    }
    text.len()
}

/// One line of a table, taken as a state.
#[derive(Debug, Default)]
pub(super) struct Row<'a> {
    pub marks: Marks,
    /// `None` if the line has nothing but marks and separators.
    pub name: Option<Cow<'a, str>>,
    pub cells: Vec<Cow<'a, str>>,
    /// The number of fields, the cells among them.
    pub width: usize,
}

impl<'a> Row<'a> {
    /// Makes this the row on `line`. Reusing a row saves an allocation for each state.
    pub fn parse(&mut self, line: &'a str, dialect: Dialect) {
        self.width = 0;
        let mut fields = dialect.split(line, Grouping::Names).inspect(|_| self.width += 1);
        let mut marks = Marks::default();
        self.name = fields.by_ref().find_map(|field| match field {
            Cow::Borrowed(text) => name_in(text, dialect, &mut marks),
            Cow::Owned(text) => Some(name_in(&text, dialect, &mut marks)?.into_owned().into()),
        });
        self.cells.clear();
        // Marks may also have a column of their own after the name.
        self.cells
            .extend(fields.skip_while(|field| !field.is_empty() && marks.take(field).is_empty()));
        self.marks = marks;
    }

    /// Whether it has a cell for each of `columns`, and nothing beyond.
    pub fn fits(&self, columns: usize) -> bool {
        self.cells.len() >= columns && self.filled() <= columns
    }

    /// The number of cells up to the last that is not empty.
    pub fn filled(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.trim().is_empty()).map_or(0, |last| last + 1)
    }
}

fn name_in<'t>(field: &'t str, dialect: Dialect, marks: &mut Marks) -> Option<Cow<'t, str>> {
    let mut text = field.trim();
    if dialect == Dialect::Bars {
        // In `→ **q0**` the stars are bold type, and mark nothing.
        let (before, name) = text.split_at(text.find("**").or(text.find('`')).unwrap_or(0));
        if without_markup(name).len() < name.len() && marks.take(before).is_empty() {
            text = without_markup(name);
        }
    }
    text = marks.take(text);
    if let Some(name) = text.strip_suffix('*') {
        marks.accepting = true;
        text = name.trim_end_matches('\\').trim_end();
    }
    (!text.is_empty()).then(|| unquote(text).map_or(Cow::Borrowed(text), Cow::Owned))
}

/// The name that `text` spells, if it is in double quotes.
pub(super) fn unquote(text: &str) -> Option<String> {
    let mut rest = text.strip_prefix('"')?.strip_suffix('"')?;
    let mut name = String::new();
    while let Some(at) = rest.find(['\\', '"']) {
        name += &rest[..at];
        let (c, after) = unescape(rest[at..].strip_prefix('\\')?)?;
        name.push(c);
        rest = after;
    }
    Some(name + rest)
}

/// The character of the escape whose backslash came just before `text`, and what follows it.
fn unescape(text: &str) -> Option<(char, &str)> {
    let numbered =
        |(digits, rest)| Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest));
    let first = text.chars().next()?;
    let rest = &text[first.len_utf8()..];
    match first {
        'n' => Some(('\n', rest)),
        'r' => Some(('\r', rest)),
        't' => Some(('\t', rest)),
        'x' => numbered(rest.split_at_checked(2)?),
        'u' => numbered(rest.strip_prefix('{')?.split_once('}')?),
        _ => Some((first, rest)),
    }
}

/// Whether `line` is ruled across the table, or is a Markdown code fence.
pub(super) fn is_rule(line: &str) -> bool {
    let is_stroke = |c: char| "-+=:| \t".contains(c) || ('─'..='╿').contains(&c);
    let is_long =
        || ["--", "==", "──", "══", "━━", ":-", "-:", "|-"].iter().any(|s| line.contains(s));
    let is_markdown =
        || line.starts_with('|') && line.matches('-').count() > 1 && !line.contains('+');
    line.starts_with("```") || line.chars().all(is_stroke) && (is_long() || is_markdown())
}
