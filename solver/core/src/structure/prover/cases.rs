//! Proves a clause from a few premises, by splitting cases. So a technique need only say which lemmas it
//! wants, and from what.

use super::Prover;
use super::clauses::NO_CLAUSE;
use super::gates::normal;
use super::steps::Action;
use crate::base::Lit;
use crate::numbers::ENDLESS;
use crate::trusted::StopRequest;

/// What propagates.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    Premises,
    /// The attached clauses too.
    Formula,
}

impl Prover {
    /// The clause may have constants and repeats, but no fixed variable. A premise may be `NO_CLAUSE`, which
    /// is also the result for a tautology. `None` if no proof is found, or the budget is spent.
    pub(crate) fn prove(
        &mut self,
        clause: &[Lit],
        premises: &[u32],
        reach: Reach,
        stop: &StopRequest,
    ) -> Option<u32> {
        let Some(goal) = normal(clause) else {
            return Some(NO_CLAUSE);
        };
        let mut known: Vec<u32> = Vec::new();
        for &premise in premises {
            if premise != NO_CLAUSE {
                known.push(premise);
            }
        }
        let mut lemmas: Vec<u32> = Vec::new();
        // The goal's literals, and then those of the case. All are taken for false.
        let mut case = goal.to_vec();
        let mut proved: Option<u32> = None;
        for _ in 0..ENDLESS {
            if self.budget.is_spent(stop) {
                break;
            }
            for &literal in &case {
                self.trail.assign(literal.negated(), NO_CLAUSE);
            }
            let conflict = self.propagate_with(&known, reach, stop);
            if conflict == NO_CLAUSE {
                let open = self.open_literal(&known);
                let Some(literal) = open else {
                    break;
                };
                case.push(literal);
            } else {
                let lemma = self.close_case(conflict, &mut case, goal.len());
                if self.clauses.length(lemma) == goal.len() {
                    proved = Some(lemma);
                    break;
                }
                known.push(lemma);
                lemmas.push(lemma);
            }
            self.trail.undo();
        }
        self.trail.undo();
        self.delete_all(&lemmas);
        proved
    }

    /// Derives the goal with those literals of the case that the conflict needs, and leaves the last one's case.
    fn close_case(&mut self, conflict: u32, case: &mut Vec<Lit>, goal_length: usize) -> u32 {
        let hints = self.analyze(conflict);
        let mut lemma: Vec<Lit> = Vec::new();
        let mut last = goal_length;
        for position in 0..case.len() {
            if position < goal_length || self.marks.has(case[position].negated().index()) {
                lemma.push(case[position]);
                last = last.max(position);
            }
        }
        self.marks.clear();
        case.truncate(last);
        self.add(Action::Imply, &lemma, &hints)
    }

    fn propagate_with(&mut self, premises: &[u32], reach: Reach, stop: &StopRequest) -> u32 {
        for _ in 0..ENDLESS {
            if reach == Reach::Formula {
                let conflict = self.propagate(stop);
                if conflict != NO_CLAUSE {
                    return conflict;
                }
            }
            let length = self.trail.literals.len();
            self.budget.spend(premises.len().saturating_mul(3));
            // Both ways, since gates are in the order of their inputs.
            for &premise in premises {
                let is_open = self.trail.visit(premise, self.clauses.get(premise));
                if !is_open {
                    return premise;
                }
            }
            for position in (0..premises.len()).rev() {
                let premise = premises[position];
                let is_open = self.trail.visit(premise, self.clauses.get(premise));
                if !is_open {
                    return premise;
                }
            }
            let is_spent = self.budget.is_spent(stop);
            if is_spent || self.trail.literals.len() == length {
                break;
            }
        }
        NO_CLAUSE
    }

    /// One of the first premise that has lost a literal and is not satisfied, or else of any that is not.
    fn open_literal(&self, premises: &[u32]) -> Option<Lit> {
        let mut any: Option<Lit> = None;
        for &premise in premises {
            let mut open: Option<Lit> = None;
            let mut is_satisfied = false;
            let mut is_shortened = false;
            for &literal in self.clauses.get(premise) {
                is_satisfied |= self.trail.is_true(literal);
                is_shortened |= self.trail.is_true(literal.negated());
                if !self.trail.is_set(literal) {
                    open = Some(literal);
                }
            }
            if !is_satisfied && is_shortened {
                return open;
            }
            if !is_satisfied && any.is_none() {
                any = open;
            }
        }
        any
    }
}
