//! `--vary`, and comparing what it makes.

use assert_cmd::prelude::*;
use predicates::prelude::*;
use predicates::str::contains;

use crate::common::lab::Lab;
use crate::{ANSWER, FORMULA};

fn lab() -> Lab {
    let lab = Lab::new();
    lab.write("one.cnf", FORMULA);
    lab.solver("it", &format!("echo \"$1|$2\" >>calls; {ANSWER}"));
    lab
}

#[test]
fn each_combination_is_a_solver_and_a_sweep_can_grow() {
    let lab = lab();
    let bench = |efforts: &str| {
        let mut bench = lab.bench(&format!("one.cnf --out out --vary effort={efforts}"));
        bench.args([
            "--solver=it=it --effort={effort} {mode} {cnf}",
            "--solver=plain=it - - {cnf}",
        ]);
        bench.args(["--vary", "mode=a b, $x'"]).assert().success()
    };
    bench("5");
    assert_eq!(lab.read("calls"), "--effort=5|a b\n--effort=5|$x'\n-|-\n");
    bench("5,10").stderr(contains("3 runs already done, 2 to go"));
    let names = [
        "it-effort-5-mode-a b",
        "it-effort-5-mode-$x'",
        "plain",
        "it-effort-10-mode-a b",
        "it-effort-10-mode-$x'",
    ];
    assert_eq!(lab.column("out", "solver"), names);
    let mut compare = lab.harness("compare out out --pair");
    let compared = compare
        .arg(format!("plain={}", names[3]))
        .assert()
        .success();
    compared.stdout(contains(format!("{} against plain: ", names[3])));
}

#[test]
fn a_sweep_that_makes_no_sense_is_refused_before_any_run() {
    let lab = lab();
    let many = Vec::from_iter((0..1001).map(|value| value.to_string())).join(",");
    for (flags, cause) in [
        ("--vary efort=1,2", "no solver's command has {efort}"),
        ("", "--vary makes others"),
        ("--vary effort", "like effort=50,100"),
        ("--vary effort=1,,2", "no empty one"),
        ("--vary effort=1,1", "named twice"),
        ("--vary effort=1 --vary effort=2", "given twice"),
        ("--vary seed=1,2", "the harness fills in {seed}"),
        (&format!("--vary effort={many}"), "over 1000 solvers"),
    ] {
        let mut bench = lab.bench(&format!("one.cnf --out out {flags}"));
        bench
            .arg("--solver=it=it {effort} {cnf}")
            .assert()
            .failure()
            .stderr(contains(cause));
    }
    assert!(!lab.path("out").exists());
}

#[test]
fn fuzz_repeats_a_failure_with_its_own_value() {
    let lab = lab();
    let mut fuzz = lab.harness("fuzz --count 3 --vary code=20");
    let failed = fuzz.arg("--solver=it=sh -c 'exit {code}'").assert().code(1);
    failed.stdout(contains("--vary=code=20").and(contains("it-code-20: FAILED")));
}
