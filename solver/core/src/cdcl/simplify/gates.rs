//! Finds clauses that define a variable as a gate: an AND, or an if-then-else, of which XOR is a case.

use super::occurrences::Occurrences;
use crate::cdcl::base::Lit;
use crate::cdcl::solver::Solver;
use crate::cdcl::store::ClauseRef;
use crate::numbers::add;

/// Matching the ternary clauses of a variable takes the product of their numbers.
const MOST_PAIRS: usize = 4096;

/// A ternary clause, without the literal at hand.
#[derive(Clone, Copy)]
struct Rest {
    first: Lit,
    second: Lit,
    clause: ClauseRef,
}

/// Two ternary clauses which say that the output equals `value` while `condition` is true.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub(super) condition: Lit,
    pub(super) value: Lit,
    /// The clauses with the output and with its negation.
    pub(super) positive: ClauseRef,
    pub(super) negative: ClauseRef,
}

#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub(super) then: Branch,
    pub(super) otherwise: Branch,
}

impl Solver {
    /// The clauses (output, a, b, ...) that come with all of (not output, not a), (not output, not b),
    /// and so on. Each makes the output the AND of the negations of its other literals.
    pub(super) fn and_gates(&mut self, occurrences: &Occurrences, output: Lit) -> Vec<ClauseRef> {
        let mut bases: Vec<ClauseRef> = Vec::new();
        let mut has_binary = false;
        for &clause in occurrences.of(output.negated()) {
            let literals = self.store.literals(clause);
            if literals.len() == 2 {
                self.flags.insert(literals[0].negated().index());
                self.flags.insert(literals[1].negated().index());
                has_binary = true;
            }
        }
        add(
            &mut self.statistics.ticks,
            occurrences.of(output.negated()).len(),
        );
        if has_binary {
            for &clause in occurrences.of(output) {
                if self.are_flagged(self.store.literals(clause)) {
                    bases.push(clause);
                }
            }
            add(&mut self.statistics.ticks, occurrences.of(output).len());
            self.flags.clear();
        }
        bases
    }

    fn are_flagged(&self, literals: &[Lit]) -> bool {
        for &literal in literals {
            if !self.flags.has(literal.index()) {
                return false;
            }
        }
        true
    }

    /// The ways in which the output is an if-then-else.
    pub(super) fn choices(&mut self, occurrences: &Occurrences, output: Lit) -> Vec<Choice> {
        let mut found: Vec<Choice> = Vec::new();
        let positive = self.ternary_rests(occurrences, output);
        if positive.len() < 2 {
            return found;
        }
        let negative = self.ternary_rests(occurrences, output.negated());
        let pairs = positive.len().saturating_mul(negative.len());
        if pairs > MOST_PAIRS {
            return found;
        }
        add(&mut self.statistics.ticks, pairs / 8);
        let branches = branches(&positive, &negative);
        for &then in &branches {
            for &otherwise in &branches {
                if then.condition.is_positive() && otherwise.condition == then.condition.negated() {
                    found.push(Choice { then, otherwise });
                }
            }
        }
        found
    }

    fn ternary_rests(&self, occurrences: &Occurrences, own: Lit) -> Vec<Rest> {
        let mut rests: Vec<Rest> = Vec::new();
        for &clause in occurrences.of(own) {
            let literals = self.store.literals(clause);
            if literals.len() == 3 {
                let first = if literals[0] == own {
                    literals[1]
                } else {
                    literals[0]
                };
                let second = if literals[2] == own {
                    literals[1]
                } else {
                    literals[2]
                };
                rests.push(Rest {
                    first,
                    second,
                    clause,
                });
            }
        }
        rests
    }
}

/// (output, a, b) and (not output, a, not b) say that the output is not b while a is false.
fn branches(positive: &[Rest], negative: &[Rest]) -> Vec<Branch> {
    let mut found: Vec<Branch> = Vec::new();
    for &with in positive {
        for &without in negative {
            for turn in 0..2usize {
                let shared = if turn == 0 { with.first } else { with.second };
                let value = (if turn == 0 { with.second } else { with.first }).negated();
                if (without.first == shared && without.second == value)
                    || (without.second == shared && without.first == value)
                {
                    found.push(Branch {
                        condition: shared.negated(),
                        value,
                        positive: with.clause,
                        negative: without.clause,
                    });
                }
            }
        }
    }
    found
}
