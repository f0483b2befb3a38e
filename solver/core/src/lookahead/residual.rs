//! What is left of a formula after its units, with the variables numbered anew and without gaps, as
//! every step of the lookahead pays for every variable.

use super::lists::ClauseLists;
use super::spread::spread;
use super::twins::pair_up;
use crate::dpll::State;
use crate::formula::Literal;
use crate::index::Index;
use crate::trusted::Lanes;

pub(super) struct Residual {
    /// For each new variable, the formula's own.
    pub(super) names: Vec<usize>,
    pub(super) lists: ClauseLists,
}

impl Residual {
    //@ ghost original: seq<bool>
    //@ requires Valid(index, state)
    //@ ensures AreNames(index, result.names) && ListsBelow(result.lists, |result.names|)
    //@ ensures Extends(original, index, state.trail) ==> Models(Renamed(original, result.names), result.lists)
    pub(super) fn new(index: &Index, state: &State) -> Residual {
        let mut names: Vec<usize> = Vec::new();
        let mut numbers: Vec<usize> = vec![0; index.variable_count];
        //@ invariant |names| <= variable && AreNames(index, names)
        //@ invariant forall v :: 0 <= v < |numbers| ==> numbers[v] < MAX_VARIABLES
        //@ invariant forall v {:trigger numbers[v]} {:trigger IsNumbered(index, state, names, numbers, v)} ::
        //@   0 <= v < variable ==> IsNumbered(index, state, names, numbers, v)
        for (variable, number) in numbers.iter_mut().enumerate() {
            let is_absent = index.occurrences[2 * variable].is_empty()
                && index.occurrences[2 * variable + 1].is_empty();
            if !is_absent && state.is_unset(Literal::of(variable, true)) {
                *number = names.len();
                names.push(variable);
            }
        }
        let mut lists = ClauseLists::new();
        //@ invariant ListsBelow(lists, |names|) && HasAdded(lists, clause) && lists.twins == []
        //@ invariant Extends(original, index, state.trail) ==> Models(Renamed(original, names), lists)
        for clause in 0..index.clauses.len() {
            if state.true_counts[clause] == 0 {
                let rest = renumbered(index.clauses.get(clause), state, &numbers);
                //@ RestIsSatisfied(index, state, names, numbers, clause, rest, original);
                //@ ghost added := clause
                lists.add(&rest);
            }
        }
        pair_up(&mut lists, names.len());
        spread(&mut lists.twins, names.len());
        Residual { names, lists }
    }

    /// The values that the units give, and a slot's node for the rest.
    //@ requires forall v :: 0 <= v < |self.names| ==> self.names[v] < |units|
    //@ requires |units| <= MAX_VARIABLES && 2 * |self.names| <= |table| <= 4 * MAX_VARIABLES
    //@ requires slot < SLOTS
    //@ ensures |result| == |units|
    pub(super) fn model(&self, units: &[bool], table: &[Lanes], slot: usize) -> Vec<bool> {
        let mut model = units.to_vec();
        for variable in 0..self.names.len() {
            model[self.names[variable]] = table[2 * variable].has(slot, 0);
        }
        model
    }
}

/// The unset literals of a clause, by their new numbers.
//@ requires |state.truth| == 2 * |numbers| && ClauseBelow(clause, |numbers|)
//@ requires forall v :: 0 <= v < |numbers| ==> numbers[v] < MAX_VARIABLES
//@ ensures result == Rest(clause, state, numbers) && |result| <= |clause|
fn renumbered(clause: &[Literal], state: &State, numbers: &[usize]) -> Vec<Literal> {
    let mut rest: Vec<Literal> = Vec::new();
    //@ invariant rest == Rest(clause[..#literal], state, numbers) && |rest| <= #literal
    for &literal in clause {
        //@ assert literal in clause; assert Init(clause[..#literal + 1]) == clause[..#literal];
        if state.is_unset(literal) {
            rest.push(Literal::of(
                numbers[literal.variable()],
                literal.is_positive(),
            ));
        }
    }
    //@ assert clause[..|clause|] == clause;
    rest
}
