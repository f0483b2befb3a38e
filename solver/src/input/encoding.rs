//! Undoes wide encodings, which are told by content.

use std::io::{self, Read};

/// How a text is stored.
#[derive(Clone, Copy)]
struct Encoding {
    /// The length of the byte order mark.
    mark: usize,
    /// Bytes to a character, and which of them is the lowest.
    width: usize,
    low_byte: usize,
}

impl Encoding {
    fn of(start: &[u8]) -> Encoding {
        // Without a mark, the zero bytes of the first character tell: it is ASCII in any valid file.
        let (mark, width, low_byte) = match start {
            [0xef, 0xbb, 0xbf, ..] => (3, 1, 0),
            [0xff, 0xfe, 0, 0, ..] => (4, 4, 0),
            [0, 0, 0xfe, 0xff, ..] => (4, 4, 3),
            [0xff, 0xfe, ..] => (2, 2, 0),
            [0xfe, 0xff, ..] => (2, 2, 1),
            [1..0x80, 0, 0, 0, ..] => (0, 4, 0),
            [0, 0, 0, 1..0x80, ..] => (0, 4, 3),
            [1..0x80, 0, ..] => (0, 2, 0),
            [0, 1..0x80, ..] => (0, 2, 1),
            _ => (0, 1, 0),
        };
        Encoding {
            mark,
            width,
            low_byte,
        }
    }

    /// Only comments may hold anything but ASCII, so wider characters all become `?`.
    fn character(self, unit: &[u8]) -> u8 {
        let high_bytes_clear = (0..unit.len()).all(|at| at == self.low_byte || unit[at] == 0);
        if unit.len() == self.width && high_bytes_clear && unit[self.low_byte].is_ascii() {
            unit[self.low_byte]
        } else {
            b'?'
        }
    }
}

/// Drops a byte order mark and narrows UTF-16 and UTF-32 to one byte a character.
pub(crate) fn narrow(bytes: &mut Vec<u8>) {
    let encoding = Encoding::of(bytes);
    if encoding.width == 1 {
        bytes.drain(..encoding.mark);
    } else {
        let units = bytes[encoding.mark..].chunks(encoding.width);
        *bytes = units.map(|unit| encoding.character(unit)).collect();
    }
}

/// Does to a stream what `narrow` does. `start` is a copy of its first bytes.
pub(crate) fn narrowed<'a>(start: &[u8], mut source: Box<dyn Read + 'a>) -> Box<dyn Read + 'a> {
    let encoding = Encoding::of(start);
    // These bytes have been read once, so this cannot fail.
    let _ = source.read_exact(&mut [0; 4][..encoding.mark]);
    if encoding.width == 1 {
        return source;
    }
    Box::new(Narrowed {
        source,
        encoding,
        wide: Vec::new(),
    })
}

struct Narrowed<'a> {
    source: Box<dyn Read + 'a>,
    encoding: Encoding,
    wide: Vec<u8>,
}

impl Read for Narrowed<'_> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        self.wide.clear();
        let wanted = (bytes.len() * self.encoding.width) as u64;
        (self.source.by_ref().take(wanted)).read_to_end(&mut self.wide)?;
        let units = self.wide.chunks(self.encoding.width);
        let count = units.len();
        for (byte, unit) in bytes.iter_mut().zip(units) {
            *byte = self.encoding.character(unit);
        }
        Ok(count)
    }
}
