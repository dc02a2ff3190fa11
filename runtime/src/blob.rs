//! The stored form of an automaton: a header, then little-endian numbers and sections of bytes.
//!
//! Reading happens while the user's crate compiles, so a panic here is a compile error.

/// The first bytes of every blob.
pub const MAGIC: [u8; 4] = *b"NRDE";
/// The layout that the engine writes. A later runtime must still read every earlier one.
pub const LAYOUT: u32 = 1;
/// Sections start at multiples of this, so that no entry straddles a cache line.
pub const ALIGNMENT: usize = 8;

/// What a blob holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A `Matcher`.
    Matcher = 1,
    /// A `Searcher`.
    Searcher = 2,
    /// A `Lexer`.
    Lexer = 3,
}

/// Aligns a byte-string literal. Only speed depends on it.
#[repr(C, align(8))]
pub struct Aligned<T: ?Sized>(pub T);

/// Refuses tables that contradict themselves.
#[track_caller]
pub(crate) const fn require(sound: bool) {
    assert!(sound, "nerode: these tables are damaged; generate them again");
}

pub(crate) struct Reader {
    bytes: &'static [u8],
    at: usize,
}

impl Reader {
    pub const fn open(bytes: &'static [u8], kind: Kind) -> Self {
        let mut reader = Self { bytes, at: 0 };
        require(reader.u32() == u32::from_le_bytes(MAGIC));
        assert!(
            reader.u32() == LAYOUT,
            "nerode: these tables need a layout that this version of nerode does not know; \
             update nerode, or generate them again"
        );
        require(reader.u32() == kind as u32);
        reader
    }

    const fn take(&mut self, length: usize) -> &'static [u8] {
        require(self.at <= self.bytes.len() && length <= self.bytes.len() - self.at);
        let taken = self.bytes.split_at(self.at).1.split_at(length).0;
        self.at += length;
        taken
    }

    pub const fn u32(&mut self) -> u32 {
        let bytes = self.take(4);
        u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]])
    }

    pub const fn usize(&mut self) -> usize {
        let number = self.u32();
        require(number as usize as u32 == number);
        number as usize
    }

    pub const fn section(&mut self) -> &'static [u8] {
        let length = self.usize();
        if length > 0 {
            self.at = self.at.next_multiple_of(ALIGNMENT);
        }
        self.take(length)
    }
}
