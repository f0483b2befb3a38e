//! What a verified proof needs: some of its steps, and some of the formula's clauses.

mod encoder;
mod fragment;
mod joiner;
mod names;
mod proof;

use std::fmt;
use std::io::{self, Write};

use self::encoder::Encoder;
pub(crate) use self::joiner::Joiner;
use super::code::code;
use super::derivation::Derivation;
use super::{ProofFormat, Verified};

/// The first line of a core's file.
pub(crate) const CORE_COMMENT: &str = "c an unsatisfiable core, written by solver --core\n";

/// A verified proof, cut down to the steps that the empty clause needs. [`trim`](crate::trim) makes one.
pub struct Trimmed<'a> {
    pub(super) verified: Verified,
    pub(super) derivation: Derivation<'a>,
}

impl Trimmed<'_> {
    /// What is known of the proof as it was given.
    pub fn verified(&self) -> &Verified {
        &self.verified
    }

    /// How many lemmas are left, the empty clause included.
    pub fn lemma_count(&self) -> usize {
        self.derivation.steps().len()
    }

    /// The positions, from 0, of the formula's clauses that the lemmas use. They alone have no model.
    pub fn core(&self) -> impl Iterator<Item = usize> {
        let is_used = self.derivation.core().iter().enumerate();
        is_used.filter_map(|(position, &is_used)| is_used.then_some(position))
    }

    /// Writes those clauses in DIMACS, with the formula's order and variables.
    pub fn write_core(&self, mut out: impl Write) -> io::Result<()> {
        let formula = &self.derivation.formula.core;
        let (variables, clauses) = (formula.variable_count(), self.core().count());
        writeln!(out, "{CORE_COMMENT}p cnf {variables} {clauses}")?;
        let mut encoder = Encoder::new(&mut out, ProofFormat::DratText);
        for clause in self.core().filter_map(|position| formula.clause(position)) {
            encoder.numbers(clause.iter().map(|&it| u64::from(code(it)) + 2));
            encoder.end_line()?;
        }
        encoder.finish()
    }

    /// Whether a needed step has a witness. Then what is written is LSR, or LPR if the witnesses only
    /// make literals true.
    pub fn has_witnesses(&self) -> bool {
        self.derivation.has_witnesses
    }

    /// Writes the lemmas as a proof of the whole formula, in binary LRAT if that can express them.
    pub fn write_lrat(&self, mut out: impl Write) -> io::Result<()> {
        if self.derivation.has_substitutions {
            return self.write_lsr(out);
        }
        proof::write(&self.derivation, Encoder::new(&mut out, ProofFormat::Lrat))
    }

    /// Writes the same as text.
    pub fn write_lrat_text(&self, mut out: impl Write) -> io::Result<()> {
        proof::write(
            &self.derivation,
            Encoder::new(&mut out, ProofFormat::LratText),
        )
    }

    /// Writes the same in binary LSR, which starts its steps with other bytes than LRAT.
    pub fn write_lsr(&self, mut out: impl Write) -> io::Result<()> {
        proof::write(&self.derivation, Encoder::new(&mut out, ProofFormat::Lsr))
    }

    /// For a formula that [`Cube::restrict`](crate::cubes::Cube::restrict) has given so many units: writes, in binary
    /// LSR, how the cube's negation follows from the other clauses. [`Cover::join`](crate::cubes::Cover::join) takes that.
    pub fn write_fragment(&self, unit_count: usize, mut out: impl Write) -> io::Result<()> {
        let formula = self.derivation.formula;
        let given = formula.clause_count().checked_sub(unit_count);
        if !given.is_some_and(|it| formula.core_clauses().skip(it).all(|it| it.len() == 1)) {
            let cause = format!("the formula does not end in {unit_count} unit clauses");
            return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
        }
        let encoder = Encoder::new(&mut out, ProofFormat::Lsr);
        fragment::write(&self.derivation, unit_count, encoder)
    }
}

impl fmt::Debug for Trimmed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Trimmed"))
            .field("verified", &self.verified)
            .field("lemma_count", &self.lemma_count())
            .finish_non_exhaustive()
    }
}
