//! Carries a run's standard output or error through a pipe into a bounded file.

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, PipeReader, PipeWriter, Read};
use std::os::fd::{AsFd, BorrowedFd};
use std::path::Path;

use anyhow::{Context, Result};
use nix::fcntl::{FcntlArg, OFlag, fcntl};

use super::{CHUNK_BYTES, cannot_write};
use crate::executor::Wanted;
use crate::executor::sink::{Sink, WholeCopy};

/// The most that Linux gives an ordinary user. With it a solver seldom waits for the supervisor.
const PIPE_BYTES: usize = 1 << 20;

pub struct Stream<'a> {
    /// Until all its writers have closed it.
    pipe: Option<PipeReader>,
    sink: Sink<BufWriter<File>>,
    whole: Option<WholeCopy>,
    path: &'a Path,
}

impl<'a> Stream<'a> {
    /// Also gives the end for the run to write to.
    pub fn open(
        path: &'a Path,
        wanted: &[Wanted],
        keeps_whole: bool,
    ) -> Result<(Self, PipeWriter)> {
        let file = File::create(path).with_context(|| cannot_write(path))?;
        let (pipe, writer) = io::pipe()?;
        fcntl(&pipe, FcntlArg::F_SETFL(OFlag::O_NONBLOCK))?;
        // A smaller pipe works too.
        #[cfg(target_os = "linux")]
        let _ = fcntl(&pipe, FcntlArg::F_SETPIPE_SZ(PIPE_BYTES as i32));
        let sink = Sink::new(BufWriter::new(file), wanted);
        let whole = keeps_whole.then(|| WholeCopy::beside(path)).transpose();
        Ok((
            Stream {
                pipe: Some(pipe),
                sink,
                whole: whole.with_context(|| cannot_write(path))?,
                path,
            },
            writer,
        ))
    }

    pub fn pipe(&self) -> Option<BorrowedFd<'_>> {
        self.pipe.as_ref().map(AsFd::as_fd)
    }

    /// Stores one chunk of what is waiting, so that a flood cannot put off the check of the limits.
    /// Returns its size.
    pub fn drain(&mut self) -> Result<usize> {
        let Some(pipe) = &mut self.pipe else {
            return Ok(0);
        };
        let mut chunk = [0; CHUNK_BYTES];
        let size = match pipe.read(&mut chunk) {
            Err(error) if error.kind() == ErrorKind::WouldBlock => return Ok(0),
            size => size.context("cannot read a run's output")?,
        };
        if size == 0 {
            self.pipe = None;
        }
        let bytes = &chunk[..size];
        (self.sink.take(bytes))
            .and(
                self.whole
                    .as_mut()
                    .map_or(Ok(()), |whole| whole.take(bytes)),
            )
            .with_context(|| cannot_write(self.path))?;
        Ok(size)
    }

    /// Does not wait for the pipe to close: in the fallback, a writer can outlive the run.
    pub fn finish(mut self) -> Result<()> {
        for _ in 0..PIPE_BYTES / CHUNK_BYTES {
            if self.drain()? == 0 {
                break;
            }
        }
        (self.sink.finish())
            .and(self.whole.map_or(Ok(()), WholeCopy::finish))
            .with_context(|| cannot_write(self.path))
    }
}
