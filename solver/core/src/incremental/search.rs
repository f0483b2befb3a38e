//! One call's search, on numbered variables.

use super::model::Model;
use super::prospects::Prospects;
use super::repair::repair;
use crate::cdcl::{Progress, Solver};
use crate::formula::{Clauses, Literal};
use crate::limits::Limits;
use crate::numbers::{ENDLESS, count};
use crate::options::Options;
use crate::trusted::{Sink, StopRequest};

#[derive(Clone)]
pub(super) struct Search {
    pub(super) clauses: Clauses,
    pub(super) model: Model,
    pub(super) solver: Solver,
    /// How many of the clauses the engine has taken in.
    loaded: usize,
    prospects: Prospects,
    /// The last call has had no answer.
    is_unfinished: bool,
    /// Since the last answer, a call was stopped in the lookahead.
    pub(super) has_left_lookahead: bool,
}

pub(super) enum Finding {
    /// `model` is one.
    Satisfied,
    /// Says of each assumption whether it has a part in that.
    Refuted(Vec<bool>),
    Stopped,
}

/// Lucky phases know nothing of assumptions.
pub(super) fn for_calls(options: &Options) -> Options {
    let mut changed = *options;
    changed.lucky = false;
    changed
}

impl Search {
    //@ ensures ValidSearch(result) && result.clauses.all == [] && result.clauses.literals == []
    //@ ensures result.model.assignment.whole == []
    pub(super) fn new(options: &Options, keeps_journal: bool) -> Search {
        let clauses = Clauses::new();
        let model = Model::new();
        //@ ghost given := clauses.all
        let solver = Solver::new(&for_calls(options), keeps_journal);
        Search {
            clauses,
            model,
            solver,
            loaded: 0,
            prospects: Prospects::new(),
            is_unfinished: false,
            has_left_lookahead: false,
        }
    }

    /// The literals under their numbers. `added` are the clauses as the caller names them.
    //@ ghost added: seq<seq<Literal>>
    //@ requires StandsFor(self, added)
    //@ ensures StandsFor(self, added)
    //@ ensures ClauseIsRenamed(result, literals, self.model.assignment.names)
    //@ ensures AreBelow(result, |self.model.assignment.names|)
    //@ ensures GrowsToCover(|old(self).model.assignment.whole|, |self.model.assignment.whole|, literals)
    //@ ensures old(self).model.assignment.whole <= self.model.assignment.whole
    pub(super) fn numbered(&mut self, literals: &[Literal]) -> Vec<Literal> {
        let numbered = self.model.numbered(literals);
        //@ MoreNamesKeep(self.clauses.all, added, old(self).model.assignment.names, self.model.assignment.names);
        numbered
    }

    /// The engine takes it in when it next searches.
    //@ requires ValidSearch(self) && |self.clauses.all| < MAX_ADDED_CLAUSES
    //@ requires |self.clauses.literals| + |clause| <= MAX_LITERALS && AreBelow(clause, |self.model.assignment.names|)
    //@ ensures ValidSearch(self) && self.clauses.all == old(self).clauses.all + [clause]
    //@ ensures |self.clauses.literals| == |old(self).clauses.literals| + |clause|
    pub(super) fn add_clause(&mut self, clause: &[Literal]) {
        self.model.add_clause(self.clauses.len());
        self.clauses.push(clause);
        self.prospects.note_clause(clause.len());
        //@ ghost more := clause
        self.solver.store.allow();
    }

    /// Has the engine take in the new variables and clauses. False if a stop request came first.
    //@ requires ValidSearch(self)
    //@ ensures ValidSearch(self)
    pub(super) fn catch_up(&mut self, stop: &StopRequest, sink: &Sink) -> bool {
        let has_all = self
            .solver
            .add_variables(&self.model.assignment.names, stop);
        if !has_all {
            return false;
        }
        let loaded = self.solver.catch_up(&self.clauses, self.loaded, stop, sink);
        self.loaded = loaded;
        loaded == self.clauses.len() && self.solver.watches_all()
    }

    //@ ghost added: seq<seq<Literal>>
    //@ requires StandsFor(self, added) && AreAssumable(assumed, self)
    //@ ensures ValidSearch(self) && self.model.assignment.names == old(self).model.assignment.names
    //@ ensures IsTrueFinding(result, self, assumed)
    //@ ensures result.Stopped? ==> MayStop(limits, old(self).solver.statistics, self.solver.statistics, stop)
    pub(super) fn decide(
        &mut self,
        assumed: &[Literal],
        limits: &Limits,
        stop: &StopRequest,
        sink: &Sink,
    ) -> Finding {
        let totals = limits.after(&self.solver.statistics);
        self.solver.limits = totals;
        let learned = self.learn(assumed, stop, sink);
        self.export(sink);
        self.solver.store.flush_journal(sink);
        self.is_unfinished = learned.is_none();
        if let Some(finding) = learned {
            self.has_left_lookahead = false;
            return finding;
        }
        let counted = self.solver.statistics;
        let are_reached = totals.are_reached(counted.conflicts, counted.decisions);
        if stop.is_requested() || are_reached {
            return Finding::Stopped;
        }
        count(&mut self.solver.statistics.fallbacks);
        self.look_ahead(assumed, stop, sink)
    }

    /// Returns `None` at a limit, after a stop request, or if the engine has a bug or is full.
    //@ ghost added: seq<seq<Literal>>
    //@ requires StandsFor(self, added) && AreAssumable(assumed, self)
    //@ ensures ValidSearch(self) && self.model.assignment.names == old(self).model.assignment.names
    //@ ensures result.Some? ==> !result.value.Stopped? && IsTrueFinding(result.value, self, assumed)
    fn learn(&mut self, assumed: &[Literal], stop: &StopRequest, sink: &Sink) -> Option<Finding> {
        let variable_count = self.model.assignment.names.len();
        let has_all = self.catch_up(stop, sink);
        if stop.is_requested() || !has_all {
            return None;
        }
        self.solver.subsume_added(stop, sink);
        let start = self.solver.statistics.ticks;
        let are_same = self.solver.set_assumptions(assumed);
        // A search in slices is still one search.
        if !are_same || !self.is_unfinished || self.solver.statistics.decisions == 0 {
            self.solver.begin_call(assumed.len());
        }
        let is_promising = self.prospects.begin_call(variable_count);
        if is_promising && self.solver.options.repair && !self.solver.has_set_phases() {
            let is_repaired = repair(
                &mut self.model,
                &mut self.solver,
                &self.clauses,
                assumed,
                stop,
                sink,
            );
            if is_repaired {
                count(&mut self.solver.statistics.repairs);
                self.prospects.note_repair();
                return self.checked(assumed, stop);
            }
        }
        let head_start = self.end_of_head_start(assumed);
        let mut progress = self.search_and_export(head_start, stop, sink);
        if progress == Progress::Paused && self.solver.statistics.ticks > head_start {
            let is_random = self.looks_random(stop);
            if is_random {
                let finding = self.look_ahead(assumed, stop, sink);
                if let Finding::Stopped = finding {
                    return None;
                }
                return Some(finding);
            }
            progress = self.search_and_export(u64::MAX, stop, sink);
        }
        if progress == Progress::Refuted {
            //@ EmptyClauseRefutes(self.clauses.all);
            return Some(Finding::Refuted(vec![false; assumed.len()]));
        }
        if progress == Progress::Contradicted {
            self.solver.shrink_core(start, stop);
            let is_failed = self.solver.failed_assumptions(assumed);
            if let Some(found) = is_failed {
                return Some(Finding::Refuted(found));
            }
        }
        if progress != Progress::Assigned {
            return None;
        }
        self.prospects.note_search(is_promising);
        let values = self.solver.model(variable_count);
        self.model.adopt(&values);
        self.checked(assumed, stop)
    }

    //@ ghost added: seq<seq<Literal>>
    //@ requires StandsFor(self, added)
    //@ ensures ValidSearch(self) && (result == Progress::Refuted ==> self.solver.store.is_refuted)
    fn search_and_export(&mut self, limit: u64, stop: &StopRequest, sink: &Sink) -> Progress {
        //@ invariant StandsFor(self, added)
        for _ in 0..ENDLESS {
            let progress = self.solver.search(limit, stop, sink);
            if progress != Progress::Paused || !self.solver.exports.are_waiting() {
                return progress;
            }
            self.export(sink);
        }
        Progress::Failed
    }

    //@ requires ValidSearch(self)
    //@ ensures ValidSearch(self)
    //@ ensures result.Some? ==> result.value.Satisfied? && IsModel(self, assumed)
    fn checked(&mut self, assumed: &[Literal], stop: &StopRequest) -> Option<Finding> {
        let found = self.model.false_clause(&self.clauses, stop);
        if found.is_some() {
            return None;
        }
        //@ invariant forall k :: 0 <= k < #literal ==> Holds(self.model.assignment.values, assumed[k])
        for &literal in assumed {
            if !self.model.has(literal) {
                return None;
            }
        }
        Some(Finding::Satisfied)
    }
}
