//! Gives a formula the irregularities that DIMACS allows and that benchmarks seldom have.

use super::dice::Dice;
use crate::fuzz::cnf::Cnf;

/// Half of the formulas stay regular, so that a fault on an oddity hides no other.
pub fn vary(mut cnf: Cnf, dice: &mut Dice, most_variables: i64) -> Cnf {
    let mut variables = cnf.variables;
    if variables > 0 && dice.one_in(2) {
        if dice.one_in(2) {
            repeat_literals(&mut cnf, dice);
        }
        if dice.one_in(3) {
            add_tautologies(&mut cnf, dice);
        }
        if dice.one_in(4) {
            repeat_clauses(&mut cnf, dice);
        }
        if dice.one_in(4) {
            cnf.clauses.push(vec![dice.literal(variables)]);
        }
        if dice.one_in(20) {
            cnf.clauses.push(Vec::new());
        }
        if dice.one_in(3) {
            variables = dice.between(variables, most_variables);
        }
    }
    if !dice.one_in(4) {
        dice.shuffle(&mut cnf.clauses);
    }
    let images = dice.clause(cnf.variables, variables);
    cnf.renamed(variables, |variable| images[variable as usize - 1])
}

fn repeat_literals(cnf: &mut Cnf, dice: &mut Dice) {
    let rarity = dice.pick(&[1, 3, 10]);
    for clause in cnf.clauses.iter_mut().filter(|clause| !clause.is_empty()) {
        if dice.one_in(rarity) {
            for _ in 0..dice.pick(&[1, 1, 1, 2, 5]) {
                let literal = dice.pick(clause);
                clause.insert(dice.place(clause.len() + 1), literal);
            }
        }
    }
}

fn add_tautologies(cnf: &mut Cnf, dice: &mut Dice) {
    for _ in 0..dice.between(1, 4) {
        let length = dice.between(1, 4);
        let mut clause = dice.clause(length, cnf.variables);
        let opposite = -dice.pick(&clause);
        clause.insert(dice.place(clause.len() + 1), opposite);
        cnf.clauses
            .insert(dice.place(cnf.clauses.len() + 1), clause);
    }
}

fn repeat_clauses(cnf: &mut Cnf, dice: &mut Dice) {
    for _ in 0..dice.between(1, 4) {
        let mut clause = cnf.clauses[dice.place(cnf.clauses.len())].clone();
        dice.shuffle(&mut clause);
        cnf.clauses.push(clause);
    }
}
