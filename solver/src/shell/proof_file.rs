//! The file that `--proof` names.

use std::fs::{self, File, Metadata};
use std::io::{self, Read};
use std::os::fd::AsFd;
use std::os::unix::fs::{FileTypeExt, MetadataExt};
use std::path::Path;

use crate::input::{decoded, decompressed};

/// How far into an existing file a formula's header is looked for.
const SAMPLE_BYTES: u64 = 1 << 16;

/// Refuses a path where the proof would destroy a formula, or be mixed with the answer.
pub(super) fn vet(path: &Path, formula_file: Option<&Path>) -> Result<(), String> {
    let refusal = |cause| Err(format!("--proof {}: {cause}", path.display()));
    let mixed =
        "standard output carries the answer; name a file, or a pipe such as `>(gzip >FILE)`";
    if path == Path::new("-") {
        return refusal(mixed);
    }
    let Ok(target) = fs::metadata(path) else {
        return Ok(());
    };
    if target.file_type().is_char_device() {
        return Ok(());
    }
    let is_target = |it: io::Result<Metadata>| {
        it.is_ok_and(|it| (it.dev(), it.ino()) == (target.dev(), target.ino()))
    };
    if is_target(formula_file.map_or_else(|| metadata_of(io::stdin()), fs::metadata)) {
        refusal("that is the input, which would be lost; name another file")
    } else if is_target(metadata_of(io::stdout())) {
        refusal(mixed)
    } else if target.is_file() && has_header(path).unwrap_or(false) {
        refusal("that file holds a formula, which would be lost; name another, or remove it first")
    } else {
        Ok(())
    }
}

pub(super) fn failure(path: &Path, error: &io::Error) -> String {
    use io::ErrorKind::*;
    let remedy = match error.kind() {
        StorageFull | QuotaExceeded | FileTooLarge => "; make room, or write it elsewhere",
        BrokenPipe => "; see why the program that reads it has ended",
        Other => "",
        _ => "; check the path and its permissions",
    };
    let name = path.display();
    format!("cannot write the proof to {name}: {error}{remedy}")
}

/// A network file system may report a failed write only now, and dropping the file would hide that.
#[allow(unsafe_code)]
pub(super) fn close(file: File) -> io::Result<()> {
    // SAFETY: the descriptor is open, and nothing else owns it.
    match unsafe { libc::close(std::os::fd::IntoRawFd::into_raw_fd(file)) } {
        0 => Ok(()),
        _ => Err(io::Error::last_os_error()),
    }
}

fn metadata_of(stream: impl AsFd) -> io::Result<Metadata> {
    File::from(stream.as_fd().try_clone_to_owned()?).metadata()
}

fn has_header(path: &Path) -> io::Result<bool> {
    let mut text = Vec::new();
    let (source, _) = decompressed(File::open(path)?)?;
    decoded(source).take(SAMPLE_BYTES).read_to_end(&mut text)?;
    let is_header = |line: &str| line.split_whitespace().take(2).eq(["p", "cnf"]);
    Ok(String::from_utf8_lossy(&text)
        .split(['\n', '\r'])
        .any(is_header))
}
