//! `harness bench` from end to end: what it runs, stores and prints.

mod common;

use std::fs;
use std::process::Stdio;

use assert_cmd::prelude::*;
use common::lab::Lab;
use predicates::prelude::*;
use predicates::str::contains;

#[test]
#[cfg(feature = "minisat")]
fn a_machine_with_no_solver_and_no_network_gets_a_table_and_plots() {
    let lab = Lab::new();
    lab.bench("uf20 uuf50 --offline --first 3")
        .env("PATH", "")
        .assert()
        .success()
        .stdout(contains("uuf50-generated").and(contains("report.html")))
        .stderr(contains("[1/24]").and(contains("[24/24]")))
        .stderr(contains("\x1b").not());

    let out = "results/uf20-generated+uuf50-generated";
    assert_eq!(
        lab.column(out, "solver"),
        ["lookahead", "cdcl", "moms", "minisat"].repeat(6)
    );
    let statuses = [["sat"; 12], ["unsat"; 12]].concat();
    assert_eq!(lab.column(out, "status"), statuses);
    let instances = lab.column(out, "instance");
    assert!(
        instances
            .chunks(4)
            .all(|turns| turns.iter().all(|it| *it == turns[0]))
    );
    for measure in ["cpu_s", "wall_s", "peak_rss_bytes"] {
        for value in lab.column(out, measure) {
            assert!(value.parse::<f64>().unwrap() > 0.0, "{measure}");
        }
    }
    for file in ["summary.csv", "table.md", "table.tex", "uf20-generated.svg"] {
        assert!(
            lab.read(&format!("{out}/{file}"))
                .contains("uf20-generated")
        );
    }
    assert!(lab.path(out).join("uuf50-generated.png").is_file());

    let experiment = lab.experiment(out);
    assert_eq!(experiment["format_version"], 3);
    assert_eq!(experiment["limits"]["cpu_s"], 5000.0);
    assert_eq!(experiment["limits"]["wall_s"], 10005.0);
    assert_eq!(experiment["limits"]["memory_bytes"], 1_024_000_000);
    assert_eq!(experiment["sets"][0]["origin"], "generated");
    assert_eq!(experiment["sets"][0]["size"], 1000);
    let minisat = experiment["solvers"][3]["version"].as_str().unwrap();
    assert!(minisat.contains("built"), "{minisat}");
    assert!(lab.names_in("tmp").is_empty());
}

#[test]
fn bad_arguments_are_refused_before_anything_is_written() {
    let lab = Lab::new();
    for (arguments, complaint) in [
        ("uf2000 --solvers moms", "uf2000"),
        ("uf20-91 --solvers moms", "uf20 is named twice"),
        ("--solvers moms,mums", "mums"),
        ("--solvers moms,moms", "moms is named twice"),
        ("--first 0", "1 or more"),
        ("--first -1", "1 or more"),
        ("--repeat 0", "1 or more"),
        ("--jobs 0", "1 or more"),
        ("--time-limit NaN", "above 0"),
        ("--time-limit 0", "above 0"),
        ("--wall-limit -3", "above 0"),
        ("--wall-limit 1e308", "above 0"),
        ("--memory-limit 1024", "with its unit"),
        ("--memory-limit -1GB", "from 1MB"),
        ("--memory-limit 99999999999999999999GB", "to 1000TB"),
    ] {
        lab.bench(&format!("uf20 {arguments} --offline"))
            .assert()
            .failure()
            .stderr(contains(complaint));
        assert_eq!(lab.names_in("."), ["bin", "tmp"], "{arguments}");
    }
}

const QUICK: &str = "uf20 --offline --first 1 --solvers moms";

#[test]
fn earlier_experiments_are_moved_aside_whole() {
    let lab = Lab::new();
    let mut stored = Vec::new();
    for out in ["out.d", "out.d/", "./out.d"] {
        lab.bench(&format!("{QUICK} --fresh --out {out}"))
            .assert()
            .success();
        stored.push(lab.read("out.d/runs.csv"));
    }
    assert_eq!(lab.read("out.d.old-1/runs.csv"), stored[0]);
    assert_eq!(lab.read("out.d.old-2/runs.csv"), stored[1]);
    assert_eq!(lab.names_in("out.d.old-1"), lab.names_in("out.d"));
    assert_eq!(lab.column("out.d", "status"), ["sat"]);
}

#[test]
fn a_folder_that_is_not_an_experiment_is_left_alone() {
    for name in ["thesis.tex", "experiment.json", "runs.csv"] {
        let lab = Lab::new();
        fs::create_dir(lab.path("mine")).unwrap();
        fs::write(lab.path("mine").join(name), "{}").unwrap();
        lab.bench(&format!("{QUICK} --out mine"))
            .assert()
            .code(1)
            .stderr(contains("not an experiment"));
        assert_eq!(lab.names_in("."), ["bin", "mine", "tmp"]);
        assert_eq!(lab.names_in("mine"), [name]);
        assert_eq!(lab.read(&format!("mine/{name}")), "{}");
    }
}

#[test]
fn closed_pipes_cost_neither_the_results_nor_a_panic() {
    let lab = Lab::new();
    let closed_pipe = || Stdio::from(std::io::pipe().unwrap().1);
    let mut bench = lab.bench(&format!("{QUICK} --out out"));
    let status = bench.stdout(closed_pipe()).stderr(closed_pipe()).status();
    assert_eq!(status.unwrap().code(), Some(0));
    assert!(lab.path("out/table.md").is_file());
}

#[test]
#[ignore = "needs SATLIB's archives and Debian's MiniSat"]
fn real_sets_are_solved_by_every_solver() {
    let lab = Lab::new();
    lab.bench("uf75 uuf75-325 --solvers lookahead,paper,moms,minisat")
        .env("SATLIB_MIRROR", common::mirror())
        .assert()
        .success()
        .stdout(contains("generated").not());
    let out = "results/uf75+uuf75";
    let statuses = [["sat"; 400], ["unsat"; 400]].concat();
    assert_eq!(lab.column(out, "status"), statuses);
    let experiment = lab.experiment(out);
    assert_eq!(experiment["sets"][0]["origin"], "satlib");
    let version = experiment["solvers"][3]["version"].as_str().unwrap();
    assert!(version.starts_with("MiniSat on PATH (/"), "{version}");
}

#[test]
#[ignore = "needs SATLIB's archives and Debian's MiniSat"]
fn the_malformed_dubois100_is_left_out_and_the_rest_go_on() {
    let lab = Lab::new();
    lab.bench("dubois pret --solvers minisat --out out")
        .env("SATLIB_MIRROR", common::mirror())
        .assert()
        .success()
        .stderr(contains("dubois100.cnf is left out"));
    assert_eq!(lab.column("out", "status"), ["unsat"; 12 + 8]);
    assert!(lab.read("out/experiment.json").contains("dubois100.cnf"));
    assert!(lab.path("out/dubois.png").is_file());
}
