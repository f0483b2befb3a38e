//! Numbers the lemmas, and writes them and deletions in one of the formats.

use std::io::{self, Write};

use super::input::InputIds;
use super::learning::Steps;
use crate::ProofFormat;
use crate::check::{LSR_ADDITION, LSR_DELETION};
use crate::digits::{BYTES_PER_WRITE, Digits};

/// How the variables that one worker defines are kept apart from those of the others.
#[derive(Clone, Copy)]
pub(super) struct Fresh {
    pub(super) first: u32,
    pub(super) stride: u32,
    pub(super) offset: u32,
}

impl Fresh {
    pub(super) const ALONE: Fresh = Fresh {
        first: u32::MAX,
        stride: 1,
        offset: 0,
    };
}

/// Takes literals by their codes, in the engines' numbering.
pub(super) struct Encoder<W> {
    out: W,
    format: ProofFormat,
    bytes: Digits,
    /// The formula's variable for each of the engines'. Empty if they are the same.
    pub(super) names: Vec<u32>,
    pub(super) input: InputIds,
    pub(super) fresh: Fresh,
    last_id: u64,
    /// LRAT deletes many clauses in one step, so these wait for the next lemma.
    deleted: Vec<u64>,
    is_complete: bool,
    /// The last id that stands, while later steps may be discarded.
    held_after: Option<u64>,
}

impl<W: Write> Encoder<W> {
    pub(super) fn new(out: W, format: ProofFormat, clause_count: u64) -> Encoder<W> {
        Encoder {
            out,
            format,
            bytes: Digits::default(),
            names: Vec::new(),
            last_id: clause_count,
            input: InputIds::plain(clause_count),
            fresh: Fresh::ALONE,
            deleted: Vec::new(),
            is_complete: false,
            held_after: None,
        }
    }

    /// Whether the empty clause has been added. Nothing is written after it, as a checker at the
    /// other end of a pipe may have gone.
    pub(super) fn is_complete(&self) -> bool {
        self.is_complete
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        self.bytes.write_to(&mut self.out)?;
        self.out.flush()
    }

    fn pass_on(&mut self) -> io::Result<()> {
        if self.bytes.len() < BYTES_PER_WRITE || self.held_after.is_some() {
            return Ok(());
        }
        self.bytes.write_to(&mut self.out)
    }

    pub(super) fn next_id(&self) -> u64 {
        self.last_id + 1
    }

    /// Keeps what follows in memory, until it is released or discarded.
    pub(super) fn hold(&mut self) -> io::Result<()> {
        self.write_deletions();
        self.held_after = Some(self.last_id);
        self.bytes.write_to(&mut self.out)
    }

    pub(super) fn release(&mut self) {
        self.held_after = None;
    }

    pub(super) fn discard(&mut self) {
        if let Some(id) = self.held_after.take() {
            self.last_id = id;
            self.is_complete = false;
            self.bytes = Digits::default();
            self.deleted.clear();
        }
    }

    /// A step whose witness makes the first literal true, and takes each first of a pair to its second. Each
    /// group is a clause that it moves, with its one hint, if it needs any.
    pub(super) fn add_redundant(
        &mut self,
        literals: &[u32],
        pairs: &[u32],
        groups: &[(u64, Option<u64>)],
    ) -> io::Result<u64> {
        let mut spelled = literals.to_vec();
        if !pairs.is_empty() {
            spelled.extend([literals[0]; 2].iter().chain(pairs));
        }
        let group = |&(id, hint): &(u64, Option<u64>)| [Some(2 * id + 1), hint.map(|it| 2 * it)];
        let hints = Vec::from_iter(groups.iter().flat_map(group).flatten());
        self.write_lemma(&spelled, hints.into_iter())
    }

    pub(super) fn has_witnesses(&self) -> bool {
        self.format.has_witnesses()
    }

    /// A hint is twice its clause's id, plus one if it is negative.
    fn write_lemma(
        &mut self,
        literals: &[u32],
        hints: impl ExactSizeIterator<Item = u64>,
    ) -> io::Result<u64> {
        if self.is_complete {
            return Ok(self.last_id);
        }
        self.is_complete = literals.is_empty();
        self.write_deletions();
        self.last_id += 1;
        if self.format == ProofFormat::Lsr {
            self.bytes.push(&[LSR_ADDITION]);
        } else if self.format.is_binary() {
            self.bytes.push(b"a");
        }
        if self.format.has_hints() {
            self.write_id();
            self.write_literals(literals, b"0 ");
            write_list(&mut self.bytes, self.format, hints, b"0\n");
        } else {
            self.write_literals(literals, b"0\n");
        }
        self.pass_on().map(|()| self.last_id)
    }

    fn write_deletions(&mut self) {
        if self.deleted.is_empty() {
            return;
        }
        if self.format == ProofFormat::Lsr {
            self.bytes.push(&[LSR_DELETION]);
            self.write_id();
        } else if self.format.is_binary() {
            self.bytes.push(b"d");
        } else {
            self.write_id();
            self.bytes.push(b"d ");
        }
        let ids = self.deleted.iter().map(|id| 2 * id);
        write_list(&mut self.bytes, self.format, ids, b"0\n");
        self.deleted.clear();
    }

    fn write_id(&mut self) {
        if self.format.is_binary() {
            self.bytes.push_binary([2 * self.last_id].into_iter());
        } else {
            self.bytes.push_decimal([2 * self.last_id].into_iter());
        }
    }

    fn write_literals(&mut self, literals: &[u32], end_in_text: &[u8]) {
        // Variables that the search has added come after the last name.
        let shift = self
            .names
            .last()
            .map_or(0, |last| (last + 1).saturating_sub(self.names.len() as u32));
        let numbers = literals.iter().map(|&code| {
            let variable = self
                .names
                .get(code as usize / 2)
                .map_or(code / 2 + shift, |&it| it);
            let Fresh {
                first,
                stride,
                offset,
            } = self.fresh;
            let spread = (code / 2).checked_sub(first).map_or(0, |later| {
                u64::from(later) * u64::from(stride - 1) + u64::from(offset)
            });
            2 * (u64::from(variable) + spread + 1) + u64::from(code % 2)
        });
        write_list(&mut self.bytes, self.format, numbers, end_in_text);
    }
}

impl<W: Write> Steps for Encoder<W> {
    fn wants_hints(&self) -> bool {
        self.format.has_hints()
    }

    fn add_name(&mut self, variable: u32) {
        self.names.push(variable);
    }

    fn input_id(&self, position: u32) -> u64 {
        self.input.of(position)
    }

    fn is_input(&self, id: u64) -> bool {
        self.input.contains(id)
    }

    fn add(&mut self, literals: &[u32], hints: &[u64]) -> io::Result<u64> {
        self.write_lemma(literals, hints.iter().map(|id| 2 * id))
    }

    fn delete(&mut self, id: u64, literals: &[u32]) -> io::Result<()> {
        if self.is_complete {
            return Ok(());
        }
        if self.format.has_hints() {
            self.deleted.push(id);
            return Ok(());
        }
        let is_binary = self.format.is_binary();
        self.bytes.push(if is_binary { b"d" } else { b"d " });
        self.write_literals(literals, b"0\n");
        self.pass_on()
    }
}

fn write_list(
    bytes: &mut Digits,
    format: ProofFormat,
    numbers: impl ExactSizeIterator<Item = u64>,
    end_in_text: &[u8],
) {
    if format.is_binary() {
        bytes.push_binary(numbers);
        bytes.push(b"\0");
    } else {
        bytes.push_decimal(numbers);
        bytes.push(end_in_text);
    }
}
