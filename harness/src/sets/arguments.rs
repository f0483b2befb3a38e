//! Turns the command line's set names, folders, archives, lists and files into sets.

use std::collections::HashSet;
use std::fs;
use std::io::ErrorKind;
use std::os::unix::ffi::OsStrExt;
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::catalogue::{self, Entry};
use super::packed::Format;
use super::uri::{self, List};
use super::{Library, Sample, Set, Source, expected, local, names, note, unpacking};
use crate::files::cannot_read;

enum Argument {
    Satlib(&'static Entry),
    /// A set of its own.
    Named(PathBuf, Kind),
    File(PathBuf),
}

enum Kind {
    Folder,
    Archive(Format),
    List,
}

enum Pending {
    Satlib(&'static Entry),
    /// With its list, if it is only an outline.
    Own(Set, Option<List>),
}

/// Which of the sets' instances are wanted.
#[derive(Clone, Copy)]
pub struct Choice {
    /// So many of each set.
    pub first: Option<usize>,
    /// Of those.
    pub sample: Option<Sample>,
}

/// The sets that `arguments` name, in their order, cut to the chosen instances. All files
/// form one set. Every argument is checked before anything is downloaded.
pub fn obtain_all(
    arguments: &[PathBuf],
    source: &Source,
    offline: bool,
    Choice { first, sample }: Choice,
    expected: Option<&expected::List>,
) -> Result<Vec<Set>> {
    let source = Source {
        data_dir: path::absolute(&source.data_dir).context("cannot use --data-dir")?,
        mirror: source.mirror.clone(),
    };
    let library = Library::new(&source);
    let (mut sets, mut lists) = (Vec::new(), Vec::new());
    for pending in check(arguments, &source.data_dir)? {
        let (mut set, list) = match pending {
            Pending::Satlib(entry) => (library.obtain(entry, offline, first)?, None),
            Pending::Own(set, list) => (set, list),
        };
        lists.extend(list.map(|list| (sets.len(), list)));
        set.instances.truncate(first.unwrap_or(usize::MAX));
        sets.push(set);
    }
    if let Some(sample) = sample {
        let families = expected::families(&sets, expected);
        sample.draw(&mut sets, &families);
    }
    // Only now, as a list's files are many and large.
    for (place, list) in lists {
        list.fill(&mut sets[place], offline)?;
    }
    Ok(sets)
}

fn check(typed: &[PathBuf], data_folder: &Path) -> Result<Vec<Pending>> {
    let arguments = typed.iter().map(|argument| classify(argument));
    let arguments: Vec<_> = arguments.collect::<Result<_>>()?;
    let (mut folders, mut files) = (Vec::new(), Vec::new());
    let mut seen = HashSet::new();
    for (argument, typed) in arguments.iter().zip(typed) {
        let identity = match argument {
            Argument::Satlib(entry) => PathBuf::from(entry.short_name()),
            Argument::Named(path, _) => {
                folders.push(path.as_path());
                fs::canonicalize(path).with_context(|| cannot_read(typed))?
            }
            Argument::File(path) => {
                files.push(path.as_path());
                continue;
            }
        };
        ensure!(
            seen.insert(identity.clone()),
            "the set {} is named twice; name it once",
            identity.display()
        );
    }

    let mut set_names = names::of_folders(&namesakes(&folders), !files.is_empty()).into_iter();
    let mut loose = (!files.is_empty()).then(|| local::loose_files(files));
    let mut sets = Vec::new();
    for argument in &arguments {
        sets.extend(match argument {
            Argument::Satlib(entry) => Some(Pending::Satlib(entry)),
            Argument::Named(path, kind) => {
                let name = set_names.next().expect("each has a name");
                Some(open(name, path, kind, data_folder)?)
            }
            Argument::File(_) => loose.take().map(|set| Pending::Own(set, None)),
        });
    }
    Ok(sets)
}

fn open(name: String, path: &Path, kind: &Kind, data_folder: &Path) -> Result<Pending> {
    let folder = match *kind {
        Kind::Folder => path.into(),
        Kind::Archive(format) => unpacking::unpack(path, format, data_folder)?,
        Kind::List => {
            let list = List::read(path, data_folder)?;
            return Ok(Pending::Own(list.outline(name), Some(list)));
        }
    };
    Ok(Pending::Own(local::folder(name, &folder)?, None))
}

/// What each folder, archive or list is named after. A file keeps its ending only to tell it apart.
fn namesakes(paths: &[&Path]) -> Vec<PathBuf> {
    let bare = |path: &&Path| match path.is_dir() {
        true => path.to_path_buf(),
        false if uri::is_list(path) => path.with_extension(""),
        false => Format::by_name(path).map_or(path.into(), |(_, bare)| bare),
    };
    let is_unique = |name: &_| paths.iter().filter(|it| bare(it) == *name).count() == 1;
    let name = |path: &&Path| Some(bare(path)).filter(is_unique).unwrap_or(path.into());
    paths.iter().map(name).collect()
}

fn classify(argument: &Path) -> Result<Argument> {
    let shown = argument.display();
    let entry = catalogue::find(&argument.to_string_lossy());
    let metadata = match (entry, argument.metadata()) {
        (Ok(entry), found) => {
            if found.is_ok() {
                note(format!(
                    "note: {shown} means SATLIB's set; for your own {shown}, write ./{shown}"
                ));
            }
            return Ok(Argument::Satlib(entry));
        }
        (Err(_), Ok(metadata)) => metadata,
        (Err(_), Err(error)) if error.kind() != ErrorKind::NotFound => {
            return Err(error).context(cannot_read(argument));
        }
        (Err(no_set), Err(_)) => {
            let bytes = argument.as_os_str().as_bytes();
            if bytes.contains(&b'/') || bytes.contains(&b'.') {
                bail!("there is no file or folder {shown}; check the path");
            }
            bail!("there is no file or folder {shown}, and {no_set}");
        }
    };
    ensure!(
        metadata.is_dir() || metadata.is_file(),
        "{shown} is a pipe or a device, which cannot be read twice; save the instance to a file"
    );
    let path = place_of(argument).with_context(|| cannot_read(argument))?;
    if metadata.is_dir() {
        return Ok(Argument::Named(path, Kind::Folder));
    }
    if uri::is_list(&path) {
        return Ok(Argument::Named(path, Kind::List));
    }
    Ok(match Format::of(&path)? {
        Some(format) => Argument::Named(path, Kind::Archive(format)),
        None => Argument::File(path),
    })
}

/// One absolute path however the argument is spelt, but a link keeps the name that was typed.
fn place_of(argument: &Path) -> std::io::Result<PathBuf> {
    let path = path::absolute(argument)?;
    match (path.parent(), path.file_name()) {
        (Some(parent), Some(name)) => Ok(fs::canonicalize(parent)?.join(name)),
        _ => fs::canonicalize(path),
    }
}
