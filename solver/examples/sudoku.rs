//! Solves a sudoku, and says whether its solution is the only one, or which clues clash.
//!
//! `cargo run -p solver --example sudoku -- GRID` takes 81 characters, with `.` or `0` for a blank.

use std::error::Error;

use solver::{Answer, Literal, Solver, StopRequest};

const SAMPLE: &str =
    "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4..";

/// That the cell has the digit. Both count from 0.
fn has(cell: usize, digit: usize) -> Literal {
    Literal::new(9 * cell + digit, true).expect("there are only 729")
}

fn rules() -> Result<Solver, Box<dyn Error>> {
    let mut solver = Solver::new();
    let places = |cell: usize| [cell / 9, cell % 9, cell / 27 * 3 + cell % 9 / 3];
    for cell in 0..81 {
        solver.add_clause(&Vec::from_iter((0..9).map(|digit| has(cell, digit))))?;
        for other in 0..cell {
            if (0..3).any(|kind| places(cell)[kind] == places(other)[kind]) {
                for digit in 0..9 {
                    solver.add_clause(&[!has(cell, digit), !has(other, digit)])?;
                }
            }
        }
    }
    Ok(solver)
}

fn report(grid: &str) -> Result<String, Box<dyn Error>> {
    if grid.len() != 81 || !grid.bytes().all(|it| it == b'.' || it.is_ascii_digit()) {
        return Err("give 81 digits, with . or 0 for a blank".into());
    }
    let clues: Vec<Literal> = (grid.bytes().enumerate())
        .filter(|&(_, character)| character > b'0')
        .map(|(cell, character)| has(cell, usize::from(character - b'1')))
        .collect();
    let (mut solver, stop) = (rules()?, StopRequest::new());
    let Answer::Satisfiable(model) = solver.solve_assuming(&clues, &stop) else {
        let place =
            |it: &Literal| format!("r{}c{}", it.variable() / 81 + 1, it.variable() / 9 % 9 + 1);
        let places: Vec<_> = solver.failed_assumptions().iter().map(place).collect();
        return Ok(format!("These clues clash: {}", places.join(" ")));
    };
    let (mut text, mut differs) = (String::new(), Vec::new());
    for (cell, digit) in (0..729).filter(|&it| model[it]).map(|it| (it / 9, it % 9)) {
        text += &format!("{}{}", digit + 1, if cell % 9 == 8 { '\n' } else { ' ' });
        differs.push(!has(cell, digit));
    }
    solver.add_clause(&differs)?;
    Ok(match solver.solve_assuming(&clues, &stop) {
        Answer::Unsatisfiable => text + "It is the only solution.",
        _ => text + "There are other solutions.",
    })
}

fn main() -> Result<(), Box<dyn Error>> {
    println!(
        "{}",
        report(std::env::args().nth(1).as_deref().unwrap_or(SAMPLE))?
    );
    Ok(())
}

#[test]
fn a_grid_has_one_solution_or_many_or_none() {
    let only = report(SAMPLE).unwrap();
    assert!(only.starts_with("8 1 2 7 5 3 6 4 9\n") && only.ends_with("only solution."));
    assert!(
        report(&".".repeat(81))
            .unwrap()
            .ends_with("other solutions.")
    );
    assert_eq!(
        report(&format!("{:.<81}", "5.2.5")).unwrap(),
        "These clues clash: r1c1 r1c5"
    );
}
