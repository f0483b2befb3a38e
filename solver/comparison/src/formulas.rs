//! Seeded formulas.

use rand::seq::index::sample;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rustsat::types::{Clause, Lit};

use crate::circuit::{Circuit, TRUE, Word, constant};

pub fn random_3_sat(variables: usize, clauses: usize, seed: u64) -> Vec<Clause> {
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    let mut clause = || {
        (sample(random, variables, 3).into_iter())
            .map(|it| Lit::new(it as u32, random.random()))
            .collect()
    };
    (0..clauses).map(|_| clause()).collect()
}

pub fn colouring(nodes: usize, edges: usize, colours: usize, seed: u64) -> Vec<Clause> {
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    let has = |node, colour| Lit::positive((node * colours + colour) as u32);
    let coloured = |node| (0..colours).map(|colour| has(node, colour)).collect();
    let mut clauses: Vec<Clause> = (0..nodes).map(coloured).collect();
    for _ in 0..edges {
        let ends = sample(random, nodes, 2);
        let differ = |colour| {
            ends.iter()
                .map(|node| !has(node, colour))
                .collect::<Clause>()
        };
        clauses.extend((0..colours).map(differ));
    }
    clauses
}

pub fn queens(size: u32) -> Vec<Clause> {
    let row = |row| (0..size).map(|it| Lit::positive(row * size + it)).collect();
    let mut clauses: Vec<Clause> = (0..size).map(row).collect();
    for (a, b) in (0..size * size).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let (down, across) = (a / size - b / size, (a % size).abs_diff(b % size));
        if down == 0 || across == 0 || down == across {
            clauses.push(Clause::from([Lit::negative(a), Lit::negative(b)]));
        }
    }
    clauses
}

/// Two words whose product, cut to their width, is the number. Their bits are variables 1 and up.
pub fn factors(number: usize, width: usize) -> Vec<Clause> {
    let mut circuit = Circuit::new();
    let (a, b) = (circuit.inputs(width), circuit.inputs(width));
    let result = product(&mut circuit, &a, &b);
    let is_number = circuit.equal(&result, &constant(number, width));
    circuit.clauses.push(Clause::from([is_number]));
    circuit.clauses
}

/// Says that multiplying does not commute.
pub fn commutation(width: usize) -> Vec<Clause> {
    let mut circuit = Circuit::new();
    let (a, b) = (circuit.inputs(width), circuit.inputs(width));
    let (left, right) = (product(&mut circuit, &a, &b), product(&mut circuit, &b, &a));
    let agree = circuit.equal(&left, &right);
    circuit.clauses.push(Clause::from([!agree]));
    circuit.clauses
}

fn product(circuit: &mut Circuit, a: &[Lit], b: &[Lit]) -> Word {
    let mut total = vec![!TRUE; a.len()];
    for (shift, &bit) in b.iter().enumerate() {
        let row: Word = a[..a.len() - shift]
            .iter()
            .map(|&it| circuit.all(&[it, bit]))
            .collect();
        let upper = circuit.sum(&total[shift..], &row);
        total[shift..].copy_from_slice(&upper);
    }
    total
}
