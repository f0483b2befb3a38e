//! Finds clauses that define a variable as a gate: an AND, or an if-then-else, of which XOR is a case.

use super::occurrences::Occurrences;
use crate::base::{Keyed, Lit, sort};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::ClauseRef;
use crate::numbers::{add, mixed, narrow};

/// A ternary clause, read as half of a `Branch`.
#[derive(Clone, Copy)]
struct Half {
    condition: Lit,
    value: Lit,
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
        let mut halves: Vec<Half> = Vec::new();
        self.add_halves(&mut halves, occurrences, output, false);
        let positive_count = halves.len();
        if positive_count >= 4 {
            self.add_halves(&mut halves, occurrences, output, true);
        }
        add(&mut self.statistics.ticks, halves.len() / 2);
        if halves.len().saturating_sub(positive_count) < 4 {
            return found;
        }
        let branches = branches(&halves, positive_count);
        let mut entries: Vec<Keyed> = Vec::with_capacity(branches.len().min(0xffff));
        for place in 0..branches.len() {
            entries.push(Keyed {
                key: branches[place].condition.code,
                item: narrow(place),
            });
        }
        sort(&mut entries);
        for next in 1..entries.len() {
            let first = entries[next - 1].item as usize;
            let second = entries[next].item as usize;
            if first.max(second) < branches.len()
                && branches[second].condition == branches[first].condition.negated()
            {
                found.push(Choice {
                    then: branches[first],
                    otherwise: branches[second],
                });
            }
        }
        found
    }

    /// (output, a, b) and (not output, a, not b) say that the output is not b while a is false.
    fn add_halves(
        &self,
        halves: &mut Vec<Half>,
        occurrences: &Occurrences,
        output: Lit,
        is_negative: bool,
    ) {
        let own = output.negated_if(is_negative);
        for &clause in occurrences.of(own) {
            let literals = self.store.literals(clause);
            if literals.len() != 3 {
                continue;
            }
            let first = literals[usize::from(literals[0] == own)];
            let second = literals[2 - usize::from(literals[2] == own)];
            halves.push(Half {
                condition: first.negated(),
                value: second.negated_if(!is_negative),
                clause,
            });
            halves.push(Half {
                condition: second.negated(),
                value: first.negated_if(!is_negative),
                clause,
            });
        }
    }
}

/// The first so many halves have the output, and the others its negation. Sorting brings like ones together.
fn branches(halves: &[Half], positive_count: usize) -> Vec<Branch> {
    let mut entries: Vec<Keyed> = Vec::with_capacity(halves.len().min(0xffff));
    for place in 0..halves.len() {
        let pair =
            (u64::from(halves[place].condition.code) << 32) + u64::from(halves[place].value.code);
        entries.push(Keyed {
            key: (mixed(pair) >> 32) as u32,
            item: narrow(place),
        });
    }
    sort(&mut entries);
    let mut found: Vec<Branch> = Vec::new();
    for next in 1..entries.len() {
        let first = entries[next - 1].item as usize;
        let second = entries[next].item as usize;
        if first < positive_count
            && positive_count <= second
            && second < halves.len()
            && halves[first].condition == halves[second].condition
            && halves[first].value == halves[second].value
        {
            found.push(Branch {
                condition: halves[first].condition,
                value: halves[first].value,
                positive: halves[first].clause,
                negative: halves[second].clause,
            });
        }
    }
    found
}
