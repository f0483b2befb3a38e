//! Undoes compression and wide encodings, both told by content and not by file name.

use std::io::{self, BufReader, Cursor, Read};

use super::zstd::Zstd;

/// Wraps the source in the decompressor that its first bytes call for, and names that format.
pub fn decompressed<'a>(
    mut source: impl Read + 'a,
) -> io::Result<(Box<dyn Read + 'a>, Option<&'static str>)> {
    let mut magic = Vec::new();
    source.by_ref().take(6).read_to_end(&mut magic)?;
    let whole = Cursor::new(magic.clone()).chain(source);
    Ok(match magic[..] {
        [0x1f, 0x8b, ..] => (
            Box::new(flate2::read::MultiGzDecoder::new(whole)),
            Some("gzip"),
        ),
        [0xfd, b'7', b'z', b'X', b'Z', 0] => (
            Box::new(liblzma::bufread::XzDecoder::new_multi_decoder(
                BufReader::new(whole),
            )),
            Some("xz"),
        ),
        [b'B', b'Z', b'h', ..] => (
            Box::new(bzip2::read::MultiBzDecoder::new(whole)),
            Some("bzip2"),
        ),
        // A frame, or the skippable frame that pzstd starts with.
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
            (Box::new(Zstd::new(BufReader::new(whole))), Some("zstd"))
        }
        // The format has no signature. These are the usual settings, and a dictionary's low byte.
        [0x5d, 0, ..] => {
            let stream = liblzma::stream::Stream::new_lzma_decoder(u64::MAX)?;
            let decoder = liblzma::bufread::XzDecoder::new_stream(BufReader::new(whole), stream);
            (Box::new(decoder), Some("lzma"))
        }
        _ => (Box::new(whole), None),
    })
}

pub(crate) fn is_lack_of_memory(error: &io::Error) -> bool {
    let in_liblzma = error.get_ref().and_then(|cause| cause.downcast_ref());
    error.kind() == io::ErrorKind::OutOfMemory || in_liblzma == Some(&liblzma::stream::Error::Mem)
}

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
pub(super) fn narrow(bytes: &mut Vec<u8>) {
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
