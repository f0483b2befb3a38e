//! SAT sweeping (Biere, Fazekas, Fleury and Froleyks): variables that agree in all models of a small
//! part of the formula are equal, whatever clauses make them so.

use super::environment::Subsolver;
use super::occurrences::Occurrences;
use super::subsolver::{Query, Verdict};
use crate::base::{Bytes, Lit, Longs};
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{FALSE, TRUE, Trail, UNSET};
use crate::cdcl::store::ClauseRef;
use crate::numbers::{ENDLESS, add, count, mixed, quotient};
use crate::trusted::{Sink, StopRequest};

/// What each find earns, so that a sweep which is collapsing a miter goes on.
const TICKS_PER_FIND: u64 = 100_000;
/// An environment has so many variables, twice as many after each time round, and at most that.
const FIRST_SIZE: usize = 64;
const LAST_SIZE: usize = 1024;
const CLAUSES_PER_VARIABLE: usize = 8;
/// One in so many, those nearest to the centre, needs no environment of its own.
const CENTRE_SHARE: usize = 8;
/// The ticks for one question, for each variable that an environment may have.
const TICKS_PER_VARIABLE: u64 = 300;

struct Sweep {
    /// A leader has the clauses of its followers too.
    occurrences: Occurrences,
    size: usize,
    is_done: Bytes,
    /// The next centres.
    waiting: Vec<Lit>,
    /// The environment's leaders as they are in its first model, and for each a hash of the models in
    /// which it was false.
    literals: Vec<Lit>,
    signatures: Longs,
}

impl Sweep {
    fn note_model(&mut self, trail: &Trail) {
        for position in 0..self.literals.len() {
            let is_false = trail.value(self.literals[position]) == FALSE;
            let signature = mixed(self.signatures.get(position) ^ u64::from(is_false));
            self.signatures.set(position, signature);
        }
    }
}

impl Solver {
    /// True if it has found anything.
    pub(super) fn sweep(&mut self, budget: u64, stop: &StopRequest, sink: &Sink) -> bool {
        let earned = quotient(budget, self.schedule.vain_sweeps.saturating_add(1));
        if earned < self.store.words() {
            return false;
        }
        let known = self.statistics.swept;
        self.watches.free();
        self.sweep_until(self.ticks_from_now(earned), stop, sink);
        self.end_subsolver(stop, sink);
        let has_found = self.statistics.swept > known;
        self.schedule.vain_sweeps = if has_found {
            self.schedule.vain_sweeps / 2
        } else {
            self.schedule.vain_sweeps.saturating_add(1)
        };
        has_found
    }

    /// Goes round the variables, from where the last time ended.
    fn sweep_until(&mut self, first_limit: u64, stop: &StopRequest, sink: &Sink) {
        let Some(occurrences) = self.occurrences(stop) else {
            return;
        };
        let Some(mut subsolver) = self.subsolver(stop) else {
            return;
        };
        let mut sweep = Sweep {
            occurrences,
            size: self.schedule.sweep_size.max(FIRST_SIZE),
            is_done: Bytes::new(self.variables.count),
            waiting: Vec::new(),
            literals: Vec::new(),
            signatures: Longs::new(0),
        };
        let known = self.statistics.swept;
        let mut left = self.variables.count;
        for _ in 0..ENDLESS {
            let bonus = self
                .statistics
                .swept
                .saturating_sub(known)
                .saturating_mul(TICKS_PER_FIND);
            if self.must_end(first_limit.saturating_add(bonus), stop) {
                break;
            }
            self.store.drain_journal(sink);
            if sweep.waiting.is_empty() && left > 0 {
                left -= 1;
                let next = self.schedule.next_sweep.saturating_add(1);
                self.schedule.next_sweep = if next < self.variables.count { next } else { 0 };
                sweep.waiting.push(Lit::positive(self.schedule.next_sweep));
            }
            let Some(next) = sweep.waiting.pop() else {
                self.schedule.sweep_size = sweep.size.saturating_mul(2).min(LAST_SIZE);
                break;
            };
            let centre = subsolver.equivalences.leader(next);
            if sweep.is_done.get(centre.variable()) == 0 && self.is_free(centre.variable()) {
                self.surround(centre, &mut subsolver, &mut sweep);
                self.sweep_environment(&mut subsolver, &mut sweep, stop);
                self.clear_environment(&mut subsolver);
            }
        }
    }

    /// Takes in the clauses around the variable, breadth first.
    fn surround(&mut self, centre: Lit, subsolver: &mut Subsolver, sweep: &mut Sweep) {
        self.take_in_variable(subsolver, centre);
        let mut room = sweep.size.saturating_mul(CLAUSES_PER_VARIABLE);
        for next in 0..sweep.size {
            if next >= subsolver.members.len() || subsolver.members.len() >= sweep.size {
                break;
            }
            let member = subsolver.members[next];
            if next < sweep.size / CENTRE_SHARE {
                sweep.is_done.set(member.variable(), 1);
            }
            // A variable with more clauses would bring in half the formula.
            let clause_count = sweep
                .occurrences
                .of(member)
                .len()
                .saturating_add(sweep.occurrences.of(member.negated()).len());
            if clause_count > sweep.size || !self.is_free(member.variable()) {
                continue;
            }
            add(&mut self.statistics.ticks, clause_count);
            for sign in 0..2usize {
                for &clause in sweep.occurrences.of(member.negated_if(sign == 1)) {
                    let fits = self.fits(clause, subsolver, sweep.size);
                    if fits && room > 0 {
                        room -= 1;
                        self.take_in(subsolver, clause);
                    }
                }
            }
            subsolver.opened.insert(member.variable());
        }
    }

    /// Whether the clause is new, and leaves the environment within its size.
    fn fits(&self, clause: ClauseRef, subsolver: &Subsolver, most: usize) -> bool {
        let mut size = subsolver.members.len();
        if self.store.size(clause) > most {
            return false;
        }
        for &literal in self.store.literals(clause) {
            if subsolver.opened.has(literal.variable()) || self.trail.value(literal) == TRUE {
                return false;
            }
            size = size.saturating_add(usize::from(
                subsolver.is_member.get(literal.variable()) == 0,
            ));
        }
        size <= most
    }

    fn sweep_environment(
        &mut self,
        subsolver: &mut Subsolver,
        sweep: &mut Sweep,
        stop: &StopRequest,
    ) {
        let ticks = TICKS_PER_VARIABLE * sweep.size.min(LAST_SIZE) as u64;
        let query = Query {
            first: None,
            second: None,
            limit: self.ticks_from_now(ticks),
        };
        let mut clause = ClauseRef::none();
        subsolver.shuffle_phases(&mut self.random);
        let first = self.refute(subsolver, query, &mut clause, stop);
        if first != Verdict::Model {
            return;
        }
        sweep.literals.clear();
        for &member in &subsolver.members {
            sweep
                .literals
                .push(member.negated_if(self.trail.value(member) == FALSE));
        }
        let literals = sweep.literals.to_vec();
        sweep.signatures = Longs::new(literals.len());
        for position in 0..literals.len() {
            if stop.is_requested() {
                return;
            }
            let kept = literals[position];
            if sweep.signatures.get(position) == 0 && self.is_open(subsolver, kept) {
                let verdict = self.prove_unit(subsolver, kept, self.ticks_from_now(ticks), stop);
                self.note_verdict(verdict, subsolver, sweep);
            }
            add(&mut self.statistics.ticks, (literals.len() - position) / 8);
            for later in position + 1..literals.len() {
                let other = literals[later];
                if sweep.signatures.get(later) != sweep.signatures.get(position)
                    || !self.is_open(subsolver, kept)
                    || !self.is_open(subsolver, other)
                {
                    continue;
                }
                let verdict =
                    self.prove_equal(subsolver, other, kept, self.ticks_from_now(ticks), stop);
                self.note_verdict(verdict, subsolver, sweep);
                if subsolver.equivalences.parent(other).is_some() {
                    sweep.occurrences.bequeath(other, kept);
                    sweep.is_done.set(kept.variable(), 0);
                    sweep.waiting.push(kept);
                }
            }
        }
    }

    /// Whether it is a leader, and not fixed.
    #[inline(always)]
    fn is_open(&self, subsolver: &Subsolver, literal: Lit) -> bool {
        subsolver.equivalences.parent(literal).is_none()
            && (self.trail.value(literal) == UNSET || self.trail.assigned(literal).level > 0)
    }

    /// After a model, other phases make the next one tell more variables apart.
    fn note_verdict(&mut self, verdict: Verdict, subsolver: &mut Subsolver, sweep: &mut Sweep) {
        if verdict == Verdict::Model {
            sweep.note_model(&self.trail);
            self.trail.retract(0);
            subsolver.shuffle_phases(&mut self.random);
            add(&mut self.statistics.ticks, subsolver.members.len() / 2);
        } else if verdict == Verdict::Derived {
            count(&mut self.statistics.swept);
        }
    }
}
