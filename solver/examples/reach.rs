//! A bounded model checker. Two processes each test the other's flag, raise their own and enter.
//! It unrolls one step at a time, until it finds a schedule that lets both in.

use std::error::Error;

use solver::{Answer, Literal, Solver, StopRequest};

const PLACES: [&str; 3] = ["idle", "has seen no flag", "inside, with its flag up"];
const IDLE: usize = 0;
const INSIDE: usize = 2;
const MOST_STEPS: usize = 20;

fn variable(step: usize, offset: usize) -> Literal {
    Literal::new(7 * step + offset, true).expect("there are few steps")
}

fn is_at(step: usize, process: usize, place: usize) -> Literal {
    variable(step, 3 * process + place)
}

/// One of the two moves in each step.
fn moves(step: usize, process: usize) -> Literal {
    if process == 0 {
        variable(step, 6)
    } else {
        !variable(step, 6)
    }
}

fn add_step(solver: &mut Solver, step: usize) -> Result<(), Box<dyn Error>> {
    for (process, place) in [0, 1]
        .into_iter()
        .flat_map(|it| [0, 1, 2].map(|place| (it, place)))
    {
        let [stays, goes_on] = [place, (place + 1) % 3].map(|it| is_at(step + 1, process, it));
        let (is_here, has_turn) = (is_at(step, process, place), moves(step, process));
        solver.add_clause(&[!stays, !goes_on])?;
        solver.add_clause(&[!is_here, has_turn, stays])?;
        if place == IDLE {
            let sees_flag = is_at(step, 1 - process, INSIDE);
            solver.add_clause(&[!is_here, !has_turn, !sees_flag, stays])?;
            solver.add_clause(&[!is_here, !has_turn, sees_flag, goes_on])?;
        } else {
            solver.add_clause(&[!is_here, !has_turn, goes_on])?;
        }
    }
    Ok(())
}

/// The places of the two processes after each step.
fn shortest_failure() -> Result<Vec<[usize; 2]>, Box<dyn Error>> {
    let mut solver = Solver::new();
    for (process, place) in [0, 1]
        .into_iter()
        .flat_map(|it| [0, 1, 2].map(|place| (it, place)))
    {
        let literal = is_at(0, process, place);
        solver.add_clause(&[if place == IDLE { literal } else { !literal }])?;
    }
    for depth in 1..=MOST_STEPS {
        add_step(&mut solver, depth - 1)?;
        let both_inside = [0, 1].map(|process| is_at(depth, process, INSIDE));
        if let Answer::Satisfiable(model) = solver.solve_assuming(&both_inside, &StopRequest::new())
        {
            let place = |step, process| {
                (0..3)
                    .filter(|&it| is_at(step, process, it).holds_in(&model))
                    .sum()
            };
            return Ok((1..=depth)
                .map(|step| [place(step, 0), place(step, 1)])
                .collect());
        }
    }
    Err(format!("no failure within {MOST_STEPS} steps").into())
}

fn main() -> Result<(), Box<dyn Error>> {
    for (step, [first, second]) in (1..).zip(shortest_failure()?) {
        println!("{step}. A: {:26} B: {}", PLACES[first], PLACES[second]);
    }
    Ok(())
}

#[test]
fn both_test_before_either_enters() {
    let trace = shortest_failure().unwrap();
    assert_eq!((trace.len(), trace[1], trace[3]), (4, [1, 1], [2, 2]));
}
