//! Compresses what is written to a file, as the file's name asks.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

/// The endings of names that ask for compression.
const ENDINGS: [&str; 6] = ["gz", "xz", "zst", "bz2", "lzma", "7z"];

pub(crate) trait Stream: Write + Send {
    /// Writes the end of the compressed data.
    fn into_file(self: Box<Self>) -> io::Result<File>;
}

impl Stream for File {
    fn into_file(self: Box<Self>) -> io::Result<File> {
        Ok(*self)
    }
}

pub(crate) type Compressor = fn(File) -> io::Result<Box<dyn Stream>>;

/// A name's last ending in lower case, and apart from it one that asks for compression.
pub(crate) fn endings(path: &Path) -> (String, Option<String>) {
    let ending = |path: &Path| {
        let ending = path.extension().unwrap_or_default();
        ending.to_string_lossy().to_ascii_lowercase()
    };
    match ending(path) {
        last if ENDINGS.contains(&last.as_str()) => (ending(&path.with_extension("")), Some(last)),
        last => (last, None),
    }
}

pub(crate) fn compressor(path: &Path) -> Result<Compressor, &'static str> {
    match endings(path).1 {
        None => Ok(|file| Ok(Box::new(file))),
        #[cfg(feature = "compression")]
        Some(ending) => libraries::compressor(&ending)
            .ok_or("that kind of archive cannot be written; end the name in .gz, .xz or .zst"),
        #[cfg(not(feature = "compression"))]
        Some(_) => Err(
            "this build cannot compress; name a plain file, or build with the feature `compression`",
        ),
    }
}

#[cfg(feature = "compression")]
mod libraries {
    use bzip2::write::BzEncoder;
    use flate2::write::GzEncoder;
    use liblzma::stream::{self, LzmaOptions};
    use liblzma::write::XzEncoder;
    use ruzstd::encoding::{CompressionLevel, compress_to_vec};

    use super::{Compressor, File, Stream, Write, io};

    /// The search waits for the compressor, so each works at a quick level.
    const LEVEL: u32 = 1;
    const BYTES_PER_FRAME: usize = 1 << 20;

    pub(super) fn compressor(ending: &str) -> Option<Compressor> {
        Some(match ending {
            "gz" => |file| {
                let level = flate2::Compression::new(LEVEL);
                Ok(Box::new(GzEncoder::new(file, level)))
            },
            "xz" => |file| Ok(Box::new(XzEncoder::new(file, LEVEL))),
            "zst" => |file| {
                let frame = Vec::new();
                Ok(Box::new(Zstd { file, frame }))
            },
            "bz2" => |file| {
                let level = bzip2::Compression::new(LEVEL);
                Ok(Box::new(BzEncoder::new(file, level)))
            },
            "lzma" => |file| {
                let stream = stream::Stream::new_lzma_encoder(&LzmaOptions::new_preset(LEVEL)?)?;
                Ok(Box::new(XzEncoder::new_stream(file, stream)))
            },
            _ => return None,
        })
    }

    impl Stream for GzEncoder<File> {
        fn into_file(self: Box<Self>) -> io::Result<File> {
            self.finish()
        }
    }

    impl Stream for XzEncoder<File> {
        fn into_file(self: Box<Self>) -> io::Result<File> {
            self.finish()
        }
    }

    impl Stream for BzEncoder<File> {
        fn into_file(self: Box<Self>) -> io::Result<File> {
            self.finish()
        }
    }

    /// The library pulls its input, so it gets one frame at a time.
    struct Zstd {
        file: File,
        frame: Vec<u8>,
    }

    impl Write for Zstd {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            if self.frame.len() >= BYTES_PER_FRAME {
                self.flush()?;
            }
            self.frame.write(bytes)
        }

        fn flush(&mut self) -> io::Result<()> {
            let packed = compress_to_vec(&self.frame[..], CompressionLevel::Fastest);
            self.frame.clear();
            self.file.write_all(&packed)
        }
    }

    impl Stream for Zstd {
        fn into_file(mut self: Box<Self>) -> io::Result<File> {
            self.flush().map(|()| self.file)
        }
    }
}
