//! A stream of text as UTF-8, however it is encoded, and without its byte-order mark.

use std::io::{self, BufRead, Cursor, Read};

use clap::ValueEnum;
use encoding_rs::{Decoder, DecoderResult, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::terminal;

/// Those of UTF-8 and of UTF-16 in each order.
const MARKS: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];

type ByteOrder = fn([u8; 2]) -> u16;

/// The encoding of input that has no byte-order mark.
///
/// Windows-1252 is never guessed: any bytes are valid in it, so a damaged word would be accepted.
#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Encoding {
    #[value(name = "utf-8", alias = "utf8")]
    Utf8,
    #[value(name = "windows-1252", aliases = ["cp1252", "latin1"])]
    Windows1252,
}

/// Input that is taken for UTF-8 passes unchecked, as a matcher rejects what is not valid.
pub fn as_utf8(
    mut input: impl BufRead + 'static,
    given: Option<Encoding>,
) -> io::Result<Box<dyn Read>> {
    // This waits for more only while what has come could be the start of a mark.
    let mut head = Vec::new();
    let mut is_open = true;
    while is_open && MARKS.iter().any(|mark| mark.len() > head.len() && mark.starts_with(&head)) {
        is_open = take_ready(&mut input, &mut head)?;
    }
    let (encoding, mark) = encoding_rs::Encoding::for_bom(&head).unwrap_or_else(|| match given {
        Some(Encoding::Utf8) => (UTF_8, 0),
        Some(Encoding::Windows1252) => (WINDOWS_1252, 0),
        None => {
            let note = |_: &_| terminal::note("standard input is read as UTF-16");
            (unmarked_utf16(&head).inspect(note).unwrap_or(UTF_8), 0)
        }
    });
    // A terminal would give its end of input only once.
    let rest = input.take(if is_open { u64::MAX } else { 0 });
    let input = Cursor::new(head.split_off(mark)).chain(rest);
    if encoding == UTF_8 {
        return Ok(Box::new(input));
    }
    let decoder = Some(encoding.new_decoder_without_bom_handling());
    Ok(Box::new(Decoding { input, decoder, decoded: Cursor::default() }))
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
fn unmarked_utf16(head: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let (units, []) = head.as_chunks::<2>() else { return None };
    let fits = |order: ByteOrder| {
        let decoded = || units.iter().map(|&unit| order(unit));
        let line_ends = decoded().filter(|&unit| unit == 0x0A).count();
        let newline_bytes = head.iter().filter(|&&byte| byte == b'\n').count();
        let is_ascii = units.len() > 1 && decoded().all(|unit| unit < 0x80);
        decoded().all(|unit| unit != 0) && (2 * line_ends > newline_bytes || is_ascii)
    };
    fits(u16::from_le_bytes)
        .then_some(UTF_16LE)
        .or_else(|| fits(u16::from_be_bytes).then_some(UTF_16BE))
}

struct Decoding<R> {
    input: R,
    /// Gone once the input has ended.
    decoder: Option<Decoder>,
    decoded: Cursor<String>,
}

impl<R: BufRead> Read for Decoding<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty()
            && let Some(decoder) = &mut self.decoder
        {
            let ready = self.input.fill_buf()?;
            let is_last = ready.is_empty();
            let room = decoder.max_utf8_buffer_length_without_replacement(ready.len());
            let mut text = String::with_capacity(room.ok_or(io::ErrorKind::OutOfMemory)?);
            let (result, used) =
                decoder.decode_to_string_without_replacement(ready, &mut text, is_last);
            if let DecoderResult::Malformed(..) = result {
                return Err(io::Error::other("it begins as UTF-16, but is not valid UTF-16"));
            }
            self.input.consume(used);
            self.decoded = Cursor::new(text);
            self.decoder.take_if(|_| is_last);
        }
        self.decoded.read(buffer)
    }
}
