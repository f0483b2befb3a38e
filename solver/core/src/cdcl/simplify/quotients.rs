//! Fills the table of a product. The clauses of a first literal, without it, are the quotients. Each has a key
//! among its literals, and one pass over a key's clauses finds the cells of all its quotients by their hashes.

use super::occurrences::Occurrences;
use super::product::ProductTable;
use crate::base::{Lit, Numbers};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::{ClauseRef, Store};
use crate::limits::is_stopped_at;
use crate::numbers::{add, mixed, narrow, scaled};
use crate::trusted::StopRequest;

/// Longer clauses seldom make a product.
const LONGEST: usize = 5;
/// A table has at most so many rows, and keys with at most so many clauses in all.
const MOST_ROWS: usize = 100_000;
const MOST_READ: u32 = 2_000_000;

#[derive(Clone, Copy)]
struct Quotient {
    hash: u32,
    key: Lit,
    /// With the first literal.
    clause: ClauseRef,
}

struct Quotients {
    first: Lit,
    items: Vec<Quotient>,
    keys: Vec<Lit>,
    /// By hash, one more than a place in `items`, or 0.
    slots: Numbers,
    slot_count: u32,
}

impl Quotients {
    /// The place of the slot whose quotient is the clause without `factor`, or else of an empty one.
    #[inline(always)]
    fn slot_of(&self, hash: u32, clause: &[Lit], factor: Lit, store: &Store) -> usize {
        let mut slot = scaled(hash, self.slot_count);
        for _ in 0..self.slot_count {
            let entry = self.slots.get(slot as usize) as usize;
            if entry == 0 || entry > self.items.len() {
                break;
            }
            if self.items[entry - 1].hash == hash {
                let is_same = have_same_rest(
                    store.literals(self.items[entry - 1].clause),
                    self.first,
                    clause,
                    factor,
                );
                if is_same {
                    break;
                }
            }
            slot = if slot > 0 {
                slot - 1
            } else {
                self.slot_count - 1
            };
        }
        slot as usize
    }
}

impl Solver {
    /// After a stop request the table may lack cells.
    pub(super) fn tabulate(
        &mut self,
        product: &mut ProductTable,
        occurrences: &mut Occurrences,
        first: Lit,
        stop: &StopRequest,
    ) {
        self.flush(occurrences, first);
        let quotients = self.quotients(occurrences, first);
        product.reset(
            quotients.items.len(),
            self.variables.count.saturating_mul(2),
        );
        if quotients.items.len() < 2 {
            return;
        }
        for &key in &quotients.keys {
            self.flush(occurrences, key);
            let clauses = occurrences.of(key);
            add(&mut self.statistics.ticks, clauses.len().saturating_mul(2));
            for step in 0..clauses.len() {
                if is_stopped_at(step, stop) {
                    return;
                }
                add_cells(product, &quotients, key, clauses[step], &self.store);
            }
        }
    }

    /// The keys are flagged meanwhile.
    fn quotients(&mut self, occurrences: &Occurrences, first: Lit) -> Quotients {
        let clauses = occurrences.of(first);
        let count = clauses.len().min(MOST_ROWS);
        let mut quotients = Quotients {
            first,
            items: Vec::new(),
            keys: Vec::new(),
            slots: Numbers::new(4 * count),
            slot_count: narrow(4 * count),
        };
        let mut room = MOST_READ;
        for &clause in &clauses[..count] {
            let literals = self.store.literals(clause);
            if literals.len() > LONGEST {
                continue;
            }
            let key = self.cheapest_key(literals, first, &occurrences.counts);
            let cost: u32 = if self.flags.has(key.index()) {
                0
            } else {
                occurrences.counts.get(key.index())
            };
            let hash = hash_of(literals) ^ hash_of_literal(first);
            let slot = quotients.slot_of(hash, literals, first, &self.store);
            if cost == 1 || cost > room || quotients.slots.get(slot) != 0 {
                continue;
            }
            if cost > 0 {
                room -= cost;
                self.flags.insert(key.index());
                quotients.keys.push(key);
            }
            quotients.items.push(Quotient { hash, key, clause });
            quotients.slots.set(slot, narrow(quotients.items.len()));
        }
        self.flags.clear();
        add(&mut self.statistics.ticks, 2 * count + 2);
        quotients
    }

    /// One that is a key already, or else the rarest.
    fn cheapest_key(&self, literals: &[Lit], first: Lit, counts: &Numbers) -> Lit {
        let mut key = first;
        let mut fewest: u32 = u32::MAX;
        for &literal in literals {
            let cost: u32 = if self.flags.has(literal.index()) {
                0
            } else {
                counts.get(literal.index())
            };
            if literal != first && cost < fewest {
                fewest = cost;
                key = literal;
            }
        }
        key
    }
}

#[inline(always)]
fn add_cells(
    product: &mut ProductTable,
    quotients: &Quotients,
    key: Lit,
    clause: ClauseRef,
    store: &Store,
) {
    let literals = store.literals(clause);
    if literals.len() > LONGEST {
        return;
    }
    let whole = hash_of(literals);
    for &factor in literals {
        if factor == key {
            continue;
        }
        let slot = quotients.slot_of(whole ^ hash_of_literal(factor), literals, factor, store);
        let entry = quotients.slots.get(slot) as usize;
        if entry > 0 && entry <= quotients.items.len() && quotients.items[entry - 1].key == key {
            product.add_cell(entry - 1, factor, clause);
        }
    }
}

#[inline(always)]
fn hash_of_literal(literal: Lit) -> u32 {
    (mixed(mixed(u64::from(literal.code) + 1)) >> 32) as u32
}

#[inline(always)]
fn hash_of(literals: &[Lit]) -> u32 {
    let mut hash: u32 = 0;
    for &literal in literals {
        hash ^= hash_of_literal(literal);
    }
    hash
}

/// Whether two clauses are equal, each without one of its literals.
#[inline(always)]
fn have_same_rest(one: &[Lit], one_factor: Lit, other: &[Lit], other_factor: Lit) -> bool {
    let mut is_same = one.len() == other.len();
    for &literal in one {
        let mut is_found = literal == one_factor;
        for &partner in other {
            is_found |= partner == literal && partner != other_factor;
        }
        is_same &= is_found;
    }
    is_same
}
