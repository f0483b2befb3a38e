//! Finds the numbers that a solver prints about its work.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use regex_lite::Regex;

use crate::executor::colour::{ESCAPE, without_colour};

/// What nearly every solver counts, and words in one of two ways.
const USUAL: [&str; 3] = ["conflicts", "decisions", "propagations"];
/// A longer line is read in pieces.
const LONGEST_LINE_BYTES: u64 = 64 * 1024;
const MULTIPLES: [(char, f64); 4] = [('k', 1e3), ('K', 1e3), ('M', 1e6), ('G', 1e9)];

/// Keeps the last value of each statistic, as solvers print their totals last.
pub struct Statistics<'a> {
    patterns: Vec<(&'a str, Regex)>,
    usual: BTreeMap<String, f64>,
    matched: BTreeMap<String, f64>,
}

impl<'a> Statistics<'a> {
    pub fn new(patterns: &'a BTreeMap<String, String>) -> Result<Self, regex_lite::Error> {
        let compiled = (patterns.iter()).map(|(name, pattern)| Ok((&**name, Regex::new(pattern)?)));
        Ok(Statistics {
            patterns: compiled.collect::<Result<_, _>>()?,
            usual: BTreeMap::new(),
            matched: BTreeMap::new(),
        })
    }

    /// A run that never started has no file, and a solver can remove its own.
    pub fn read_file(&mut self, path: &Path) {
        let _ = File::open(path).and_then(|file| self.read(BufReader::new(file)));
    }

    /// A user's pattern goes before the usual wording.
    pub fn into_values(mut self) -> BTreeMap<String, f64> {
        self.usual.append(&mut self.matched);
        self.usual
    }

    fn read(&mut self, mut output: impl BufRead) -> io::Result<()> {
        let mut bytes = Vec::new();
        while (output.by_ref().take(LONGEST_LINE_BYTES)).read_until(b'\n', &mut bytes)? > 0 {
            // A model is most of the output.
            if !bytes.starts_with(b"v ") {
                if bytes.contains(&ESCAPE) {
                    bytes = without_colour(&bytes);
                }
                let text = String::from_utf8_lossy(&bytes);
                text.lines().for_each(|line| self.read_line(line));
            }
            bytes.clear();
        }
        Ok(())
    }

    fn read_line(&mut self, line: &str) {
        if let Some((name, value)) = usual(line) {
            self.usual.insert(name.into(), value);
        }
        for (name, pattern) in &self.patterns {
            if let Some(value) = matched(pattern, line) {
                self.matched.insert((*name).into(), value);
            }
        }
    }
}

/// `c conflicts: 12 ...`, `conflicts : 12 ...` and `c conflicts 12`, or PicoSAT's `c 12 conflicts`.
fn usual(line: &str) -> Option<(&'static str, f64)> {
    let line = line.strip_prefix("c ").unwrap_or(line);
    let mut words = line.split([' ', '\t', ':']).filter(|word| !word.is_empty());
    let name_of = |word: &str| {
        USUAL
            .into_iter()
            .find(|name| name.eq_ignore_ascii_case(word))
    };
    let (first, second) = (words.next()?, words.next()?);
    match name_of(first) {
        Some(name) => Some((name, number(second)?)),
        None if words.next().is_none() => Some((name_of(second)?, number(first)?)),
        None => None,
    }
}

/// The first group that matches; without one, the first number in the match.
fn matched(pattern: &Regex, line: &str) -> Option<f64> {
    let groups = pattern.captures(line)?;
    match groups.iter().skip(1).flatten().next() {
        Some(group) => number(group.as_str().trim()),
        None => groups[0].split([' ', '\t', ':', '=']).find_map(number),
    }
}

/// `12`, `-1.5e3`, `1,234,567` or CryptoMiniSat's `305K`.
fn number(text: &str) -> Option<f64> {
    let multiple = (MULTIPLES.iter())
        .find_map(|&(letter, factor)| Some((text.strip_suffix(letter)?.trim_end(), factor)));
    let (digits, factor) = multiple.unwrap_or((text, 1.0));
    let whole = digits.split('.').next()?;
    let is_grouped = whole.split(',').skip(1).all(|group| group.len() == 3);
    let value: f64 = digits
        .replace(',', "")
        .parse()
        .ok()
        .filter(|_| is_grouped)?;
    Some(value * factor).filter(|value| value.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(patterns: &[(&str, &str)], output: &str) -> String {
        let patterns = patterns
            .iter()
            .map(|&(name, pattern)| (name.into(), pattern.into()));
        let patterns = patterns.collect();
        let mut statistics = Statistics::new(&patterns).unwrap();
        statistics.read(output.as_bytes()).unwrap();
        let values = statistics.into_values().into_iter();
        Vec::from_iter(values.map(|(name, value)| format!("{name}={value}"))).join(" ")
    }

    #[test]
    fn each_solvers_wording_is_read() {
        for (output, expected) in [
            ("c conflicts 7\nc decisions 9\n", "conflicts=7 decisions=9"),
            (
                "conflicts             : 65047  (164496 /sec)",
                "conflicts=65047",
            ),
            (
                "c propagations:   1468150   2.10 M  per second",
                "propagations=1468150",
            ),
            (
                "c propagations  : 305K  (801K props/s)\r\n",
                "propagations=305000",
            ),
            ("c 787 conflicts", "conflicts=787"),
            (
                "\x1b[34mc \x1b[0mconflicts: 1\nc conflicts: 2\n",
                "conflicts=2",
            ),
            ("c decisions/conflicts : 1.3\nc Conflicts in UIP : 5", ""),
            (
                "c 100 conflicts between restarts\nc conflicts glue\nc conflicts nan",
                "",
            ),
        ] {
            assert_eq!(found(&[], output), expected, "{output}");
        }
    }

    #[test]
    fn a_pattern_takes_its_last_number() {
        for (pattern, output, expected) in [
            (r"^o (\S+)$", "o 5\r\no -1.5e3\r\no many\r\n", "x=-1500"),
            (r"flips: \d+", "try 3, flips: 12", "x=12"),
            (r"(?:a=(\d+))|(?:b=(\d+))", "b=4", "x=4"),
            (r"n ([\d,]+)", "n 1,234,567\nn 1,5", "x=1234567"),
            (r"n (\S+)", "n inf", ""),
        ] {
            assert_eq!(found(&[("x", pattern)], output), expected, "{pattern}");
        }
        let own = [("conflicts", r"total (\d+)")];
        assert_eq!(found(&own, "total 3\nc conflicts 1"), "conflicts=3");
        assert_eq!(found(&own, "c conflicts 1"), "conflicts=1");
    }
}
