//! The SATLIB sets that can be named, with the sums that identify them.

use std::path::Path;
use std::sync::LazyLock;

use anyhow::{Context, Result};
use itertools::Itertools;
use serde::Deserialize;

use super::{Expected, Instance, Origin, Set};

/// How alike (Jaro-Winkler, 0 to 1) a name must be to be offered as a correction.
const SUGGESTION_LIKENESS: f64 = 0.8;
const SUGGESTION_COUNT: usize = 3;

#[derive(Clone, Debug, Deserialize)]
pub struct Entry {
    /// SATLIB's name: `uf200-860`.
    #[serde(rename = "set")]
    pub name: String,
    /// Of the archive, below SATLIB's address or a mirror's.
    pub path: String,
    pub bytes: u64,
    pub sha256: String,
    pub instances: usize,
    /// None for `mixed`.
    #[serde(deserialize_with = "csv::invalid_option")]
    pub expected: Option<Expected>,
    /// Of all the instances joined in byte order of their names, which survives repacking.
    pub contents_sha256: String,
}

/// The shape of a uniform random 3-SAT set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RandomFamily {
    pub variables: u32,
    pub clauses: usize,
    pub satisfiable: bool,
}

impl Entry {
    /// What results call the set: `uf200` for `uf200-860`.
    pub fn short_name(&self) -> &str {
        match (self.random_family(), self.name.split_once('-')) {
            (Some(_), Some((short, _))) => short,
            _ => &self.name,
        }
    }

    /// It, or its stand-in, with these of its files.
    pub(super) fn set(&self, name: &str, origin: Origin, folder: &Path, files: &[String]) -> Set {
        let instance = |file: &String| Instance::new(file, folder.join(file));
        Set {
            name: name.into(),
            origin,
            expected: self.expected,
            size: self.instances,
            instances: files.iter().map(instance).collect(),
        }
    }

    /// The shape that the name of a uf or uuf set spells out.
    pub fn random_family(&self) -> Option<RandomFamily> {
        let (kind, counts) = self.name.split_once('f')?;
        let (variables, clauses) = counts.split_once('-')?;
        Some(RandomFamily {
            variables: variables.parse().ok()?,
            clauses: clauses.parse().ok()?,
            satisfiable: match kind {
                "u" => true,
                "uu" => false,
                _ => return None,
            },
        })
    }
}

pub fn entries() -> &'static [Entry] {
    static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
        csv::Reader::from_reader(include_str!("catalogue.csv").as_bytes())
            .deserialize()
            .collect::<Result<_, _>>()
            .expect("the built-in catalogue is well formed")
    });
    &ENTRIES
}

fn named(name: &str) -> Option<&'static Entry> {
    entries().iter().find(|entry| {
        entry.name.eq_ignore_ascii_case(name) || entry.short_name().eq_ignore_ascii_case(name)
    })
}

pub fn is_name(name: &str) -> bool {
    named(name).is_some()
}

/// Finds a set by either of its names, in any letter case.
pub fn find(name: &str) -> Result<&'static Entry> {
    named(name).with_context(|| {
        let question = match near_names(name).join(" or ") {
            none if none.is_empty() => none,
            near => format!(" Did you mean {near}?"),
        };
        format!("no set is called {name:?}.{question} `harness list` shows all sets")
    })
}

fn near_names(name: &str) -> Vec<&'static str> {
    let name = name.to_lowercase();
    let likeness = |other: &str| strsim::jaro_winkler(&name, &other.to_lowercase());
    let best = |entry: &Entry| likeness(entry.short_name()).max(likeness(&entry.name));
    let near = (entries()
        .iter()
        .filter(|it| best(it) >= SUGGESTION_LIKENESS))
    .sorted_by(|left, right| best(right).total_cmp(&best(left)));
    Vec::from_iter(near.take(SUGGESTION_COUNT).map(|it| it.short_name()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_set_is_found_by_both_its_names() {
        assert_eq!(entries().len(), 36);
        for entry in entries() {
            assert_eq!(find(&entry.name.to_uppercase()).unwrap().name, entry.name);
            assert_eq!(find(entry.short_name()).unwrap().name, entry.name);
        }
    }

    #[test]
    fn only_random_sets_have_a_family_and_a_short_name() {
        let family = RandomFamily {
            variables: 200,
            clauses: 860,
            satisfiable: false,
        };
        assert_eq!(find("uuf200").unwrap().random_family(), Some(family));
        assert_eq!(find("uf200-860").unwrap().short_name(), "uf200");
        for entry in entries() {
            let is_random = entry.path.starts_with("RND3SAT/");
            assert_eq!(entry.random_family().is_some(), is_random);
            assert_eq!(entry.short_name() != entry.name, is_random);
        }
    }

    #[test]
    fn near_names_are_suggested() {
        let message = |name| find(name).unwrap_err().to_string();
        assert!(message("pigeonhole").contains("Did you mean pigeon-hole"));
        assert!(message("uf200-861").contains("Did you mean uf200"));
        assert!(!message("xyz").contains("Did you mean"));
    }
}
