//! The formats of proofs, and how their content tells them apart.

use std::cmp::Ordering;
use std::io::{self, Cursor, Read};

use super::binary::{DSR_ADDITION, DSR_DELETION, LSR_ADDITION, LSR_DELETION};
use super::foreign::{Foreign, NotAProof, answer, identify, may_start_step, words};
use super::text::is_blank;
use super::{Fault, Step, Steps};
use crate::input::{decoded, decompressed};

/// How much is read to tell the format, at first and at most.
const FIRST_SAMPLE: usize = 1 << 12;
const LARGEST_SAMPLE: usize = 1 << 24;

/// How much more is read of what is no DRAT or LRAT, to say what it is.
const FOREIGN_SAMPLE: usize = 1 << 20;

/// How a proof is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProofFormat {
    /// Binary LRAT.
    Lrat,
    LratText,
    /// Binary DRAT.
    Drat,
    DratText,
    /// Binary LRAT with witnesses. LPR is part of it.
    Lsr,
    LsrText,
    /// Binary DRAT with witnesses. DPR is part of it.
    Dsr,
    DsrText,
}

impl ProofFormat {
    pub const ALL: &[ProofFormat] = &[
        Self::Lrat,
        Self::LratText,
        Self::Drat,
        Self::DratText,
        Self::Lsr,
        Self::LsrText,
        Self::Dsr,
        Self::DsrText,
    ];

    /// The name that `--proof-format` uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lrat => "lrat",
            Self::LratText => "lrat-text",
            Self::Drat => "drat",
            Self::DratText => "drat-text",
            Self::Lsr => "lsr",
            Self::LsrText => "lsr-text",
            Self::Dsr => "dsr",
            Self::DsrText => "dsr-text",
        }
    }

    pub fn from_name(name: &str) -> Option<ProofFormat> {
        Self::ALL.iter().copied().find(|it| it.name() == name)
    }

    pub(crate) fn is_binary(self) -> bool {
        matches!(self, Self::Lrat | Self::Drat | Self::Lsr | Self::Dsr)
    }

    pub(crate) fn has_hints(self) -> bool {
        matches!(
            self,
            Self::Lrat | Self::LratText | Self::Lsr | Self::LsrText
        )
    }

    pub(crate) fn has_witnesses(self) -> bool {
        self == self.with_witnesses()
    }

    pub(crate) fn with_witnesses(self) -> ProofFormat {
        match self {
            Self::Lrat | Self::Lsr => Self::Lsr,
            Self::LratText | Self::LsrText => Self::LsrText,
            Self::Drat | Self::Dsr => Self::Dsr,
            Self::DratText | Self::DsrText => Self::DsrText,
        }
    }
}

type Source<'a> = Box<dyn Read + 'a>;

/// Returns the format, unless it is `forced`, and the whole source with any text decoded.
pub(super) fn recognise(
    source: Source<'_>,
    forced: Option<ProofFormat>,
    clause_count: usize,
) -> Result<(Source<'_>, ProofFormat), Foreign> {
    let (mut sample, is_binary) = survey(source, forced)?;
    let format = forced.unwrap_or_else(|| {
        loop {
            let format = if is_binary {
                binary_format(&sample.bytes, sample.is_last(), clause_count)
            } else {
                text_format(after_remarks(&sample.bytes), sample.is_last())
            };
            match format {
                Some(format) => break format,
                None => sample.extend(sample.bytes.len()),
            }
        }
    });
    Ok((sample.into_source(), format))
}

/// What the source is, if it is known to be neither DRAT nor LRAT.
pub(super) fn foreign(source: Source<'_>) -> Option<Foreign> {
    survey(source, None).err()
}

/// Undoes compression and wide encodings.
pub(in crate::check) fn as_text<'a>(source: impl Read + 'a) -> io::Result<Source<'a>> {
    Ok(Sample::of(decompressed(source)?.0).into_text())
}

/// Reads up to the first step, and says whether the proof is binary.
fn survey(source: Source<'_>, forced: Option<ProofFormat>) -> Result<(Sample<'_>, bool), Foreign> {
    let mut sample = Sample::of(source);
    let is_binary = forced.map_or_else(
        || looks_binary(after_remarks(&sample.bytes)),
        ProofFormat::is_binary,
    );
    if !is_binary {
        sample = Sample::of(sample.into_text());
    }
    if (after_remarks(&sample.bytes).first()).is_some_and(|&byte| !may_start_step(byte)) {
        sample.extend(FOREIGN_SAMPLE);
        if let Some(foreign) = identify(after_remarks(&sample.bytes)) {
            return Err(foreign);
        }
    }
    Ok((sample, is_binary))
}

/// Passes the blanks, comments and answer that may come before the first step.
fn after_remarks(mut sample: &[u8]) -> &[u8] {
    loop {
        sample = sample.trim_ascii_start();
        let mut lines = sample.split(|byte| b"\n\r".contains(byte));
        let line = lines.next().unwrap_or_default();
        let is_remark = match line {
            // A zero byte is part of a wide character.
            [b'c' | b'%', ..] => !line.contains(&0),
            [b's', ..] => answer(&words(line)) == Some(NotAProof::Answer),
            _ => false,
        };
        if !is_remark {
            return sample;
        }
        sample = &sample[line.len()..];
    }
}

/// The start of a stream.
struct Sample<'a> {
    bytes: Vec<u8>,
    rest: Source<'a>,
    is_whole: bool,
}

impl<'a> Sample<'a> {
    fn of(source: Source<'a>) -> Sample<'a> {
        let mut sample = Sample {
            bytes: Vec::new(),
            rest: source,
            is_whole: false,
        };
        sample.extend(FIRST_SAMPLE);
        while !sample.is_last() && sample.is_mostly_remarks() {
            sample.extend(sample.bytes.len());
        }
        sample
    }

    fn is_mostly_remarks(&self) -> bool {
        after_remarks(&self.bytes).len() < FIRST_SAMPLE / 2
    }

    fn is_last(&self) -> bool {
        self.is_whole || self.bytes.len() >= LARGEST_SAMPLE
    }

    fn extend(&mut self, count: usize) {
        if self.is_whole {
            return;
        }
        let result = (self.rest.by_ref().take(count as u64)).read_to_end(&mut self.bytes);
        self.is_whole = !matches!(result, Ok(read) if read == count);
        if self.is_whole {
            self.rest = Box::new(End(result.err()));
        }
    }

    /// With one byte a character.
    fn into_text(self) -> Source<'a> {
        Box::new(decoded(self.into_source()))
    }

    fn into_source(self) -> Source<'a> {
        Box::new(Cursor::new(self.bytes).chain(self.rest))
    }
}

/// Keeps an error for the step that meets it.
struct End(Option<io::Error>);

impl Read for End {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), Err)
    }
}

/// Of the text formats, only DRAT can start with `d`, and none with `a`.
fn looks_binary(sample: &[u8]) -> bool {
    let is_text = |&byte: &u8| byte.is_ascii_digit() || byte == b'-' || is_blank(byte);
    match sample {
        [b'a' | DSR_ADDITION..=LSR_DELETION, ..] => true,
        [b'd', rest @ ..] => {
            let mut first_line = rest.iter().take_while(|byte| !b"\n\rc".contains(byte));
            rest.contains(&0) || !first_line.all(is_text)
        }
        _ => false,
    }
}

/// The first step tells: in LRAT it starts with a positive number, and has `d` or a second list.
fn text_format(sample: &[u8], is_last: bool) -> Option<ProofFormat> {
    for line in sample.split_inclusive(|byte| b"\n\r".contains(byte)) {
        if !is_last && !line.ends_with(b"\n") && !line.ends_with(b"\r") {
            break;
        }
        let words = line.split(|&byte| is_blank(byte));
        let mut words =
            (words.filter(|word| !word.is_empty())).take_while(|word| !b"c%".contains(&word[0]));
        let Some(first) = words.next() else { continue };
        let mut words = words.peekable();
        let is_lrat = words.peek().is_some_and(|&word| word == b"d")
            || (matches!(first[0], b'1'..=b'9')
                && (words.skip_while(|&word| word != b"0").nth(1)).is_some_and(|it| it != b"d"));
        return Some(if is_lrat {
            ProofFormat::LratText
        } else {
            ProofFormat::DratText
        });
    }
    is_last.then_some(ProofFormat::DratText)
}

/// The format that decodes more of the sample. If both decode all, the first addition tells: in
/// LRAT it starts with a number above those of the formula's clauses. So may a DRAT lemma, but
/// LRAT cannot end like DRAT's empty clause, and no long proof in it passes for DRAT. Only a
/// trimmed LRAT proof starts with megabytes of deletions that have no negative number.
fn binary_format(sample: &[u8], is_last: bool, clause_count: usize) -> Option<ProofFormat> {
    match sample.first() {
        Some(&(DSR_ADDITION | DSR_DELETION)) => return Some(ProofFormat::Dsr),
        Some(&(LSR_ADDITION | LSR_DELETION)) => return Some(ProofFormat::Lsr),
        _ => {}
    }
    let (as_lrat, first_id) = decodable(sample, ProofFormat::Lrat);
    let (as_drat, _) = decodable(sample, ProofFormat::Drat);
    let may_be_lrat = first_id > Some(clause_count as u64)
        && !ends_like_drat(sample)
        && sample.len() < LARGEST_SAMPLE;
    match as_lrat.cmp(&as_drat) {
        Ordering::Equal if !is_last && as_lrat == sample.len() as u64 => None,
        Ordering::Equal if first_id.is_none() && sample.len() >= LARGEST_SAMPLE => {
            Some(ProofFormat::Lrat)
        }
        Ordering::Equal if may_be_lrat => Some(ProofFormat::Lrat),
        Ordering::Greater => Some(ProofFormat::Lrat),
        _ => Some(ProofFormat::Drat),
    }
}

/// A solver's comments and answer may follow the last step.
fn ends_like_drat(sample: &[u8]) -> bool {
    let end = sample.iter().rposition(|&byte| byte == 0);
    end.is_some_and(|end| sample[..end].ends_with(b"\0a"))
}

/// How many bytes come before the first malformed step, and the number of the first added clause.
fn decodable(sample: &[u8], format: ProofFormat) -> (u64, Option<u64>) {
    let mut steps = Steps::new(Box::new(sample), format);
    let mut step = Step::default();
    let mut first_id = None;
    loop {
        let start = steps.buffer.offset();
        match steps.decode(&mut step) {
            // A deletion or the empty clause with a negative hint. The latter is what a DRAT unit and
            // an addition look like.
            Ok(true)
                if step.literals.is_empty() && step.clauses.iter().any(|it| it.is_negative()) =>
            {
                return (start, first_id);
            }
            Ok(true) if step.is_deletion => {}
            Ok(true) => first_id = first_id.or(Some(step.id)),
            Ok(false) | Err(Fault::Cut | Fault::Satisfiable) => {
                return (sample.len() as u64, first_id);
            }
            Err(_) => return (start, first_id),
        }
    }
}
