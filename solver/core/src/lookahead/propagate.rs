//! One pass of unit propagation, in every lane at once.

use super::lists::ClauseLists;
use crate::formula::Literal;
use crate::trusted::Lanes;

//@ requires IsTable(table) && ListsBelow(lists, |table| / 2)
//@ ensures IsPropagated(lists, old(table), table)
#[inline(always)]
pub(super) fn propagate_once(table: &mut [Lanes], lists: &ClauseLists) {
    //@ NothingPropagated(lists, table);
    //@ invariant IsPropagated(lists, old(table), table)
    for clause in &lists.binary {
        //@ assert clause in lists.binary; BinaryRule(lists, old(table), table, clause);
        let not_a = table[clause.a.negated().index()];
        let not_b = table[clause.b.negated().index()];
        table[clause.a.index()] |= not_b;
        table[clause.b.index()] |= not_a;
    }
    //@ invariant IsPropagated(lists, old(table), table)
    for clause in &lists.ternary {
        //@ assert clause in lists.ternary; TernaryRule(lists, old(table), table, clause);
        let not_a = table[clause.a.negated().index()];
        let not_b = table[clause.b.negated().index()];
        let not_c = table[clause.c.negated().index()];
        table[clause.a.index()] |= not_b & not_c;
        table[clause.b.index()] |= not_a & not_c;
        table[clause.c.index()] |= not_a & not_b;
    }
    //@ invariant IsPropagated(lists, old(table), table)
    for twins in &lists.twins {
        //@ assert twins in lists.twins; TwinsRule(lists, old(table), table, twins);
        let not_shared = table[twins.shared.negated().index()];
        let not_a = table[twins.a.negated().index()];
        let not_b = table[twins.b.negated().index()];
        let not_c = table[twins.c.negated().index()];
        let not_d = table[twins.d.negated().index()];
        table[twins.shared.index()] |= not_a & not_b | not_c & not_d;
        table[twins.a.index()] |= not_shared & not_b;
        table[twins.b.index()] |= not_shared & not_a;
        table[twins.c.index()] |= not_shared & not_d;
        table[twins.d.index()] |= not_shared & not_c;
    }
    //@ invariant IsPropagated(lists, old(table), table)
    for position in 0..lists.other.len() {
        let clause = lists.other.get(position);
        //@ assert clause in lists.other.all;
        //@ ghost before := table
        propagate_clause(table, clause);
        //@ ClauseRule(lists, old(table), before, table, clause);
    }
}

//@ requires IsTable(table) && ClauseBelow(clause, |table| / 2)
//@ ensures AddsOnlyUnits(old(table), table, clause)
#[inline(always)]
fn propagate_clause(table: &mut [Lanes], clause: &[Literal]) {
    let mut all_false = !Lanes::none();
    let mut all_but_one = all_false;
    //@ invariant AreFalse(table, clause, #literal, all_false, all_but_one)
    for &literal in clause {
        //@ assert literal in clause;
        let is_false = table[literal.negated().index()];
        all_but_one = all_but_one & is_false | all_false;
        all_false = all_false & is_false;
    }
    //@ NoUnitsYet(table, clause);
    //@ invariant AddsOnlyUnits(old(table), table, clause)
    for &literal in clause {
        //@ assert literal in clause;
        //@ OneMoreUnit(old(table), table, clause, #literal, all_false, all_but_one);
        let is_false = table[literal.negated().index()];
        table[literal.index()] |= all_but_one & !is_false | all_false;
    }
}
