//! Keeps a file that the run itself writes from filling the disk.
//!
//! It must stay an ordinary file, since wrappers rename it or read it back. So once it is too
//! large, the supervisor reads behind the writer and frees what it has read, and in the end puts
//! the wanted lines in its place.

use std::fs::{self, File};
use std::io::{self, BufWriter};
use std::os::unix::fs::{FileExt, MetadataExt};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::{CHUNK_BYTES, cannot_write};
use crate::executor::sink::Sink;
use crate::executor::{Wanted, remove_leftover};

/// Room for other lines than the wanted ones, before the file counts as flooded.
const SPARE_BYTES: u64 = 1 << 20;
/// Nothing writes this much between two looks; a file that grows by more is mostly a hole.
const LONGEST_READ: u64 = 1 << 30;

pub struct ResultFile<'a> {
    path: &'a Path,
    wanted: &'a [Wanted],
    /// Only for a flooded file.
    sink: Option<Sink<BufWriter<File>>>,
    inode: u64,
    read_up_to: u64,
}

impl<'a> ResultFile<'a> {
    /// Removes what an earlier run or attempt left at `path`.
    pub fn expect_at(path: &'a Path, wanted: &'a [Wanted]) -> Result<Self> {
        remove_leftover(path).with_context(|| cannot_write(path))?;
        Ok(ResultFile {
            path,
            wanted,
            sink: None,
            inode: 0,
            read_up_to: 0,
        })
    }

    pub fn overflows(&mut self) -> bool {
        let Some(file) = fs::metadata(self.path).ok().filter(fs::Metadata::is_file) else {
            return false;
        };
        if file.ino() != self.inode || file.len() < self.read_up_to {
            // The run has started the file afresh.
            (self.inode, self.read_up_to) = (file.ino(), 0);
        }
        file.len() - self.read_up_to > SPARE_BYTES.saturating_add(self.wanted_bytes())
    }

    /// Reads what is new and frees its space. The run must be held meanwhile.
    pub fn drain(&mut self) -> Result<()> {
        self.read_and_free()
            .with_context(|| cannot_write(self.path))
    }

    pub fn finish(mut self) -> Result<()> {
        if self.overflows() || self.sink.is_some() {
            self.drain()?;
        }
        let digest = self.digest_path();
        let replace = |sink: Sink<_>| sink.finish().and_then(|()| fs::rename(digest, self.path));
        // The run may have put a folder in its place.
        (self.sink.filter(|_| !self.path.is_dir()))
            .map_or(Ok(()), replace)
            .with_context(|| cannot_write(self.path))
    }

    fn read_and_free(&mut self) -> io::Result<()> {
        // The run may have removed it.
        let Ok(file) = File::options().read(true).write(true).open(self.path) else {
            return Ok(());
        };
        let mut sink = match self.sink.take() {
            Some(sink) => sink,
            None => {
                let digest = BufWriter::new(File::create(self.digest_path())?);
                Sink::of_wanted_lines_only(digest, self.wanted)
            }
        };
        let mut chunk = [0; CHUNK_BYTES];
        let give_up_at = self.read_up_to + LONGEST_READ.max(self.wanted_bytes());
        while let size @ 1.. = file.read_at(&mut chunk, self.read_up_to)? {
            sink.take(&chunk[..size])?;
            self.read_up_to += size as u64;
            if self.read_up_to > give_up_at {
                self.read_up_to = file.metadata()?.len();
                break;
            }
        }
        self.sink = Some(sink);
        free_start(&file, self.read_up_to)
    }

    fn wanted_bytes(&self) -> u64 {
        self.wanted.iter().map(|kind| kind.bytes).sum()
    }

    fn digest_path(&self) -> PathBuf {
        self.path.with_extension("wanted-lines")
    }
}

/// Turns the start of a file into a hole, which keeps the writer's place.
fn free_start(file: &File, length: u64) -> io::Result<()> {
    #[cfg(target_os = "linux")]
    {
        use nix::fcntl::{FallocateFlags as Flags, fallocate};
        let punch = Flags::FALLOC_FL_PUNCH_HOLE | Flags::FALLOC_FL_KEEP_SIZE;
        if length == 0 || fallocate(file, punch, 0, length as libc::off_t).is_ok() {
            return Ok(());
        }
    }
    file.set_len(0)?;
    file.set_len(length)
}
