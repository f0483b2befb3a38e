//! Shapes whose clauses are drawn independently.

use std::time::Duration;

use super::dice::Dice;
use crate::fuzz::cnf::{Clause, Cnf};
use crate::fuzz::referee;

/// A clause's length, the clauses for each variable at which half of all formulas are satisfiable,
/// and the most variables that leave them easy.
const THRESHOLDS: [(i64, f64, i64); 6] = [
    (2, 1.0, 200),
    (3, 4.26, 150),
    (3, 4.26, 150),
    (4, 9.93, 30),
    (4, 9.93, 30),
    (5, 21.12, 16),
];

/// Literals are drawn with replacement, so that every irregularity meets every other.
pub fn tiny(dice: &mut Dice, _: i64) -> Vec<Clause> {
    let (variables, count) = (dice.between(1, 4), dice.between(1, 10));
    let clause = |_| {
        let length = dice.between(1, 4);
        (0..length).map(|_| dice.literal(variables)).collect()
    };
    (0..count).map(clause).collect()
}

pub fn threshold(dice: &mut Dice, variables: i64) -> Vec<Clause> {
    uniform(dice, variables, 1.0)
}

/// It has hardly any model, or none. So a solver that learns a false clause is likely to show it.
pub fn critical(dice: &mut Dice, variables: i64) -> Vec<Clause> {
    let clauses = uniform(dice, variables, 2.0);
    cut_at_the_last_model(clauses, dice)
}

/// The same with clauses of mixed lengths.
pub fn mixed(dice: &mut Dice, variables: i64) -> Vec<Clause> {
    let variables = variables.min(60);
    let longest = dice.between(3, 8);
    let clause = |_| {
        let length = if dice.one_in(40) {
            1
        } else {
            dice.between(2, longest)
        };
        dice.clause(length, variables)
    };
    let clauses = (0..20 * variables).map(clause).collect();
    cut_at_the_last_model(clauses, dice)
}

/// Clauses of one length, `share` times as many as at the threshold.
fn uniform(dice: &mut Dice, variables: i64, share: f64) -> Vec<Clause> {
    let (length, ratio, most) = dice.pick(&THRESHOLDS);
    let variables = variables.min(most);
    // Small formulas reach the threshold later.
    let count = (share * ratio * variables as f64) as i64 + dice.between(0, 10);
    (0..count).map(|_| dice.clause(length, variables)).collect()
}

/// Ends before the clause that makes them unsatisfiable, or sometimes just after it.
fn cut_at_the_last_model(mut clauses: Vec<Clause>, dice: &mut Dice) -> Vec<Clause> {
    let is_satisfiable = |&count: &usize| {
        let formula = Cnf::new(clauses[..count].to_vec()).formula();
        referee::is_satisfiable(&formula, Duration::MAX) == Some(true)
    };
    let satisfiable = Vec::from_iter(1..=clauses.len()).partition_point(is_satisfiable);
    clauses.truncate(satisfiable + usize::from(dice.one_in(4)));
    clauses
}
