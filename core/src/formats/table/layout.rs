//! Finding the header of a table among titles and rows, and the dialect that they are in.
//!
//! The start state's row is the one line that cannot be mistaken. It shows the dialect and how
//! many cells a row has, and the header is the line above it that best agrees.

use std::borrow::Cow;

use super::CORNER;
use super::fields::{Dialect, Grouping, Marks, Row, is_rule};
use crate::formats::label::{
    informal_range, is_epsilon, is_escape_or_class, list_items, single, without_quotes,
};

/// The header is looked for in this many lines, comments and empty ones aside.
pub(super) const MOST_TITLE_LINES: usize = 20;
/// Single characters that head the column of names, where a row has no cell for them.
const CORNERS: &[&str] = &[CORNER, "Δ", "∂", "Σ", "\\", "/", "Q", "q", "S", "s"];

pub(super) struct Layout<'a> {
    pub dialect: Dialect,
    /// Which of the [`content_lines`] is the header.
    pub position: usize,
    pub line: &'a str,
    /// The fields of the header that come before its symbols.
    pub corner: Vec<Cow<'a, str>>,
    /// An empty one heads a column that is only there for spacing.
    pub symbols: Vec<Cow<'a, str>>,
    /// Whether the start state's row has a cell for each symbol.
    pub fits: bool,
}

/// The lines that are not comments, rules or blank.
pub(super) fn content_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| {
        let line = line.trim();
        !(line.is_empty() || comment(line).is_some() || is_rule(line))
    })
}

/// The comment on a trimmed line, less the quotes and empty cells that a spreadsheet adds.
pub(super) fn comment(line: &str) -> Option<&str> {
    let text = line.strip_prefix('"').unwrap_or(line);
    text.starts_with('#').then(|| text.trim_end_matches([',', ';', '\t', ' ', '"']))
}

/// The ways to read `text` that are worth trying, the likeliest first.
pub(super) fn layouts(text: &str) -> Vec<Layout<'_>> {
    let rows = || content_lines(text).enumerate().skip(1);
    let last = || rows().filter(|(_, line)| line.contains(char::is_alphanumeric)).last();
    let Some((anchor, line)) = rows().find(|(_, line)| marks_start(line)).or_else(last) else {
        return Vec::new();
    };
    let best_in = |dialect| {
        let mut row = Row::default();
        row.parse(line, dialect);
        let lines = content_lines(text).take(anchor.min(MOST_TITLE_LINES)).enumerate();
        let readings = lines.flat_map(|(position, line)| {
            let row = &row;
            [Grouping::Classes, Grouping::Flat]
                .map(move |grouping| Layout::new(line, position, dialect, grouping, row))
        });
        readings.min_by_key(Layout::doubt)
    };
    let mut layouts: Vec<_> = Dialect::candidates(line).into_iter().filter_map(best_in).collect();
    if layouts.iter().any(|layout| layout.fits) {
        layouts.retain(|layout| layout.fits);
    } else {
        layouts.sort_by_key(Layout::doubt);
        layouts.truncate(1);
    }
    layouts
}

pub(super) fn marks_start(line: &str) -> bool {
    let is_filler = |c: char| c.is_whitespace() || "|│║,;\"`".contains(c);
    let mut marks = Marks::default();
    let mut rest = line;
    loop {
        let after = marks.take(rest.trim_start_matches(is_filler));
        if marks.start || after.len() == rest.len() {
            return marks.start;
        }
        rest = after;
    }
}

impl<'a> Layout<'a> {
    fn new(
        line: &'a str,
        position: usize,
        dialect: Dialect,
        grouping: Grouping,
        row: &Row,
    ) -> Self {
        let mut fields: Vec<_> = dialect.split(line, grouping).collect();
        // In a grid, as a spreadsheet saves it, the row shows in which column the symbols begin.
        let is_grid = !dialect.is_spaced() && fields.len() == row.width;
        fields.truncate(fields.iter().rposition(|field| !field.is_empty()).map_or(0, |at| at + 1));
        let is_heading = |field: &str| is_symbol(field) || is_grid && field.is_empty();
        let mut first = fields.iter().rposition(|field| !is_heading(field)).map_or(0, |at| at + 1);
        if is_grid {
            first = first.max(row.width - row.cells.len()).min(fields.len());
        } else if fields.get(first).is_some_and(|field| CORNERS.contains(&&**field))
            && row.filled() < fields.len() - first
            && (first == 0 || !row.fits(fields.len() - first))
        {
            first += 1;
        }
        let symbols = fields.split_off(first);
        let corner: Vec<_> = fields.into_iter().filter(|field| !field.is_empty()).collect();
        let is_header = !symbols.is_empty() || corner == [CORNER];
        let fits = is_header && row.fits(symbols.len());
        Self { dialect, position, line, corner, symbols, fits }
    }

    /// How unlike a header the line is. A title or a row can end in symbols too, as `Exercise 3`
    /// and `q0 1 2` do, but it has more before them.
    fn doubt(&self) -> (u8, usize) {
        let is_plain = match &self.corner[..] {
            [] => true,
            [corner] => corner.starts_with(CORNER) || corner.to_lowercase().starts_with("state"),
            _ => false,
        };
        match (self.fits, is_plain) {
            (true, true) => (0, 0),
            (true, false) => (1, self.corner.len()),
            (false, _) => (2, usize::MAX - self.symbols.len()),
        }
    }
}

/// Whether `field` has the shape of a column's heading.
fn is_symbol(field: &str) -> bool {
    let is_item = |item: &str| {
        single(item).is_some() || is_escape_or_class(item) || informal_range(item).is_some()
    };
    let field = without_quotes(field);
    let is_list = || {
        let items = list_items(field);
        items.len() > 1 && items.into_iter().all(is_item)
    };
    is_item(field) || is_epsilon(field) || is_list()
}
