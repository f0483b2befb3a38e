//! An order of the twins in which neighbours share no variable. A CPU works on many at once, but
//! stalls at one that reads what another has yet to write.

use super::lists::Twins;

/// About as many twins as a CPU has in hand.
const DISTANCE: usize = 7;
const MOST_TRIES: usize = 16;

//@ requires variable_count <= MAX_VARIABLES && |clauses| <= 4 * MAX_CLAUSES
//@ requires forall it {:trigger it in clauses} :: it in clauses ==> TwinsBelow(it, variable_count)
//@ ensures forall it {:trigger it in clauses} :: it in clauses ==> it in old(clauses)
pub(super) fn spread(clauses: &mut [Twins], variable_count: usize) {
    // The first position at which each variable is welcome again.
    let mut welcome: Vec<usize> = vec![0; variable_count];
    //@ invariant forall it {:trigger it in clauses} :: it in clauses ==> it in old(clauses)
    for position in 0..clauses.len() {
        let chosen = most_welcome(clauses, &welcome, position);
        let clause = clauses[chosen];
        //@ assert clause in clauses;
        //@ ghost before := clauses
        clauses.swap(chosen, position);
        //@ assert forall k :: 0 <= k < |clauses| ==> clauses[k] in before;
        welcome[clause.shared.variable()] = position + DISTANCE;
        welcome[clause.a.variable()] = position + DISTANCE;
        welcome[clause.b.variable()] = position + DISTANCE;
        welcome[clause.c.variable()] = position + DISTANCE;
        welcome[clause.d.variable()] = position + DISTANCE;
    }
}

/// Which of the next few should come at this position.
//@ requires position < |clauses| <= 4 * MAX_CLAUSES
//@ requires forall it {:trigger it in clauses} :: it in clauses ==> TwinsBelow(it, |welcome|)
//@ ensures result < |clauses|
fn most_welcome(clauses: &[Twins], welcome: &[usize], position: usize) -> usize {
    let mut chosen = position;
    let mut earliest = position + DISTANCE;
    let end = clauses.len().min(position + MOST_TRIES);
    //@ invariant chosen < |clauses|
    for (offset, &clause) in clauses[position..end].iter().enumerate() {
        //@ assert clause in clauses;
        let start = welcome[clause.shared.variable()]
            .max(welcome[clause.a.variable()])
            .max(welcome[clause.b.variable()])
            .max(welcome[clause.c.variable()])
            .max(welcome[clause.d.variable()]);
        if start <= position {
            return position + offset;
        }
        if start < earliest {
            earliest = start;
            chosen = position + offset;
        }
    }
    chosen
}
