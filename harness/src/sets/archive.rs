//! Checks one of SATLIB's archives against the catalogue and takes its instances out, in memory.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;

use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha256};

use super::catalogue::Entry;
use super::packed;
use super::transfer::{check_start, rewound};

/// Over ten times the largest set.
const UNPACKED_BYTES_LIMIT: u64 = 128_000_000;

/// Instances by bare file name. An archive's own paths never reach the file system.
pub type Files = BTreeMap<String, Vec<u8>>;

pub struct Contents {
    pub files: Files,
    /// The instances are SATLIB's, but the archive around them is not.
    pub repacked: bool,
}

pub fn open(entry: &Entry, archive: &File) -> Result<Contents> {
    check_start(archive)?;
    let mut bytes = Vec::new();
    rewound(archive)?.read_to_end(&mut bytes)?;
    let sum = sha256([&bytes]);
    let mismatch = || format!("its SHA-256 is {sum}, not {}", entry.sha256);
    let files = unpack(&bytes, UNPACKED_BYTES_LIMIT).with_context(mismatch)?;
    ensure!(
        files.len() == entry.instances && sha256(files.values()) == entry.contents_sha256,
        "{}, and the instances in it are not SATLIB's",
        mismatch()
    );
    let repacked = sum != entry.sha256;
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
    let mut files = Files::new();
    packed::each_in_tar(archive, limit, |member| {
        let name = member.path.file_name().and_then(|name| name.to_str());
        let Some(name) = name.filter(|name| is_instance_name(name)) else {
            return Ok(());
        };
        let (name, mut bytes) = (name.to_owned(), Vec::new());
        member.copy_to(&mut bytes)?;
        ensure!(!files.contains_key(&name), "it holds {name:?} twice");
        files.insert(name, bytes);
        Ok(())
    })?;
    Ok(files)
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
