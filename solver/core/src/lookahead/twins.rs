//! Pairs up clauses of three literals that share one, which is then read and written once for both.

use super::lists::{ClauseLists, Ternary, Twins};

/// Moves all that find a partner from `ternary` to `twins`.
//@ requires variable_count <= MAX_VARIABLES && ListsBelow(lists, variable_count)
//@ requires lists.twins == [] && |lists.ternary| <= MAX_CLAUSES
//@ ensures Follow(old(lists), lists, variable_count) && |lists.twins| <= 4 * MAX_CLAUSES
pub(super) fn pair_up(lists: &mut ClauseLists, variable_count: usize) {
    pair_by_first_literal(lists, variable_count);
    pair_by_first_literal(lists, variable_count);
    pair_by_first_literal(lists, variable_count);
}

/// Those that stay single are rotated, to try another literal next time.
//@ requires variable_count <= MAX_VARIABLES && ListsBelow(lists, variable_count)
//@ ensures Follow(old(lists), lists, variable_count)
//@ ensures |lists.twins| <= |old(lists).twins| + |old(lists).ternary|
//@ ensures |lists.ternary| <= |old(lists).ternary| + 2 * variable_count
fn pair_by_first_literal(lists: &mut ClauseLists, variable_count: usize) {
    let clauses = std::mem::take(&mut lists.ternary);
    let mut waiting: Vec<Option<Ternary>> = vec![None; 2 * variable_count];
    //@ invariant Follow(old(lists), lists, variable_count) && AreWaiting(waiting, clauses)
    //@ invariant |lists.twins| <= |old(lists).twins| + #clause && |lists.ternary| <= #clause
    for &clause in &clauses {
        //@ assert clause in clauses;
        let Some(partner) = waiting[clause.a.index()] else {
            waiting[clause.a.index()] = Some(clause);
            continue;
        };
        if share_more(partner, clause) {
            lists.ternary.push(rotated(clause));
        } else {
            waiting[clause.a.index()] = None;
            lists.twins.push(Twins {
                shared: clause.a,
                a: partner.b,
                b: partner.c,
                c: clause.b,
                d: clause.c,
            });
        }
    }
    //@ invariant Follow(old(lists), lists, variable_count)
    //@ invariant |lists.ternary| <= |clauses| + #single
    for &single in &waiting {
        let Some(clause) = single else {
            continue;
        };
        lists.ternary.push(rotated(clause));
    }
}

fn share_more(first: Ternary, second: Ternary) -> bool {
    first.b == second.b || first.b == second.c || first.c == second.b || first.c == second.c
}

fn rotated(clause: Ternary) -> Ternary {
    Ternary {
        a: clause.b,
        b: clause.c,
        c: clause.a,
    }
}
