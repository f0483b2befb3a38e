//! Sets of the user's own instances: a folder, or files named one by one.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use walkdir::{DirEntry, WalkDir};

use super::expected::EXPECTED_FILE;
use super::{Instance, Set, names, natural_order, note};
use crate::text::number::counted;

pub(super) const INSTANCE_ENDINGS: &[&str] = &[".cnf", ".dimacs"];
pub(super) const COMPRESSED_ENDINGS: &[&str] = &[".gz", ".xz", ".bz2", ".lzma", ".zst", ".zstd"];
pub(super) const RULE: &str = "instances in a folder or an archive end in .cnf or .dimacs, and then \
    perhaps .gz, .xz, .bz2, .lzma or .zst; name other files one by one";

pub(super) fn loose_files(mut paths: Vec<&Path>) -> Set {
    // Shell patterns may overlap.
    paths.sort();
    paths.dedup();
    let names = names::of_files(&paths).into_iter();
    let instances = names
        .zip(paths)
        .map(|(name, path)| Instance::new(name, path));
    set_of(names::LOOSE_FILES.into(), instances.collect())
}

/// Every instance below `root`, through links too.
pub(super) fn folder(name: String, root: &Path) -> Result<Set> {
    let shown = root.display();
    let real_root = fs::read_dir(root)
        .and_then(|_| fs::canonicalize(root))
        .with_context(|| format!("cannot read the folder {shown}"))?;
    let walk = WalkDir::new(root).follow_links(true).min_depth(1);
    let walk = walk.into_iter();
    let mut instances = Vec::new();
    let mut others = 0;
    for item in walk.filter_entry(|item| !is_hidden(item.path()) && !leads_up(item, &real_root)) {
        let path = match item {
            Ok(item) if item.file_type().is_dir() => continue,
            Ok(item) if item.file_type().is_file() && is_instance(item.path()) => item.into_path(),
            Ok(item) if item.file_name() == EXPECTED_FILE => continue,
            Ok(_) => {
                others += 1;
                continue;
            }
            Err(error) => match (error.path(), error.io_error()) {
                (Some(path), _) if is_hidden(path) => continue,
                // A link back to a folder that is being read.
                (_, None) => continue,
                // A broken link, which the report is to list as left out.
                (Some(path), _) if is_instance(path) && !path.is_dir() => path.to_owned(),
                (path, Some(cause)) => {
                    let path = path.unwrap_or(root).display();
                    note(format!("warning: cannot read {path}: {cause}"));
                    continue;
                }
            },
        };
        let name = names::text(path.strip_prefix(root)?.as_os_str());
        instances.push(Instance::new(name, path));
    }
    ensure!(!instances.is_empty(), "{shown} has no instances; {RULE}");
    if others > 0 {
        let count = counted(others, "other file");
        note(format!("{name}: skipping {count} ({RULE})"));
    }
    Ok(set_of(name, instances))
}

fn set_of(name: String, mut instances: Vec<Instance>) -> Set {
    instances.sort_by(|left, right| natural_order(&left.name, &right.name));
    Set::local(name, instances)
}

/// By its name.
pub fn is_compressed(path: &Path) -> bool {
    let name = path.to_string_lossy().to_ascii_lowercase();
    COMPRESSED_ENDINGS.iter().any(|end| name.ends_with(end))
}

pub(super) fn is_instance(path: &Path) -> bool {
    let name = path.to_string_lossy().to_ascii_lowercase();
    let mut endings = COMPRESSED_ENDINGS.iter();
    let plain = endings.find_map(|ending| name.strip_suffix(ending));
    let plain = plain.unwrap_or(&name);
    INSTANCE_ENDINGS.iter().any(|end| plain.ends_with(end))
}

/// Like `.git`, or the `._a.cnf` that macOS puts beside `a.cnf`.
pub(super) fn is_hidden(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

/// A link to a folder that holds `root` is a loop, and would bring in `root`'s neighbours.
fn leads_up(item: &DirEntry, root: &Path) -> bool {
    item.path_is_symlink()
        && item.file_type().is_dir()
        && fs::canonicalize(item.path()).is_ok_and(|target| root.starts_with(target))
}
