//! Reads the zip and tar archives in which users keep their instances.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, BufReader, Read};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use zip::ZipArchive;
use zip::result::ZipError;

use super::local::{COMPRESSED_ENDINGS, is_instance};

const DAMAGED: &str = "it is damaged or cut short; get it again";
const ENDINGS: [&str; 7] = [".zip", ".tar", ".tgz", ".txz", ".tbz", ".tbz2", ".tzst"];
const UNREADABLE: [(&[u8], &str); 2] = [(b"7z\xbc\xaf\x27\x1c", "7z"), (b"Rar!\x1a\x07", "RAR")];
/// Where a tar archive's first header says so.
const TAR_MARK: (usize, &[u8]) = (257, b"ustar");

#[derive(Clone, Copy)]
pub(super) enum Format {
    Zip,
    Tar,
}

pub(super) struct Member<'a> {
    /// As the archive has it, so it may lead anywhere.
    pub path: PathBuf,
    pub size: u64,
    /// `None` for a link, or anything else that is neither a file nor a folder.
    pub content: Option<&'a mut dyn Read>,
}

impl Format {
    /// By the file's content, unless it is named like an instance. A damaged one goes by its name.
    pub fn of(path: &Path) -> Result<Option<Format>> {
        if is_instance(path) {
            return Ok(None);
        }
        let mut start = Vec::new();
        if let Ok((stream, _)) = File::open(path).and_then(solver::decompressed) {
            // What could be read is enough to tell.
            let _ = stream.take(512).read_to_end(&mut start);
        }
        let (place, mark) = TAR_MARK;
        if let Some((_, name)) = UNREADABLE.iter().find(|(mark, _)| start.starts_with(mark)) {
            let shown = path.display();
            bail!(
                "{shown} is a {name} archive, and only zip and tar can be read; unpack it, and name the folder"
            );
        }
        Ok(match split_name(path).1 {
            _ if start.starts_with(b"PK\x03\x04") => Some(Format::Zip),
            _ if start
                .get(place..)
                .is_some_and(|rest| rest.starts_with(mark)) =>
            {
                Some(Format::Tar)
            }
            _ if !start.contains(&0) && matches!(start.first(), Some(b'c' | b'p')) => None,
            Some(".zip") => Some(Format::Zip),
            ending => ending.map(|_| Format::Tar),
        })
    }

    /// Visits all but the folders.
    pub fn each_member(
        self,
        archive: &Path,
        visit: impl FnMut(Member) -> Result<()>,
    ) -> Result<()> {
        let file = BufReader::new(File::open(archive)?);
        match self {
            Format::Zip => each_in_zip(file, visit),
            Format::Tar => each_in_tar(file, visit),
        }
    }
}

/// `set` for `set.tar.gz`.
pub(super) fn without_ending(path: &Path) -> PathBuf {
    path.with_file_name(split_name(path).0)
}

fn split_name(path: &Path) -> (&OsStr, Option<&'static str>) {
    let name = path.file_name().unwrap_or_default();
    let strip = |name: &[u8], ending: &str| {
        let length = name
            .len()
            .checked_sub(ending.len())
            .filter(|&length| length > 0)?;
        name[length..]
            .eq_ignore_ascii_case(ending.as_bytes())
            .then_some(length)
    };
    let compressed = COMPRESSED_ENDINGS
        .iter()
        .find_map(|ending| strip(name.as_bytes(), ending));
    let plain = &name.as_bytes()[..compressed.unwrap_or(name.len())];
    let split = |ending| {
        Some((
            OsStr::from_bytes(&plain[..strip(plain, ending)?]),
            Some(ending),
        ))
    };
    ENDINGS.into_iter().find_map(split).unwrap_or((name, None))
}

fn each_in_zip(file: BufReader<File>, mut visit: impl FnMut(Member) -> Result<()>) -> Result<()> {
    let mut archive = ZipArchive::new(file).context(DAMAGED)?;
    for index in 0..archive.len() {
        let mut member = match archive.by_index(index) {
            Err(
                cause @ (ZipError::UnsupportedArchive(_)
                | ZipError::CompressionMethodNotSupported(_)),
            ) => {
                bail!("{cause}; unpack it yourself, and name the folder")
            }
            member => member.context(DAMAGED)?,
        };
        // Many programs write UTF-8 without saying so, and some on Windows write backslashes.
        let name = match str::from_utf8(member.name_raw()) {
            Ok(name) => name.replace('\\', "/"),
            Err(_) => member.name().context(DAMAGED)?.replace('\\', "/"),
        };
        if !name.ends_with('/') {
            let (size, is_file) = (member.size(), !member.is_symlink());
            visit(Member {
                path: name.into(),
                size,
                content: is_file.then_some(&mut Checked(&mut member)),
            })?;
        }
    }
    Ok(())
}

fn each_in_tar(file: BufReader<File>, mut visit: impl FnMut(Member) -> Result<()>) -> Result<()> {
    let mut archive = tar::Archive::new(solver::decompressed(file)?.0);
    // The library's own errors may quote a header's raw bytes.
    for member in archive.entries().ok().context(DAMAGED)? {
        let mut member = member.ok().context(DAMAGED)?;
        let kind = member.header().entry_type();
        if !kind.is_dir() {
            let is_file = kind.is_file() || kind.is_gnu_sparse() || kind.is_contiguous();
            visit(Member {
                path: member.path().ok().context(DAMAGED)?.into_owned(),
                size: member.size(),
                content: is_file.then_some(&mut Checked(&mut member)),
            })?;
        }
    }
    // A compressor's checksum comes last.
    io::copy(&mut archive.into_inner(), &mut io::sink()).context(DAMAGED)?;
    Ok(())
}

/// Marks its errors as the archive's, so that they are not taken for those of the disk.
struct Checked<R>(R);

#[derive(Debug, thiserror::Error)]
#[error("{DAMAGED}")]
pub(super) struct Damaged;

impl<R: Read> Read for Checked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|_| io::Error::other(Damaged))
    }
}
