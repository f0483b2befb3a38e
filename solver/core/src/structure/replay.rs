//! Passes the prover's steps through the checker's kernel. All that is proved of them rests on its theorem.

use super::analysis::Discovery;
use super::prover::{Action, NO_CLAUSE, Prover};
use crate::answer::Answer;
use crate::base::Lit;
use crate::formula::{Formula, Literal};
use crate::limits::is_stopped_at;
use crate::lrat::{Group, Kernel, LONGEST, Mapping, Repair};
use crate::numbers::narrow;
use crate::trusted::StopRequest;

/// One step in the kernel's terms.
struct Translation {
    /// By clause.
    slots: Vec<u32>,
    /// How many clauses and witnesses the steps have added.
    added: usize,
    witnessed: usize,
    clause: Vec<Literal>,
    hints: Vec<u32>,
    repair: Repair,
}

/// `Nothing` if the kernel refuses a step, which is a bug. A simplified formula has the live clauses in order.
//@ requires ValidFormula(formula)
//@ ensures IsTrueDiscovery(result, formula, stop)
pub(super) fn replay(formula: &Formula, prover: &Prover, stop: &StopRequest) -> Discovery {
    //@ ghost input := formula.clauses.all
    let Some(mut kernel) = Kernel::holding(formula) else {
        return Discovery::Nothing;
    };
    let mut translation = Translation::new(formula.clauses.len());
    //@ invariant ValidKernel(kernel) && kernel.input == input
    for position in 0..prover.steps.all.len() {
        let step = prover.steps.all[position];
        // A step with a witness may take as long as reading the formula.
        let turn: usize = if step.action == Action::Break {
            0
        } else {
            position
        };
        if is_stopped_at(turn, stop) {
            return Discovery::Answered(Answer::Stopped);
        }
        if step.action == Action::Delete {
            kernel.delete(translation.slot(step.clause));
            continue;
        }
        translation.read(prover, step.action, step.clause);
        if translation.clause.len().max(translation.hints.len()) > LONGEST {
            return Discovery::Nothing;
        }
        let outcome = kernel.add(&translation.clause, &translation.hints, &translation.repair);
        let Ok(added) = outcome else {
            return Discovery::Nothing;
        };
        translation.slots.push(added.slot);
    }
    if kernel.is_refuted() {
        return Discovery::Answered(Answer::Unsatisfiable);
    }
    let mut live: Vec<u32> = Vec::new();
    for clause in 0..prover.clauses.count() {
        if prover.clauses.is_live(clause) {
            live.push(translation.slot(clause));
        }
    }
    match kernel.formula_of(&live, prover.variable_count) {
        Some(simplified) => Discovery::Simplified(simplified),
        None => Discovery::Nothing,
    }
}

impl Translation {
    fn new(clause_count: usize) -> Translation {
        let mut slots: Vec<u32> = Vec::new();
        for slot in 0..narrow(clause_count) {
            slots.push(slot);
        }
        let repair = Repair {
            witness: Vec::new(),
            groups: Vec::new(),
            hints: Vec::new(),
            own_hints: Vec::new(),
        };
        Translation {
            slots,
            added: 0,
            witnessed: 0,
            clause: Vec::new(),
            hints: Vec::new(),
            repair,
        }
    }

    fn slot(&self, clause: u32) -> u32 {
        if (clause as usize) < self.slots.len() {
            self.slots[clause as usize]
        } else {
            NO_CLAUSE
        }
    }

    fn read(&mut self, prover: &Prover, action: Action, clause: u32) {
        self.clause.clear();
        for &given in prover.clauses.get(clause) {
            if let Some(literal) = literal_of(given.code) {
                self.clause.push(literal);
            }
        }
        self.hints.clear();
        self.repair.witness.clear();
        self.repair.groups.clear();
        self.repair.hints.clear();
        let hints = prover.steps.hints.get(self.added);
        self.added = self.added.saturating_add(1);
        if action == Action::Imply {
            for &hint in hints {
                self.hints.push(self.slot(hint));
            }
        } else if action == Action::Break {
            self.read_repair(prover.steps.witnesses.get(self.witnessed), hints);
            self.witnessed = self.witnessed.saturating_add(1);
        }
    }

    fn read_repair(&mut self, witness: &[u32], hints: &[u32]) {
        for pair in 0..witness.len() / 2 {
            if let Some(literal) = literal_of(witness[2 * pair]) {
                let image = literal_of(witness[2 * pair + 1]);
                self.repair.witness.push(Mapping { literal, image });
            }
        }
        for pair in 0..hints.len() / 2 {
            let start = self.repair.hints.len();
            if hints[2 * pair + 1] != NO_CLAUSE {
                self.repair.hints.push(self.slot(hints[2 * pair + 1]));
            }
            self.repair.groups.push(Group {
                slot: self.slot(hints[2 * pair]),
                start,
                end: self.repair.hints.len(),
            });
        }
    }
}

fn literal_of(code: u32) -> Option<Literal> {
    let literal = Lit { code };
    Literal::new(literal.variable(), literal.is_positive())
}
