//! `harness reproduce`, and the reference run that it made.

mod common;

use std::fs;
use std::path::Path;
use std::process::Command;

use assert_cmd::prelude::*;
use common::lab::Lab;
use predicates::prelude::*;
use predicates::str::contains;

const OUT: &str = "results/reproduction";

const SOLVERS: [&str; 6] = ["paper", "moms", "lookahead", "minisat", "cdcl", "auto"];

fn reproduce(lab: &Lab, arguments: &str) -> Command {
    lab.harness(&format!("reproduce --offline --time-limit 0.3 {arguments}"))
}

/// Defines a solver that is our quickest engine, and prints what the authors' solvers do.
fn stand_in_for(name: &str, reading_s: f64) -> [String; 2] {
    let script =
        format!(r#"echo "Time to read: {reading_s}s"; exec "$0" --bundled-solver lookahead "$1""#);
    let harness = env!("CARGO_BIN_EXE_harness");
    [
        "--solver".into(),
        format!("{name}=sh -c '{script}' '{harness}' {{cnf}}"),
    ]
}

#[test]
fn it_runs_the_papers_sets_and_judges_its_claims() {
    let lab = Lab::new();
    (reproduce(&lab, "--first 1").assert().success())
        .stderr(contains(
            "Runs to make: 48. Going by the reference run, they will take about a minute or less.",
        ))
        .stdout(contains("The paper's claims").and(contains("Add a solver named cpp.")));
    assert_eq!(lab.column(OUT, "solver"), SOLVERS.repeat(8));
    let sets = lab.column(OUT, "set");
    assert_eq!(
        [&sets[0], &sets[47]],
        ["uf100-generated", "uuf200-generated"]
    );
    let page = lab.read(&format!("{OUT}/report.html"));
    assert!(page.contains("MiniSat owes that lead to clause learning."));

    let mut more = reproduce(&lab, "--first 1");
    more.args(stand_in_for("cpp", 0.1))
        .args(stand_in_for("mine", 0.1));
    (more.assert().success())
        .stderr(contains("Runs to make: 16.").and(contains(", plus the time of mine.")));
    let claims = lab.read(&format!("{OUT}/claims.md"));
    assert!(claims.contains("times as long as cpp"), "{claims}");
}

#[test]
fn slow_solvers_get_the_first_of_the_large_instances_and_later_more() {
    let lab = Lab::new();
    let run = |arguments: &str| {
        let mut command = reproduce(&lab, &format!("--first 2 --solvers lookahead {arguments}"));
        for (name, reading_s) in [
            ("dafny", 0.3),
            ("csharp", 0.1),
            ("cpp", 0.1),
            ("minisat", 0.1),
        ] {
            command.args(stand_in_for(name, reading_s));
        }
        command.assert().success()
    };
    let covered = || {
        lab.column_in(&format!("{OUT}/summary.csv"), "instances")
            .concat()
    };
    run("--slow dafny,csharp,cpp --slow-first 1").stderr(contains("Runs to make: 68."));
    assert_eq!(covered(), "22222".repeat(4) + &"21112".repeat(4));
    let claims = lab.read(&format!("{OUT}/claims.md"));
    assert!(
        claims.contains("3.00 times as long as csharp to read"),
        "{claims}"
    );
    let table = lab.read(&format!("{OUT}/table-1.md"));
    assert!(
        table.contains("| uf200-generated | measured | 1 of 100 |"),
        "{table}"
    );
    let page = lab.read(&format!("{OUT}/report.html"));
    for name in ["Dafny", "C#", "C++", "MiniSat"] {
        assert!(
            page.contains(&format!(r#"colspan="3">{name}</th>"#)),
            "{name}"
        );
    }
    let figure = lab.read(&format!("{OUT}/figure-3+uf200-generated.svg"));
    assert!(figure.contains("sorted by the time of dafny") && !figure.contains("lookahead"));

    run("").stderr(contains("Runs to make: 12."));
    assert_eq!(covered(), "22222".repeat(8));
}

#[test]
fn a_slip_in_slow_is_refused_before_any_work() {
    let lab = Lab::new();
    (reproduce(&lab, "--slow paper,dafny").assert().code(1)).stderr(contains(
        "--slow names \"dafny\", which is none of the solvers; choose from paper,",
    ));
    (reproduce(&lab, "--slow-first 3").assert().code(2)).stderr(contains("--slow <A,B>"));
    assert_eq!(lab.names_in(""), ["bin", "tmp"]);
}

#[test]
fn the_reference_runs_tables_follow_from_its_runs() {
    let reference = Path::new(env!("CARGO_MANIFEST_DIR")).join("../results/reference");
    let lab = Lab::new();
    fs::create_dir(lab.path("copy")).unwrap();
    for name in ["experiment.json", "runs.csv", "statistics.csv"] {
        fs::copy(reference.join(name), lab.path("copy").join(name)).unwrap();
    }
    let mut report = common::harness(&lab.path(""));
    report.args(["report", "copy"]).assert().success();
    for name in ["table.md", "table-1.md", "gap.md", "claims.md"] {
        let committed = fs::read_to_string(reference.join(name)).unwrap();
        assert_eq!(lab.read(&format!("copy/{name}")), committed, "{name}");
    }
    assert!(!lab.read("copy/claims.md").contains("not tested"));
    let grounds = lab.column("copy", "check");
    assert!(
        grounds
            .iter()
            .all(|ground| ["model", "proved"].contains(&ground.as_str()))
    );
}
