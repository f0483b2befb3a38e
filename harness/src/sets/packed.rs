//! Reads zip and tar archives.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, BufReader, Read, Write};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use indicatif::DecimalBytes;
use zip::ZipArchive;
use zip::result::ZipError;

use super::local::{is_compressed, is_instance};
use super::names;

const DAMAGED: &str = "it is damaged or cut short; get it again";
const TAR_ENDINGS: [&str; 6] = ["tar", "tgz", "txz", "tbz", "tbz2", "tzst"];
const UNREADABLE: [(&[u8], &str); 2] = [(b"7z\xbc\xaf\x27\x1c", "7z"), (b"Rar!\x1a\x07", "RAR")];
/// Where a tar archive's first header says `ustar`.
const TAR_MARK: std::ops::Range<usize> = 257..262;

#[derive(Clone, Copy)]
pub(super) enum Format {
    Zip,
    Tar,
}

pub(super) struct Member<'a> {
    /// It stays inside the archive.
    pub path: PathBuf,
    pub content: Content<'a>,
}

pub(super) enum Content<'a> {
    /// With its size.
    File(&'a mut dyn Read, u64),
    /// Where it leads, from the archive's root.
    Link(PathBuf),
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
        if let Some((_, name)) = UNREADABLE.iter().find(|(mark, _)| start.starts_with(mark)) {
            let shown = path.display();
            bail!(
                "{shown} is a {name} archive, and only zip and tar can be read; unpack it, and name the folder"
            );
        }
        Ok(match start.first() {
            _ if start.starts_with(b"PK\x03\x04") => Some(Format::Zip),
            _ if start.get(TAR_MARK) == Some(b"ustar") => Some(Format::Tar),
            Some(b'c' | b'p') if !start.contains(&0) => None,
            _ => Format::by_name(path).map(|(format, _)| format),
        })
    }

    /// With the path without its endings: `set` for `set.tar.gz`.
    pub fn by_name(path: &Path) -> Option<(Format, PathBuf)> {
        let plain = match is_compressed(path) {
            true => path.with_extension(""),
            false => path.into(),
        };
        let format = match &*plain.extension()?.to_str()?.to_ascii_lowercase() {
            "zip" => Format::Zip,
            ending => TAR_ENDINGS.contains(&ending).then_some(Format::Tar)?,
        };
        Some((format, plain.with_extension("")))
    }

    /// Visits its files and links.
    pub fn each_member(self, path: &Path, visit: impl FnMut(Member) -> Result<()>) -> Result<()> {
        let file = BufReader::new(File::open(path)?);
        match self {
            Format::Zip => each_in_zip(file, visit),
            Format::Tar => each_in_tar(file, u64::MAX, visit),
        }
    }
}

impl Member<'_> {
    /// An [`io::Error`] is that of `output`, and any other the archive's.
    pub fn copy_to(self, output: &mut impl Write) -> Result<()> {
        let Content::File(content, mut left) = self.content else {
            bail!("its member {:?} is a link", self.path);
        };
        ensure!(left <= solver::MAX_INPUT_BYTES, solver::ReadError::TooLarge);
        let mut buffer = [0; 1 << 16];
        while let count @ 1.. = content.read(&mut buffer).ok().context(DAMAGED)? {
            left = left.checked_sub(count as u64).context(DAMAGED)?;
            output.write_all(&buffer[..count])?;
        }
        ensure!(left == 0, DAMAGED);
        Ok(())
    }
}

/// As `tar` does, this takes an absolute path as a relative one.
fn inner_path(path: &Path) -> Result<PathBuf> {
    ensure!(
        path.components().all(|part| part != Component::ParentDir),
        "its member {} points outside it; pack it again",
        names::text(path.as_os_str())
    );
    let is_name = |part: &Component| matches!(part, Component::Normal(_));
    Ok(path.components().filter(is_name).collect())
}

fn symbolic_link<'a>(path: &Path, target: impl AsRef<OsStr>) -> Content<'a> {
    Content::Link(path.with_file_name(target))
}

fn each_in_zip(file: BufReader<File>, mut visit: impl FnMut(Member) -> Result<()>) -> Result<()> {
    let mut archive = ZipArchive::new(file).context(DAMAGED)?;
    for index in 0..archive.len() {
        let mut member = match archive.by_index(index) {
            Err(
                cause @ (ZipError::UnsupportedArchive(_)
                | ZipError::CompressionMethodNotSupported(_)),
            ) => bail!("{cause}; unpack it yourself, and name the folder"),
            member => member.context(DAMAGED)?,
        };
        // Some programs on Windows write backslashes.
        let name = member.name().context(DAMAGED)?.replace('\\', "/");
        let (path, size) = (inner_path(name.as_ref())?, member.size());
        let content = if member.is_symlink() {
            let target = io::read_to_string(member.take(libc::PATH_MAX as u64));
            symbolic_link(&path, target.unwrap_or_default())
        } else {
            Content::File(&mut member, size)
        };
        if !name.ends_with('/') {
            visit(Member { path, content })?;
        }
    }
    Ok(())
}

/// It may be compressed, and may unpack to `limit` bytes.
pub(super) fn each_in_tar(
    file: impl Read,
    limit: u64,
    mut visit: impl FnMut(Member) -> Result<()>,
) -> Result<()> {
    let too_large = format!("it unpacks to over the limit of {}", DecimalBytes(limit));
    let mut stream = solver::decompressed(file)?.0.take(limit);
    let mut read = || {
        let mut room = limit;
        // The library's own errors may quote a header's raw bytes.
        for member in (tar::Archive::new(&mut stream).entries().ok()).context(DAMAGED)? {
            let mut member = member.ok().context(DAMAGED)?;
            let (kind, size) = (member.header().entry_type(), member.size());
            // A sparse member can be far larger than its share of the stream.
            room = room.checked_sub(size).context(too_large.clone())?;
            let path = inner_path(&member.path().ok().context(DAMAGED)?)?;
            let content = match member.link_name().ok().flatten().map(PathBuf::from) {
                Some(target) if kind.is_hard_link() => Content::Link(inner_path(&target)?),
                Some(target) if kind.is_symlink() => symbolic_link(&path, target),
                _ if kind.is_file() || kind.is_gnu_sparse() || kind.is_contiguous() => {
                    Content::File(&mut member, size)
                }
                _ => continue,
            };
            visit(Member { path, content })?;
        }
        // A compressor's checksum comes last.
        io::copy(&mut stream, &mut io::sink()).context(DAMAGED)
    };
    let outcome = read();
    ensure!(stream.limit() > 0, too_large);
    outcome.map(drop)
}
