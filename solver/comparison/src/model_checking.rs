//! Bounded model checking: unroll a machine by one step, and ask whether it can then be in a bad state.

use anyhow::Result;
use rustsat::solvers::{SolveIncremental, SolverResult};
use rustsat::types::Lit;

use crate::Workload;
use crate::circuit::{Circuit, TRUE, Word, constant};

/// Takes the registers to their next values, and returns whether the state is bad.
type Step = fn(&mut Circuit, &mut [Word]) -> Lit;

pub struct Machine {
    name: &'static str,
    /// Each starts at 0.
    widths: Vec<usize>,
    step: Step,
    depth: usize,
}

pub fn cases(variant: u64) -> Vec<Machine> {
    let machine = |name, widths: &[usize], step, depth| Machine {
        name,
        widths: widths.to_vec(),
        step,
        depth,
    };
    let turn = variant as usize % 4;
    let cells = [[4, 3, 2, 6][turn]; 16];
    let (balances, transfers) = [([5; 4], 5), ([4; 4], 9), ([6; 4], 3), ([3; 4], 24)][turn];
    vec![
        machine(
            "two queues",
            &[&[3, 3, 3][..], &cells].concat(),
            queues,
            [15, 16, 18, 14][turn],
        ),
        machine("bank accounts", &balances, accounts, transfers),
        machine("counter", &[9 + turn], counter, 250),
        machine("token ring", &vec![1; 24 + 4 * turn], ring, 200),
    ]
}

impl Workload for Machine {
    fn name(&self) -> String {
        format!("{}, {} steps", self.name, self.depth)
    }

    /// Returns at how many depths a bad state is reached.
    fn run(&self, solver: &mut impl SolveIncremental) -> Result<usize> {
        let mut circuit = Circuit::new();
        let mut registers: Vec<Word> = self.widths.iter().map(|&it| constant(0, it)).collect();
        let mut reached = 0;
        for _ in 0..self.depth {
            let bad = (self.step)(&mut circuit, &mut registers);
            solver.extend(circuit.clauses.drain(..));
            if solver.solve_assumps(&[bad])? == SolverResult::Sat {
                reached += 1;
            } else {
                solver.add_unit(!bad)?;
            }
        }
        Ok(reached)
    }
}

fn add_if(circuit: &mut Circuit, condition: Lit, word: &mut Word, amount: usize) {
    let sum = circuit.sum(word, &constant(amount, word.len()));
    *word = circuit.word_choice(condition, &sum, word);
}

/// A ring buffer and a shift register get the same pushes and pops. Their fronts must agree.
fn queues(circuit: &mut Circuit, registers: &mut [Word]) -> Lit {
    let [size, head, tail, cells @ ..] = registers else {
        unreachable!("there are three counters")
    };
    let (ring, shifted) = cells.split_at_mut(8);
    let (wants_push, wants_pop) = (circuit.input(), circuit.input());
    let data = circuit.inputs(ring[0].len());
    let is_full = circuit.equal(size, &constant(7, 3));
    let is_empty = circuit.equal(size, &constant(0, 3));
    let push = circuit.all(&[wants_push, !is_full]);
    let pop = circuit.all(&[wants_pop, !is_empty, !push]);
    let (mut front, first) = (ring[0].clone(), shifted[0].clone());
    for place in 0..8 {
        let [at_head, at_tail, at_end] =
            [&*head, tail, size].map(|it| circuit.equal(it, &constant(place, 3)));
        front = circuit.word_choice(at_head, &ring[place], &front);
        let [into_ring, into_shifted] = [at_tail, at_end].map(|it| circuit.all(&[push, it]));
        ring[place] = circuit.word_choice(into_ring, &data, &ring[place]);
        let kept = circuit.word_choice(pop, &shifted[(place + 1).min(7)], &shifted[place]);
        shifted[place] = circuit.word_choice(into_shifted, &data, &kept);
    }
    add_if(circuit, push, tail, 1);
    add_if(circuit, pop, head, 1);
    add_if(circuit, push, size, 1);
    add_if(circuit, pop, size, 7);
    let agree = circuit.equal(&front, &first);
    circuit.all(&[!is_empty, !agree])
}

/// Any amount moves from one account to the next. The total must stay 0.
fn accounts(circuit: &mut Circuit, balances: &mut [Word]) -> Lit {
    let zero = constant(0, balances[0].len());
    let (amount, which) = (circuit.inputs(zero.len()), circuit.inputs(2));
    let inverted: Word = amount.iter().map(|&it| !it).collect();
    let negative = circuit.sum(&inverted, &constant(1, zero.len()));
    let mut total = zero.clone();
    for (account, balance) in balances.iter_mut().enumerate() {
        let [pays, gets] =
            [account, (account + 1) % 4].map(|it| circuit.equal(&which, &constant(it, 2)));
        let gain = circuit.word_choice(gets, &amount, &zero);
        let change = circuit.word_choice(pays, &negative, &gain);
        *balance = circuit.sum(balance, &change);
        total = circuit.sum(&total, balance);
    }
    !circuit.equal(&total, &zero)
}

/// It stays, or rises by one or two. From some depth on it can be 401.
fn counter(circuit: &mut Circuit, registers: &mut [Word]) -> Lit {
    let value = &mut registers[0];
    let (rises, by_two) = (circuit.input(), circuit.input());
    let mut amount = constant(0, value.len());
    amount[0] = circuit.all(&[rises, !by_two]);
    amount[1] = circuit.all(&[rises, by_two]);
    *value = circuit.sum(value, &amount);
    circuit.equal(value, &constant(401, value.len()))
}

/// Each station may pass the token on, and the first makes one if there is none. No two may hold it.
fn ring(circuit: &mut Circuit, stations: &mut [Word]) -> Lit {
    let held = stations.concat();
    let is_there = circuit.any(&held);
    let wishes = circuit.inputs(held.len());
    let passes: Word = (held.iter().zip(&wishes))
        .map(|(&it, &wish)| circuit.all(&[it, wish]))
        .collect();
    let (mut one, mut two) = (!TRUE, !TRUE);
    for (station, holds) in stations.iter_mut().enumerate() {
        let keeps = circuit.all(&[held[station], !wishes[station]]);
        let makes = if station == 0 { !is_there } else { !TRUE };
        holds[0] = circuit.any(&[
            keeps,
            makes,
            passes[(station + held.len() - 1) % held.len()],
        ]);
        let second = circuit.all(&[one, holds[0]]);
        (one, two) = (circuit.any(&[one, holds[0]]), circuit.any(&[two, second]));
    }
    two
}
