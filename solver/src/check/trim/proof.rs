//! Writes a derivation as LRAT, or with witnesses as LSR, that the strictest checkers take.
//!
//! Lean wants the lemmas numbered without gaps. cake_lpr takes a repeated literal for the start of a
//! witness, and refuses a hint whose last open literal is repeated.

use std::io;

use super::encoder::Encoder;
use super::names::Names;
use crate::check::code::{code, literal, variable};
use crate::check::derivation::{Derivation, Id, Lemma};
use crate::check::witness;

/// Keeps lines short where much is deleted at once.
pub(super) const DELETIONS_PER_LINE: usize = 1 << 10;

pub(super) fn write(derivation: &Derivation, encoder: Encoder) -> io::Result<()> {
    let mut writer = Writer {
        derivation,
        encoder,
        names: Names::new(&derivation.variables),
        numbers: (1..=derivation.lemmas.id_count() as u32).collect(),
        latest: derivation.formula.clause_count() as u32,
        is_seen: vec![false; 2 * derivation.variables.count()],
        lemma: Lemma::default(),
    };
    writer.prepare_formula()?;
    for (id, last_uses) in derivation.steps() {
        let numbers = &writer.numbers;
        (derivation.lemmas).get(id, &mut writer.lemma, |id| numbers[id as usize]);
        writer.hold();
        writer.drop_repeats();
        writer.add(id)?;
        if !writer.lemma.clause.is_empty() {
            writer.release(last_uses);
            writer.delete(last_uses.iter().copied())?;
        }
    }
    writer.encoder.finish()
}

/// The rest of the line of the lemma with this number: its hints, and then those for each clause that it moves.
#[inline]
pub(super) fn write_reasons(
    encoder: &mut Encoder,
    lemma: &mut Lemma,
    number: u32,
) -> io::Result<()> {
    encoder.clauses(&lemma.hints);
    if let Some(mut repair) = lemma.repair.take() {
        let pivot = variable(lemma.clause[0]);
        if (repair.witness.iter()).any(|it| it.literal.variable() == pivot) {
            let own_hints = std::mem::take(&mut repair.own_hints);
            witness::add_group(&mut repair, number, own_hints);
        }
        repair.groups.sort_by_key(|it| it.slot);
        for group in &repair.groups {
            encoder.numbers([2 * u64::from(group.slot) + 1].into_iter());
            encoder.clauses(witness::hints(&repair, group));
        }
    }
    encoder.end_line()
}

struct Writer<'a, 'b> {
    derivation: &'a Derivation<'a>,
    encoder: Encoder<'b>,
    names: Names<'a>,
    /// By id: the clause's number in what is written.
    numbers: Vec<u32>,
    latest: u32,
    /// By literal.
    is_seen: Vec<bool>,
    /// The one at hand, with numbers in place of ids.
    lemma: Lemma,
}

impl Writer<'_, '_> {
    /// Deletes the unused clauses, and replaces each that repeats a literal by a copy that does not.
    fn prepare_formula(&mut self) -> io::Result<()> {
        let clauses = (0..).zip(self.derivation.core());
        self.delete(clauses.clone().filter(|it| !it.1).map(|it| it.0))?;
        for (id, _) in clauses.filter(|it| *it.1) {
            self.derivation.read_clause(id, &mut self.lemma.clause);
            self.hold();
            if self.drop_repeats() {
                self.lemma.hints = vec![id + 1];
                self.add(id)?;
                self.encoder.deletion(self.latest, &[id + 1])?;
            }
        }
        self.names.release_unused();
        Ok(())
    }

    /// Says whether there were any.
    #[inline]
    fn drop_repeats(&mut self) -> bool {
        let clause = &mut self.lemma.clause;
        let length = clause.len();
        clause.retain(|&it| !std::mem::replace(&mut self.is_seen[it as usize], true));
        clause
            .iter()
            .for_each(|&it| self.is_seen[it as usize] = false);
        clause.len() < length
    }

    fn hold(&mut self) {
        if self.names.are_reused() {
            self.names.hold(&self.lemma.clause);
        }
    }

    fn release(&mut self, ids: &[Id]) {
        if self.names.are_reused() {
            for &id in ids {
                self.derivation.read_clause(id, &mut self.lemma.clause);
                self.names.release(&self.lemma.clause);
            }
        }
    }

    fn add(&mut self, id: Id) -> io::Result<()> {
        self.latest += 1;
        self.numbers[id as usize] = self.latest;
        let Writer { encoder, lemma, .. } = self;
        encoder.begin_addition(self.latest);
        encoder.numbers(lemma.clause.iter().map(|&it| self.names.of(it)));
        if lemma.repair.is_some() {
            self.write_witness();
        }
        self.encoder.end_list();
        write_reasons(&mut self.encoder, &mut self.lemma, self.latest)
    }

    #[cold]
    fn write_witness(&mut self) {
        let Writer { lemma, names, .. } = self;
        let witness = lemma.repair.as_ref().map_or(&[][..], |it| &it.witness);
        let literals = witness::spell(literal(lemma.clause[0]), witness);
        let literals = Vec::from_iter(literals.into_iter().map(code));
        // It may have variables that no live clause has.
        if names.are_reused() {
            names.hold(&literals);
        }
        (self.encoder).numbers(literals.iter().map(|&it| names.of(it)));
        if names.are_reused() {
            names.release(&literals);
        }
    }

    fn delete(&mut self, mut ids: impl Iterator<Item = Id>) -> io::Result<()> {
        loop {
            let numbers = &mut self.lemma.hints;
            numbers.clear();
            numbers.extend(
                ids.by_ref()
                    .take(DELETIONS_PER_LINE)
                    .map(|id| self.numbers[id as usize]),
            );
            if numbers.is_empty() {
                return Ok(());
            }
            self.encoder.deletion(self.latest, numbers)?;
        }
    }
}
