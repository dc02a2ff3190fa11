//! A stream of text as UTF-8, whether it comes so or in UTF-16, and without its byte-order mark.

use std::io::{self, BufRead, Cursor, Read};

use crate::terminal;

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";
const LITTLE_ENDIAN_MARK: &[u8] = b"\xFF\xFE";
const BIG_ENDIAN_MARK: &[u8] = b"\xFE\xFF";

type ByteOrder = fn([u8; 2]) -> u16;

pub fn as_utf8(mut input: impl BufRead + 'static) -> io::Result<Box<dyn Read>> {
    // This waits for more only while what has come could be the start of a mark.
    let mut head = Vec::new();
    let marks = [UTF8_MARK, LITTLE_ENDIAN_MARK, BIG_ENDIAN_MARK];
    while marks.iter().any(|mark| mark.len() > head.len() && mark.starts_with(&head)) {
        if !take_ready(&mut input, &mut head)? {
            // A terminal would give its end of input only once.
            return Ok(Box::new(Cursor::new(head)));
        }
    }
    let mark = marks.into_iter().find(|mark| head.starts_with(mark)).unwrap_or_default();
    let order: Option<ByteOrder> = match mark {
        UTF8_MARK => None,
        LITTLE_ENDIAN_MARK => Some(u16::from_le_bytes),
        BIG_ENDIAN_MARK => Some(u16::from_be_bytes),
        _ => unmarked_order(&head).inspect(|_| terminal::note("standard input is read as UTF-16")),
    };
    let input = Cursor::new(head.split_off(mark.len())).chain(input);
    Ok(match order {
        None => Box::new(input),
        Some(order) => {
            Box::new(Utf16 { input, order, undecoded: Vec::new(), decoded: Cursor::default() })
        }
    })
}

/// Adds to `bytes` what `input` has ready, and says whether there was any.
fn take_ready(input: &mut impl BufRead, bytes: &mut Vec<u8>) -> io::Result<bool> {
    let ready = input.fill_buf()?;
    let length = ready.len();
    bytes.extend_from_slice(ready);
    input.consume(length);
    Ok(length > 0)
}

/// The byte order in which `head` looks like lines of UTF-16: it has no NUL, and its line ends are
/// whole units. Without a line end, it must be ASCII.
fn unmarked_order(head: &[u8]) -> Option<ByteOrder> {
    let (units, []) = head.as_chunks::<2>() else { return None };
    let fits = |order: &ByteOrder| {
        let decoded = || units.iter().map(|&unit| order(unit));
        let line_ends = decoded().filter(|&unit| unit == 0x0A).count();
        let newline_bytes = head.iter().filter(|&&byte| byte == b'\n').count();
        let is_ascii = units.len() > 1 && decoded().all(|unit| unit < 0x80);
        decoded().all(|unit| unit != 0) && (2 * line_ends > newline_bytes || is_ascii)
    };
    [u16::from_le_bytes as ByteOrder, u16::from_be_bytes].into_iter().find(fits)
}

struct Utf16<R> {
    input: R,
    order: ByteOrder,
    undecoded: Vec<u8>,
    decoded: Cursor<Vec<u8>>,
}

impl<R: BufRead> Read for Utf16<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let broken = || io::Error::other("it begins as UTF-16, but is not valid UTF-16");
        while self.decoded.fill_buf()?.is_empty() {
            if !take_ready(&mut self.input, &mut self.undecoded)? {
                return if self.undecoded.is_empty() { Ok(0) } else { Err(broken()) };
            }
            let mut units: Vec<u16> =
                self.undecoded.as_chunks().0.iter().copied().map(self.order).collect();
            // The first half of a surrogate pair waits for the second.
            units.pop_if(|unit| (0xD800..0xDC00).contains(unit));
            self.undecoded.drain(..2 * units.len());
            self.decoded =
                Cursor::new(String::from_utf16(&units).map_err(|_| broken())?.into_bytes());
        }
        self.decoded.read(buffer)
    }
}
