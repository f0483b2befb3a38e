//! How strongly the open clauses pull each literal towards true. A clause pulls one of its literals
//! by the product of the others' risks of ending false, and a literal's risk grows with the pull on
//! its negation: the recursive weights of Mijnders, de Wilde and Heule.

use super::lists::ClauseLists;
use crate::trusted::{Lanes, Scores};

/// The first round starts from another node's pulls, so one is too few.
const ROUNDS: usize = 2;

/// In thousandths, where a false literal has risk 1. So a clause counts about 3.3 times as much for
/// each literal that it loses.
const MEAN_RISK: usize = 300;
const LEAST_RISK: usize = 10;
const MOST_RISK: usize = 1000;

pub(super) struct Weights {
    pub(super) pulls: Vec<Scores>,
    /// Of no use after `update`, so others may borrow the room.
    pub(super) risks: Vec<Scores>,
    /// The mean pull on an unset literal; zero in a slot that has no open clause.
    pub(super) mean: Scores,
}

#[inline(always)]
pub(super) fn thousandths(count: usize) -> Scores {
    Scores::of(count) / Scores::of(1000)
}

/// Zero in the slots that have no lane.
#[inline(always)]
pub(super) fn only_in(lanes: Lanes, scores: Scores) -> Scores {
    Scores::choose(lanes, scores, Scores::of(0))
}

/// Keeps a divisor from being zero.
#[inline(always)]
pub(super) fn tiny() -> Scores {
    Scores::of(1) / Scores::of(1_000_000_000_000_000_000)
}

impl Weights {
    //@ requires literal_count <= 2 * MAX_VARIABLES
    //@ ensures |result.pulls| == |result.risks| == literal_count
    pub(super) fn new(literal_count: usize) -> Weights {
        Weights {
            pulls: vec![Scores::of(1); literal_count],
            risks: vec![Scores::of(1); literal_count],
            mean: Scores::of(1),
        }
    }

    //@ requires WeightsFit(self, table)
    //@ requires ListsBelow(lists, |self.pulls| / 2)
    #[inline(always)]
    pub(super) fn update(&mut self, table: &[Lanes], lists: &ClauseLists) {
        for _ in 0..ROUNDS {
            assess_risks(&mut self.risks, &mut self.pulls, table, self.mean);
            add_pulls(&mut self.pulls, &self.risks, lists);
            self.mean = mean_pull(&self.pulls, table);
        }
    }
}

//@ requires |pulls| <= |table| && IsTable(table)
#[inline(always)]
fn mean_pull(pulls: &[Scores], table: &[Lanes]) -> Scores {
    let mut sum = Scores::of(0);
    let mut count = Scores::of(1);
    for variable in 0..pulls.len() / 2 {
        let is_set = table[2 * variable] | table[2 * variable + 1];
        sum += only_in(!is_set, pulls[2 * variable] + pulls[2 * variable + 1]);
        count += only_in(!is_set, Scores::of(2));
    }
    sum / count
}

/// Turns the pulls into risks, and clears them.
//@ requires WeightsFit(Weights(pulls, risks, mean), table)
#[inline(always)]
fn assess_risks(risks: &mut [Scores], pulls: &mut [Scores], table: &[Lanes], mean: Scores) {
    let scale = thousandths(MEAN_RISK) / (mean + tiny());
    for literal in 0..pulls.len() {
        let risk = pulls[literal ^ 1] * scale + thousandths(LEAST_RISK);
        let most = thousandths(MOST_RISK);
        let if_unset = Scores::choose(most.exceeds(risk), risk, most);
        let if_not_true = Scores::choose(table[literal ^ 1], Scores::of(1), if_unset);
        risks[literal] = Scores::choose(table[literal], Scores::of(0), if_not_true);
        pulls[literal ^ 1] = Scores::of(0);
    }
}

//@ requires |pulls| == |risks| && ListsBelow(lists, |pulls| / 2)
#[inline(always)]
fn add_pulls(pulls: &mut [Scores], risks: &[Scores], lists: &ClauseLists) {
    for clause in &lists.binary {
        //@ assert clause in lists.binary;
        pulls[clause.a.index()] += risks[clause.b.index()];
        pulls[clause.b.index()] += risks[clause.a.index()];
    }
    for clause in &lists.ternary {
        //@ assert clause in lists.ternary;
        let a = risks[clause.a.index()];
        let b = risks[clause.b.index()];
        let c = risks[clause.c.index()];
        pulls[clause.a.index()] += b * c;
        pulls[clause.b.index()] += a * c;
        pulls[clause.c.index()] += a * b;
    }
    for clause in &lists.other {
        //@ assert clause in lists.other;
        let mut product = Scores::of(1);
        for &literal in clause {
            //@ assert literal in clause;
            product = product * risks[literal.index()];
        }
        for &literal in clause {
            //@ assert literal in clause;
            pulls[literal.index()] += product / (risks[literal.index()] + tiny());
        }
    }
}
