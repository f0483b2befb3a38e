//! Turns the steps of the reasoning on parities, counts and symmetries into lemmas and deletions.

use std::io::{self, Write};

use solver_core::journal::{ADDED, HINT, KEPT, MAPPED, NONE, OPPOSED, REMOVED};
use solver_core::{Formula, Literal};

use super::encoder::Encoder;
use super::gap;
use super::input::InputIds;
use super::learning::Steps;

#[derive(Default)]
pub(super) struct Structure {
    clause_count: u32,
    /// That of the first clause that it adds. The others follow on.
    first_id: u64,
    hints: Vec<u64>,
    /// Each literal is followed by its image.
    witness: Vec<u32>,
    /// The clauses that the witness moves, each with its hint.
    groups: Vec<(u64, Option<u64>)>,
    kept: Vec<Vec<Literal>>,
    kept_ids: Vec<u64>,
}

impl Structure {
    pub(super) fn new(clause_count: usize, encoder: &Encoder<impl Write>) -> Structure {
        Structure {
            clause_count: clause_count as u32,
            first_id: encoder.next_id(),
            ..Structure::default()
        }
    }

    /// Uses up the literals that belong to the event.
    pub(super) fn take(
        &mut self,
        [kind, a, b]: [u32; 3],
        literals: &mut Vec<u32>,
        encoder: &mut Encoder<impl Write>,
    ) -> io::Result<()> {
        let id = |clause: u32| match clause.checked_sub(self.clause_count) {
            Some(added) => self.first_id + u64::from(added),
            None => encoder.input_id(clause),
        };
        match kind {
            HINT => self.hints.push(id(a)),
            MAPPED => self.witness.extend([a, b]),
            OPPOSED => self.groups.push((id(a), (b != NONE).then(|| id(b)))),
            ADDED => self.add(literals, encoder)?,
            REMOVED => encoder.delete(id(a), literals)?,
            KEPT => {
                let literal = |&code: &u32| Literal::new(code as usize / 2, code % 2 == 0);
                self.kept_ids.push(id(a));
                (self.kept).push(literals.iter().filter_map(literal).collect());
            }
            _ => return Err(gap()),
        }
        if matches!(kind, ADDED | REMOVED | KEPT) {
            literals.clear();
        }
        Ok(())
    }

    /// In the engines' numbering. From now on, its clauses are the encoder's input.
    pub(super) fn into_formula(self, encoder: &mut Encoder<impl Write>) -> io::Result<Formula> {
        encoder.input = InputIds::listed(self.kept_ids, encoder.next_id() - 1);
        let variables = self.kept.iter().flatten().map(|it| it.variable() + 1);
        Formula::new(variables.max().unwrap_or(0), &self.kept).map_err(|_| gap())
    }

    fn add(&mut self, literals: &[u32], encoder: &mut Encoder<impl Write>) -> io::Result<()> {
        if self.hints.is_empty() {
            self.groups.sort_unstable();
            encoder.add_redundant(literals, &self.witness, &self.groups)?;
        } else {
            encoder.add(literals, &self.hints)?;
        }
        self.hints.clear();
        self.witness.clear();
        self.groups.clear();
        Ok(())
    }
}
