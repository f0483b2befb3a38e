//! The interface. Its invariant holds after any sequence of calls.

use super::search::{Finding, Search, for_calls};
use crate::answer::Verdict;
use crate::formula::{Literal, MAX_LITERALS, MAX_VARIABLES};
use crate::limits::Limits;
use crate::options::Options;
use crate::statistics::Statistics;
use crate::trusted::{Sink, StopRequest};

/// The most clauses that a session takes. It leaves a formula room for a unit of every literal.
pub const MAX_ADDED_CLAUSES: usize = 1_800_000_000;

//@ maintains ValidSession(self)
#[derive(Clone)]
pub struct Session {
    pub(super) search: Search,
    failed: Vec<Literal>,
    //@ ghost added: seq<seq<Literal>>
}

impl Session {
    /// With a journal, the events for a certificate go to the sink of each call.
    //@ ensures result.added == [] && result.variable_count() == 0
    pub fn new(options: &Options, keeps_journal: bool) -> Session {
        let search = Search::new(options, keeps_journal);
        //@ ghost none := search.clauses.all
        Session {
            search,
            failed: Vec::new(),
            //@ with added := none
        }
    }

    /// False if there is no room for the clause.
    //@ ensures old(self).model() <= self.model()
    //@ ensures result ==> self.added == old(self).added + [clause]
    //@ ensures result ==> GrowsToCover(old(self).variable_count(), self.variable_count(), clause)
    //@ ensures !result ==> self.added == old(self).added && self.variable_count() == old(self).variable_count()
    //@ ensures !result ==> |self.added| >= MAX_ADDED_CLAUSES || LiteralCount(self.added) + |clause| > MAX_LITERALS
    pub fn add_clause(&mut self, clause: &[Literal]) -> bool {
        if self.search.clauses.len() >= MAX_ADDED_CLAUSES
            || clause.len() > MAX_LITERALS - self.search.clauses.literals.len()
        {
            return false;
        }
        //@ ghost added := self.added
        let numbered = self.search.numbered(clause);
        //@ OneMoreIsRenamed(self.search.clauses.all, added, numbered, clause, self.search.model.assignment.names);
        self.search.add_clause(&numbered);
        //@ ghost self.added := added + [clause]
        true
    }

    /// Makes every later model have at least so many values. False if they are too many.
    //@ ensures result <==> count <= MAX_VARIABLES
    //@ ensures self.added == old(self).added && old(self).model() <= self.model()
    //@ ensures self.variable_count() == Max(old(self).variable_count(), if result then count else 0)
    pub fn reserve(&mut self, count: usize) -> bool {
        if count > MAX_VARIABLES {
            return false;
        }
        self.search.model.reserve(count);
        true
    }

    /// Decisions give the literal's variable that value, or with `is_set` false any value again.
    //@ ensures self.added == old(self).added && old(self).model() <= self.model()
    //@ ensures GrowsToCover(old(self).variable_count(), self.variable_count(), [literal])
    pub fn set_phase(&mut self, literal: Literal, is_set: bool) {
        //@ ghost added := self.added
        let alone = vec![literal; 1];
        //@ assert alone == [literal];
        let numbered = self.search.numbered(&alone);
        let value = if is_set {
            Some(literal.is_positive())
        } else {
            None
        };
        let names = &self.search.model.assignment.names;
        self.search.solver.grow_to(names, names.len());
        self.search.solver.set_phase(numbered[0].variable(), value);
    }

    //@ ensures self.added == old(self).added && self.model() == old(self).model()
    pub fn end_journal(&mut self) {
        self.search.solver.store.end_journal();
    }

    //@ ensures self.added == old(self).added && self.model() == old(self).model()
    pub fn set_options(&mut self, options: &Options) {
        self.search.solver.set_options(&for_calls(options));
    }

    /// Later calls send their sink each learned clause of at most so many literals.
    //@ ensures self.added == old(self).added && self.model() == old(self).model()
    pub fn export_up_to(&mut self, length: usize) {
        self.search.solver.exports.longest = length;
    }

    /// Looks for a model of the clauses in which all the assumptions hold.
    //@ ensures self.added == old(self).added
    //@ ensures result.Satisfiable? ==> IsModelAssuming(self.model(), self.added, assumptions)
    //@ ensures result.Unsatisfiable? ==> AreFailed(self.failed, self.added, assumptions)
    //@ ensures result.Stopped? ==> MayStop(limits, old(self).counted(), self.counted(), stop)
    //@ ensures !result.Unsatisfiable? ==> self.failed == []
    //@ ensures GrowsToCover(old(self).variable_count(), self.variable_count(), assumptions)
    pub fn solve_assuming(
        &mut self,
        assumptions: &[Literal],
        limits: &Limits,
        stop: &StopRequest,
        sink: &Sink,
    ) -> Verdict {
        if assumptions.len() <= 2 * MAX_VARIABLES {
            return self.answer(assumptions, limits, stop, sink);
        }
        let fewer = without_repeats(assumptions);
        //@ SameLiteralsHold(fewer, assumptions);
        self.answer(&fewer, limits, stop, sink)
    }

    /// A value for each variable up to the largest that has been named or reserved. Only
    /// `solve_assuming` changes any.
    pub fn model(&self) -> &[bool] {
        &self.search.model.assignment.whole
    }

    //@ ensures Variable(literal) < |self.model()| ==> result == Some(Holds(self.model(), literal))
    //@ ensures Variable(literal) >= |self.model()| ==> result.None?
    #[inline]
    pub fn value(&self, literal: Literal) -> Option<bool> {
        let model = &self.search.model.assignment.whole;
        if literal.variable() >= model.len() {
            return None;
        }
        Some(model[literal.variable()] == literal.is_positive())
    }

    //@ ensures result == self.failed
    pub fn failed_assumptions(&self) -> &[Literal] {
        &self.failed
    }

    //@ ensures result == |self.added|
    pub fn clause_count(&self) -> usize {
        self.search.clauses.len()
    }

    //@ ensures result == LiteralCount(self.added)
    pub fn literal_count(&self) -> usize {
        self.search.clauses.literals.len()
    }

    pub fn variable_count(&self) -> usize {
        self.search.model.assignment.whole.len()
    }

    //@ ensures result.conflicts == self.counted().conflicts && result.decisions == self.counted().decisions
    pub fn statistics(&self) -> Statistics {
        let mut statistics = self.counted();
        statistics.refusals = self.search.solver.store.refusals;
        statistics
    }

    fn counted(&self) -> Statistics {
        self.search.solver.statistics
    }

    //@ requires ValidSession(self) && |assumptions| <= 2 * MAX_VARIABLES
    //@ ensures ValidSession(self)
    //@ ensures result.Satisfiable? ==> IsModelAssuming(self.model(), self.added, assumptions)
    //@ ensures result.Unsatisfiable? ==> AreFailed(self.failed, self.added, assumptions)
    //@ ensures result.Stopped? ==> MayStop(limits, old(self).counted(), self.counted(), stop)
    //@ ensures !result.Unsatisfiable? ==> self.failed == []
    //@ ensures GrowsToCover(old(self).variable_count(), self.variable_count(), assumptions)
    fn answer(
        &mut self,
        assumptions: &[Literal],
        limits: &Limits,
        stop: &StopRequest,
        sink: &Sink,
    ) -> Verdict {
        self.failed.clear();
        //@ ghost added := self.added
        let assumed = self.search.numbered(assumptions);
        let finding = self.search.decide(&assumed, limits, stop, sink);
        match finding {
            Finding::Satisfied => {
                //@ WholeCovers(self.search.model.assignment, self.search.clauses.all, added);
                //@ WholeIsModel(self.search, added, assumed, assumptions);
                Verdict::Satisfiable
            }
            Finding::Refuted(is_failed) => {
                let failed = selected(assumptions, &is_failed);
                //@ FailedCannotHold(self.search, added, assumed, assumptions, is_failed, failed);
                self.failed = failed;
                Verdict::Unsatisfiable
            }
            Finding::Stopped => Verdict::Stopped,
        }
    }
}

//@ requires |literals| == |marks| <= 2 * MAX_VARIABLES
//@ ensures Selects(result, literals, marks)
fn selected(literals: &[Literal], marks: &[bool]) -> Vec<Literal> {
    let mut chosen: Vec<Literal> = Vec::new();
    //@ invariant forall literal :: literal in chosen ==> literal in literals
    //@ invariant forall k :: 0 <= k < position && marks[k] ==> literals[k] in chosen
    for (position, &literal) in literals.iter().enumerate() {
        if marks[position] {
            chosen.push(literal);
        }
    }
    chosen
}

//@ ensures |result| <= 2 * MAX_VARIABLES && forall literal :: literal in result <==> literal in literals
#[cold]
fn without_repeats(literals: &[Literal]) -> Vec<Literal> {
    let mut is_present = vec![false; 2 * MAX_VARIABLES];
    //@ invariant forall k :: 0 <= k < #literal ==> is_present[literals[k].code]
    //@ invariant forall code :: 0 <= code < |is_present| && is_present[code] ==> Literal(code as u32) in literals
    for &literal in literals {
        is_present[literal.index()] = true;
    }
    let mut distinct: Vec<Literal> = Vec::new();
    //@ invariant |distinct| <= code
    //@ invariant forall literal :: literal in distinct ==> literal in literals
    //@ invariant forall k :: 0 <= k < |literals| && literals[k].code < code ==> literals[k] in distinct
    for (code, &is_there) in is_present.iter().enumerate() {
        if is_there {
            distinct.push(Literal { code: code as u32 });
        }
    }
    distinct
}
