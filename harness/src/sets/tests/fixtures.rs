//! A three-instance set, its archive, and a data folder to put it in.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use flate2::Compression;
use flate2::write::GzEncoder;
use tar::{EntryType, Header};
use tempfile::TempDir;

use crate::sets::archive::sha256;
use crate::sets::catalogue::Entry;
use crate::sets::fetch::Limits;
use crate::sets::{Expected, Library, Set, Source};

/// In byte order of their names.
pub const INSTANCES: [(&str, &str); 3] = [
    ("t-01.cnf", "p cnf 1 1\n1 0\n%\n0\n"),
    ("t-010.cnf", "p cnf 2 1\n2 0\n"),
    ("t-02.cnf", "p cnf 3 1\n3 0\n"),
];

#[derive(Clone, Copy)]
pub enum Member<'a> {
    File(&'a str, &'a str),
    Link(EntryType, &'a str, &'a str),
}

pub fn pack(members: &[Member]) -> Vec<u8> {
    let mut builder = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::fast()));
    for member in members {
        let (kind, path, target, text) = match *member {
            Member::File(path, text) => (EntryType::Regular, path, "", text),
            Member::Link(kind, path, target) => (kind, path, target, ""),
        };
        let mut header = Header::new_gnu();
        // The tar library's own setters refuse the bad paths that some tests need.
        header.as_old_mut().name[..path.len()].copy_from_slice(path.as_bytes());
        header.as_old_mut().linkname[..target.len()].copy_from_slice(target.as_bytes());
        header.set_entry_type(kind);
        header.set_size(text.len() as u64);
        header.set_cksum();
        builder.append(&header, text.as_bytes()).unwrap();
    }
    builder.into_inner().unwrap().finish().unwrap()
}

pub fn members() -> [Member<'static>; 3] {
    INSTANCES.map(|(name, text)| Member::File(name, text))
}

pub fn archive() -> Vec<u8> {
    pack(&members())
}

pub fn entry() -> Entry {
    Entry {
        name: "uf10-43".to_owned(),
        path: "R/t.tar.gz".to_owned(),
        bytes: archive().len() as u64,
        sha256: sha256([archive()]),
        instances: INSTANCES.len(),
        expected: Some(Expected::Sat),
        contents_sha256: sha256(INSTANCES.map(|(_, text)| text)),
    }
}

pub fn limits() -> Limits {
    Limits {
        pause: Duration::ZERO,
        ..Limits::default()
    }
}

pub struct Workspace(TempDir);

impl Workspace {
    pub fn new() -> Workspace {
        Workspace(tempfile::tempdir().unwrap())
    }

    pub fn root(&self) -> &Path {
        self.0.path()
    }

    pub fn data(&self) -> PathBuf {
        self.root().join("data")
    }

    pub fn library(&self, satlib: &str, mirror: Option<&str>, limits: Limits) -> Library {
        let source = Source {
            mirror: mirror.map(Into::into),
            data_dir: self.data(),
        };
        Library::with_satlib_at(satlib, &source, limits)
    }

    pub fn obtain_from(&self, mirror: &str) -> anyhow::Result<Set> {
        self.library("unused", Some(mirror), limits())
            .obtain(&entry(), false, None)
    }

    /// Makes a mirror folder that holds the archive.
    pub fn mirror(&self) -> String {
        let mirror = self.root().join("mirror");
        fs::create_dir_all(mirror.join("R")).unwrap();
        fs::write(mirror.join(entry().path), archive()).unwrap();
        mirror.to_str().unwrap().to_owned()
    }
}

pub fn names_in(folder: &Path) -> Vec<String> {
    let items = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> = items
        .map(|item| item.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

pub fn texts(set: &Set) -> Vec<String> {
    set.instances
        .iter()
        .map(|instance| fs::read_to_string(&instance.path).unwrap())
        .collect()
}

#[track_caller]
pub fn assert_is_the_real_set(set: &Set) {
    assert_eq!(
        (set.name.as_str(), set.origin),
        ("uf10", crate::sets::Origin::Satlib)
    );
    assert_eq!(texts(set), [0, 2, 1].map(|place| INSTANCES[place].1));
}
