//! The overview, the baseline and the choice of what to show, on made-up runs.

use assert_cmd::prelude::*;
use predicates::prelude::*;
use predicates::str::{contains, ends_with};

use crate::common::lab::Lab;
use crate::common::stored;

/// The limit is 100 s, and a time of 0 stands for a timeout.
const INSTANCES: [(&str, &str, [f64; 2]); 7] = [
    ("x/1", "sat", [8.0, 2.0]),
    ("x/2", "sat", [3.0, 4.0]),
    ("x/3", "unsat", [30.0, 10.0]),
    ("y/1", "unsat", [0.0, 20.0]),
    ("y/2", "sat", [0.0, 50.0]),
    ("y/3", "unsat", [90.0, 0.0]),
    ("y/4", "sat", [0.0, 0.0]),
];

fn lab() -> Lab {
    let lab = Lab::new();
    let rows = INSTANCES.iter().flat_map(|&(instance, answer, times)| {
        let row = move |(solver, time)| match time {
            0.0 => (instance.to_owned(), solver, 1, "timeout", 100.2),
            _ => (instance.to_owned(), solver, 1, answer, time),
        };
        ["old", "new"].into_iter().zip(times).map(row)
    });
    stored::write(&lab.path("out"), "s", &Vec::from_iter(rows));
    lab
}

fn assert_figures(lab: &Lab, file: &str, expected: &[(&str, &[f64])]) {
    for &(column, values) in expected {
        let found = lab.column_in(file, column);
        assert_eq!(found.len(), values.len(), "{column}");
        for (found, value) in found.iter().zip(values) {
            let error = (found.parse::<f64>().unwrap() - value).abs();
            assert!(error < 1e-6, "{column} is {found}, not {value}");
        }
    }
}

#[test]
fn the_overview_ranks_solvers_over_all_and_by_family() {
    let lab = lab();
    lab.harness("report out").assert().success();
    let csv = lab.read("out/overview.csv");
    assert!(csv.starts_with("solver,instances,solved,sat,unsat,unique,par2_s,"));
    assert_eq!(lab.column_in("out/overview.csv", "solver"), ["new", "old"]);
    let overall: [(_, &[f64]); 7] = [
        ("solved", &[5.0, 4.0]),
        ("sat", &[3.0, 2.0]),
        ("unsat", &[2.0, 2.0]),
        ("unique", &[2.0, 1.0]),
        ("par2_s", &[486.0 / 7.0, 731.0 / 7.0]),
        ("common_s", &[16.0, 41.0]),
        ("worth_s", &[356.0 / 7.0, 111.0 / 7.0]),
    ];
    assert_figures(&lab, "out/overview.csv", &overall);
    let families = lab.column_in("out/families.csv", "family");
    assert_eq!(families, ["x", "x", "y", "y"]);
    assert_figures(&lab, "out/families.csv", &[("solved", &[3., 3., 2., 1.])]);
    let best = r"new & \textbf{5} & \textbf{3} & \textbf{2} & \textbf{2} & 69.4";
    assert!(lab.read("out/overview.tex").contains(best));
}

/// The expected values are SciPy 1.10's `gmean`, `t.interval`, `wilcoxon` and `binomtest`.
#[test]
fn a_baseline_caps_timeouts_and_drops_what_neither_solved() {
    let lab = lab();
    let report = lab.harness("report out --baseline old").assert().success();
    report.stdout(contains("Each solver against old"));
    let expected: [(_, &[f64]); 8] = [
        ("won", &[2.0]),
        ("lost", &[1.0]),
        ("pairs", &[6.0]),
        ("speedup", &[2.0800838]),
        ("speedup_low", &[0.9134218]),
        ("speedup_high", &[4.7368575]),
        ("p_value", &[0.15625]),
        ("sign_p_value", &[0.6875]),
    ];
    assert_figures(&lab, "out/baseline.csv", &expected);
}

#[test]
fn solvers_are_chosen_renamed_and_ordered_into_another_folder() {
    let lab = lab();
    let before = lab.names_in("out");
    let mut report = lab.harness("report out --sets s=Mine --baseline old --out paper");
    let report = report.args(["--solvers", "old=Old one,new"]).assert();
    (report.success()).stdout(contains("Mine").and(ends_with("\nReport: paper/report.html\n")));
    let solvers = lab.column_in("paper/overview.csv", "solver");
    assert_eq!(solvers, ["Old one", "new"]);
    assert_eq!(lab.column_in("paper/baseline.csv", "baseline"), ["Old one"]);
    assert_eq!(lab.names_in("out"), before);

    let alone = "report out --solvers new --out paper";
    lab.harness(alone).assert().success();
    assert_eq!(lab.column_in("paper/overview.csv", "unique"), ["5"]);
    assert!(!lab.path("paper/baseline.tex").exists());
}

#[test]
fn what_the_experiment_lacks_is_refused_with_what_it_has() {
    let lab = lab();
    for (flags, cause) in [
        ("--solvers nwe", "choose from old, new"),
        ("--sets t", "choose from s"),
        ("--baseline nwe", "choose from old, new"),
        ("--solvers old --baseline old", "the only solver"),
        ("--stat conflicts", "no run has the statistic"),
    ] {
        let report = lab.harness(&format!("report out {flags}")).assert();
        report.code(1).stderr(contains(cause));
    }
    assert_eq!(lab.names_in("out"), ["experiment.json", "runs.csv"]);
}

#[test]
fn parallel_solvers_are_ranked_by_wall_time() {
    let lab = lab();
    let mut experiment = lab.experiment("out");
    experiment["limits"]["cores"] = 4.into();
    lab.write("out/experiment.json", &experiment.to_string());
    let runs = "set,instance,solver,repeat,status,cpu_s,wall_s,peak_rss_bytes,exit_code,detail\n\
                s,a,old,1,sat,5,5,0,10,\ns,a,new,1,sat,8,2,0,10,\n";
    lab.write("out/runs.csv", runs);
    let report = lab.harness("report out").assert().success();
    report.stdout(contains("Wall time in seconds"));
    assert_eq!(lab.column_in("out/overview.csv", "solver"), ["new", "old"]);
    assert_figures(&lab, "out/overview.csv", &[("par2_s", &[2.0, 5.0])]);
}
