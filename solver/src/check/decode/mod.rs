//! Turns the bytes of a proof into steps.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod binary;
mod buffer;
mod foreign;
mod format;
mod text;

use std::cell::Cell;
use std::fmt;
use std::io::{self, Read};
use std::rc::Rc;

pub(crate) use self::binary::{LSR_ADDITION, LSR_DELETION};
use self::buffer::Buffer;
use self::foreign::Foreign;
pub use self::foreign::{NotAProof, UnsupportedFormat};
pub use self::format::ProofFormat;
pub(super) use self::format::as_text;
use super::error::{CheckError, Place, Position};
use super::witness::Reading;
use crate::input::{decompressed, is_lack_of_memory};

/// The most literals, and the most hints, of one step.
const LONGEST_LIST: usize = 1 << 28;

/// The most bytes of a line of the solver's output between binary steps.
const LONGEST_REMARK: usize = 1 << 16;

/// A literal or a clause's number as binary proofs have it: twice the magnitude, plus 1 if negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Number(u64);

impl Number {
    pub(super) fn magnitude(self) -> u64 {
        self.0 >> 1
    }

    pub(super) fn is_negative(self) -> bool {
        self.0 & 1 == 1
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_negative() { "-" } else { "" };
        write!(f, "{sign}{}", self.magnitude())
    }
}

#[derive(Debug, Default)]
pub(super) struct Step {
    pub(super) is_deletion: bool,
    /// In LRAT, the number of the added clause.
    pub(super) id: u64,
    pub(super) literals: Vec<Number>,
    /// In LRAT, the hints or the deleted clauses.
    pub(super) clauses: Vec<Number>,
}

/// Why a step could not be decoded.
#[derive(Debug)]
enum Fault {
    Io(io::Error),
    Cut,
    Unexpected {
        found: u8,
        wanted: &'static str,
    },
    NumberTooLarge,
    IdNotPositive,
    ListTooLong,
    /// A line of the solver's output says so.
    Satisfiable,
}

/// Notes its own failures, which a decompressor passes on as it does damaged data.
struct Source<'a> {
    bytes: &'a mut dyn Read,
    has_failed: Rc<Cell<bool>>,
}

impl Read for Source<'_> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.bytes.read(bytes) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => return result.inspect_err(|_| self.has_failed.set(true)),
            }
        }
    }
}

/// The format of a proof that [`check`](crate::check) would refuse as [`CheckError::Unsupported`].
///
/// It reads only the start of the proof, which may be compressed. It returns `None` for anything else,
/// also for what cannot be read, and always for the formats that can be checked.
///
/// ```
/// use solver::{UnsupportedFormat, unsupported_format};
///
/// assert_eq!(unsupported_format(&b"o 1 -2 3 0\n"[..]), Some(UnsupportedFormat::Frat));
/// assert_eq!(unsupported_format(&b"-2 3 0\n"[..]), None);
/// ```
pub fn unsupported_format(proof: impl Read) -> Option<UnsupportedFormat> {
    match format::foreign(decompressed(proof).ok()?.0)? {
        Foreign::Proof(format) => Some(format),
        Foreign::Other(_) => None,
    }
}

/// Whether it starts with a DIMACS header.
pub(crate) fn is_formula(source: impl Read) -> bool {
    let foreign = decompressed(source)
        .ok()
        .and_then(|it| format::foreign(it.0));
    matches!(foreign, Some(Foreign::Other(NotAProof::Formula)))
}

pub(super) struct Steps<'a> {
    buffer: Buffer<'a>,
    format: ProofFormat,
    pub(super) reading: Reading,
    compression: Option<&'static str>,
    source_has_failed: Rc<Cell<bool>>,
    count: u64,
    /// Whether a solver's `s` line was passed.
    has_answer: bool,
    /// The step that was not read with a witness, because that did not hold.
    dropped_witness: Option<Place>,
    /// Of the last step, or of the end once that is reached.
    place: Place,
}

impl<'a> Steps<'a> {
    pub(super) fn open(
        proof: &'a mut dyn Read,
        format: Option<ProofFormat>,
        clause_count: usize,
    ) -> Result<Steps<'a>, CheckError> {
        let source_has_failed = Rc::default();
        let proof = Source {
            bytes: proof,
            has_failed: Rc::clone(&source_has_failed),
        };
        let (source, compression) = decompressed(proof).map_err(CheckError::Io)?;
        let is_forced = format.is_some();
        let (source, format) =
            format::recognise(source, format, clause_count).map_err(|foreign| match foreign {
                Foreign::Proof(format) => CheckError::Unsupported(format),
                Foreign::Other(content) => CheckError::NotAProof(content),
            })?;
        let reading = match format.has_witnesses() {
            true => Reading::Witnesses,
            false if is_forced => Reading::Sets,
            false => Reading::Undecided,
        };
        Ok(Steps {
            reading,
            compression,
            source_has_failed,
            ..Steps::new(source, format)
        })
    }

    fn new(source: Box<dyn Read + 'a>, format: ProofFormat) -> Steps<'a> {
        Steps {
            buffer: Buffer::new(source),
            format,
            reading: Reading::Undecided,
            compression: None,
            source_has_failed: Rc::default(),
            count: 0,
            has_answer: false,
            dropped_witness: None,
            place: Place {
                step: 1,
                position: if format.is_binary() {
                    Position::Byte(0)
                } else {
                    Position::Line(1)
                },
            },
        }
    }

    pub(super) fn format(&self) -> ProofFormat {
        match self.reading {
            Reading::Witnesses => self.format.with_witnesses(),
            _ => self.format,
        }
    }

    pub(super) fn count(&self) -> u64 {
        self.count
    }

    pub(super) fn place(&self) -> Place {
        self.place
    }

    pub(super) fn note_dropped_witness(&mut self) {
        self.dropped_witness = Some(self.place);
    }

    /// A proof may fail later for a witness that was dropped.
    pub(super) fn with_doubts(&self, mut error: CheckError) -> CheckError {
        if let (CheckError::Rejected { cause, .. }, Some(Place { step, position })) =
            (&mut error, self.dropped_witness)
        {
            *cause += &format!(
                "; if it is DSR or DPR, the fault is the witness of step {step}, {position}, and `--proof-format {}` says more",
                self.format.with_witnesses().name()
            );
        }
        error
    }

    /// Overwrites `step` with the next one. False at the end of the proof.
    pub(super) fn read(&mut self, step: &mut Step) -> Result<bool, CheckError> {
        self.decode(step).map_err(|fault| self.explain(fault))
    }

    fn decode(&mut self, step: &mut Step) -> Result<bool, Fault> {
        step.literals.clear();
        step.clauses.clear();
        self.place.step = self.count + 1;
        loop {
            let start;
            let outcome = if self.format.is_binary() {
                start = self.buffer.offset();
                self.place.position = Position::Byte(start);
                binary::step(&mut self.buffer, self.format, step)
            } else {
                text::skip_blanks(&mut self.buffer)?;
                start = self.buffer.offset();
                self.place.position = Position::Line(self.buffer.line);
                text::step(&mut self.buffer, self.format.has_hints(), step)
            };
            match outcome {
                Ok(is_step) => {
                    self.count += u64::from(is_step);
                    return Ok(is_step);
                }
                Err(Fault::Unexpected { .. })
                    if self.buffer.offset() == start && self.pass_remark()? => {}
                Err(fault) => return Err(fault),
            }
        }
    }

    /// A solver that writes its proof to standard output puts comments and its answer between the
    /// steps. False if the next line is neither.
    #[cold]
    fn pass_remark(&mut self) -> Result<bool, Fault> {
        let mut line = Vec::new();
        while let Some(byte) = self.buffer.peek()?.filter(|it| !b"\n\r".contains(it)) {
            if byte == 0 || line.len() == LONGEST_REMARK {
                return Ok(false);
            }
            line.push(byte);
            self.buffer.advance(1);
        }
        let words = foreign::words(&line);
        match foreign::answer(&words) {
            Some(NotAProof::Model) => return Err(Fault::Satisfiable),
            Some(_) => self.has_answer = true,
            None if words.first().is_some_and(|&word| word == b"c") => {}
            None => return Ok(false),
        }
        // The text decoder counts the line ends itself.
        while self.format.is_binary() && matches!(self.buffer.peek()?, Some(b'\n' | b'\r')) {
            self.buffer.advance(1);
        }
        Ok(true)
    }

    pub(super) fn ends_early(&self) -> CheckError {
        if self.count == 0 && self.has_answer {
            return CheckError::NotAProof(NotAProof::Answer);
        }
        self.place.reject(if self.count == 0 {
            "the proof is empty; check that the solver was asked to write one"
        } else {
            "the proof ends without the empty clause; check that the solver finished and wrote it all"
        })
    }

    #[cold]
    fn explain(&self, fault: Fault) -> CheckError {
        let problem = match fault {
            Fault::Io(cause) => {
                let is_damage = !self.source_has_failed.get() && !is_lack_of_memory(&cause);
                return match self.compression {
                    Some(format) if is_damage => self.place.reject(format!(
                        "the {format} data is damaged or cut short ({cause}); get the file again"
                    )),
                    _ => CheckError::Io(cause),
                };
            }
            Fault::ListTooLong => {
                return CheckError::TooLarge(
                    "a step has more than 268 million literals or hints; have the solver split it",
                );
            }
            Fault::Satisfiable => return CheckError::NotAProof(NotAProof::Model),
            Fault::Cut => {
                return self.place.reject(
                    "the proof ends inside this step; check that the solver finished and wrote it all",
                );
            }
            Fault::Unexpected { found, wanted } => {
                format!("found `{}` in place of {wanted}", found.escape_ascii())
            }
            Fault::NumberTooLarge => "a number does not fit in 63 bits".into(),
            Fault::IdNotPositive => "a clause's number must be positive".into(),
        };
        self.place.reject(format!(
            "{problem}; the proof is damaged, or its format is not {}",
            self.format.name()
        ))
    }
}
