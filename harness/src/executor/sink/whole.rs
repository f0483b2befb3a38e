//! A second copy of a stream, with nothing left out short of a flood.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::tail::Tail;

/// A solver that prints without end must not fill the disk.
const MOST_BYTES: usize = 1 << 30;

pub struct WholeCopy {
    file: File,
    room: usize,
    tail: Tail,
}

/// Where the copy is of the stream that is stored, within bounds, at `path`.
pub fn whole_copy_of(path: &Path) -> PathBuf {
    path.with_added_extension("whole")
}

impl WholeCopy {
    pub fn beside(path: &Path) -> io::Result<WholeCopy> {
        Ok(WholeCopy {
            file: File::create(whole_copy_of(path))?,
            room: MOST_BYTES,
            tail: Tail::default(),
        })
    }

    pub fn take(&mut self, bytes: &[u8]) -> io::Result<()> {
        let (kept, rest) = bytes.split_at(bytes.len().min(self.room));
        self.room -= kept.len();
        self.tail.add(rest);
        self.file.write_all(kept)
    }

    pub fn finish(mut self) -> io::Result<()> {
        if !self.tail.is_empty() {
            self.file.write_all(b"\n")?;
            self.tail.write_to(&mut self.file)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn past_its_limit_the_copy_says_so_and_keeps_the_end() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out");
        let mut copy = WholeCopy::beside(&path).unwrap();
        copy.room = 3;
        for bytes in [&b"ab"[..], &[b'x'; 40_000], b"end"] {
            copy.take(bytes).unwrap();
        }
        copy.finish().unwrap();
        let text = std::fs::read_to_string(whole_copy_of(&path)).unwrap();
        assert!(text.starts_with("abx\n[7234 bytes left out] x") && text.ends_with("xend"));
    }
}
