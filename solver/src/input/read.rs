//! Reads a formula from a file or a stream.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use solver_core::{Fault, parse};

use super::icnf::{Calls, is_icnf};
use super::{decoded, decompressed, explain, is_lack_of_memory, preamble, trailer};
use crate::{Formula, Strictness};

/// The most bytes that an input may have, before and after decompression.
pub const MAX_INPUT_BYTES: u64 = 16 << 30;

/// A longer input is first judged by this much of it, so that junk is refused at once.
const PREVIEW_BYTES: usize = 1 << 20;

/// Below this, reading all of a plain file is quick, and a preview would add much to the time.
const SMALL_FILE_BYTES: u64 = 32 << 20;

/// A formula as it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    pub formula: Formula,
    /// What was irregular but could be read.
    pub warnings: Vec<String>,
}

/// Why an input could not be read. The message gives the cause and a remedy.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    #[error("cannot read it: {0}{remedy}", remedy = remedy(.0))]
    Io(io::Error),
    #[error("its {format} data is damaged or cut short ({cause}); get the file again")]
    Compression {
        format: &'static str,
        cause: io::Error,
    },
    #[error("it is larger than the limit of {} GiB; give a smaller formula", MAX_INPUT_BYTES >> 30)]
    TooLarge,
    #[error("it does not fit in memory; free some or use a larger machine")]
    OutOfMemory,
    #[error("line {line}: {problem}")]
    Malformed { line: usize, problem: String },
    /// Only [`Strictness::Strict`] refuses this.
    #[error("line {line}: {problem}, or pass --relaxed to read it as it is")]
    Irregular { line: usize, problem: String },
}

fn remedy(error: &io::Error) -> &'static str {
    match error.kind() {
        // A decompressor is missing, and the error says what to do.
        io::ErrorKind::Unsupported => "",
        _ => "; check the path and its permissions",
    }
}

/// Reads a DIMACS file, plain or compressed with gzip, xz, lzma, bzip2 or zstd.
pub fn read_file(path: &Path, strictness: Strictness) -> Result<Input, ReadError> {
    let (file, size) = open(path)?;
    read_within(file, strictness, size, MAX_INPUT_BYTES)
}

/// Reads DIMACS from a stream, plain or compressed with gzip, xz, lzma, bzip2 or zstd.
pub fn read(source: impl Read, strictness: Strictness) -> Result<Input, ReadError> {
    read_within(source, strictness, 0, MAX_INPUT_BYTES)
}

/// What the command is given to solve.
pub(crate) enum Job {
    Formula(Input),
    Calls(Calls),
}

/// Reads DIMACS or iCNF, from a file or else from standard input.
pub(crate) fn read_job(path: Option<&Path>, strictness: Strictness) -> Result<Job, ReadError> {
    let text = match path.map(open).transpose()? {
        Some((file, size)) => text_of(file, Some(strictness), size, MAX_INPUT_BYTES)?,
        None => text_of(io::stdin().lock(), Some(strictness), 0, MAX_INPUT_BYTES)?,
    };
    if is_icnf(&text) {
        return Calls::parse(&text).map(Job::Calls);
    }
    formula_in(text, strictness).map(Job::Formula)
}

/// Whatever it holds.
pub(crate) fn read_text(path: &Path) -> Result<Vec<u8>, ReadError> {
    let (file, size) = open(path)?;
    text_of(file, None, size, MAX_INPUT_BYTES)
}

/// The file and its size.
fn open(path: &Path) -> Result<(File, u64), ReadError> {
    let file = File::open(path).map_err(ReadError::Io)?;
    let size = file.metadata().map_err(ReadError::Io)?.len();
    if size > MAX_INPUT_BYTES {
        return Err(ReadError::TooLarge);
    }
    Ok((file, size))
}

fn read_within(
    source: impl Read,
    strictness: Strictness,
    size_hint: u64,
    limit: u64,
) -> Result<Input, ReadError> {
    formula_in(
        text_of(source, Some(strictness), size_hint, limit)?,
        strictness,
    )
}

/// With a `strictness`, a long text that is no iCNF must start as DIMACS.
fn text_of(
    source: impl Read,
    strictness: Option<Strictness>,
    size_hint: u64,
    limit: u64,
) -> Result<Vec<u8>, ReadError> {
    let (source, format) = decompressed(source).map_err(ReadError::Io)?;
    let failure = |cause: io::Error| match format {
        _ if is_lack_of_memory(&cause) => ReadError::OutOfMemory,
        Some(format) => ReadError::Compression { format, cause },
        None => ReadError::Io(cause),
    };
    let mut source = decoded(source).take(limit + 1);
    let is_small = format.is_none() && (1..SMALL_FILE_BYTES).contains(&size_hint);
    let mut text = Vec::with_capacity(SMALL_FILE_BYTES.min(size_hint + 1) as usize);
    let mut preview = source.by_ref().take(PREVIEW_BYTES as u64);
    preview.read_to_end(&mut text).map_err(failure)?;
    if text.len() == PREVIEW_BYTES {
        if let Some(strictness) = strictness.filter(|_| !is_small && !is_icnf(&text)) {
            judge_preview(text.clone(), strictness)?;
        }
        source.read_to_end(&mut text).map_err(failure)?;
    }
    if text.len() as u64 > limit {
        return Err(ReadError::TooLarge);
    }
    Ok(text)
}

fn formula_in(mut text: Vec<u8>, strictness: Strictness) -> Result<Input, ReadError> {
    let skipped = preamble::skip(&mut text, strictness)?;
    let parsed = parse(&text, strictness);
    let is_miscounted = match &parsed {
        Ok(parsed) => parsed.declared_clauses != Some(parsed.formula.clause_count()),
        Err(fault) => matches!(fault, Fault::ClauseCount { .. }),
    };
    if is_miscounted {
        trailer::check(&text)?;
    }
    let parsed = parsed.map_err(|fault| explain::error(fault, &text))?;
    Ok(Input {
        warnings: skipped
            .into_iter()
            .chain(explain::warnings(&parsed))
            .collect(),
        formula: Formula::of_core(parsed.formula),
    })
}

/// Fails on a fault in the first half, which no cut at the end can have caused.
fn judge_preview(mut text: Vec<u8>, strictness: Strictness) -> Result<(), ReadError> {
    preamble::skip(&mut text, strictness)?;
    match parse(&text, strictness) {
        Ok(_) | Err(Fault::Empty | Fault::ClauseCount { .. }) => Ok(()),
        Err(fault) if explain::offset(fault, &text) > text.len() / 2 => Ok(()),
        Err(fault) => Err(explain::error(fault, &text)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[cfg(not(feature = "compression"))]
    fn compressed_input_asks_for_the_feature() {
        let error = read(&b"\x1f\x8b\x08\0"[..], Strictness::Strict).unwrap_err();
        assert!(
            error.to_string().ends_with("its feature `compression`"),
            "{error}"
        );
    }

    #[test]
    #[cfg(feature = "compression")]
    fn the_size_limit_applies_after_decompression() {
        use std::io::Write;

        let text = format!("p cnf 0 0\n{}", " ".repeat(990));
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
        encoder.write_all(text.as_bytes()).unwrap();
        let packed = encoder.finish().unwrap();
        let within = |limit| read_within(&packed[..], Strictness::Strict, 0, limit);
        assert!(within(1000).is_ok());
        assert!(matches!(within(999), Err(ReadError::TooLarge)));
    }

    #[test]
    fn endless_junk_is_refused_by_its_start() {
        let error = read(io::repeat(0), Strictness::Strict).unwrap_err();
        assert!(error.to_string().contains("not DIMACS"), "{error}");
        let huge = b"p cnf 2000000000 1\n".chain(io::repeat(b' '));
        let error = read(huge, Strictness::Strict).unwrap_err();
        assert!(error.to_string().contains("limit"), "{error}");
    }
}
