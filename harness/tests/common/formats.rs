//! Experiments that the releases with earlier formats wrote, with their instances and solvers.

use std::fs;
use std::path::Path;

use walkdir::WalkDir;

use super::lab::Lab;

pub fn copy_into(lab: &Lab, format: u32) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/data/format-{format}"));
    for item in WalkDir::new(&root).into_iter().map(Result::unwrap) {
        let copy = lab.path("").join(item.path().strip_prefix(&root).unwrap());
        match item.file_type().is_dir() {
            true => fs::create_dir_all(copy).unwrap(),
            false => drop(fs::copy(item.path(), copy).unwrap()),
        }
    }
}

/// Fails unless each line of `before` starts the same line of `after`.
pub fn assert_lines_kept(before: &str, after: &str) {
    assert!(after.lines().count() >= before.lines().count());
    for (old, new) in before.lines().zip(after.lines()) {
        assert!(new.starts_with(&format!("{old},")), "{old}\n{new}");
    }
}
