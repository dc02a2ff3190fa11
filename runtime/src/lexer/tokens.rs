//! The iterator over tokens, and its error.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::batch::Batch;
use super::scanner::Scanner;

/// The tokens of an input, each with its span in bytes. It carries on after an error.
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Tokens<'l, 'i, T> {
    scanner: &'l Scanner,
    values: &'l [T],
    input: &'i [u8],
    batch: Batch,
}

impl<'l, 'i, T> Tokens<'l, 'i, T> {
    #[inline]
    pub(super) fn new(scanner: &'l Scanner, values: &'l [T], input: &'i [u8]) -> Self {
        Self { scanner, values, input, batch: Batch::new(scanner) }
    }
}

impl<T: Clone> Iterator for Tokens<'_, '_, T> {
    type Item = Result<(T, Range<usize>), LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (outcome, span) = self.batch.take(self.scanner, self.input)?;
        Some(match self.values.get(usize::from(outcome)) {
            Some(value) => Ok((value.clone(), span)),
            None => Err(LexError { span }),
        })
    }
}

impl<T: Clone> FusedIterator for Tokens<'_, '_, T> {}

impl<T> fmt::Debug for Tokens<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").finish_non_exhaustive()
    }
}

/// A place at which no rule matches.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LexError {
    span: Range<usize>,
}

impl LexError {
    /// The one character that was passed over; or the one byte, or invalid UTF-8 sequence.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no token starts at byte {}", self.span.start)
    }
}

impl core::error::Error for LexError {}
