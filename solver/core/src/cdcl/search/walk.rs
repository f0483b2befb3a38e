//! Local search for phases, after Balint and Schöning's probSAT: flip a variable of a false clause,
//! the more likely the fewer clauses that breaks. The best assignment met becomes the saved phases.

use crate::cdcl::base::{Bytes, Lit, Numbers, Random};
use crate::cdcl::simplify::Lists;
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{UNSET, phase_of};
use crate::cdcl::store::{ClauseRef, Store};
use crate::limits::is_stopped_at;
use crate::numbers::{ENDLESS, add, count, narrow, quotient};
use crate::trusted::StopRequest;

/// The weight of a flip that breaks nothing.
const FULL_WEIGHT: u32 = 0x40_0000;
/// Flips that break more clauses than this are all as unlikely.
const MOST_BREAKS: usize = 23;

/// A walk that has mended one in this many of its broken clauses goes on to `PATIENCE` times its
/// length, but for no more than `MOST_EXTENSION` times the least effort.
const PROGRESS: usize = 12;
const PATIENCE: u64 = 3;
const MOST_EXTENSION: u64 = 6;

struct Walker {
    /// By literal, 1 if it is true. Literals of variables that are not free are never flipped.
    truth: Bytes,
    /// The references of the clauses, which are known here by their places in this list.
    clauses: Vec<ClauseRef>,
    occurrences: Lists,
    true_counts: Numbers,
    broken: Vec<u32>,
    /// Where each broken clause is in `broken`.
    places: Numbers,
    /// By how many clauses a flip breaks.
    weights: Numbers,
    ticks: u64,
}

impl Solver {
    pub(super) fn walk(&mut self, stop: &StopRequest) {
        count(&mut self.statistics.walks);
        let mut budget = self.effort(self.schedule.walked_at, self.options.walk_effort);
        let most = budget.saturating_add(self.options.least_ticks().saturating_mul(MOST_EXTENSION));
        self.schedule.walked_at = self.schedule.search_ticks;
        self.propagate_phases(stop);
        let Some(mut walker) = self.walker(stop) else {
            return;
        };
        let mut fewest = walker.broken.len();
        let mut milestone = fewest;
        let mut flips: Vec<Lit> = Vec::new();
        let mut totals: Vec<u32> = Vec::new();
        for step in 0..ENDLESS as usize {
            if is_stopped_at(step, stop) || walker.ticks > budget || walker.broken.is_empty() {
                break;
            }
            let literal = walker.pick(
                &self.store,
                &self.trail.values,
                &mut self.random,
                &mut totals,
            );
            walker.flip_to(literal);
            flips.push(literal);
            if walker.broken.len() < fewest {
                fewest = walker.broken.len();
                for &flipped in &flips {
                    self.phases.saved.set(flipped.variable(), phase_of(flipped));
                }
                flips.clear();
                if fewest < milestone - milestone / PROGRESS {
                    milestone = fewest;
                    budget = budget.max(walker.ticks.saturating_mul(PATIENCE).min(most));
                }
            }
        }
        self.statistics.ticks = self.ticks_from_now(walker.ticks);
    }

    /// Decides and propagates past all conflicts. Local search is bad at long chains of implications.
    fn propagate_phases(&mut self, stop: &StopRequest) {
        for _ in 0..ENDLESS {
            let conflict = self.propagate(stop);
            if self.activity.has_unlisted() {
                self.list_variables();
            } else if conflict.is_none() {
                let variable = self.next_variable();
                if variable >= self.variables.count || !self.trail.is_propagated() {
                    break;
                }
                if self.is_free(variable) {
                    self.trail.decide(self.phased(variable));
                } else if stop.is_requested() {
                    break;
                }
            }
        }
        self.backtrack(0);
    }

    /// None after a stop request.
    fn walker(&self, stop: &StopRequest) -> Option<Walker> {
        let literal_count = self.variables.count.saturating_mul(2);
        let live = self.store.live_clauses(stop);
        let occurrences = Lists::new(literal_count, stop);
        if stop.is_requested() {
            return None;
        }
        let mut walker = Walker {
            truth: Bytes::new(literal_count),
            clauses: Vec::new(),
            occurrences,
            true_counts: Numbers::new(live.len()),
            broken: Vec::new(),
            places: Numbers::new(live.len()),
            weights: Numbers::new(MOST_BREAKS + 1),
            ticks: 0,
        };
        for variable in 0..self.variables.count {
            if is_stopped_at(variable, stop) {
                break;
            }
            let positive = Lit::positive(variable);
            let literal =
                positive.negated_if(self.phases.saved.get(variable) != phase_of(positive));
            walker
                .truth
                .set(literal.index(), u8::from(self.is_free(variable)));
        }
        let mut total_size: usize = 0;
        for step in 0..live.len() {
            if is_stopped_at(step, stop) {
                break;
            }
            let clause = live[step];
            let literals = self.store.literals(clause);
            if !self.is_obsolete(literals) && !self.store.header(clause).is_learned {
                walker.connect(clause, literals);
                total_size = total_size.saturating_add(literals.len());
            }
        }
        let mean_size = total_size / walker.clauses.len().max(1);
        // No one rule suits all formulas, so every other walk takes the powers of two.
        if self.statistics.walks & 1 == 0 {
            walker.weigh_exponentially(20);
        } else if mean_size <= 3 {
            walker.weigh_polynomially();
        } else {
            walker.weigh_exponentially(base_in_tenths(mean_size));
        }
        Some(walker)
    }
}

/// probSAT's tuning for random formulas.
fn base_in_tenths(clause_size: usize) -> u32 {
    if clause_size <= 4 {
        32
    } else if clause_size == 5 {
        44
    } else {
        60
    }
}

impl Walker {
    /// As 1 / (breaks + 6/7) squared.
    fn weigh_polynomially(&mut self) {
        for breaks in 0..MOST_BREAKS + 1 {
            let sevenths = 7 * breaks as u64 + 6;
            let once = quotient(36 * u64::from(FULL_WEIGHT), sevenths);
            let twice = quotient(once, sevenths);
            self.weights.set(breaks, narrow(twice as usize));
        }
    }

    fn weigh_exponentially(&mut self, base: u32) {
        let mut weight = FULL_WEIGHT;
        for breaks in 0..MOST_BREAKS + 1 {
            self.weights.set(breaks, weight);
            weight = (weight.min(FULL_WEIGHT) * 10 / base.max(1)).max(1);
        }
    }

    fn connect(&mut self, reference: ClauseRef, literals: &[Lit]) {
        let clause = narrow(self.clauses.len());
        self.clauses.push(reference);
        for &literal in literals {
            self.occurrences
                .push(literal.index(), ClauseRef { start: clause });
            self.true_counts
                .add(clause as usize, u32::from(self.truth.get(literal.index())));
        }
        if self.true_counts.get(clause as usize) == 0 {
            list(&mut self.broken, &mut self.places, clause);
        }
    }

    /// Draws a broken clause, and then by weight one of its literals that have no fixed value.
    fn pick(
        &mut self,
        store: &Store,
        fixed: &Bytes,
        random: &mut Random,
        totals: &mut Vec<u32>,
    ) -> Lit {
        let place = random.below(narrow(self.broken.len()));
        let reference = entry(&self.clauses, &self.broken, place as usize);
        let mut total: u32 = 0;
        totals.clear();
        for &literal in store.literals(reference) {
            let at_risk = self.occurrences.get(literal.negated().index());
            add(&mut self.ticks, 1 + at_risk.len() / 2);
            if fixed.get(literal.index()) == UNSET {
                let breaks = count_breaks(&self.true_counts, at_risk);
                total = total.saturating_add(self.weights.get(breaks.min(MOST_BREAKS)));
            }
            totals.push(total);
        }
        let ticket = random.below(total);
        let mut chosen: usize = 0;
        //@ invariant chosen <= position
        for position in 0..totals.len() {
            chosen += usize::from(totals[position] <= ticket);
        }
        store.literal(reference, chosen)
    }

    fn flip_to(&mut self, literal: Lit) {
        self.truth.set(literal.index(), 1);
        self.truth.set(literal.negated().index(), 0);
        let gaining = self.occurrences.get(literal.index());
        for &entry in gaining {
            let clause = entry.start;
            if self.true_counts.get(clause as usize) == 0 {
                unlist(&mut self.broken, &mut self.places, clause);
            }
            self.true_counts.add(clause as usize, 1);
        }
        let losing = self.occurrences.get(literal.negated().index());
        for &entry in losing {
            let clause = entry.start;
            let left = self.true_counts.get(clause as usize).saturating_sub(1);
            self.true_counts.set(clause as usize, left);
            if left == 0 {
                list(&mut self.broken, &mut self.places, clause);
            }
        }
        add(&mut self.ticks, 2 + gaining.len() / 4 + losing.len() / 4);
    }
}

fn entry(clauses: &[ClauseRef], broken: &[u32], place: usize) -> ClauseRef {
    if place < broken.len() && (broken[place] as usize) < clauses.len() {
        clauses[broken[place] as usize]
    } else {
        ClauseRef::none()
    }
}

fn count_breaks(true_counts: &Numbers, clauses: &[ClauseRef]) -> usize {
    let mut breaks: usize = 0;
    //@ invariant breaks <= position
    for position in 0..clauses.len() {
        breaks += usize::from(true_counts.get(clauses[position].index()) == 1);
    }
    breaks
}

fn list(broken: &mut Vec<u32>, places: &mut Numbers, clause: u32) {
    places.set(clause as usize, narrow(broken.len()));
    broken.push(clause);
}

fn unlist(broken: &mut Vec<u32>, places: &mut Numbers, clause: u32) {
    let place = places.get(clause as usize);
    let Some(last) = broken.pop() else {
        return;
    };
    if (place as usize) < broken.len() {
        broken[place as usize] = last;
        places.set(last as usize, place);
    }
}
