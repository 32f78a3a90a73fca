//! Splits a file into lines of text, however it was saved.

use std::io::{self, BufRead};

use seqcheck_model::syntax::limits;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    /// UTF-8; and a line that is not is read as Latin-1. Only comments and spaces can be other than ASCII, so
    /// it does not matter which legacy code page was meant.
    Bytes,
    Utf16 {
        big_endian: bool,
    },
}

pub(super) struct Lines<'a> {
    input: Box<dyn BufRead + 'a>,
    encoding: Encoding,
    bytes: Vec<u8>,
    after_carriage_return: bool,
}

impl<'a> Lines<'a> {
    pub fn new(mut input: Box<dyn BufRead + 'a>) -> io::Result<Self> {
        // A byte-order mark stays in the first line, where it reads as a space.
        let encoding = match input.fill_buf()? {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] => {
                return Err(io::Error::other("this is UTF-32 or binary; save it as UTF-8"));
            }
            [0xFF, 0xFE, ..] | [_, 0, ..] => Encoding::Utf16 { big_endian: false },
            [0xFE, 0xFF, ..] | [0, _, ..] => Encoding::Utf16 { big_endian: true },
            _ => Encoding::Bytes,
        };
        Ok(Lines { input, encoding, bytes: Vec::new(), after_carriage_return: false })
    }

    /// Reads the next line into `line`, and says whether there was one. LF, CRLF and CR each end a line.
    pub fn read(&mut self, line: &mut String) -> io::Result<bool> {
        let ending = loop {
            self.bytes.clear();
            let ending = self.read_to_ending()?;
            let completes_crlf = self.after_carriage_return && self.bytes.is_empty() && ending == Some(b'\n');
            self.after_carriage_return = ending == Some(b'\r');
            if !completes_crlf {
                break ending;
            }
        };
        line.clear();
        match (self.encoding, std::str::from_utf8(&self.bytes)) {
            (Encoding::Bytes, Ok(text)) => line.push_str(text),
            (Encoding::Bytes, Err(_)) => {
                let bytes = self.bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&self.bytes);
                line.extend(bytes.iter().copied().map(char::from));
            }
            (Encoding::Utf16 { big_endian }, _) => {
                let units = self.bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]], big_endian));
                line.extend(char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)));
            }
        }
        Ok(ending.is_some() || !line.is_empty())
    }

    /// Returns the character that ended the line, or `None` at the end of the file.
    fn read_to_ending(&mut self) -> io::Result<Option<u8>> {
        let is_ending = |byte: &u8| matches!(byte, b'\n' | b'\r');
        while self.bytes.len() <= limits::LINE_BYTES {
            let available = self.input.fill_buf()?;
            let (taken, ending) = match (available, self.encoding) {
                ([], Encoding::Utf16 { .. }) if self.bytes.len() % 2 == 1 => {
                    return Err(io::Error::other("the file is cut off in the middle of a UTF-16 character"));
                }
                ([], _) => return Ok(None),
                (_, Encoding::Bytes) => {
                    let len = available.iter().position(is_ending).unwrap_or(available.len());
                    self.bytes.extend_from_slice(&available[..len]);
                    (available.len().min(len + 1), available.get(len).copied())
                }
                (&[byte, ..], Encoding::Utf16 { big_endian }) => {
                    self.bytes.push(byte);
                    let complete = self.bytes.last_chunk().filter(|_| self.bytes.len().is_multiple_of(2));
                    let ending = complete.and_then(|&pair| u8::try_from(unit(pair, big_endian)).ok()).filter(is_ending);
                    self.bytes.truncate(self.bytes.len() - 2 * usize::from(ending.is_some()));
                    (1, ending)
                }
            };
            self.input.consume(taken);
            if ending.is_some() {
                return Ok(ending);
            }
        }
        Err(io::Error::other(format!("a line may be at most {} bytes long", limits::LINE_BYTES)))
    }
}

fn unit(pair: [u8; 2], big_endian: bool) -> u16 {
    if big_endian { u16::from_be_bytes(pair) } else { u16::from_le_bytes(pair) }
}
