//! The flags that say what to keep of all that solvers print.

use std::collections::BTreeMap;

use regex_lite::Regex;

use super::Solver;
use crate::records::MEASURED_COLUMNS;

const LONGEST_NAME: usize = 40;

#[derive(clap::Args)]
pub struct Capture {
    /// Store the number that REGEX's group last matches in a line of each run's output, beside
    /// conflicts, decisions and propagations
    #[arg(long = "stat", value_name = "NAME=REGEX", value_parser = parse_pattern)]
    patterns: Vec<(String, String)>,

    /// Keep all that each run prints, compressed, under logs/
    #[arg(long)]
    keep_logs: bool,
    /// Keep the proofs that are accepted too, under logs/; implies --check-proofs
    #[arg(long)]
    pub keep_proofs: bool,
}

impl Capture {
    /// Those of `--stat`, each once.
    pub fn names(&self) -> Vec<String> {
        self.patterns_by_name().into_keys().collect()
    }

    /// A solver's own pattern, from its file, goes before a flag's.
    pub fn apply_to(&self, solver: &mut Solver) {
        (solver.keeps_logs, solver.keeps_proofs) = (self.keep_logs, self.keep_proofs);
        for (name, pattern) in self.patterns_by_name() {
            solver.capture(name, pattern);
        }
    }

    /// Solvers word a statistic differently, so a name may have several patterns.
    fn patterns_by_name(&self) -> BTreeMap<String, String> {
        let mut joined = BTreeMap::new();
        for (name, pattern) in &self.patterns {
            (joined.entry(name.clone()))
                .and_modify(|others| *others = format!("(?:{others})|(?:{pattern})"))
                .or_insert_with(|| pattern.clone());
        }
        joined
    }
}

fn parse_pattern(text: &str) -> Result<(String, String), String> {
    let (name, pattern) = text
        .split_once('=')
        .ok_or(r"give a name and a regular expression, like 'restarts=^c restarts:\s+(\d+)'")?;
    check_pattern(name.trim(), pattern)?;
    Ok((name.trim().into(), pattern.into()))
}

pub(super) fn check_pattern(name: &str, pattern: &str) -> Result<(), String> {
    let is_plain = |letter: char| letter.is_alphanumeric() || " _-./".contains(letter);
    if !(1..=LONGEST_NAME).contains(&name.chars().count()) || !name.chars().all(is_plain) {
        return Err(format!(
            "a statistic's name has 1 to {LONGEST_NAME} letters, digits, spaces or `_-./`, like \
             restarts"
        ));
    }
    if MEASURED_COLUMNS.contains(&name) {
        return Err(format!("the harness measures {name}; choose another name"));
    }
    match Regex::new(pattern) {
        Ok(_) if pattern.is_empty() => Err(format!("give {name} a regular expression")),
        Ok(_) => Ok(()),
        Err(error) => Err(format!("correct the regular expression of {name}: {error}")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bad_pattern_is_refused_with_its_cause() {
        for (text, cause) in [
            ("restarts", "give a name and"),
            (r"=(\d+)", "1 to 40"),
            (r"(\d+)=x", "1 to 40"),
            (r"cpu_s=(\d+)", "another name"),
            ("x=", "give x a"),
            (r"x=(\d+", "correct the regular expression of x"),
        ] {
            let error = parse_pattern(text).unwrap_err();
            assert!(error.contains(cause), "{text}: {error}");
        }
        let parsed = parse_pattern(r"x=x=(\d+)");
        assert_eq!(parsed, Ok(("x".into(), r"x=(\d+)".into())));
    }
}
