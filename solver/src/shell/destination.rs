//! A file that the command writes. Nothing of the user's is lost to it.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::os::fd::{AsFd, IntoRawFd};
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use crate::files::compress::{Compressor, Stream, compressor};

pub(super) struct Destination<'a> {
    path: &'a Path,
    /// What it is for, such as "proof".
    content: &'static str,
    compressor: Compressor,
    is_standard_output: bool,
}

impl<'a> Destination<'a> {
    /// Touches nothing. `-` is standard output, and among the `inputs` standard input. An input is
    /// always refused, and another file that is not empty unless `may_replace` allows it.
    pub(super) fn new(
        path: &'a Path,
        content: &'static str,
        inputs: &[&Path],
        may_replace: impl FnOnce() -> bool,
    ) -> Result<Destination<'a>, String> {
        let refusal = |cause: &str| cannot_write(content, path, cause);
        let mut destination = Destination {
            path,
            content,
            compressor: compressor(path).map_err(refusal)?,
            is_standard_output: false,
        };
        let Ok(target) = metadata(path, io::stdout()) else {
            return Ok(destination);
        };
        let is_target = |it: io::Result<Metadata>| {
            it.is_ok_and(|it| (it.dev(), it.ino()) == (target.dev(), target.ino()))
        };
        destination.is_standard_output = is_target(metadata(Path::new("-"), io::stdout()));
        if !target.is_file() {
            Ok(destination)
        } else if inputs.iter().any(|it| is_target(metadata(it, io::stdin()))) {
            Err(refusal(
                "that is the input, which would be lost; name another file",
            ))
        } else if destination.is_standard_output || target.len() == 0 || may_replace() {
            Ok(destination)
        } else {
            Err(refusal(&format!(
                "that file holds no {content}, and would be lost; \
                 check the order of the arguments, name another file, or remove it first"
            )))
        }
    }

    pub(super) fn is_standard_output(&self) -> bool {
        self.is_standard_output
    }

    /// Empties the file, so call it once the input has been read.
    pub(super) fn create(&self) -> io::Result<Writer> {
        // Opened anew, a file on standard output would be written from its start twice.
        let file = if self.is_standard_output {
            duplicate(io::stdout())?
        } else {
            File::create(self.path)?
        };
        (self.compressor)(file).map(Writer)
    }

    /// The message for an error in creating, writing or closing.
    pub(super) fn failure(&self, error: &io::Error) -> String {
        use io::ErrorKind::*;
        let remedy = match error.kind() {
            StorageFull | QuotaExceeded | FileTooLarge => "; make room, or write it elsewhere",
            BrokenPipe => "; see why the program that reads it has ended",
            Other => "",
            _ => "; check the path and its permissions",
        };
        cannot_write(self.content, self.path, &format!("{error}{remedy}"))
    }
}

/// It has no buffer of its own, and only `close` completes the file.
pub(super) struct Writer(Box<dyn Stream>);

impl Write for Writer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Writer {
    /// A network file system may report a failed write only now, and dropping the file would hide that.
    #[allow(unsafe_code)]
    pub(super) fn close(self) -> io::Result<()> {
        let descriptor = self.0.into_file()?.into_raw_fd();
        // SAFETY: the descriptor is open, and nothing else owns it.
        match unsafe { libc::close(descriptor) } {
            0 => Ok(()),
            _ => Err(io::Error::last_os_error()),
        }
    }
}

pub(super) fn cannot_write(content: &str, path: &Path, cause: &str) -> String {
    format!("cannot write the {content} to {}: {cause}", path.display())
}

/// `-` is the stream.
fn metadata(path: &Path, stream: impl AsFd) -> io::Result<Metadata> {
    if path == Path::new("-") {
        duplicate(stream)?.metadata()
    } else {
        fs::metadata(path)
    }
}

fn duplicate(stream: impl AsFd) -> io::Result<File> {
    stream.as_fd().try_clone_to_owned().map(File::from)
}
