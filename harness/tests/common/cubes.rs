//! Formulas and solvers for the tests of `conquer`.

use std::fs::File;
use std::process::Command;

use solver::{StopRequest, Strictness};

use super::lab::Lab;

/// Runs the bundled solver on `$1`, with its proof at `$2`.
pub const OURS: &str = concat!(
    "exec '",
    env!("CARGO_BIN_EXE_harness"),
    r#"' --bundled-solver auto "$1" "$2""#
);

/// Writes `formula.cnf`, which has a model unless there are more pigeons than holes.
pub fn write_pigeons(lab: &Lab, pigeons: i32, holes: i32) {
    let sits = |pigeon: i32, hole: i32| pigeon * holes + hole + 1;
    let mut clauses = Vec::new();
    for pigeon in 0..pigeons {
        clauses.push(Vec::from_iter((0..holes).map(|hole| sits(pigeon, hole))));
        for other in 0..pigeon {
            clauses.extend((0..holes).map(|hole| vec![-sits(pigeon, hole), -sits(other, hole)]));
        }
    }
    let file = &mut File::create(lab.path("formula.cnf")).unwrap();
    solver::Formula::from_clauses(clauses)
        .unwrap()
        .write_dimacs(file)
        .unwrap();
}

/// On `formula.cnf`, into `out`. With a `script`, that is the solver, and has the cube's formula as `$1`.
pub fn conquer(lab: &Lab, flags: &str, script: Option<&str>) -> Command {
    let mut command = lab.harness(&format!("conquer formula.cnf --out out {flags}"));
    command.env("TMPDIR", lab.path("tmp"));
    if let Some(script) = script {
        lab.solver("own", script);
        command.args(["--solver", "own=bin/own {cnf} {proof}"]);
    }
    command
}

pub fn assert_certified(lab: &Lab, proof: &str) {
    let formula = solver::read_file(&lab.path("formula.cnf"), Strictness::Strict)
        .unwrap()
        .formula;
    let proof = File::open(lab.path(proof)).unwrap();
    solver::check(&formula, proof, None, &StopRequest::new()).unwrap();
}

/// Each cube of `cubes.icnf` has just one row, with a checked proof.
pub fn assert_each_refuted_once(lab: &Lab, count: usize) {
    let listed = lab.read("out/cubes.icnf");
    let mut cubes = Vec::from_iter(listed.lines().filter(|it| it.starts_with("a ")));
    let mut rows = lab.column("out", "instance");
    cubes.sort_unstable();
    rows.sort_unstable();
    assert_eq!(rows, cubes);
    assert_eq!(lab.column("out", "evidence"), vec!["proof"; count]);
}
