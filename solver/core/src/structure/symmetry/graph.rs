//! A graph whose automorphisms are the formula's symmetries. Its vertices are the literals, by their codes,
//! and then the clauses of three or more. A binary clause is an edge.

use crate::base::{Lit, Numbers, Rows};
use crate::numbers::narrow;
use crate::structure::prover::Prover;

pub(super) struct Graph {
    pub(super) literal_count: usize,
    /// By vertex. A literal's negation is not listed.
    pub(super) neighbours: Rows,
}

impl Graph {
    pub(super) fn of(prover: &mut Prover) -> Graph {
        let literal_count = prover.literal_count();
        let mut long: Vec<u32> = Vec::new();
        let mut vertices = Numbers::new(prover.clauses.count() as usize);
        for clause in 0..prover.clauses.count() {
            if prover.clauses.is_live(clause) && prover.clauses.length(clause) > 2 {
                vertices.set(
                    clause as usize,
                    narrow(literal_count.saturating_add(long.len())),
                );
                long.push(clause);
            }
        }
        let mut neighbours = Rows::new();
        for code in 0..narrow(literal_count) {
            prover.clauses.tidy(Lit { code });
            for &clause in prover.clauses.holding(Lit { code }) {
                let literals = prover.clauses.get(clause);
                if literals.len() == 2 {
                    neighbours.push(literals[0].code ^ literals[1].code ^ code);
                } else {
                    neighbours.push(vertices.get(clause as usize));
                }
            }
            neighbours.close();
        }
        for &clause in &long {
            for &literal in prover.clauses.get(clause) {
                neighbours.push(literal.code);
            }
            neighbours.close();
        }
        prover.budget.spend(neighbours.size().saturating_mul(2));
        Graph {
            literal_count,
            neighbours,
        }
    }
}
