//! Hands demands that cannot all be met to the tally, in an order that keeps few capacities open at once.

use super::counter::Counter;
use super::network::Network;
use super::tally::{Account, Tally};
use crate::base::{Flags, Lit};
use crate::structure::prover::Prover;
use crate::trusted::StopRequest;

/// Stands for the capacity of one literal alone.
const OWN: usize = 0xffff_ffff;

/// The network's last search came to these demands, and failed.
pub(super) fn refute(prover: &mut Prover, network: &Network, unmet: &[usize], stop: &StopRequest) {
    if unmet.is_empty() {
        return;
    }
    // The second sweep starts at an edge of the network.
    let sweep = breadth_first(network, unmet[0]);
    if sweep.is_empty() {
        return;
    }
    let order = breadth_first(network, sweep[sweep.len() - 1]);
    let mut tally = Tally::new();
    for &demand in &order {
        if demand >= network.demands.len() || prover.is_refuted {
            return;
        }
        for &literal in &network.demands[demand].literals {
            prover.budget.spend(tally.accounts.len());
            enter(&mut tally.accounts, network, literal);
        }
        let is_taken = tally.take(prover, &network.demands[demand], stop);
        if !is_taken {
            return;
        }
    }
}

/// The literal's capacity, if the search found it full.
fn full_capacity(network: &Network, literal: Lit) -> usize {
    match network.capacity_of(literal) {
        Some(capacity) => {
            if network.seen_capacities.has(capacity) {
                capacity
            } else {
                OWN
            }
        }
        None => OWN,
    }
}

/// The unmet demands that have literals in the capacity, one for each.
fn claimants(network: &Network, capacity: usize) -> Vec<usize> {
    let mut demands: Vec<usize> = Vec::new();
    if capacity < network.capacities.len() {
        for &literal in &network.capacities[capacity].literals {
            if let Some(demand) = network.demand_of(literal) {
                let is_unmet = network.was_seen(demand);
                if is_unmet {
                    demands.push(demand);
                }
            }
        }
    }
    demands
}

fn breadth_first(network: &Network, first: usize) -> Vec<usize> {
    let mut is_queued = Flags::new(network.demands.len());
    let mut is_passed = Flags::new(network.capacities.len());
    let mut queue: Vec<usize> = vec![first; 1];
    is_queued.insert(first);
    for next in 0..network.demands.len() {
        if next >= queue.len() || queue[next] >= network.demands.len() {
            break;
        }
        let demand = queue[next];
        for &literal in &network.demands[demand].literals {
            let capacity = full_capacity(network, literal);
            if capacity == OWN || is_passed.has(capacity) {
                continue;
            }
            is_passed.insert(capacity);
            let others = claimants(network, capacity);
            for &other in &others {
                if !is_queued.has(other) {
                    is_queued.insert(other);
                    queue.push(other);
                }
            }
        }
    }
    queue
}

fn enter(accounts: &mut Vec<Account>, network: &Network, literal: Lit) {
    let capacity = full_capacity(network, literal);
    for account in accounts.iter_mut() {
        if capacity != OWN && account.capacity == capacity {
            account.coming.push(literal);
            account.later = account.later.saturating_sub(1);
            return;
        }
    }
    let others = claimants(network, capacity);
    let mut most: usize = 1;
    if capacity < network.capacities.len() {
        most = network.capacities[capacity].count;
    }
    accounts.push(Account {
        capacity,
        most,
        coming: vec![literal; 1],
        later: others.len().saturating_sub(1),
        counter: Counter::new(),
    });
}
