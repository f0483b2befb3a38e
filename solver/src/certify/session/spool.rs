//! LRAT's steps in a temporary file, until the number of input clauses is known.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Seek, Write};

use super::{Out, input_id, is_input};
use crate::ProofFormat;
use crate::certify::encoder::Encoder;
use crate::certify::gap;
use crate::certify::learning::Steps;

/// In place of a count of literals, it marks a deletion.
const DELETION: u32 = u32::MAX;

/// A step is the counts of its literals and of its ids, and then those.
pub(super) struct Spool {
    file: BufWriter<File>,
    /// Until the proof has been written.
    out: Option<Out>,
    format: ProofFormat,
    names: Vec<u32>,
    last_lemma: u64,
    is_complete: bool,
}

impl Spool {
    pub(super) fn new(out: Out, format: ProofFormat) -> io::Result<Spool> {
        Ok(Spool {
            file: BufWriter::new(tempfile::tempfile().map_err(explained)?),
            out: Some(out),
            format,
            names: Vec::new(),
            last_lemma: 0,
            is_complete: false,
        })
    }

    /// Does nothing the second time.
    pub(super) fn write_out(&mut self, clause_count: u64) -> io::Result<()> {
        if !self.is_complete {
            return Err(gap());
        }
        let Some(out) = self.out.take() else {
            return Ok(());
        };
        let mut encoder = Encoder::new(out, self.format, clause_count);
        encoder.names = std::mem::take(&mut self.names);
        self.file.rewind().map_err(explained)?;
        let source = &mut BufReader::new(self.file.get_ref());
        let (mut literals, mut ids) = (Vec::new(), Vec::new());
        while !encoder.is_complete() {
            let [literal_count, id_count] = [next(source)?, next(source)?].map(u32::from_le_bytes);
            literals.clear();
            ids.clear();
            for _ in 0..if literal_count == DELETION {
                0
            } else {
                literal_count
            } {
                literals.push(u32::from_le_bytes(next(source)?));
            }
            for _ in 0..id_count {
                let id = u64::from_le_bytes(next(source)?);
                ids.push(id / 2 + if is_input(id) { 1 } else { clause_count });
            }
            match literal_count {
                DELETION => encoder.delete(ids[0], &[])?,
                _ => _ = encoder.add(&literals, &ids)?,
            }
        }
        encoder.flush()?;
        self.file.get_ref().set_len(0)
    }

    fn push(&mut self, literal_count: u32, literals: &[u32], ids: &[u64]) -> io::Result<()> {
        if self.is_complete {
            return Ok(());
        }
        let mut write = |bytes: &[u8]| self.file.write_all(bytes).map_err(explained);
        let counts = [literal_count, ids.len() as u32];
        (counts.iter().chain(literals)).try_for_each(|it| write(&it.to_le_bytes()))?;
        ids.iter().try_for_each(|it| write(&it.to_le_bytes()))
    }
}

impl Steps for Spool {
    fn wants_hints(&self) -> bool {
        true
    }

    fn add_name(&mut self, variable: u32) {
        self.names.push(variable);
    }

    fn input_id(&self, position: u32) -> u64 {
        input_id(position)
    }

    fn is_input(&self, id: u64) -> bool {
        is_input(id)
    }

    fn add(&mut self, literals: &[u32], hints: &[u64]) -> io::Result<u64> {
        self.push(literals.len() as u32, literals, hints)?;
        self.is_complete |= literals.is_empty();
        self.last_lemma += 2;
        Ok(self.last_lemma)
    }

    fn delete(&mut self, id: u64, _: &[u32]) -> io::Result<()> {
        self.push(DELETION, &[], &[id])
    }
}

fn next<const N: usize>(source: &mut impl Read) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    source.read_exact(&mut bytes).map(|()| bytes)
}

fn explained(error: io::Error) -> io::Error {
    let folder = std::env::temp_dir();
    io::Error::other(format!(
        "its lemmas cannot wait in {}: {error}; set TMPDIR to a folder with room",
        folder.display()
    ))
}
