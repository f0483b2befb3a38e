//! `--reuse` and `--sample`.

use assert_cmd::prelude::*;
use predicates::str::contains;

use crate::common::lab::Lab;
use crate::{ANSWER, FORMULA};

/// Its solver notes each start in `calls`, and never ends on the formula of two variables.
fn lab_after_first_run() -> Lab {
    let lab = Lab::new();
    lab.write("set/easy.cnf", FORMULA);
    lab.write("set/hard.cnf", "p cnf 2 1\n2 0\n");
    let script = "grep -q 'cnf 2' \"$1\" && { echo hard >>calls; exec sleep 60; }
                  echo easy >>calls; echo c conflicts 4";
    lab.solver("it", &format!("{script}; {ANSWER}"));
    assert_eq!(calls(&lab, "--wall-limit 0.5"), "easy hard");
    lab
}

fn calls(lab: &Lab, flags: &str) -> String {
    lab.write("calls", "");
    let flags = format!("set --solver it=it {flags}");
    lab.bench(&flags).assert().success();
    lab.read("calls").trim().replace('\n', " ")
}

#[test]
fn a_higher_limit_repeats_only_the_timeouts() {
    let lab = lab_after_first_run();
    let time = lab.column("results/set", "cpu_s").remove(0);
    assert_eq!(calls(&lab, "--wall-limit 0.6 --reuse"), "hard");
    let sources = lab.column("results/set", "reused_from");
    assert_eq!(sources, ["results/set.old-1", ""]);
    assert_eq!(lab.column("results/set", "cpu_s")[0], time);
    assert_eq!(lab.column_in("results/set/statistics.csv", "value"), ["4"]);
    let table = lab.read("results/set/table.md");
    assert!(table.contains("1 of 2 runs. That is 1 from"), "{table}");
}

#[test]
fn a_run_goes_by_the_content_of_its_instance_and_program() {
    let lab = lab_after_first_run();
    let reuse = |out: &str| {
        calls(
            &lab,
            &format!("--wall-limit 0.5 --out {out} --reuse results"),
        )
    };
    std::fs::rename(lab.path("set/hard.cnf"), lab.path("set/renamed.cnf")).unwrap();
    assert_eq!(reuse("same"), "");
    lab.write("set/easy.cnf", "p cnf 1 2\n1 0\n1 0\n");
    assert_eq!(reuse("changed"), "easy");
    std::fs::remove_file(lab.path("set/renamed.cnf")).unwrap();
    lab.write("set/easy.cnf", FORMULA);
    lab.solver("it", &format!("echo rebuilt >>calls; {ANSWER}"));
    assert_eq!(reuse("rebuilt"), "rebuilt");
}

#[test]
fn another_machines_runs_are_not_reused() {
    let lab = lab_after_first_run();
    let mut experiment = lab.experiment("results/set");
    experiment["machine"]["cpu_model"] = "Other CPU".into();
    lab.write("results/set/experiment.json", &experiment.to_string());
    let flags = "set --solver it=it --first 1 --out out --reuse results/set";
    let bench = lab.bench(flags).assert().success();
    bench.stderr(contains(
        "can be reused: the machine was another (Other CPU",
    ));
    assert_eq!(lab.column("out", "reused_from"), [""]);
    let mistaken = lab.bench("set --solver it=it --reuse set").assert();
    mistaken.code(1).stderr(contains("names no experiment"));
}

#[test]
fn a_sample_has_each_family_and_can_grow() {
    let lab = Lab::new();
    for name in (0..9).map(|n| format!("big/{n}")).chain(["small/0".into()]) {
        lab.write(&format!("set/{name}.cnf"), FORMULA);
    }
    let sample = |count: usize| {
        let flags = format!("set --solvers moms --sample {count} --out out");
        lab.bench(&flags).assert().success();
        lab.column_in("out/instances.csv", "family")
    };
    assert_eq!(sample(2), ["big", "small"]);
    assert_eq!(sample(4), ["big", "small", "big", "big"]);
}
