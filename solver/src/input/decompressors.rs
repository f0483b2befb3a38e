//! The library that undoes each kind of compression.

use std::io::{self, BufReader, Read};

use liblzma::bufread::XzDecoder;
use liblzma::stream::{Error, Stream};

use super::compression::Format;
use super::zstd::Zstd;

pub(crate) fn decompressor<'a>(
    format: Format,
    source: impl Read + 'a,
) -> io::Result<Box<dyn Read + 'a>> {
    Ok(match format {
        Format::Gzip => Box::new(flate2::read::MultiGzDecoder::new(source)),
        Format::Xz => Box::new(XzDecoder::new_multi_decoder(BufReader::new(source))),
        Format::Bzip2 => Box::new(bzip2::read::MultiBzDecoder::new(source)),
        Format::Zstd => Box::new(Zstd::new(BufReader::new(source))),
        Format::Lzma => {
            let stream = Stream::new_lzma_decoder(u64::MAX)?;
            Box::new(XzDecoder::new_stream(BufReader::new(source), stream))
        }
    })
}

pub(crate) fn is_lack_of_memory(error: &io::Error) -> bool {
    let in_liblzma = error.get_ref().and_then(|cause| cause.downcast_ref());
    error.kind() == io::ErrorKind::OutOfMemory || in_liblzma == Some(&Error::Mem)
}
