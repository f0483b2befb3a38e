//! Clause learning is not proved to find an answer, so completeness rests on this: the lookahead,
//! with the assumptions as unit clauses.

use crate::answer::Answer;
use crate::engines::{Engine, run};
use crate::formula::{Clauses, Formula, Literal};
use crate::limits::Limits;
use crate::options::Options;
use crate::trusted::{Sink, StopRequest};

//@ requires HasRoom(clauses, variable_count) && |assumed| <= 2 * MAX_VARIABLES
//@ requires forall k :: 0 <= k < |assumed| ==> Variable(assumed[k]) < variable_count
//@ ensures AnswersAssuming(result, clauses.all, assumed, stop)
//@ ensures result.Satisfiable? ==> Answers(result, clauses.all, variable_count, stop)
pub(super) fn solve_afresh(
    clauses: &Clauses,
    variable_count: usize,
    assumed: &[Literal],
    options: &Options,
    stop: &StopRequest,
    sink: &Sink,
) -> Answer {
    let mut extended = Clauses {
        literals: clauses.literals.to_vec(),
        starts: clauses.starts.to_vec(),
        //@ with all := clauses.all
        //@ with open := clauses.open
    };
    //@ invariant IsFlat(extended) && extended.open == [] && HasUnits(extended.all, clauses.all, assumed[..#literal])
    //@ invariant |extended.literals| == |clauses.literals| + #literal && VariablesBelow(extended.all, variable_count)
    for &literal in assumed {
        let unit = vec![literal; 1];
        //@ assert unit == [literal];
        extended.push(&unit);
    }
    //@ assert assumed[..|assumed|] == assumed; UnitsAssume(extended.all, clauses.all, assumed);
    let formula = Formula {
        variable_count,
        clauses: extended,
    };
    let limits = Limits::none();
    let outcome = run(&formula, Engine::Lookahead, options, &limits, stop, sink);
    outcome.answer
}
