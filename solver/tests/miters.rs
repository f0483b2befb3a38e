//! Miters, which are to collapse before the first conflict.

mod common;

use common::structured::{Clauses, even_parity};
use common::{formula, satisfies};
use solver::{Answer, Engine, Formula, Options, ProofFormat, Statistics, StopRequest};

const WIDTH: usize = 12;

#[derive(Default)]
struct Circuit {
    variables: i64,
    clauses: Clauses,
}

/// Returns the sum of three bits, and the carry.
type Adder = fn(&mut Circuit, [i64; 3]) -> (i64, i64);

impl Circuit {
    fn input(&mut self) -> i64 {
        self.variables += 1;
        self.variables
    }

    fn and(&mut self, a: i64, b: i64) -> i64 {
        let out = self.input();
        (self.clauses).extend([vec![-out, a], vec![-out, b], vec![out, -a, -b]]);
        out
    }

    fn or(&mut self, a: i64, b: i64) -> i64 {
        -self.and(-a, -b)
    }

    fn xor(&mut self, inputs: &[i64]) -> i64 {
        let out = self.input();
        self.clauses.extend(even_parity(&[inputs, &[out]].concat()));
        out
    }

    /// The lower half of the product.
    fn multiply(&mut self, left: &[i64], right: &[i64], add: Adder) -> Vec<i64> {
        let mut product: Vec<_> = left.iter().map(|&it| self.and(it, right[0])).collect();
        for row in 1..WIDTH {
            let first = self.and(left[0], right[row]);
            let mut carry = self.and(product[row], first);
            product[row] = self.xor(&[product[row], first]);
            for column in row + 1..WIDTH {
                let term = self.and(left[column - row], right[row]);
                (product[column], carry) = add(self, [product[column], term, carry]);
            }
        }
        product
    }
}

fn with_wide_xor(circuit: &mut Circuit, [a, b, c]: [i64; 3]) -> (i64, i64) {
    let (both, either) = (circuit.and(a, b), circuit.or(a, b));
    let passed = circuit.and(either, c);
    (circuit.xor(&[a, b, c]), circuit.or(both, passed))
}

fn with_half_adders(circuit: &mut Circuit, [a, b, c]: [i64; 3]) -> (i64, i64) {
    let half = circuit.xor(&[b, c]);
    let (first, second) = (circuit.and(b, c), circuit.and(half, a));
    (circuit.xor(&[half, a]), circuit.or(first, second))
}

/// With a fault, the top bits differ for one input alone, which no random pattern finds.
fn miter(first: Adder, second: Adder, has_fault: bool) -> Formula {
    let mut circuit = Circuit::default();
    let inputs: Vec<_> = (0..2 * WIDTH).map(|_| circuit.input()).collect();
    let (left, right) = inputs.split_at(WIDTH);
    let one = circuit.multiply(left, right, first);
    let mut other = circuit.multiply(left, right, second);
    if has_fault {
        let signed = |&it: &i64| if it % 3 == 0 { it } else { -it };
        let rare = (inputs.iter().map(signed)).reduce(|all, it| circuit.and(all, it));
        other[WIDTH - 1] = circuit.xor(&[other[WIDTH - 1], rare.unwrap()]);
    }
    let differences = one.iter().zip(other).map(|(&a, b)| circuit.xor(&[a, b]));
    let some_differ = differences.collect();
    circuit.clauses.push(some_differ);
    formula(circuit.variables as usize, circuit.clauses)
}

fn refute(formula: &Formula, options: &Options) -> Statistics {
    let mut proof = Vec::new();
    let search = solver::Search::new(formula)
        .engine(Engine::Cdcl)
        .options(options);
    let outcome = search
        .solve_with_proof(&mut proof, ProofFormat::Lrat)
        .unwrap();
    assert_eq!(outcome.answer, Answer::Unsatisfiable);
    solver::check(formula, &proof[..], None, &StopRequest::new()).unwrap();
    outcome.statistics
}

#[test]
fn congruence_collapses_equal_halves() {
    let mut options = Options::default();
    options.set("fraig", 0).unwrap();
    for adder in [with_wide_xor, with_half_adders] {
        let counted = refute(&miter(adder, adder, false), &options);
        assert!(
            counted.conflicts == 0 && counted.merged > 100,
            "{counted:?}"
        );
    }
}

#[test]
fn fraiging_collapses_halves_that_are_built_differently() {
    let counted = refute(
        &miter(with_wide_xor, with_half_adders, false),
        &Options::default(),
    );
    assert!(
        counted.conflicts == 0 && counted.fraiged > 50,
        "{counted:?}"
    );
}

#[test]
fn a_rare_difference_is_found() {
    for second in [with_wide_xor, with_half_adders] {
        let formula = miter(with_wide_xor, second, true);
        let outcome = solver::solve(&formula, Engine::Cdcl, &StopRequest::new());
        let Answer::Satisfiable(model) = &outcome.answer else {
            panic!("{outcome:?}");
        };
        assert!(satisfies(&formula, |variable, value| model[variable] == value));
        assert_eq!(outcome.statistics.fallbacks, 0);
    }
}
