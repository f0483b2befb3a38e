//! One call's search, on numbered variables.

use super::fallback::solve_afresh;
use super::model::Model;
use super::prospects::Prospects;
use super::repair::repair;
use crate::answer::Answer;
use crate::cdcl::{Progress, Solver};
use crate::formula::{Clauses, Literal};
use crate::numbers::count;
use crate::options::Options;
use crate::trusted::{Sink, StopRequest};

pub(super) struct Search {
    pub(super) clauses: Clauses,
    pub(super) model: Model,
    pub(super) solver: Solver,
    /// How many of the clauses the engine has taken in.
    loaded: usize,
    prospects: Prospects,
}

pub(super) enum Verdict {
    /// `model` is one.
    Satisfied,
    /// Says of each assumption whether it has a part in that.
    Refuted(Vec<bool>),
    Stopped,
}

impl Search {
    //@ ensures ValidSearch(result) && result.clauses.all == [] && result.clauses.literals == []
    //@ ensures result.model.assignment.whole == []
    pub(super) fn new(options: &Options) -> Search {
        let clauses = Clauses::new();
        let model = Model::new();
        //@ ghost given := clauses.all
        let mut solver = Solver::new(options, false);
        // Lucky phases know nothing of assumptions.
        solver.options.lucky = false;
        Search {
            clauses,
            model,
            solver,
            loaded: 0,
            prospects: Prospects::new(),
        }
    }

    /// The literals under their numbers. `added` are the clauses as the caller names them.
    //@ ghost added: seq<seq<Literal>>
    //@ requires ValidSearch(self) && AreRenamed(self.clauses.all, added, self.model.assignment.names)
    //@ ensures ValidSearch(self) && AreRenamed(self.clauses.all, added, self.model.assignment.names)
    //@ ensures ClauseIsRenamed(result, literals, self.model.assignment.names)
    //@ ensures AreBelow(result, |self.model.assignment.names|)
    //@ ensures GrowsToCover(|old(self).model.assignment.whole|, |self.model.assignment.whole|, literals)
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

    //@ requires ValidSearch(self) && AreAssumable(assumed, self)
    //@ ensures ValidSearch(self) && self.model.assignment.names == old(self).model.assignment.names
    //@ ensures IsTrueVerdict(result, self, assumed, stop)
    pub(super) fn decide(
        &mut self,
        assumed: &[Literal],
        stop: &StopRequest,
        sink: &Sink,
    ) -> Verdict {
        let learned = self.learn(assumed, stop, sink);
        if let Some(verdict) = learned {
            return verdict;
        }
        if stop.is_requested() {
            return Verdict::Stopped;
        }
        count(&mut self.solver.statistics.fallbacks);
        let variable_count = self.model.assignment.names.len();
        let answer = solve_afresh(
            &self.clauses,
            variable_count,
            assumed,
            &self.solver.options,
            stop,
            sink,
        );
        match answer {
            Answer::Satisfiable(values) => {
                self.model.adopt(&values);
                Verdict::Satisfied
            }
            Answer::Unsatisfiable => Verdict::Refuted(vec![true; assumed.len()]),
            Answer::Stopped => Verdict::Stopped,
        }
    }

    /// Gives `None` after a stop request, or if the engine has a bug or is full.
    //@ requires ValidSearch(self) && AreAssumable(assumed, self)
    //@ ensures ValidSearch(self) && self.model.assignment.names == old(self).model.assignment.names
    //@ ensures result.Some? ==> IsTrueVerdict(result.value, self, assumed, stop)
    fn learn(&mut self, assumed: &[Literal], stop: &StopRequest, sink: &Sink) -> Option<Verdict> {
        let variable_count = self.model.assignment.names.len();
        let loaded = self
            .solver
            .catch_up(&self.clauses, self.loaded, variable_count, stop);
        self.loaded = loaded;
        if stop.is_requested() {
            return None;
        }
        self.solver.set_assumptions(assumed);
        self.solver.begin_spells();
        let is_promising = self.prospects.begin_call(variable_count);
        if is_promising && self.solver.options.repair {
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
                return self.checked(assumed);
            }
        }
        let progress = self.solver.search(u64::MAX, stop, sink);
        if progress == Progress::Refuted {
            //@ EmptyClauseRefutes(self.clauses.all);
            return Some(Verdict::Refuted(vec![false; assumed.len()]));
        }
        if progress == Progress::Contradicted {
            let blamed = self.solver.blame(assumed);
            if let Some(found) = blamed {
                return Some(Verdict::Refuted(found));
            }
        }
        if progress != Progress::Assigned {
            return None;
        }
        self.prospects.note_search(is_promising);
        let values = self.solver.model(variable_count);
        self.model.adopt(&values);
        self.checked(assumed)
    }

    //@ requires ValidSearch(self)
    //@ ensures ValidSearch(self)
    //@ ensures result.Some? ==> result.value.Satisfied? && IsModel(self, assumed)
    fn checked(&mut self, assumed: &[Literal]) -> Option<Verdict> {
        let found = self.model.false_clause(&self.clauses);
        if found.is_some() {
            return None;
        }
        //@ invariant forall k :: 0 <= k < #literal ==> Holds(self.model.assignment.values, assumed[k])
        for &literal in assumed {
            if !self.model.has(literal) {
                return None;
            }
        }
        Some(Verdict::Satisfied)
    }
}
