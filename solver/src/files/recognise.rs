//! What a file's name and content say of it as a proof.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::compress::endings;
use crate::ProofFormat;
use crate::check::{LSR_ADDITION, LSR_DELETION};
use crate::input::decompressed;

/// How much of an existing file must look like a proof.
const SAMPLE_BYTES: u64 = 1 << 20;

/// Ends text DRAT that has no empty clause, which could otherwise not be told from a formula.
pub(crate) const UNFINISHED_MARK: &str = "c this proof is unfinished\n";

const FORMULA_ENDINGS: [&str; 5] = ["cnf", "dimacs", "icnf", "wcnf", "qdimacs"];
const UNWRITTEN_FORMATS: [&str; 4] = ["frat", "pbp", "veripb", "idrup"];

/// The binary format that the name asks for, if any.
pub(crate) fn format_by_name(path: &Path) -> Result<Option<ProofFormat>, String> {
    match endings(path).0.as_str() {
        "drat" | "drup" | "rup" | "dpr" => Ok(Some(ProofFormat::Drat)),
        "lrat" | "lpr" => Ok(Some(ProofFormat::Lrat)),
        "dsr" => Ok(Some(ProofFormat::Dsr)),
        "lsr" => Ok(Some(ProofFormat::Lsr)),
        ending if UNWRITTEN_FORMATS.contains(&ending) => Err(format!(
            "this solver does not write the format .{ending}; end the name in .lrat or .drat"
        )),
        _ => Ok(None),
    }
}

/// Such a proof has no RAT steps.
pub(crate) fn is_named_rup(path: &Path) -> bool {
    matches!(endings(path).0.as_str(), "drup" | "rup")
}

pub(crate) fn is_named_lidrup(path: &Path) -> bool {
    endings(path).0 == "lidrup"
}

/// Whether the file holds a proof, whole or cut short.
pub(crate) fn holds_proof(path: &Path) -> bool {
    let Ok(sample) = sample(path) else {
        return false;
    };
    if sample.starts_with(b"p lidrup\n") {
        return true;
    }
    if sample.is_empty() || is_binary_proof(&sample, false) || is_binary_proof(&sample, true) {
        return true;
    }
    let is_named_formula = FORMULA_ENDINGS.contains(&endings(path).0.as_str());
    match text_steps(&sample) {
        None => false,
        Some(_) if is_named_formula => false,
        Some(steps) if steps.iter().any(|&step| step != Step::Clause) => true,
        Some(_) if sample.ends_with(UNFINISHED_MARK.as_bytes()) => true,
        // A formula without a header looks the same as the start of DRAT.
        Some(steps) => !steps.is_empty() && matches!(format_by_name(path), Ok(Some(_))),
    }
}

fn sample(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let (source, _) = decompressed(File::open(path)?)?;
    match source.take(SAMPLE_BYTES).read_to_end(&mut bytes) {
        // A run that was killed leaves its compressed data without an end.
        Err(error) if bytes.is_empty() && error.kind() != io::ErrorKind::UnexpectedEof => {
            Err(error)
        }
        _ => Ok(bytes),
    }
}

/// A step is `a` or `d` and a list of numbers that ends in 0. In LRAT an addition has two lists.
fn is_binary_proof(sample: &[u8], has_hints: bool) -> bool {
    let mut are_hints_due = false;
    let mut lists = sample.split_inclusive(|&byte| byte == 0);
    sample.contains(&0)
        && lists.all(|list| match list {
            [.., 0x80..=0xff, 0] => false,
            _ if std::mem::take(&mut are_hints_due) => true,
            // No number is 1, and LRAT's additions start with their id.
            [_, 1, ..] => false,
            [b'a', 0] => !has_hints,
            [b'a', ..] => {
                are_hints_due = has_hints;
                true
            }
            [LSR_ADDITION, _, ..] if has_hints => {
                are_hints_due = true;
                true
            }
            [b'd', ..] => true,
            [LSR_DELETION, _, ..] => has_hints,
            _ => false,
        })
        && (!has_hints || sample.iter().filter(|&&byte| byte == 0).count() > 1)
}

#[derive(Clone, Copy, PartialEq)]
enum Step {
    Clause,
    EmptyClause,
    Hinted,
    Deletion,
}

/// `None` if a line is neither a step, nor a comment or answer. The last may be cut short.
fn text_steps(sample: &[u8]) -> Option<Vec<Step>> {
    let mut steps = Vec::new();
    for line in str::from_utf8(sample).ok()?.split_inclusive('\n') {
        let words: Vec<_> = line.split_ascii_whitespace().collect();
        let (numbers, is_deletion) = match &words[..] {
            [] | ["c" | "s" | "v", ..] => continue,
            ["d", numbers @ ..] | [_, "d", numbers @ ..] => (numbers, true),
            numbers => (numbers, false),
        };
        let is_numeric = |word: &&str| word.bytes().all(|it| it.is_ascii_digit() || it == b'-');
        if !numbers.iter().all(is_numeric) {
            return None;
        }
        let zeros = numbers.iter().filter(|&&word| word == "0").count();
        steps.push(match (numbers, zeros) {
            ([.., "0"], 1) if is_deletion => Step::Deletion,
            (["0"], _) => Step::EmptyClause,
            ([.., "0"], 1) => Step::Clause,
            ([id, .., "0"], 2) if id.parse::<u64>().is_ok_and(|id| id > 0) => Step::Hinted,
            _ if line.ends_with('\n') => return None,
            _ => break,
        });
    }
    Some(steps)
}
