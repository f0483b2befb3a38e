//! LIDRUP, the format of Fazekas, Pollitt, Fleury and Biere for the answers to a sequence of queries.

use std::io;

use solver_core::Literal;

use super::{Out, input_id, is_input};
use crate::certify::gap;
use crate::certify::learning::Steps;
use crate::digits::{BYTES_PER_WRITE, Digits};

const VALUES_PER_WRITE: usize = 4096;

pub(super) struct Lidrup {
    out: Out,
    bytes: Digits,
    names: Vec<u32>,
    last_lemma: u64,
    empty_clause: Option<u64>,
}

impl Lidrup {
    pub(super) fn new(out: Out) -> Lidrup {
        let mut bytes = Digits::default();
        bytes.push(b"p lidrup\n");
        Lidrup {
            out,
            bytes,
            names: Vec::new(),
            last_lemma: 0,
            empty_clause: None,
        }
    }

    pub(super) fn add_input(&mut self, position: u32, clause: &[Literal]) -> io::Result<()> {
        self.push_ids(b"i ", &[input_id(position)]);
        self.push_literals(b"", clause);
        self.end_line()
    }

    pub(super) fn begin_query(&mut self, assumptions: &[Literal]) -> io::Result<()> {
        self.push_literals(b"q ", assumptions);
        self.end_line()
    }

    pub(super) fn end_with_model(&mut self, model: &[bool]) -> io::Result<()> {
        self.bytes.push(b"s SATISFIABLE\nm ");
        for (part, values) in model.chunks(VALUES_PER_WRITE).enumerate() {
            let first = part * VALUES_PER_WRITE + 1;
            let number = |(at, &value): (usize, &bool)| 2 * (first + at) as u64 + u64::from(!value);
            self.bytes
                .push_decimal(values.iter().enumerate().map(number));
            self.pass_on()?;
        }
        self.end_line()
    }

    pub(super) fn end_with_core(
        &mut self,
        failed: &[Literal],
        hints: Option<Vec<u64>>,
    ) -> io::Result<()> {
        let hints = (self.empty_clause.map(|id| vec![id]).or(hints)).ok_or_else(gap)?;
        self.push_literals(b"s UNSATISFIABLE\nu ", failed);
        self.push_ids(b"0 ", &hints);
        self.end_line()
    }

    pub(super) fn end_unknown(&mut self) {
        self.bytes.push(b"s UNKNOWN\n");
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        self.bytes.write_to(&mut self.out)?;
        self.out.flush()
    }

    fn push_ids(&mut self, before: &[u8], ids: &[u64]) {
        self.bytes.push(before);
        self.bytes.push_decimal(ids.iter().map(|id| 2 * id));
    }

    fn push_literals(&mut self, before: &[u8], literals: &[Literal]) {
        self.bytes.push(before);
        (self.bytes).push_decimal(literals.iter().map(|it| it.index() as u64 + 2));
    }

    fn end_line(&mut self) -> io::Result<()> {
        self.bytes.push(b"0\n");
        self.pass_on()
    }

    fn pass_on(&mut self) -> io::Result<()> {
        if self.bytes.len() < BYTES_PER_WRITE {
            return Ok(());
        }
        self.bytes.write_to(&mut self.out)
    }
}

impl Steps for Lidrup {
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
        self.last_lemma += 2;
        if literals.is_empty() {
            self.empty_clause = Some(self.last_lemma);
        }
        self.push_ids(b"l ", &[self.last_lemma]);
        let number = |&code: &u32| u64::from(2 * (self.names[code as usize / 2] + 1) + code % 2);
        self.bytes.push_decimal(literals.iter().map(number));
        self.push_ids(b"0 ", hints);
        self.end_line().map(|()| self.last_lemma)
    }

    fn delete(&mut self, id: u64, _: &[u32]) -> io::Result<()> {
        self.push_ids(b"d ", &[id]);
        self.end_line()
    }
}
