//! Writes fragments one after another, each with numbers and new variables of its own, and then the proof that their
//! cubes cover every case.

use std::io::{Read, Write};

use super::encoder::Encoder;
use crate::check::decode::{Step, Steps};
use crate::cubes::{Cube, JoinError};
use crate::{Formula, ProofFormat};

pub(crate) struct Joiner<'a> {
    encoder: Encoder<'a>,
    format: ProofFormat,
    /// The formula's.
    variables: u64,
    clauses: u64,
    /// The highest so far.
    last_variable: u64,
    last_number: u64,
    /// The number of each cube's negation.
    negations: Vec<u64>,
    is_complete: bool,
}

impl<'a> Joiner<'a> {
    pub(crate) fn new(formula: &Formula, out: &'a mut dyn Write, format: ProofFormat) -> Self {
        let (variables, clauses) = (
            formula.variable_count() as u64,
            formula.clause_count() as u64,
        );
        Joiner {
            encoder: Encoder::new(out, format),
            format,
            variables,
            clauses,
            last_variable: variables,
            last_number: clauses,
            negations: Vec::new(),
            is_complete: false,
        }
    }

    pub(crate) fn add_fragment(
        &mut self,
        cube: &Cube,
        fragment: &mut dyn Read,
    ) -> Result<(), JoinError> {
        let (given, shift) = (self.clauses, self.last_number - self.clauses);
        let number_of = |number| number + shift * u64::from(number > given);
        self.copy(cube, fragment, ProofFormat::Lsr, &number_of)?;
        self.negations.push(self.last_number);
        Ok(())
    }

    /// `cover` refutes the cubes' negations, in their order.
    pub(crate) fn finish(mut self, mut cover: &[u8]) -> Result<(), JoinError> {
        let (negations, last) = (std::mem::take(&mut self.negations), self.last_number);
        let number_of = |number: u64| match negations.get(number as usize - 1) {
            Some(&negation) => negation,
            None => last + number - negations.len() as u64,
        };
        self.copy(&Cube::default(), &mut cover, ProofFormat::Lrat, &number_of)?;
        Ok(self.encoder.finish()?)
    }

    fn copy(
        &mut self,
        cube: &Cube,
        proof: &mut dyn Read,
        format: ProofFormat,
        number_of: &dyn Fn(u64) -> u64,
    ) -> Result<(), JoinError> {
        let unreadable = |error| JoinError::Unreadable(cube.clone(), error);
        let mut steps = Steps::open(proof, Some(format), 0).map_err(unreadable)?;
        let (mut step, shift) = (Step::default(), self.last_variable - self.variables);
        while !self.is_complete && steps.read(&mut step).map_err(unreadable)? {
            if step.is_deletion {
                self.encoder.begin_deletion(self.last_number);
            } else {
                self.last_number = number_of(step.id);
                self.is_complete = step.literals.is_empty();
                let has_witness =
                    (step.literals.split_first()).is_some_and(|it| it.1.contains(it.0));
                if has_witness && !self.format.has_witnesses() {
                    return Err(JoinError::HasWitnesses(cube.clone()));
                }
                self.encoder.begin_addition(self.last_number);
                self.encoder.numbers(step.literals.iter().map(|literal| {
                    let is_new = literal.magnitude() > self.variables;
                    let variable = literal.magnitude() + shift * u64::from(is_new);
                    self.last_variable = self.last_variable.max(variable);
                    2 * variable + u64::from(literal.is_negative())
                }));
                self.encoder.end_list();
            }
            let clauses = step.clauses.iter();
            (self.encoder).numbers(
                clauses.map(|it| 2 * number_of(it.magnitude()) + u64::from(it.is_negative())),
            );
            self.encoder.end_line()?;
        }
        Ok(())
    }
}
