//! Writes lines of numbers, as text or in binary.

use std::io::{self, Write};

use crate::check::{LSR_ADDITION, LSR_DELETION, ProofFormat};
use crate::digits::{BYTES_PER_WRITE, Digits};

pub(super) struct Encoder<'a> {
    out: &'a mut dyn Write,
    format: ProofFormat,
    bytes: Digits,
}

impl<'a> Encoder<'a> {
    pub(super) fn new(out: &'a mut dyn Write, format: ProofFormat) -> Encoder<'a> {
        Encoder {
            out,
            format,
            bytes: Digits::default(),
        }
    }

    pub(super) fn begin_addition(&mut self, number: impl Into<u64>) {
        match self.format {
            ProofFormat::Lrat => self.bytes.push(b"a"),
            ProofFormat::Lsr => self.bytes.push(&[LSR_ADDITION]),
            _ => {}
        }
        self.clause(number.into());
    }

    /// But in binary LRAT, a deletion repeats the number of the latest clause.
    pub(super) fn begin_deletion(&mut self, latest: impl Into<u64>) {
        match self.format {
            ProofFormat::Lrat => self.bytes.push(b"d"),
            ProofFormat::Lsr => {
                self.bytes.push(&[LSR_DELETION]);
                self.clause(latest.into());
            }
            _ => {
                self.clause(latest.into());
                self.bytes.push(b"d ");
            }
        }
    }

    pub(super) fn deletion(&mut self, latest: u32, numbers: &[u32]) -> io::Result<()> {
        self.begin_deletion(latest);
        self.clauses(numbers);
        self.end_line()
    }

    fn clause(&mut self, number: u64) {
        self.numbers([2 * number].into_iter());
    }

    #[inline]
    pub(super) fn clauses(&mut self, numbers: &[u32]) {
        self.numbers(numbers.iter().map(|&number| 2 * u64::from(number)));
    }

    /// Each comes as twice its magnitude, plus one if it is negative.
    #[inline]
    pub(super) fn numbers(&mut self, numbers: impl ExactSizeIterator<Item = u64>) {
        if self.format.is_binary() {
            self.bytes.push_binary(numbers);
        } else {
            self.bytes.push_decimal(numbers);
        }
    }

    pub(super) fn end_list(&mut self) {
        self.end_with(b"0 ");
    }

    pub(super) fn end_line(&mut self) -> io::Result<()> {
        self.end_with(b"0\n");
        if self.bytes.len() < BYTES_PER_WRITE {
            return Ok(());
        }
        self.bytes.write_to(&mut self.out)
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.bytes.write_to(&mut self.out)?;
        self.out.flush()
    }

    #[inline]
    fn end_with(&mut self, text: &[u8; 2]) {
        if self.format.is_binary() {
            self.bytes.push(b"\0");
        } else {
            self.bytes.push(text);
        }
    }
}
