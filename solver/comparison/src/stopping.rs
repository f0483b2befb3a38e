//! How late a call on ten million clauses ends after its time limit.

use std::cell::Cell;
use std::time::{Duration, Instant};

use anyhow::Result;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use solver::{Limits, Literal, Options, Solver, Verdict};

use crate::print_row;

const CLAUSES: i32 = 10_000_000;
/// Of the one long call, and of the short ones together.
const LENGTH: Duration = Duration::from_secs(40);

/// Adds its clauses, and returns the assumptions.
type Shape = fn(&mut dyn FnMut(&[i32]), &mut ChaCha8Rng) -> Vec<i32>;

pub fn measure() -> Result<()> {
    // Every technique is to have its turn soon.
    let mut options = Options::default();
    for name in ["mode", "reduce", "rephase", "reorder", "probe", "eliminate"] {
        options.set(&format!("{name}init"), 20)?;
        options.set(&format!("{name}int"), 20)?;
    }
    options.set("opening", 5)?;
    print_row(
        "seconds",
        ["longest gap", "latest end"].map(String::from).into_iter(),
    );
    let shapes: [(&str, Shape); 3] = [
        ("random 3-SAT", random),
        ("a circuit", circuit),
        ("one selector in every clause", selected),
    ];
    for (name, shape) in shapes {
        let mut solver = Solver::with_options(&options);
        let mut add = |clause: &[i32]| solver.add_clause(&literals(clause)).expect("it has room");
        let assumed = literals(&shape(&mut add, &mut ChaCha8Rng::seed_from_u64(1)));
        let gap = longest_gap(&mut solver.clone(), &assumed);
        let delay = latest_end(&mut solver, &assumed);
        print_row(
            name,
            [gap, delay]
                .iter()
                .map(|it| format!("{:.3}", it.as_secs_f64())),
        );
    }
    Ok(())
}

/// Between two looks at the stop request, in one long call.
fn longest_gap(solver: &mut Solver, assumed: &[Literal]) -> Duration {
    let (last, longest) = (Cell::new(Instant::now()), Cell::new(Duration::ZERO));
    let look = || {
        longest.set(longest.get().max(last.replace(Instant::now()).elapsed()));
        false
    };
    solver.solve_within(assumed, Limits::none().time(LENGTH).terminate(&look));
    longest.get()
}

/// After the time limit, among many short calls.
fn latest_end(solver: &mut Solver, assumed: &[Literal]) -> Duration {
    let (random, began) = (&mut ChaCha8Rng::seed_from_u64(2), Instant::now());
    let mut latest = Duration::ZERO;
    while began.elapsed() < LENGTH {
        let (limit, start) = (
            Duration::from_millis(random.random_range(1..1000)),
            Instant::now(),
        );
        let verdict = solver.solve_within(assumed, Limits::none().time(limit));
        latest = latest.max(start.elapsed().saturating_sub(limit));
        if verdict != Verdict::Stopped {
            break;
        }
    }
    latest
}

fn literals(numbers: &[i32]) -> Vec<Literal> {
    (numbers.iter().map(|&it| it.try_into().expect("none is 0"))).collect()
}

fn up_to(last: i32, random: &mut ChaCha8Rng) -> i32 {
    random.random_range(1..=last) * if random.random() { 1 } else { -1 }
}

fn random(add: &mut dyn FnMut(&[i32]), random: &mut ChaCha8Rng) -> Vec<i32> {
    (0..CLAUSES).for_each(|_| add(&[(); 3].map(|()| up_to(CLAUSES / 5, random))));
    Vec::new()
}

/// Random AND gates, over inputs that have to solve a small and hard formula.
fn circuit(add: &mut dyn FnMut(&[i32]), random: &mut ChaCha8Rng) -> Vec<i32> {
    let inputs = 2000;
    (0..5 * inputs).for_each(|_| add(&[(); 3].map(|()| up_to(inputs, random))));
    for gate in inputs + 1..=inputs + CLAUSES / 3 {
        let [a, b] = [(); 2].map(|()| up_to(gate - 1, random));
        add(&[-gate, a]);
        add(&[-gate, b]);
        add(&[gate, -a, -b]);
    }
    Vec::new()
}

fn selected(add: &mut dyn FnMut(&[i32]), draw: &mut ChaCha8Rng) -> Vec<i32> {
    let selector = CLAUSES;
    random(&mut |clause| add(&[&[-selector], clause].concat()), draw);
    vec![selector]
}
