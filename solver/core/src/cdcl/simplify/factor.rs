//! Bounded variable addition (Manthey, Heule and Biere), which Kissat calls factoring. If each of some literals
//! makes a clause with each of some quotients, a new variable stands for the AND of those literals, and each
//! quotient needs just one clause, with that. Learned clauses can then speak of the AND, which may shorten a
//! refutation exponentially.

use super::affinity::Paths;
use super::occurrences::Occurrences;
use super::product::{ProductTable, rank};
use crate::base::{Heap, Lit};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::{ClauseRef, Header, Role};
use crate::limits::is_stopped_at;
use crate::numbers::{ENDLESS, add, count, narrow, quotient};
use crate::trusted::{Sink, StopRequest};

/// About what a round takes before it has tried a literal, for each word of the store.
const TICKS_PER_WORD: u64 = 2;
/// What each clause that is saved earns.
const TICKS_PER_SAVING: u64 = 200;
/// Between two collections the store grows by one word in so many, and so many more.
const GROWTH_SHARE: u64 = 8;
const LEAST_GROWTH: u64 = 100_000;

/// What a round may spend on ties, beside its own ticks. A larger store would use that up on its first few products.
const TIE_TICKS: u64 = 4_000_000;
const MOST_WORDS_FOR_TIES: u64 = 60_000;

pub(crate) struct Factoring {
    occurrences: Occurrences,
    /// The literals to try, the most frequent on top.
    candidates: Heap,
    pub(crate) product: ProductTable,
    near: Paths,
    far: Paths,
    tie_ticks: u64,
    /// In ticks.
    limit: u64,
    /// With a larger store it makes way for a collection, and then goes on.
    most_words: u64,
}

impl Factoring {
    fn schedule(&mut self, literal: Lit) {
        let count = self.occurrences.counts.get(literal.index());
        if count >= 2 {
            self.candidates
                .set_score(literal.index(), rank(count, literal));
            self.candidates.push(literal.index());
        }
    }
}

impl Solver {
    /// The first round comes before the first elimination, which would blur the products.
    pub(super) fn schedule_factoring(&mut self, budget: u64) {
        let earned = quotient(budget, self.schedule.vain_factorings.saturating_add(1));
        self.schedule.factor_credit = self.schedule.factor_credit.saturating_add(earned);
        self.schedule.is_factoring_due = self.statistics.probings == 1
            || self.schedule.factor_credit >= TICKS_PER_WORD * self.store.words();
    }

    /// None after a stop request. Either way, `end_factoring` has to follow.
    pub(crate) fn begin_factoring(&mut self, stop: &StopRequest, sink: &Sink) -> Option<Factoring> {
        self.backtrack(0);
        self.watches.free();
        self.tidy_all(stop, sink);
        count(&mut self.schedule.vain_factorings);
        let credit = self.schedule.factor_credit;
        self.schedule.factor_credit = 0;
        self.schedule.is_factoring_due = false;
        let occurrences = self.occurrences(stop)?;
        let literal_count = self.variables.count.saturating_mul(2);
        let is_structural =
            self.options.factor_structural && self.store.words() <= MOST_WORDS_FOR_TIES;
        let mut factoring = Factoring {
            occurrences,
            candidates: Heap::new(literal_count),
            product: ProductTable::new(),
            near: Paths::new(),
            far: Paths::new(),
            tie_ticks: if is_structural { TIE_TICKS } else { 0 },
            limit: self.ticks_from_now(credit),
            most_words: self.store.words() + self.store.words() / GROWTH_SHARE + LEAST_GROWTH,
        };
        for code in 0..narrow(literal_count) {
            let literal = Lit { code };
            if is_stopped_at(literal.index(), stop) {
                return None;
            }
            if self.variables.is_factored.get(literal.variable()) == 0 {
                factoring.schedule(literal);
            }
        }
        Some(factoring)
    }

    pub(crate) fn end_factoring(&mut self, stop: &StopRequest, sink: &Sink) {
        self.queue.grow_in_front(self.variables.count);
        self.reconnect(stop, sink);
    }

    /// True if it has left one that saves more clauses than elimination may add.
    pub(crate) fn find_product(&mut self, factoring: &mut Factoring, stop: &StopRequest) -> bool {
        for _ in 0..ENDLESS {
            let Some(top) = factoring.candidates.top() else {
                break;
            };
            if self.must_end(factoring.limit, stop) {
                break;
            }
            if self.store.words() > factoring.most_words {
                self.schedule.factor_credit = factoring.limit.saturating_sub(self.statistics.ticks);
                self.schedule.is_factoring_due = true;
                break;
            }
            factoring.candidates.pop();
            let first = Lit { code: narrow(top) };
            self.variables.is_factored.set(first.variable(), 1);
            self.tabulate(
                &mut factoring.product,
                &mut factoring.occurrences,
                first,
                stop,
            );
            let mut tied: Vec<Lit> = Vec::new();
            if factoring.tie_ticks > 0 {
                tied = factoring.product.tied_columns(first);
            }
            let ticks = factoring.product.choose_greedily();
            add(&mut self.statistics.ticks, ticks);
            if factoring.product.saving() > self.schedule.growth && factoring.tie_ticks > 0 {
                let before = self.statistics.ticks;
                self.break_ties(factoring, first, &tied, stop);
                let spent = self.statistics.ticks.saturating_sub(before);
                factoring.tie_ticks = factoring.tie_ticks.saturating_sub(spent);
                factoring.limit = factoring.limit.saturating_add(spent);
            }
            if factoring.product.saving() > self.schedule.growth {
                return true;
            }
        }
        false
    }

    /// Chooses the product again. Most tables have none, so this does not come first.
    fn break_ties(
        &mut self,
        factoring: &mut Factoring,
        first: Lit,
        tied: &[Lit],
        stop: &StopRequest,
    ) {
        let affinities = self.affinities(
            &factoring.occurrences,
            first,
            tied,
            &mut factoring.near,
            &mut factoring.far,
        );
        if affinities.is_empty() {
            return;
        }
        self.tabulate(
            &mut factoring.product,
            &mut factoring.occurrences,
            first,
            stop,
        );
        for position in 0..tied.len().min(affinities.len()) {
            factoring
                .product
                .set_affinity(tied[position], affinities[position]);
        }
        let ticks = factoring.product.choose_greedily();
        add(&mut self.statistics.ticks, ticks);
    }

    /// `base` is the first clause of the new variable's definition, and the others end the store.
    pub(crate) fn replace_product(
        &mut self,
        factoring: &mut Factoring,
        base: ClauseRef,
        sink: &Sink,
    ) {
        count(&mut self.statistics.factored);
        self.schedule.vain_factorings = 0;
        let earned = factoring.product.saving().saturating_mul(TICKS_PER_SAVING);
        factoring.limit = factoring.limit.saturating_add(earned);
        let literal_count = self.variables.count.saturating_mul(2);
        factoring.occurrences.lists.grow(literal_count);
        factoring.occurrences.counts.resize(literal_count);
        factoring.candidates.resize(literal_count);
        let rows = std::mem::take(&mut factoring.product.rows);
        for &row in &rows {
            self.store.drain_journal(sink);
            self.replace_row(factoring, base, row);
        }
        self.discard(base);
        let mut clause = self.store.after(base);
        for _ in 0..ENDLESS {
            if !clause.is_before(self.store.end()) {
                break;
            }
            self.variables.note_gain(self.store.literals(clause));
            self.connect(&mut factoring.occurrences, clause);
            for &literal in self.store.literals(clause) {
                factoring.schedule(literal);
            }
            clause = self.store.after(clause);
        }
    }

    /// Resolves the base with the clauses of one quotient, which can then go.
    fn replace_row(&mut self, factoring: &mut Factoring, base: ClauseRef, row: u32) {
        let cells = factoring.product.chosen_cells(row);
        for cell in &cells {
            self.store.open_pivot(cell.factor.negated());
        }
        self.store.begin(base, &self.trail);
        for cell in &cells {
            if self.store.role(cell.factor.negated()) == Role::Open {
                self.store
                    .resolve(cell.factor.negated(), cell.clause, &self.trail);
            }
        }
        self.keep(Header::irredundant());
        for cell in &cells {
            self.discard(cell.clause);
            for &literal in self.store.literals(cell.clause) {
                factoring.occurrences.uncount(literal);
            }
        }
        add(&mut self.statistics.ticks, cells.len().saturating_mul(2));
        // Copies of a clause are saved too.
        let copies = cells.len().saturating_sub(factoring.product.factors.len()) as u64;
        factoring.limit = (factoring.limit).saturating_add(copies.saturating_mul(TICKS_PER_SAVING));
    }
}
