//! Makes the formulas of a fuzzing campaign. A seed and a number give the same one on any machine.

mod circuits;
mod dice;
mod oddities;
mod random;
mod structured;
#[cfg(test)]
mod tests;

use super::Cnf;
use super::cnf::Clause;
use dice::Dice;

/// The range of the most variables that formulas may have. Every shape fits in the first, and at
/// the second a good solver still takes only a moment.
pub const FEWEST_VARIABLES: u32 = 4;
pub const MOST_VARIABLES: u32 = 200;
/// Formulas grow up to this number, since a failure on a small one is quick to find and to shrink.
const FULL_GROWN: u32 = 150;

/// Makes clauses over at most so many variables.
type Shape = fn(&mut Dice, i64) -> Vec<Clause>;

/// These take turns.
const SHAPES: [(&str, Shape); 10] = [
    ("tiny", random::tiny),
    ("long clauses", structured::long_clauses),
    ("threshold", random::threshold),
    ("circuit", circuits::circuit),
    ("critical", random::critical),
    ("implications", structured::implications),
    ("parity", structured::parity),
    ("mixed", random::mixed),
    ("miter", circuits::miter),
    ("pigeonhole", structured::pigeonhole),
];

/// These come first, whatever the seed: the declared variables, and the clauses.
const CORNERS: [(i64, &[&[i64]]); 12] = [
    (1, &[&[1]]),
    (1, &[&[-1]]),
    (1, &[&[1], &[-1]]),
    (0, &[]),
    (2, &[]),
    (0, &[&[]]),
    (2, &[&[1, 2], &[], &[-1]]),
    (1, &[&[1, -1]]),
    (1, &[&[1, 1]]),
    (1, &[&[1, 1], &[-1, -1]]),
    (2, &[&[1, 2, 1], &[-2], &[-2]]),
    (4, &[&[-3], &[3, 1]]),
];

/// The formula with this `number`, from 1, and the name of its shape.
pub fn generate(seed: u64, number: u32, most_variables: u32) -> (&'static str, Cnf) {
    if let Some(&(variables, clauses)) = CORNERS.get(number as usize - 1) {
        let clauses = clauses.iter().map(|clause| clause.to_vec()).collect();
        return ("corner case", Cnf { variables, clauses });
    }
    let mut dice = Dice::new(seed, number);
    let growth = (most_variables - FEWEST_VARIABLES) * number.min(FULL_GROWN) / FULL_GROWN;
    let variables = dice.between(FEWEST_VARIABLES.into(), (FEWEST_VARIABLES + growth).into());
    let (name, shape) = SHAPES[number as usize % SHAPES.len()];
    let cnf = Cnf::new(shape(&mut dice, variables));
    (name, oddities::vary(cnf, &mut dice, most_variables.into()))
}
