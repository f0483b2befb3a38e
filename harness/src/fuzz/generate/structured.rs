//! Shapes that random clauses hardly ever take.

use super::dice::Dice;
use crate::fuzz::cnf::Clause;

/// Without learning, a solver tries each value of the variables that parity leaves free.
const MOST_PARITY_VARIABLES: i64 = 14;
const MOST_HOLES: i64 = 6;

/// Short clauses force one assignment, and each long clause hangs on a single literal of it.
pub fn long_clauses(dice: &mut Dice, variables: i64) -> Vec<Clause> {
    let mut clauses = all_forced_true(dice, variables);
    let length = if dice.one_in(2) {
        variables
    } else {
        dice.between(3, variables)
    };
    // Either each place holds the true literal once, or a few do. Past the end, none does.
    let places: Vec<i64> = match dice.one_in(2) {
        true => (0..length).collect(),
        false => (0..dice.between(1, 4))
            .map(|_| dice.between(0, length))
            .collect(),
    };
    for place in places {
        let literals = dice.variables(length, variables).into_iter().zip(0..);
        clauses.push(
            literals
                .map(|(it, at)| if at == place { it } else { -it })
                .collect(),
        );
    }
    clauses
}

/// By units, or by a chain of implications, or by pairs of clauses that only a search resolves.
fn all_forced_true(dice: &mut Dice, variables: i64) -> Vec<Clause> {
    let by_units = dice.one_in(2);
    let force = |variable| match dice.between(1, 3) {
        _ if by_units || variable == 1 => vec![vec![variable]],
        1 if variable < variables => vec![vec![variable, variables], vec![variable, -variables]],
        _ => vec![vec![-dice.between(1, variable - 1), variable]],
    };
    (1..=variables).flat_map(force).collect()
}

/// Horn clauses, which propagation alone decides, and cycles of equivalent literals.
pub fn implications(dice: &mut Dice, variables: i64) -> Vec<Clause> {
    let mut clauses = vec![vec![1]];
    for _ in 0..dice.between(variables, 2 * variables) {
        let length = dice.between(2, 3);
        let mut clause = dice.variables(length, variables);
        clause[1..].iter_mut().for_each(|premise| *premise *= -1);
        clauses.push(clause);
    }
    let length = dice.between(2, variables);
    let cycle = dice.variables(length, variables);
    let next = cycle.iter().cycle().skip(1);
    clauses.extend(cycle.iter().zip(next).map(|(from, to)| vec![-from, *to]));
    let goal = dice.variables(2, variables);
    clauses.push(vec![-goal[0], -goal[1]]);
    clauses
}

/// About as many XOR constraints as variables.
pub fn parity(dice: &mut Dice, variables: i64) -> Vec<Clause> {
    let variables = variables.min(MOST_PARITY_VARIABLES);
    let count = dice.between(variables - 2, variables + 1);
    let constraint = |_| {
        let length = dice.between(2, 4);
        odd_parity(&dice.clause(length, variables))
    };
    (0..count).flat_map(constraint).collect()
}

/// An odd number of the literals are true.
pub fn odd_parity(literals: &[i64]) -> Vec<Clause> {
    let even = (0..1u32 << literals.len()).filter(|values| values.count_ones() % 2 == 0);
    let forbid = |values: u32| {
        let literals = literals.iter().enumerate();
        (literals.map(|(place, &it)| if values >> place & 1 == 1 { -it } else { it })).collect()
    };
    even.map(forbid).collect()
}

/// One pigeon too many, or just enough holes; sometimes with a clause missing.
pub fn pigeonhole(dice: &mut Dice, variables: i64) -> Vec<Clause> {
    let fitting = (1..=MOST_HOLES).filter(|holes| holes * (holes + 1) <= variables);
    let holes = fitting.max().unwrap_or(1);
    let pigeons = holes + i64::from(!dice.one_in(3));
    let sits = |pigeon, hole| pigeon * holes + hole + 1;
    let mut clauses: Vec<Clause> = Vec::new();
    for pigeon in 0..pigeons {
        clauses.push((0..holes).map(|hole| sits(pigeon, hole)).collect());
        for other in 0..pigeon {
            clauses.extend((0..holes).map(|hole| vec![-sits(pigeon, hole), -sits(other, hole)]));
        }
    }
    if dice.one_in(4) {
        clauses.remove(dice.place(clauses.len()));
    }
    clauses
}
