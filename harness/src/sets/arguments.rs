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
    Listed(String, List),
    Ready(Set),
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
        let mut set = match pending {
            Pending::Satlib(entry) => library.obtain(entry, offline, first)?,
            Pending::Listed(name, list) => {
                let outline = list.outline(name);
                lists.push((sets.len(), list));
                outline
            }
            Pending::Ready(set) => set,
        };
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

    let namesakes = namesakes(&folders);
    let folders: Vec<_> = namesakes.iter().map(PathBuf::as_path).collect();
    let mut folder_names = names::of_folders(&folders, !files.is_empty()).into_iter();
    let mut loose = (!files.is_empty()).then(|| local::loose_files(files));
    let mut sets = Vec::new();
    for argument in &arguments {
        sets.extend(match argument {
            Argument::Satlib(entry) => Some(Pending::Satlib(entry)),
            Argument::Named(path, kind) => {
                let name = folder_names.next().expect("each has a name");
                Some(match *kind {
                    Kind::Folder => Pending::Ready(local::folder(name, path)?),
                    Kind::Archive(format) => {
                        let folder = unpacking::unpack(path, format, data_folder)?;
                        Pending::Ready(local::folder(name, &folder)?)
                    }
                    Kind::List => Pending::Listed(name, List::read(path, data_folder)?),
                })
            }
            Argument::File(_) => loose.take().map(Pending::Ready),
        });
    }
    Ok(sets)
}

/// What each folder, archive or list is named after. A file keeps its ending only to tell it apart.
fn namesakes(paths: &[&Path]) -> Vec<PathBuf> {
    let bare = |path: &&Path| match path.is_dir() {
        true => path.to_path_buf(),
        false if uri::is_list(path) => path.with_extension(""),
        false => Format::by_name(path).map_or(path.into(), |(_, bare)| bare),
    };
    let bare: Vec<PathBuf> = paths.iter().map(bare).collect();
    let is_unique = |path: &PathBuf| bare.iter().filter(|other| *other == path).count() == 1;
    let pairs = bare.iter().zip(paths);
    (pairs.map(|(bare, whole)| {
        if is_unique(bare) {
            bare.clone()
        } else {
            whole.into()
        }
    }))
    .collect()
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
