//! Judging each line of standard input, in constant memory however long a line is.

use std::io::Read;

use memchr::{memchr, memchr_iter, memrchr};
use nerode_runtime::{Cursor, Matcher, Status};

use super::read_some;
use super::verdicts::Verdicts;
use crate::failure::Result;
use crate::terminal;

/// Small enough to stay in the cache between the read and the match. A longer line goes in pieces.
const BUFFER_BYTES: usize = 256 << 10;

pub struct Lines<'a, V> {
    matcher: &'a Matcher,
    /// Whether the input is text, with an encoding and perhaps CRLF, and not bytes.
    is_text: bool,
    verdicts: &'a mut V,
    is_any_rejected: &'a mut bool,
    /// Set while a line that outgrew the buffer is being read.
    long_line: Option<Cursor<'a>>,
    has_noted_encoding: bool,
}

impl<'a, V: Verdicts> Lines<'a, V> {
    pub fn new(
        matcher: &'a Matcher,
        is_text: bool,
        verdicts: &'a mut V,
        is_any_rejected: &'a mut bool,
    ) -> Self {
        Self {
            matcher,
            is_text,
            verdicts,
            is_any_rejected,
            long_line: None,
            has_noted_encoding: !is_text,
        }
    }

    pub fn run(&mut self, mut input: impl Read) -> Result {
        let mut buffer = vec![0; BUFFER_BYTES];
        // The start of a line, with no newline in it, waits at the front of the buffer.
        let mut held = 0;
        let mut is_first_line = true;
        while !(V::STOPS_AT_REJECTION && *self.is_any_rejected) {
            let filled = match read_some(&mut input, &mut buffer[held..])? {
                0 => return self.last_line(&buffer[..held], is_first_line),
                length => held + length,
            };
            let used = match memrchr(b'\n', &buffer[held..filled]) {
                Some(last) => self.whole_lines(&buffer[..=held + last])?,
                // The last byte stays behind, because it may be the CR of a CRLF.
                None if filled == buffer.len() => self.piece(&buffer[..filled - 1])?,
                None => 0,
            };
            if used > 0 {
                is_first_line = false;
                buffer.copy_within(used..filled, 0);
                // The next read may wait, and whoever feeds us may be waiting for these answers.
                self.verdicts.flush()?;
            }
            held = filled - used;
        }
        Ok(())
    }

    /// Judges `lines`, which end in a newline, and gives their length.
    fn whole_lines(&mut self, lines: &[u8]) -> Result<usize> {
        let mut rest = lines;
        if self.long_line.is_some() {
            let end = memchr(b'\n', lines).unwrap_or(0);
            self.end_long_line(self.without_return(&lines[..end]))?;
            rest = &lines[end + 1..];
        }
        let mut start = 0;
        for end in memchr_iter(b'\n', rest) {
            let line = self.without_return(&rest[start..end]);
            let is_accepted = self.matcher.accepts(line);
            *self.is_any_rejected |= !is_accepted;
            self.verdicts.word(is_accepted, line)?;
            start = end + 1;
        }
        self.note_encoding(rest);
        Ok(lines.len())
    }

    fn last_line(&mut self, line: &[u8], is_first_line: bool) -> Result {
        if self.long_line.is_some() {
            return self.end_long_line(self.without_return(line));
        }
        if line.is_empty() {
            if is_first_line {
                terminal::note("standard input is empty, so there is no word to judge");
            }
            return Ok(());
        }
        if is_first_line && self.is_text && self.without_return(line).contains(&b'\r') {
            terminal::note(
                "standard input is taken as one line: a carriage return alone ends none",
            );
        }
        self.whole_lines(&[line, b"\n"].concat()).map(drop)
    }

    /// Takes the next `piece` of a long line, and gives its length.
    fn piece(&mut self, piece: &[u8]) -> Result<usize> {
        let cursor = self.long_line.get_or_insert_with(|| self.matcher.cursor());
        cursor.feed(piece);
        let is_dead = cursor.status() == Status::Dead;
        *self.is_any_rejected |= is_dead;
        self.verdicts.piece(is_dead.then_some(false), piece)?;
        Ok(piece.len())
    }

    fn end_long_line(&mut self, piece: &[u8]) -> Result {
        let Some(mut cursor) = self.long_line.take() else { return Ok(()) };
        cursor.feed(piece);
        let is_accepted = cursor.status() == Status::Accepted;
        *self.is_any_rejected |= !is_accepted;
        self.verdicts.last_piece(is_accepted, piece)
    }

    /// Says so, once, if some of `lines` were rejected for their encoding.
    fn note_encoding(&mut self, lines: &[u8]) {
        if *self.is_any_rejected && !self.has_noted_encoding && str::from_utf8(lines).is_err() {
            self.has_noted_encoding = true;
            terminal::note(
                "lines that are not valid UTF-8 are rejected; if the input is in Windows-1252, add \
                 `--encoding windows-1252`, and to match bytes, add `--bytes`",
            );
        }
    }

    #[inline]
    fn without_return<'l>(&self, line: &'l [u8]) -> &'l [u8] {
        match line {
            [text @ .., b'\r'] if self.is_text => text,
            _ => line,
        }
    }
}
