//! Tells compression by content, and not by file name.

use std::io::{self, Cursor, Read};

#[cfg(feature = "compression")]
pub(crate) use super::decompressors::{decompressor, is_lack_of_memory};

#[derive(Clone, Copy)]
pub(crate) enum Format {
    Gzip,
    Xz,
    Bzip2,
    Zstd,
    Lzma,
}

/// Wraps the source in the decompressor that its first bytes call for, and names that format.
pub fn decompressed<'a>(
    mut source: impl Read + 'a,
) -> io::Result<(Box<dyn Read + 'a>, Option<&'static str>)> {
    let mut magic = Vec::new();
    source.by_ref().take(6).read_to_end(&mut magic)?;
    let whole = Cursor::new(magic.clone()).chain(source);
    let (format, name) = match magic[..] {
        [0x1f, 0x8b, ..] => (Format::Gzip, "gzip"),
        [0xfd, b'7', b'z', b'X', b'Z', 0] => (Format::Xz, "xz"),
        [b'B', b'Z', b'h', ..] => (Format::Bzip2, "bzip2"),
        // A frame, or the skippable frame that pzstd starts with.
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
            (Format::Zstd, "zstd")
        }
        // The format has no signature. These are the usual settings, and a dictionary's low byte.
        [0x5d, 0, ..] => (Format::Lzma, "lzma"),
        _ => return Ok((Box::new(whole), None)),
    };
    Ok((decompressor(format, whole)?, Some(name)))
}

#[cfg(not(feature = "compression"))]
fn decompressor<'a>(_: Format, _: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    let message =
        "it is compressed; unpack it, or build the crate `solver` with its feature `compression`";
    Err(io::Error::new(io::ErrorKind::Unsupported, message))
}

#[cfg(not(feature = "compression"))]
pub(crate) fn is_lack_of_memory(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::OutOfMemory
}
