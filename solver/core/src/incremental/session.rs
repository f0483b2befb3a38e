//! The interface. Its invariant holds after any sequence of calls.

use super::search::{Search, Verdict};
use crate::answer::Answer;
use crate::formula::{Literal, MAX_LITERALS, MAX_VARIABLES};
use crate::options::Options;
use crate::statistics::Statistics;
use crate::trusted::{Sink, StopRequest};

/// The most clauses that a session takes. It leaves a formula room for a unit of every literal.
pub const MAX_ADDED_CLAUSES: usize = 1_800_000_000;

//@ maintains ValidSession(self)
pub struct Session {
    search: Search,
    failed: Vec<Literal>,
    //@ ghost added: seq<seq<Literal>>
}

impl Session {
    //@ ensures result.added == [] && result.variable_count() == 0
    pub fn new(options: &Options) -> Session {
        let search = Search::new(options);
        //@ ghost none := search.clauses.all
        Session {
            search,
            failed: Vec::new(),
            //@ with added := none
        }
    }

    /// False if there is no room for the clause.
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
    //@ ensures self.added == old(self).added
    //@ ensures self.variable_count() == Max(old(self).variable_count(), if result then count else 0)
    pub fn reserve(&mut self, count: usize) -> bool {
        if count > MAX_VARIABLES {
            return false;
        }
        self.search.model.reserve(count);
        true
    }

    /// Looks for a model of the clauses in which all the assumptions hold. A model has a value for
    /// each variable up to the largest that has been named or reserved.
    //@ ensures self.added == old(self).added
    //@ ensures AnswersAssuming(result, self.added, assumptions, self.failed, stop)
    //@ ensures result.Satisfiable? ==> Answers(result, self.added, self.variable_count(), stop)
    //@ ensures !result.Unsatisfiable? ==> self.failed == []
    //@ ensures GrowsToCover(old(self).variable_count(), self.variable_count(), assumptions)
    pub fn solve_assuming(
        &mut self,
        assumptions: &[Literal],
        stop: &StopRequest,
        sink: &Sink,
    ) -> Answer {
        if assumptions.len() <= 2 * MAX_VARIABLES {
            return self.answer(assumptions, stop, sink);
        }
        let fewer = without_repeats(assumptions);
        //@ SameLiteralsHold(fewer, assumptions);
        self.answer(&fewer, stop, sink)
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

    pub fn statistics(&self) -> Statistics {
        self.search.solver.statistics()
    }

    //@ requires ValidSession(self) && |assumptions| <= 2 * MAX_VARIABLES
    //@ ensures ValidSession(self) && AnswersAssuming(result, self.added, assumptions, self.failed, stop)
    //@ ensures result.Satisfiable? ==> Answers(result, self.added, self.variable_count(), stop)
    //@ ensures !result.Unsatisfiable? ==> self.failed == []
    //@ ensures GrowsToCover(old(self).variable_count(), self.variable_count(), assumptions)
    fn answer(&mut self, assumptions: &[Literal], stop: &StopRequest, sink: &Sink) -> Answer {
        self.failed.clear();
        //@ ghost added := self.added
        let assumed = self.search.numbered(assumptions);
        let verdict = self.search.decide(&assumed, stop, sink);
        match verdict {
            Verdict::Satisfied => {
                //@ WholeCovers(self.search.model.assignment, self.search.clauses.all, added);
                //@ WholeIsModel(self.search, added, assumed, assumptions);
                Answer::Satisfiable(self.search.model.assignment.whole.to_vec())
            }
            Verdict::Refuted(blamed) => {
                let failed = selected(assumptions, &blamed);
                //@ FailedCannotHold(self.search, added, assumed, assumptions, blamed, failed);
                self.failed = failed;
                Answer::Unsatisfiable
            }
            Verdict::Stopped => Answer::Stopped,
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
