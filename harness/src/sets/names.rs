//! Distinct names for the user's folders and files, whatever the order of the arguments.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use itertools::Itertools;

use super::catalogue;

/// The set of all files that are named one by one.
pub const LOOSE_FILES: &str = "files";
/// In bytes. A set's name becomes part of file names.
const LONGEST_SET_NAME: usize = 100;

/// Each file's name, with as many of its folders as it takes to tell it from the others.
pub(super) fn of_files(paths: &[&Path]) -> Vec<String> {
    let name = |parts: &[String]| parts.join("/");
    distinct_endings(paths, name, str::to_owned)
}

/// As for files, but fit for a file name, and never that of another kind of set.
pub(super) fn of_folders(paths: &[PathBuf], beside_loose_files: bool) -> Vec<String> {
    let name = |parts: &[String]| {
        let name = parts.join("-");
        let name = &name[..name.floor_char_boundary(LONGEST_SET_NAME)];
        let folded = name.to_lowercase();
        let is_taken = catalogue::is_name(folded.strip_suffix("-generated").unwrap_or(&folded))
            || beside_loose_files && folded == LOOSE_FILES;
        match name {
            "" => "root".to_owned(),
            _ if is_taken => format!("{name}-local"),
            _ => name.to_owned(),
        }
    };
    // Some file systems ignore case.
    let paths = Vec::from_iter(paths.iter().map(PathBuf::as_path));
    distinct_endings(&paths, name, str::to_lowercase)
}

/// Names each path by its last parts, taking more of them while two names have the same `key`.
fn distinct_endings(
    paths: &[&Path],
    name: impl Fn(&[String]) -> String,
    key: fn(&str) -> String,
) -> Vec<String> {
    // The first part of an absolute path is the root.
    let parts_of = |path: &&Path| path.iter().skip(1).map(text).collect();
    let parts: Vec<Vec<String>> = paths.iter().map(parts_of).collect();
    let ending =
        |index: usize, count| name(&parts[index][parts[index].len().saturating_sub(count)..]);
    let mut names: Vec<_> = (0..paths.len()).map(|index| ending(index, 1)).collect();
    for count in 2..=parts.iter().map(Vec::len).max().unwrap_or(0) {
        for index in clashes(&names, key) {
            names[index] = ending(index, count);
        }
    }
    // Even whole paths clash, as `a-b/c` and `a/b-c` do.
    for index in clashes(&names, key) {
        let digest = format!("{:x}", Sha256::digest(paths[index].as_os_str().as_bytes()));
        names[index] = format!("{}-{}", ending(index, 1), &digest[..8]);
    }
    names
}

fn clashes(names: &[String], key: fn(&str) -> String) -> Vec<usize> {
    let groups = (0..names.len()).into_group_map_by(|&index| key(&names[index]));
    let groups = groups.into_values().filter(|group| group.len() > 1);
    groups.flatten().collect()
}

/// One line of text. Different names give different text: what is not printable UTF-8 becomes
/// `\xNN`, and so does a backslash that could be taken for the start of that.
pub(super) fn text(name: &OsStr) -> String {
    let escaped = |bytes: &[u8]| -> String {
        let codes = bytes.iter().map(|byte| format!("\\x{byte:02x}"));
        codes.collect()
    };
    let mut text = String::new();
    for chunk in name.as_bytes().utf8_chunks() {
        for (place, character) in chunk.valid().char_indices() {
            let rest = &chunk.valid()[place..];
            if character.is_control() || rest.starts_with("\\x") {
                text += &escaped(&rest.as_bytes()[..character.len_utf8()]);
            } else {
                text.push(character);
            }
        }
        text += &escaped(chunk.invalid());
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    fn folders(paths: &[&str]) -> Vec<String> {
        of_folders(&paths.iter().map(PathBuf::from).collect::<Vec<_>>(), true)
    }

    #[test]
    fn only_names_that_clash_grow() {
        let names = folders(&["/p/a/x", "/p/y", "/p/b/X", "/q/a/x", "/"]);
        assert_eq!(names, ["p-a-x", "y", "b-X", "q-a-x", "root"]);
    }

    #[test]
    fn a_folder_never_has_the_name_of_another_kind_of_set() {
        for name in ["uf200", "UF200-860", "aim", "uf20-generated", "files"] {
            assert_eq!(folders(&[&format!("/p/{name}")]), [format!("{name}-local")]);
        }
        let names = folders(&["/p/uf200", "/p/uf200-local"]);
        assert_eq!(names, ["p-uf200", "p-uf200-local"]);
    }

    #[test]
    fn paths_that_join_alike_stay_distinct_in_any_order() {
        let names = folders(&["/a-b/c/x", "/a/b-c/x", "/d/c/x", "/d/b-c/x"]);
        let mut reversed = folders(&["/d/b-c/x", "/d/c/x", "/a/b-c/x", "/a-b/c/x"]);
        reversed.reverse();
        assert_eq!(names, reversed);
        assert_ne!(names[0], names[1]);
    }

    #[test]
    fn odd_bytes_become_distinct_text() {
        let shown = |bytes| text(OsStr::from_bytes(bytes));
        assert_eq!(shown("é a\\b".as_bytes()), "é a\\b");
        assert_eq!(shown(b"\xe9\n"), r"\xe9\x0a");
        assert_eq!(shown(br"\xe9"), r"\x5cxe9");
    }

    #[test]
    fn a_path_that_is_not_utf8_survives_json() {
        let instance = crate::sets::Instance::new("a", OsStr::from_bytes(b"/\xe9.cnf"));
        let json = serde_json::to_string(&instance).unwrap();
        let loaded: crate::sets::Instance = serde_json::from_str(&json).unwrap();
        assert_eq!(loaded.path, instance.path);
    }
}
