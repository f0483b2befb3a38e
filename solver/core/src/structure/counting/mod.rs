//! Refutes by counting: some constraints demand more true literals than others have room for.

mod cardinality;
mod cliques;
mod counter;
mod domains;
mod grow;
mod network;
mod shortage;
mod tally;

use super::prover::Prover;
use crate::base::{Bytes, Keyed, sort};
use crate::numbers::{narrow, quotient};
use crate::trusted::StopRequest;
use cliques::{Cliques, LAST, WELCOME};
use grow::Growth;

/// How many of the longest clauses are rated as seeds.
const MOST_SEEDS: usize = 2000;
const MOST_ATTEMPTS: usize = 16;
/// After so many attempts, a seed is left out if it was a demand in an earlier one.
const REPEATED_ATTEMPTS: usize = 6;

/// Returns how many demands its refutation has, or 0.
pub(super) fn refute_by_counting(prover: &mut Prover, stop: &StopRequest) -> usize {
    let ticks = prover.budget.left();
    domains::decode(prover, stop);
    prover.budget.allow(ticks / 3);
    let mut cliques = Cliques::new(prover);
    let seeds = rank_seeds(prover, &mut cliques, stop);
    prover.budget.allow(ticks - ticks / 3);
    let mut was_demand = Bytes::new(prover.clauses.count() as usize);
    let mut attempts: usize = 0;
    for seed in &seeds {
        let is_spent = prover.budget.is_spent(stop);
        if is_spent || attempts >= MOST_ATTEMPTS {
            break;
        }
        if attempts >= REPEATED_ATTEMPTS && was_demand.get(seed.item as usize) != 0 {
            continue;
        }
        attempts += 1;
        let mut growth = Growth::new(prover, &mut cliques);
        let found = growth.run(prover, &mut cliques, seed.item, stop);
        if let Some(unmet) = found {
            prover.budget.allow_all();
            shortage::refute(prover, &growth.network, &unmet, stop);
            return if prover.is_refuted { unmet.len() } else { 0 };
        }
        for &clause in &growth.sources {
            was_demand.set(clause as usize, 1);
        }
    }
    0
}

/// A clause comes early if a clique crosses it that is larger than itself, as in the pigeonhole principle.
/// Those that none crosses come last, the longest first.
fn rank_seeds(prover: &mut Prover, cliques: &mut Cliques, stop: &StopRequest) -> Vec<Keyed> {
    let mut long: Vec<Keyed> = Vec::new();
    for clause in 0..prover.clauses.count() {
        let length = narrow(prover.clauses.length(clause));
        if prover.clauses.is_live(clause) && length > 2 {
            long.push(Keyed {
                key: !length,
                item: clause,
            });
        }
    }
    sort(&mut long);
    prover.budget.spend(long.len().saturating_mul(2));
    cliques.reset_worths(prover.literal_count());
    let mut seeds: Vec<Keyed> = Vec::new();
    for position in 0..long.len().min(MOST_SEEDS) {
        let literals = prover.clauses.get(long[position].item).to_vec();
        let is_spent = prover.budget.is_spent(stop);
        if is_spent || literals.is_empty() {
            break;
        }
        for &literal in &literals {
            cliques.worths.set(literal.index(), LAST);
        }
        let clique = cliques.around(prover, literals[0]);
        for &literal in &literals {
            cliques.worths.set(literal.index(), WELCOME);
        }
        let ratio = quotient(
            (literals.len() as u64).saturating_mul(1000),
            clique.len() as u64,
        );
        let key: u32 = if clique.len() > 1 {
            ratio.min(0xffff_fffe) as u32
        } else {
            u32::MAX
        };
        seeds.push(Keyed {
            key,
            item: long[position].item,
        });
    }
    sort(&mut seeds);
    seeds
}
