//! Refutes demands that exceed their capacities, in extended resolution.
//!
//! The demands come one by one. Each capacity counts its true literals so far, and a total counts the digits of
//! those counts. Each demand raises what the total is known to reach. A capacity whose literals have all come
//! leaves the total, and takes its size along. In the end the total must be positive, and has nothing to count.

use super::counter::Counter;
use super::network::Bound;
use crate::base::Lit;
use crate::structure::prover::{NO_CLAUSE, Prover, Reach, clause_of};
use crate::trusted::StopRequest;

/// A capacity that has had some of its literals, or is about to.
pub(super) struct Account {
    pub(super) capacity: usize,
    pub(super) most: usize,
    /// Its literals in the coming demand, and how many are in later ones.
    pub(super) coming: Vec<Lit>,
    pub(super) later: usize,
    pub(super) counter: Counter,
}

pub(super) struct Tally {
    pub(super) accounts: Vec<Account>,
    /// It has `most` rows for each account that has had a literal.
    total: Counter,
    /// What the total reaches, and the unit that says so.
    reached: usize,
    claim: u32,
}

/// A row of each counter in a step.
#[derive(Clone, Copy)]
struct Rows {
    before: usize,
    demand: usize,
    after: usize,
    /// The sizes of the capacities that have left.
    dropped: usize,
}

/// One demand's step from the total before it to that after it.
struct Step {
    least: usize,
    demand: Counter,
    after: Counter,
    rows: Rows,
    /// By digit t of the total before and digit b of the demand: that both imply digit t + b - dropped after.
    lemmas: Vec<Vec<u32>>,
    /// The first such t.
    lowest: usize,
}

impl Tally {
    pub(super) fn new() -> Tally {
        Tally {
            accounts: Vec::new(),
            total: Counter::new(),
            reached: 0,
            claim: NO_CLAUSE,
        }
    }

    /// The accounts have the demand's literals as coming. False if the proof fails, or the budget is spent.
    pub(super) fn take(&mut self, prover: &mut Prover, demand: &Bound, stop: &StopRequest) -> bool {
        let rows = Rows {
            before: 0,
            demand: 0,
            after: 0,
            dropped: 0,
        };
        let mut step = Step {
            least: demand.count,
            demand: Counter::new(),
            after: Counter::with_slack(self.slack_after(demand.count)),
            rows,
            lemmas: Vec::new(),
            lowest: 0,
        };
        let mut accounts = std::mem::take(&mut self.accounts);
        let mut waiting: Vec<Account> = Vec::new();
        for _ in 0..accounts.len() {
            let last = accounts.pop();
            if let Some(account) = last {
                waiting.push(account);
            }
        }
        for _ in 0..waiting.len() {
            let first = waiting.pop();
            let Some(mut account) = first else {
                break;
            };
            let has_passed = self.pass(prover, &mut step, &mut account, stop);
            if !has_passed {
                return false;
            }
            account.coming.clear();
            if account.later > 0 {
                self.accounts.push(account);
            } else {
                account.counter.delete(prover);
            }
        }
        self.conclude(prover, step, stop)
    }

    /// By how much the room of the open capacities will exceed the total, once so much more is demanded.
    fn slack_after(&self, least: usize) -> usize {
        let mut room: usize = 0;
        for account in &self.accounts {
            room = room.saturating_add(account.most);
        }
        room.saturating_sub(self.reached.saturating_add(least))
    }

    /// Takes the step's counters and lemmas past one account.
    fn pass(
        &self,
        prover: &mut Prover,
        step: &mut Step,
        account: &mut Account,
        stop: &StopRequest,
    ) -> bool {
        let start = step.rows;
        let height = account.counter.height();
        if height > 0 {
            step.rows.before = start.before.saturating_add(account.most);
        }
        for &literal in &account.coming {
            let fits = account
                .counter
                .count_up_to(prover, literal, account.most, stop);
            let is_counted = step.demand.count(prover, literal, step.least, stop);
            if !fits || !is_counted {
                return false;
            }
        }
        step.rows.demand = step.demand.height();
        let last = account.counter.height();
        if account.later == 0 {
            step.rows.dropped = start.dropped.saturating_add(account.most);
        } else {
            let width = self.goal(step);
            for digit in 0..account.most {
                let input = account.counter.at(last, digit + 1);
                let has_row = step.after.count(prover, input, width, stop);
                if !has_row {
                    return false;
                }
            }
            step.rows.after = step.after.height();
        }
        let mut shared: Vec<u32> = Vec::new();
        account
            .counter
            .cite(height, last, 0, usize::MAX, &mut shared);
        step.demand
            .cite(start.demand, step.rows.demand, 0, usize::MAX, &mut shared);
        self.renew_lemmas(prover, step, start, account.most, &shared, stop)
    }

    fn renew_lemmas(
        &self,
        prover: &mut Prover,
        step: &mut Step,
        start: Rows,
        most: usize,
        shared: &[u32],
        stop: &StopRequest,
    ) -> bool {
        let rows = step.rows;
        let mut lemmas: Vec<Vec<u32>> = Vec::new();
        let mut premises: Vec<u32> = Vec::new();
        let lowest = self.total.lowest(rows.before);
        for t in lowest..self.reached.min(rows.before).saturating_add(1) {
            let mut line: Vec<u32> = Vec::new();
            for b in 0..step.least.min(rows.demand).saturating_add(1) {
                let sum = t.saturating_add(b).saturating_sub(rows.dropped);
                premises.clear();
                self.total.cite(
                    start.before,
                    rows.before,
                    t.saturating_sub(most),
                    t,
                    &mut premises,
                );
                premises.extend_from_slice(shared);
                let high = sum.saturating_add(rows.dropped.saturating_sub(start.dropped));
                step.after.cite(
                    start.after,
                    rows.after,
                    sum.saturating_sub(most),
                    high,
                    &mut premises,
                );
                step.cite(t, b, most, &mut premises);
                let clause = clause_of(
                    self.total.at(rows.before, t).negated(),
                    step.demand.at(rows.demand, b).negated(),
                    step.after.at(rows.after, sum),
                );
                let proved = prover.prove(&clause, &premises, Reach::Premises, stop);
                let Some(lemma) = proved else {
                    return false;
                };
                line.push(lemma);
            }
            lemmas.push(line);
        }
        step.delete_lemmas(prover);
        step.lemmas = lemmas;
        step.lowest = lowest;
        true
    }

    fn conclude(&mut self, prover: &mut Prover, step: Step, stop: &StopRequest) -> bool {
        let mut definitions: Vec<u32> = Vec::new();
        step.demand
            .cite(0, step.rows.demand, 0, usize::MAX, &mut definitions);
        let met: Vec<Lit> = vec![step.demand.at(step.rows.demand, step.least); 1];
        let proved = prover.prove(&met, &definitions, Reach::Formula, stop);
        let Some(unit) = proved else {
            return false;
        };
        let mut premises: Vec<u32> = vec![unit; 2];
        premises[1] = self.claim;
        step.cite(self.reached, step.least, 0, &mut premises);
        let reached = self.goal(&step);
        let raised: Vec<Lit> = vec![step.after.at(step.rows.after, reached); 1];
        let concluded = prover.prove(&raised, &premises, Reach::Premises, stop);
        let Some(claim) = concluded else {
            return false;
        };
        prover.delete_all(&premises);
        step.delete_lemmas(prover);
        step.demand.delete(prover);
        self.total.delete(prover);
        self.total = step.after;
        self.reached = reached;
        self.claim = claim;
        true
    }

    /// What the total reaches after the step, if no more capacities leave.
    fn goal(&self, step: &Step) -> usize {
        self.reached
            .saturating_add(step.least)
            .saturating_sub(step.rows.dropped)
    }
}

impl Step {
    /// The lemmas for these digits, and for those up to `most` lower.
    fn cite(&self, t: usize, b: usize, most: usize, premises: &mut Vec<u32>) {
        let end = t.saturating_add(1).saturating_sub(self.lowest);
        for line in end.saturating_sub(most.saturating_add(1))..end.min(self.lemmas.len()) {
            for place in b.saturating_sub(most)..b.saturating_add(1).min(self.lemmas[line].len()) {
                premises.push(self.lemmas[line][place]);
            }
        }
    }

    fn delete_lemmas(&self, prover: &mut Prover) {
        for line in &self.lemmas {
            prover.delete_all(line);
        }
    }
}
