//! `harness reproduce`, and the reference run that it made.

mod common;

use std::fs;
use std::path::Path;

use assert_cmd::prelude::*;
use common::lab::Lab;
use predicates::prelude::*;
use predicates::str::contains;

const OUT: &str = "results/reproduction";

#[test]
fn it_runs_the_papers_sets_and_judges_its_claims() {
    let lab = Lab::new();
    let reproduce = |more: &[&str]| {
        let mut command = common::harness(&lab.path(""));
        command.args([
            "reproduce",
            "--offline",
            "--first",
            "1",
            "--time-limit",
            "0.3",
        ]);
        command.args(more).assert().success()
    };
    reproduce(&[])
        .stderr(contains(
            "Runs to make: 32. On a recent machine they will take about a minute",
        ))
        .stdout(contains("The paper's claims").and(contains("Add a solver named cpp.")));
    let solvers = ["paper", "moms", "lookahead", "minisat"];
    assert_eq!(lab.column(OUT, "solver"), solvers.repeat(8));
    let sets = lab.column(OUT, "set");
    assert_eq!(
        [&sets[0], &sets[31]],
        ["uf100-generated", "uuf200-generated"]
    );
    let page = lab.read(&format!("{OUT}/report.html"));
    assert!(page.contains("MiniSat owes that lead to clause learning."));

    let cpp = format!(
        "cpp='{}' --bundled-solver moms",
        env!("CARGO_BIN_EXE_harness")
    );
    reproduce(&["--solver", &cpp]).stderr(contains("Runs to make: 8.").and(contains("you added")));
    let claims = lab.read(&format!("{OUT}/claims.md"));
    assert!(claims.contains("times as long as cpp"), "{claims}");
}

#[test]
fn the_reference_runs_tables_follow_from_its_runs() {
    let reference = Path::new(env!("CARGO_MANIFEST_DIR")).join("../results/reference");
    let lab = Lab::new();
    fs::create_dir(lab.path("copy")).unwrap();
    for name in ["experiment.json", "runs.csv"] {
        fs::copy(reference.join(name), lab.path("copy").join(name)).unwrap();
    }
    let mut report = common::harness(&lab.path(""));
    report.args(["report", "copy"]).assert().success();
    for name in ["table.md", "claims.md"] {
        let committed = fs::read_to_string(reference.join(name)).unwrap();
        assert_eq!(lab.read(&format!("copy/{name}")), committed, "{name}");
    }
}
