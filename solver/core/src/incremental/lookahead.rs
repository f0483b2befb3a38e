//! A call that goes to the lookahead, with the assumptions as unit clauses. On random formulas that is
//! far quicker. And clause learning is not proved to find an answer, so completeness rests on it.

use super::search::{Finding, Search};
use crate::answer::Answer;
use crate::auto::{is_small, is_uniform, is_unstructured};
use crate::base::Lit;
use crate::engines::{Engine, run};
use crate::formula::{Clauses, Formula, Literal};
use crate::index::Index;
use crate::limits::Limits;
use crate::trusted::{Sink, StopRequest};

/// The lookahead cannot tell which have failed, and names them all.
const MOST_ASSUMPTIONS: usize = 8;
/// For each literal of the clauses, the ticks that clause learning gets first.
const HEAD_START: u64 = 100;

impl Search {
    /// The count of ticks at which the lookahead may take over. It keeps to no phases, adds nothing
    /// to a journal, and after a limit or a stop would have to begin again.
    pub(super) fn end_of_head_start(&self, assumed: &[Literal]) -> u64 {
        let limits = self.solver.limits;
        let is_possible = self.solver.options.lookahead
            && assumed.len() <= MOST_ASSUMPTIONS
            && is_small(&self.clauses)
            && limits.conflicts.is_none()
            && limits.decisions.is_none()
            && !self.solver.has_set_phases()
            && !self.has_left_lookahead;
        if self.solver.store.keeps_journal || !is_possible {
            return u64::MAX;
        }
        let ticks = HEAD_START.saturating_mul(self.clauses.literals.len() as u64);
        self.solver.statistics.ticks.saturating_add(ticks)
    }

    //@ requires ValidSearch(self)
    pub(super) fn looks_random(&self, stop: &StopRequest) -> bool {
        let is_alike = is_uniform(&self.clauses);
        if !is_alike {
            return false;
        }
        let none: Vec<Literal> = Vec::new();
        let formula = with_units(&self.clauses, self.model.assignment.names.len(), &none);
        let Ok(index) = Index::new(&formula, stop) else {
            return false;
        };
        is_unstructured(&index)
    }

    //@ requires ValidSearch(self) && AreAssumable(assumed, self)
    //@ ensures ValidSearch(self) && self.model.assignment.names == old(self).model.assignment.names
    //@ ensures IsTrueFinding(result, self, assumed) && (result.Stopped? ==> IsEverMade(stop))
    pub(super) fn look_ahead(
        &mut self,
        assumed: &[Literal],
        stop: &StopRequest,
        sink: &Sink,
    ) -> Finding {
        let formula = with_units(&self.clauses, self.model.assignment.names.len(), assumed);
        //@ UnitsAssume(formula.clauses.all, self.clauses.all, assumed);
        let limits = Limits::none();
        let outcome = run(
            &formula,
            Engine::Lookahead,
            &self.solver.options,
            &limits,
            stop,
            sink,
        );
        self.solver.statistics.add(&outcome.statistics);
        match outcome.answer {
            Answer::Satisfiable(values) => {
                self.model.adopt(&values);
                Finding::Satisfied
            }
            Answer::Unsatisfiable => {
                if !self.solver.store.keeps_journal {
                    self.rule_out(assumed);
                }
                Finding::Refuted(vec![true; assumed.len()])
            }
            Answer::Stopped => {
                self.has_left_lookahead = true;
                Finding::Stopped
            }
        }
    }

    /// Returns the engine a clause of their negations, so that no later call repeats the work.
    //@ requires ValidSearch(self) && CannotHold(self.clauses.all, assumed)
    //@ ensures ValidSearch(self)
    fn rule_out(&mut self, assumed: &[Literal]) {
        let mut clause: Vec<Literal> = Vec::new();
        //@ invariant |clause| == #literal && forall k :: 0 <= k < #literal ==> clause[k] == assumed[k].negated()
        for &literal in assumed {
            clause.push(literal.negated());
        }
        //@ NegationsFollow(self.clauses.all, assumed, clause);
        let mut copy: Vec<Lit> = Vec::new();
        self.solver.add_later(&clause, &mut copy);
    }
}

//@ requires HasRoom(clauses, variable_count) && |units| <= 2 * MAX_VARIABLES && AreBelow(units, variable_count)
//@ ensures ValidFormula(result) && result.variable_count == variable_count
//@ ensures HasUnits(result.clauses.all, clauses.all, units)
fn with_units(clauses: &Clauses, variable_count: usize, units: &[Literal]) -> Formula {
    let mut extended = Clauses {
        literals: clauses.literals.to_vec(),
        starts: clauses.starts.copied(),
        //@ with all := clauses.all
        //@ with open := clauses.open
    };
    //@ invariant IsFlat(extended) && extended.open == [] && HasUnits(extended.all, clauses.all, units[..#literal])
    //@ invariant |extended.literals| == |clauses.literals| + #literal && VariablesBelow(extended.all, variable_count)
    for &literal in units {
        let unit = vec![literal; 1];
        //@ assert unit == [literal];
        extended.push(&unit);
    }
    //@ assert units[..|units|] == units;
    Formula {
        variable_count,
        clauses: extended,
    }
}
