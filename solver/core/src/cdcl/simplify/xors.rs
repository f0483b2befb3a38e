//! Finds the XOR gates with three or four inputs. Their clauses have the same variables, and half of all
//! combinations of signs. Those with two inputs are found as if-then-else.

use super::circuit::{Circuit, Shape};
use crate::base::{Bytes, Keyed, Lit, sort_many};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::ClauseRef;
use crate::limits::is_stopped_at;
use crate::numbers::{add, mixed};
use crate::trusted::StopRequest;

const SHORTEST: usize = 4;
const LONGEST: usize = 5;
/// Of the signs of so many literals.
const COMBINATIONS: usize = 32;

impl Solver {
    pub(super) fn add_xor_gates(&mut self, circuit: &mut Circuit, stop: &StopRequest) {
        let clauses = self.irredundant_clauses(stop);
        let mut entries: Vec<Keyed> = Vec::new();
        for step in 0..clauses.len() {
            if is_stopped_at(step, stop) {
                return;
            }
            let literals = self.store.literals(clauses[step]);
            if (SHORTEST..=LONGEST).contains(&literals.len()) {
                entries.push(Keyed {
                    key: hash_of_group(literals),
                    item: clauses[step].start,
                });
            }
        }
        sort_many(&mut entries, stop);
        add(&mut self.statistics.ticks, entries.len().saturating_mul(4));
        let mut start: usize = 0;
        let mut key: u32 = 0;
        //@ invariant start <= end
        for end in 0..entries.len().saturating_add(1) {
            if is_stopped_at(end, stop) {
                return;
            }
            let mut next: u32 = 0;
            if end < entries.len() {
                next = hash_of_group(self.store.literals(ClauseRef {
                    start: entries[end].item,
                }));
            }
            if next != key || end == entries.len() {
                if end - start >= 8 {
                    self.add_group(circuit, &entries[start..end]);
                }
                start = end;
                key = next;
            }
        }
    }

    /// Each variable is the output of a gate, if the clauses that are like the first make up an XOR.
    //@ requires group != []
    fn add_group(&self, circuit: &mut Circuit, group: &[Keyed]) {
        let first = self.store.literals(ClauseRef {
            start: group[0].item,
        });
        let mut is_met = Bytes::new(COMBINATIONS);
        let mut clauses: Vec<ClauseRef> = Vec::new();
        for entry in group {
            let clause = ClauseRef { start: entry.item };
            let Some(signs) = even_difference(first, self.store.literals(clause)) else {
                continue;
            };
            if is_met.get(signs) == 0 {
                is_met.set(signs, 1);
                clauses.push(clause);
            }
        }
        if clauses.len() < (if first.len() == LONGEST { 16 } else { 8 }) {
            return;
        }
        for &output in first {
            for &input in first {
                if input != output {
                    circuit.inputs.push(input);
                }
            }
            circuit.clauses.extend_from_slice(&clauses);
            // An odd number of the first clause's literals is true.
            circuit.close(Shape::Xor, output.negated());
        }
    }
}

/// It is the same for the clauses of one XOR.
fn hash_of_group(literals: &[Lit]) -> u32 {
    let mut hash: u64 = 0;
    for &literal in literals {
        hash ^= mixed(literal.variable() as u64 + 1) ^ u64::from(literal.is_positive());
    }
    (hash & 0xffff_ffff) as u32
}

/// A bit for each literal of `first` that `other` has negated, if they are an even number and the rest
/// are the same.
fn even_difference(first: &[Lit], other: &[Lit]) -> Option<usize> {
    let mut signs: usize = 0;
    let mut is_even = true;
    for &literal in first {
        let mut is_found = false;
        for &partner in other {
            if partner.variable() == literal.variable() {
                is_found = true;
                is_even = is_even == (partner == literal);
                signs = signs % (COMBINATIONS / 2) * 2 + usize::from(partner != literal);
            }
        }
        if !is_found {
            return None;
        }
    }
    if is_even && first.len() == other.len() {
        Some(signs)
    } else {
        None
    }
}
