//! Names the folder of an experiment that the user has not named.

use std::path::{Path, PathBuf};

use crate::text::file_name::{digest, plain};

pub const RESULTS_FOLDER: &str = "results";
/// In bytes; far below any file system's limit, and short enough to type.
const LONGEST_NAME: usize = 80;
/// The folder of the run that the docs show.
const RESERVED: &str = "reference";

/// `results/uf200+uuf200`, or the start of that and a digest if it would not do as a name.
pub fn default_folder(set_names: &[&str]) -> PathBuf {
    let mut name = set_names.join("+");
    if name.is_empty()
        || name.len() > LONGEST_NAME
        || name.starts_with('.')
        || name.contains(|letter: char| letter == '/' || letter.is_control())
        || name.eq_ignore_ascii_case(RESERVED)
    {
        name = format!("{}-{}", plain(&name), digest(set_names));
    }
    Path::new(RESULTS_FOLDER).join(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_default_folder_names_its_sets() {
        let folder = default_folder(&["uf200", "uuf200-generated"]);
        assert_eq!(folder, Path::new("results/uf200+uuf200-generated"));
    }

    #[test]
    fn long_names_are_bounded_and_stay_distinct() {
        let mut names = ["uuf200-generated"; 30];
        let one = default_folder(&names);
        names[29] = "aim";
        assert_ne!(one, default_folder(&names));
        assert!(one.file_name().unwrap().len() <= LONGEST_NAME);
    }

    #[test]
    fn no_set_leads_to_the_reference_or_out_of_results() {
        for name in ["reference", "Reference", "reference/", "..", "/a/b", ""] {
            let folder = default_folder(&[name]);
            assert_eq!(folder.parent(), Some(Path::new("results")), "{name}");
            assert!(!folder.file_name().unwrap().eq_ignore_ascii_case(RESERVED));
        }
    }
}
