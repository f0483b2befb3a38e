//! How strongly the open clauses pull each literal towards true. A clause pulls one of its literals
//! by the product of the others' risks of ending false, and a literal's risk grows with the pull on
//! its negation: the recursive weights of Mijnders, de Wilde and Heule.

use super::fractions::{Scale, WHOLE, only_in, thousandths};
use super::level::Level;
use super::lists::ClauseLists;
use crate::proved::literal::Literal;
use crate::trusted::{Lanes, Scores};

/// The first round starts from the parent's pulls. A third saves less than it costs.
const ROUNDS: usize = 2;

/// In thousandths, where a false literal has risk 1. So a clause counts about 3.3 times as much for
/// each literal that it loses.
const MEAN_RISK: usize = 300;
const LEAST_RISK: usize = 10;
/// In thousandths: how far the pull on a literal itself can lower its risk.
const RELIEF: usize = 400;

/// In thousandths: room for a stronger pull in the next round, and digits for the weakest.
const PEAK_PULL: usize = 400;
const FIRST_STRENGTH: usize = 100;

pub(super) struct Weights {
    pub(super) pulls: Vec<Scores>,
    /// Of no use after `update`, so others may borrow the room.
    pub(super) risks: Vec<Scores>,
    pub(super) level: Level,
    /// A factor in every pull, which keeps their peak near `PEAK_PULL`.
    strength: Scores,
}

impl Weights {
    //@ requires literal_count <= 2 * MAX_VARIABLES
    //@ ensures |result.pulls| == |result.risks| == literal_count
    pub(super) fn new(literal_count: usize) -> Weights {
        Weights {
            pulls: vec![thousandths(PEAK_PULL / 2); literal_count],
            risks: vec![Scores::of(0); literal_count],
            level: Level {
                mean: thousandths(PEAK_PULL / 2),
                peak: thousandths(PEAK_PULL),
            },
            strength: thousandths(FIRST_STRENGTH),
        }
    }

    /// Gives each slot the weights of the one that `sources` names.
    //@ requires |self.pulls| <= 4 * MAX_VARIABLES
    #[inline(always)]
    pub(super) fn inherit(&mut self, sources: Scores) {
        for literal in 0..self.pulls.len() {
            self.pulls[literal] = self.pulls[literal].gathered(sources);
        }
        self.level = Level {
            mean: self.level.mean.gathered(sources),
            peak: self.level.peak.gathered(sources),
        };
        self.strength = self.strength.gathered(sources);
    }

    //@ requires WeightsFit(self, table)
    //@ requires ListsBelow(lists, |self.pulls| / 2)
    #[inline(always)]
    pub(super) fn update(&mut self, table: &[Lanes], lists: &ClauseLists) {
        for _ in 0..ROUNDS {
            assess_risks(&mut self.risks, &mut self.pulls, table, self.level.mean);
            self.strength =
                (self.strength * thousandths(PEAK_PULL) + Scores::of(1)) / self.level.peak;
            add_pulls(&mut self.pulls, &self.risks, lists, self.strength);
            self.level = Level::of(&self.pulls, table);
        }
    }
}

/// Turns the pulls into risks, and clears them.
//@ requires |risks| == |pulls| <= |table| && |pulls| % 2 == 0 && IsTable(table)
#[inline(always)]
fn assess_risks(risks: &mut [Scores], pulls: &mut [Scores], table: &[Lanes], mean: Scores) {
    let scale = Scale::between(mean, thousandths(MEAN_RISK));
    for variable in 0..pulls.len() / 2 {
        let up = scale.times(pulls[2 * variable]);
        let down = scale.times(pulls[2 * variable + 1]);
        let is_true = table[2 * variable];
        let is_false = table[2 * variable + 1];
        risks[2 * variable] = risk(up, down, is_true, is_false);
        risks[2 * variable + 1] = risk(down, up, is_false, is_true);
        pulls[2 * variable] = Scores::of(0);
        pulls[2 * variable + 1] = Scores::of(0);
    }
}

#[inline(always)]
fn risk(for_it: Scores, against: Scores, is_true: Lanes, is_false: Lanes) -> Scores {
    let if_unset = against * !(for_it * thousandths(RELIEF)) + thousandths(LEAST_RISK);
    only_in(
        !is_true,
        Scores::choose(is_false, Scores::of(WHOLE), if_unset),
    )
}

//@ requires |pulls| == |risks| && ListsBelow(lists, |pulls| / 2)
#[inline(always)]
fn add_pulls(pulls: &mut [Scores], risks: &[Scores], lists: &ClauseLists, strength: Scores) {
    for clause in &lists.binary {
        //@ assert clause in lists.binary;
        pulls[clause.a.index()] += strength * risks[clause.b.index()];
        pulls[clause.b.index()] += strength * risks[clause.a.index()];
    }
    for clause in &lists.ternary {
        //@ assert clause in lists.ternary;
        let a = strength * risks[clause.a.index()];
        let b = risks[clause.b.index()];
        let c = risks[clause.c.index()];
        pulls[clause.a.index()] += strength * b * c;
        pulls[clause.b.index()] += a * c;
        pulls[clause.c.index()] += a * b;
    }
    let mut before = vec![Scores::of(0); lists.longest];
    for clause in &lists.other {
        //@ assert clause in lists.other;
        add_clause_pulls(pulls, risks, clause, strength, &mut before);
    }
}

/// `before` is room for the product of the risks before each literal.
//@ requires |pulls| == |risks| && ClauseBelow(clause, |pulls| / 2)
//@ requires |clause| <= |before| <= 2 * MAX_VARIABLES
#[inline(always)]
fn add_clause_pulls(
    pulls: &mut [Scores],
    risks: &[Scores],
    clause: &[Literal],
    strength: Scores,
    before: &mut [Scores],
) {
    let mut product = strength;
    // A long product rounds to nothing, but an open clause must pull.
    let mut least = Scores::of(1);
    for position in 0..clause.len() {
        //@ assert clause[position] in clause;
        let risk = risks[clause[position].index()];
        before[position] = product;
        product = product * risk;
        least = Scores::choose(least.exceeds(risk), risk, least);
    }
    let mut after = Scores::of(WHOLE);
    for step in 0..clause.len() {
        let position = clause.len() - 1 - step;
        //@ assert clause[position] in clause;
        pulls[clause[position].index()] += before[position] * after + least;
        after = after * risks[clause[position].index()];
    }
}
