//! The SATLIB sets that can be named, with the sums that identify them.

use std::sync::LazyLock;

use anyhow::{Result, bail};
use serde::{Deserialize, Deserializer};

use super::Expected;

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
    #[serde(deserialize_with = "shared_answer")]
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
    if let Some(entry) = named(name) {
        return Ok(entry);
    }
    let near = near_names(name);
    let question = if near.is_empty() {
        String::new()
    } else {
        format!(" Did you mean {}?", near.join(" or "))
    };
    bail!("no set is called {name:?}.{question} `harness list` shows all sets")
}

fn near_names(name: &str) -> Vec<&'static str> {
    let name = name.to_lowercase();
    let likeness = |other: &str| strsim::jaro_winkler(&name, &other.to_lowercase());
    let mut near: Vec<_> = entries()
        .iter()
        .map(|entry| {
            let short_name = entry.short_name();
            (likeness(short_name).max(likeness(&entry.name)), short_name)
        })
        .filter(|(likeness, _)| *likeness >= SUGGESTION_LIKENESS)
        .collect();
    near.sort_by(|left, right| right.0.total_cmp(&left.0));
    near.truncate(SUGGESTION_COUNT);
    near.into_iter().map(|(_, name)| name).collect()
}

fn shared_answer<'de, D: Deserializer<'de>>(field: D) -> Result<Option<Expected>, D::Error> {
    match String::deserialize(field)?.as_str() {
        "sat" => Ok(Some(Expected::Sat)),
        "unsat" => Ok(Some(Expected::Unsat)),
        "mixed" => Ok(None),
        other => Err(serde::de::Error::unknown_variant(
            other,
            &["sat", "unsat", "mixed"],
        )),
    }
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
