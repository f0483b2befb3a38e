//! A script for Kissat, and the way in which CBMC calls a solver.

use std::fs;

use assert_cmd::Command;
use solver::StopRequest;

use crate::common::{dimacs, formula, pigeonhole, random_formula};
use crate::{SOLVER, beside};

#[test]
fn a_script_for_kissat_needs_only_the_path() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    fs::write(path("sat.cnf"), dimacs(&random_formula(50, 150, 3, 1))).unwrap();
    fs::write(path("unsat.cnf"), dimacs(&pigeonhole(6))).unwrap();
    fs::write(path("hard.cnf"), dimacs(&random_formula(900, 4500, 3, 1))).unwrap();
    let mut command = Command::new(beside("for-kissat"));
    command.arg(SOLVER).current_dir(&folder).assert().success();
    for name in [
        "proof.out",
        "proof.txt",
        "proof.drat.gz",
        "piped.txt",
        "old.cnf",
    ] {
        let proof = fs::read(path(name)).unwrap();
        let verified = solver::check(&pigeonhole(6), &proof[..], None, &StopRequest::new());
        assert!(verified.expect(name).format.name().starts_with("drat"));
    }
}

/// CBMC passes the file alone, with an empty name for the program. It splits `v` lines at single
/// spaces, and wants each declared variable and no other.
#[test]
fn cbmc_gets_a_value_for_each_declared_variable() {
    use std::os::unix::process::CommandExt;
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(
        &file,
        dimacs(&formula(30, [vec![7, -12], vec![12], vec![-20]])),
    )
    .unwrap();
    let mut command = std::process::Command::new(SOLVER);
    let output = command.arg0("").arg(file.path()).output().unwrap();
    let stdout = String::from_utf8(output.stdout).unwrap();
    let lines = stdout.strip_prefix("s SATISFIABLE\n").unwrap().lines();
    let words = lines.flat_map(|line| line.strip_prefix("v ").unwrap().split(' '));
    let values: Vec<i32> = words.map(|word| word.parse().unwrap()).collect();
    assert!(values.iter().map(|it| it.abs()).eq((1..=30).chain([0])));
    assert!([7, 12, -20].iter().all(|it| values.contains(it)));
}
