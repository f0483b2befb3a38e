//! Grows a network from one clause: a capacity for each literal of a demand, and a demand for each literal
//! of a capacity.

use super::cardinality::{LONGEST, extend, has};
use super::cliques::{BARRED, Cliques, LAST, WANTED};
use super::network::{Bound, Network};
use crate::base::Lit;
use crate::structure::prover::{NO_CLAUSE, Prover};
use crate::trusted::StopRequest;

pub(super) struct Growth {
    pub(super) network: Network,
    /// The clauses that became demands.
    pub(super) sources: Vec<u32>,
}

impl Growth {
    pub(super) fn new(prover: &mut Prover, cliques: &mut Cliques) -> Growth {
        let count = prover.literal_count();
        prover.budget.spend(count);
        cliques.reset_worths(count);
        Growth {
            network: Network::new(count),
            sources: Vec::new(),
        }
    }

    /// Returns demands that cannot all be met, if it finds some.
    pub(super) fn run(
        &mut self,
        prover: &mut Prover,
        cliques: &mut Cliques,
        seed: u32,
        stop: &StopRequest,
    ) -> Option<Vec<usize>> {
        self.add_demand(prover, cliques, seed, stop);
        for demand in 0..usize::MAX {
            if demand >= self.network.demands.len() {
                break;
            }
            let literals = self.network.demands[demand].literals.to_vec();
            let count = self.network.demands[demand].count;
            // A capacity that runs along the demand bounds nothing.
            for &literal in &literals {
                if cliques.worths.get(literal.index()) != BARRED {
                    cliques.worths.set(literal.index(), LAST);
                }
            }
            for &literal in &literals {
                if prover.budget.is_spent(stop) {
                    return None;
                }
                if self.network.capacity_of(literal).is_none() {
                    self.cover(prover, cliques, literal, demand, stop);
                }
            }
            for _ in 0..count {
                let unmet = self.network.augment(demand, &mut prover.budget);
                if unmet.is_some() {
                    return unmet;
                }
            }
        }
        None
    }

    fn cover(
        &mut self,
        prover: &mut Prover,
        cliques: &mut Cliques,
        literal: Lit,
        demand: usize,
        stop: &StopRequest,
    ) {
        let clique = cliques.around(prover, literal);
        let mut capacity = Bound {
            literals: clique,
            count: 1,
        };
        if self.reach(&capacity, demand) == 0 {
            let clauses = prover.clauses.holding(literal.negated()).to_vec();
            for &clause in &clauses {
                prover.budget.spend(capacity.literals.len());
                if is_part_of(prover.clauses.get(clause), &capacity) {
                    continue;
                }
                let other = self.capacity_from(prover, clause, stop);
                if self.reach(&other, demand) > self.reach(&capacity, demand) {
                    capacity = other;
                }
            }
        }
        let members = capacity.literals.to_vec();
        prover.budget.spend(members.len().saturating_add(8));
        self.network.add_capacity(capacity);
        for &member in &members {
            cliques.worths.set(member.index(), BARRED);
        }
        for &member in &members {
            if self.network.demand_of(member).is_none() {
                let clause = self.longest_free(prover, member);
                if clause != NO_CLAUSE {
                    self.add_demand(prover, cliques, clause, stop);
                }
            }
        }
    }

    /// How many literals outside the demand the capacity forces to be false when it is full.
    fn reach(&self, capacity: &Bound, demand: usize) -> usize {
        let mut outside: usize = 1;
        for &literal in &capacity.literals {
            if self.network.demand_of(literal) != Some(demand) {
                outside = outside.saturating_add(1);
            }
        }
        outside.saturating_sub(capacity.count)
    }

    /// Without the literals that have one.
    fn capacity_from(&self, prover: &mut Prover, clause: u32, stop: &StopRequest) -> Bound {
        let length = prover.clauses.length(clause);
        let mut literals: Vec<Lit> = Vec::new();
        let is_spent = prover.budget.is_spent(stop);
        if prover.clauses.is_live(clause) && (3..=LONGEST).contains(&length) && !is_spent {
            let extended = extend(prover, clause, stop);
            for &literal in &extended {
                if self.network.capacity_of(literal.negated()).is_none() {
                    literals.push(literal.negated());
                }
            }
        }
        Bound {
            literals,
            count: length.saturating_sub(1),
        }
    }

    /// The longest clause with the literal that shares none with a demand.
    fn longest_free(&self, prover: &mut Prover, literal: Lit) -> u32 {
        let mut best = NO_CLAUSE;
        let mut longest: usize = 0;
        for &clause in prover.clauses.holding(literal) {
            prover.budget.spend(2);
            let literals = prover.clauses.get(clause);
            if prover.clauses.is_live(clause) && literals.len() > longest {
                prover.budget.spend(literals.len());
                if self.are_free(literals) {
                    best = clause;
                    longest = literals.len();
                }
            }
        }
        best
    }

    fn are_free(&self, literals: &[Lit]) -> bool {
        for &literal in literals {
            if self.network.demand_of(literal).is_some() {
                return false;
            }
        }
        true
    }

    fn add_demand(
        &mut self,
        prover: &mut Prover,
        cliques: &mut Cliques,
        clause: u32,
        stop: &StopRequest,
    ) {
        let extended = extend(prover, clause, stop);
        let mut literals: Vec<Lit> = Vec::new();
        for &literal in &extended {
            if self.network.demand_of(literal).is_none() {
                literals.push(literal);
                if cliques.worths.get(literal.index()) != BARRED {
                    cliques.worths.set(literal.index(), WANTED);
                }
            }
        }
        let spare = prover.clauses.length(clause).saturating_sub(1);
        let count = literals.len().saturating_sub(spare);
        self.network.add_demand(Bound { literals, count });
        self.sources.push(clause);
    }
}

/// Whether the clause has only negations of the capacity's literals.
fn is_part_of(clause: &[Lit], capacity: &Bound) -> bool {
    for &literal in clause {
        if !has(&capacity.literals, literal.negated()) {
            return false;
        }
    }
    true
}
