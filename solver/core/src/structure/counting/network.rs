//! Demands, capacities, and a flow between them along their literals. If the flow cannot meet a demand, those
//! that it could draw on ask for more than their capacities allow, as in Hall's theorem.

use crate::base::{Bytes, Flags, Lit, Numbers};
use crate::numbers::{ENDLESS, narrow};
use crate::structure::budget::Budget;

/// At least so many of a demand's literals are true, and at most so many of a capacity's.
pub(super) struct Bound {
    pub(super) literals: Vec<Lit>,
    pub(super) count: usize,
}

/// A literal is in at most one demand and one capacity.
pub(super) struct Network {
    pub(super) demands: Vec<Bound>,
    pub(super) capacities: Vec<Bound>,
    /// By literal: one more than its demand, or 0.
    owners: Numbers,
    /// Likewise for its capacity.
    covers: Numbers,
    /// By literal: whether the flow takes it.
    is_used: Bytes,
    /// By demand: the literal over which the last search came to it, and the one before that.
    arrivals: Numbers,
    departures: Numbers,
    /// The demands and the capacities that the last search came to.
    seen_demands: Flags,
    pub(super) seen_capacities: Flags,
}

impl Network {
    pub(super) fn new(literal_count: usize) -> Network {
        Network {
            demands: Vec::new(),
            capacities: Vec::new(),
            owners: Numbers::new(literal_count),
            covers: Numbers::new(literal_count),
            is_used: Bytes::new(literal_count),
            arrivals: Numbers::new(literal_count),
            departures: Numbers::new(literal_count),
            seen_demands: Flags::new(literal_count),
            seen_capacities: Flags::new(literal_count),
        }
    }

    pub(super) fn demand_of(&self, literal: Lit) -> Option<usize> {
        position_of(self.owners.get(literal.index()))
    }

    pub(super) fn capacity_of(&self, literal: Lit) -> Option<usize> {
        position_of(self.covers.get(literal.index()))
    }

    pub(super) fn add_demand(&mut self, demand: Bound) {
        let number = narrow(self.demands.len().saturating_add(1));
        for &literal in &demand.literals {
            self.owners.set(literal.index(), number);
        }
        self.demands.push(demand);
    }

    pub(super) fn add_capacity(&mut self, capacity: Bound) {
        let number = narrow(self.capacities.len().saturating_add(1));
        for &literal in &capacity.literals {
            self.covers.set(literal.index(), number);
        }
        self.capacities.push(capacity);
    }

    /// Sends one more unit from the demand, whose literals all have capacities. If it cannot, it returns the
    /// demands that it came to. Then the capacities that it came to are full, and it has used their other literals.
    pub(super) fn augment(&mut self, first: usize, budget: &mut Budget) -> Option<Vec<usize>> {
        self.seen_demands.clear();
        self.seen_capacities.clear();
        self.seen_demands.insert(first);
        let mut queue: Vec<usize> = vec![first; 1];
        for next in 0..usize::MAX {
            if next >= queue.len() || queue[next] >= self.demands.len() {
                break;
            }
            let literals = self.demands[queue[next]].literals.to_vec();
            budget.spend(literals.len());
            for &literal in &literals {
                if self.follow(literal, &mut queue, budget) {
                    self.flip_path(literal, first);
                    return None;
                }
            }
        }
        Some(queue)
    }

    pub(super) fn was_seen(&self, demand: usize) -> bool {
        self.seen_demands.has(demand)
    }

    /// True if the literal is free and its capacity has room. Otherwise queues the demands that fill it.
    fn follow(&mut self, literal: Lit, queue: &mut Vec<usize>, budget: &mut Budget) -> bool {
        let Some(capacity) = self.capacity_of(literal) else {
            return false;
        };
        if self.is_used.get(literal.index()) != 0
            || self.seen_capacities.has(capacity)
            || capacity >= self.capacities.len()
        {
            return false;
        }
        self.seen_capacities.insert(capacity);
        budget.spend(self.capacities[capacity].literals.len());
        let mut load: usize = 0;
        for &other in &self.capacities[capacity].literals {
            if self.is_used.get(other.index()) == 0 {
                continue;
            }
            load = load.saturating_add(1);
            let demand = (self.owners.get(other.index()) as usize).saturating_sub(1);
            if !self.seen_demands.has(demand) {
                self.seen_demands.insert(demand);
                self.arrivals.set(demand, other.code);
                self.departures.set(demand, literal.code);
                queue.push(demand);
            }
        }
        load < self.capacities[capacity].count
    }

    fn flip_path(&mut self, last: Lit, first: usize) {
        let mut literal = last;
        for _ in 0..ENDLESS {
            self.is_used.set(literal.index(), 1);
            let Some(demand) = self.demand_of(literal) else {
                break;
            };
            if demand == first {
                break;
            }
            self.is_used.set(self.arrivals.get(demand) as usize, 0);
            literal = Lit {
                code: self.departures.get(demand),
            };
        }
    }
}

fn position_of(number: u32) -> Option<usize> {
    if number == 0 {
        None
    } else {
        Some(number as usize - 1)
    }
}
