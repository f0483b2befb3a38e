//! Undoes compression and wide encodings, both told by content and not by file name.

use std::io::{self, BufReader, Cursor, Read};

/// Wraps the source in the decompressor that its first bytes call for, and names that format.
pub(super) fn decompressed<'a>(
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
        _ => (Box::new(whole), None),
    })
}

/// Drops a byte order mark and narrows UTF-16 and UTF-32 to one byte a character.
///
/// Only comments may hold anything but ASCII, so wider characters all become `?`.
pub(super) fn narrow(bytes: &mut Vec<u8>) {
    // Without a mark, the zero bytes of the first character tell: it is ASCII in any DIMACS file.
    let (mark, width, low_byte) = match bytes[..] {
        [0xef, 0xbb, 0xbf, ..] => (3, 1, 0),
        [0xff, 0xfe, 0, 0, ..] => (4, 4, 0),
        [0, 0, 0xfe, 0xff, ..] => (4, 4, 3),
        [0xff, 0xfe, ..] => (2, 2, 0),
        [0xfe, 0xff, ..] => (2, 2, 1),
        [1..0x80, 0, 0, 0, ..] => (0, 4, 0),
        [0, 0, 0, 1..0x80, ..] => (0, 4, 3),
        [1..0x80, 0, ..] => (0, 2, 0),
        [0, 1..0x80, ..] => (0, 2, 1),
        _ => return,
    };
    if width == 1 {
        bytes.drain(..mark);
        return;
    }
    *bytes = bytes[mark..]
        .chunks(width)
        .map(|unit| {
            let high_bytes_clear = (0..unit.len()).all(|at| at == low_byte || unit[at] == 0);
            if unit.len() == width && high_bytes_clear && unit[low_byte].is_ascii() {
                unit[low_byte]
            } else {
                b'?'
            }
        })
        .collect();
}
