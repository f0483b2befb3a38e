//! Checks an archive against the catalogue and takes its instances out, in memory.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Component, Path};

use anyhow::{Context, Result, bail, ensure};
use flate2::read::MultiGzDecoder;
use indicatif::DecimalBytes;
use sha2::{Digest, Sha256};

use super::catalogue::Entry;

/// Over ten times the largest set.
const UNPACKED_BYTES_LIMIT: u64 = 128_000_000;
const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];
const DAMAGED: &str = "the archive is damaged or cut short";

/// Instances by bare file name. An archive's own paths never reach the file system.
pub type Files = BTreeMap<String, Vec<u8>>;

pub struct Contents {
    pub files: Files,
    /// The instances are SATLIB's, but the archive around them is not.
    pub repacked: bool,
}

pub fn open(entry: &Entry, archive: &[u8]) -> Result<Contents> {
    ensure!(!archive.is_empty(), "the archive is empty");
    ensure!(
        !archive.trim_ascii_start().starts_with(b"<"),
        "a web page came in place of the archive, perhaps an error or login page"
    );
    let sum = sha256([archive]);
    let repacked = sum != entry.sha256;
    let mismatch = || format!("its SHA-256 is {sum}, not {}", entry.sha256);
    let files = unpack(archive, UNPACKED_BYTES_LIMIT).with_context(mismatch)?;
    ensure!(
        files.len() == entry.instances && sha256(files.values()) == entry.contents_sha256,
        "{}, and the instances in it are not SATLIB's",
        mismatch()
    );
    Ok(Contents { files, repacked })
}

/// The sum of `parts` joined, in hexadecimal.
pub fn sha256(parts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    let mut hasher = Sha256::new();
    parts.into_iter().for_each(|part| hasher.update(part));
    format!("{:x}", hasher.finalize())
}

/// Hidden files do not count: macOS puts a `._name.cnf` beside each file that it packs or copies.
pub fn is_instance_name(name: &str) -> bool {
    name.ends_with(".cnf")
        && !name.starts_with('.')
        && !name.contains(|character: char| character == '/' || character.is_control())
}

fn unpack(archive: &[u8], limit: u64) -> Result<Files> {
    ensure!(archive.starts_with(&GZIP_MAGIC), "it is not a gzip archive");
    let mut stream = MultiGzDecoder::new(archive).take(limit);
    let files = read_members(&mut stream, limit);
    ensure!(stream.limit() > 0, too_large(limit));
    files
}

fn read_members(stream: impl Read, limit: u64) -> Result<Files> {
    let mut files = Files::new();
    let mut room = limit;
    for member in tar::Archive::new(stream).entries().context(DAMAGED)? {
        let mut member = member.context(DAMAGED)?;
        // A sparse member can be far larger than its share of the stream.
        room = room
            .checked_sub(member.size())
            .with_context(|| too_large(limit))?;
        let path = member.path().context(DAMAGED)?.into_owned();
        ensure!(
            stays_inside(&path),
            "its member {path:?} points outside the archive"
        );
        let name = path.file_name().and_then(|name| name.to_str());
        let Some(name) = name.filter(|name| is_instance_name(name)) else {
            continue;
        };
        let kind = member.header().entry_type();
        ensure!(
            kind.is_file(),
            "its member {path:?} is a link or otherwise not a plain file"
        );
        let mut bytes = Vec::new();
        member.read_to_end(&mut bytes).context(DAMAGED)?;
        if files.insert(name.to_owned(), bytes).is_some() {
            bail!("it holds {name:?} twice");
        }
    }
    Ok(files)
}

fn stays_inside(path: &Path) -> bool {
    path.components()
        .all(|part| matches!(part, Component::Normal(_) | Component::CurDir))
}

fn too_large(limit: u64) -> String {
    format!(
        "it unpacks to more than the limit of {}",
        DecimalBytes(limit)
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sets::tests::fixtures::{Member, pack};

    #[test]
    fn the_limit_covers_contents_and_headers() {
        let large = pack(&[Member::File("a.cnf", &"0".repeat(20_000))]);
        let many = pack(&[Member::File("empty", ""); 40]);
        for archive in [large, many] {
            assert!(unpack(&archive, 30_000).is_ok());
            let message = unpack(&archive, 10_000).unwrap_err().to_string();
            assert!(message.contains("limit of 10.00 kB"), "{message}");
        }
    }
}
