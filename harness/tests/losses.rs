//! Nothing of the user's is replaced or taken away.

mod common;

use assert_cmd::prelude::*;
use common::pair::lab;
use predicates::prelude::*;
use predicates::str::contains;

const BENCH: &str = "two --solvers moms --out out";

#[test]
fn an_edited_report_is_kept_by_bench_and_by_report() {
    let lab = lab();
    lab.bench(BENCH).assert().success();
    for (number, mut command) in (1..).zip([lab.bench(BENCH), lab.harness("report out")]) {
        let edited = lab.read("out/evaluation.tex") + "Our words.";
        lab.write("out/evaluation.tex", &edited);
        command
            .assert()
            .success()
            .stderr(contains("is kept as").count(1));
        assert_eq!(
            lab.read(&format!("out/evaluation.tex.old-{number}")),
            edited
        );
    }
    lab.harness("report out --out paper").assert().success();
    lab.write("paper/evaluation.tex", "Our words.");
    let again = lab.harness("report out --out paper").assert();
    again.code(1).stderr(contains("evaluation.tex is edited"));
    assert_eq!(lab.read("paper/evaluation.tex"), "Our words.");
}

#[test]
fn an_experiment_is_not_moved_aside_with_what_the_command_needs() {
    let lab = lab();
    lab.bench(BENCH).assert().success();
    lab.write("out/mine/a.cnf", "p cnf 1 0\n");
    lab.write("out/run.sh", "exit 10");
    std::os::unix::fs::symlink("../two", lab.path("out/link")).unwrap();
    for arguments in [
        "out/mine --solvers moms --fresh",
        "out/link --solvers moms --time-limit 9",
        "two/sat.cnf --fresh",
    ] {
        let mut bench = lab.bench(&format!("{arguments} --out out"));
        if !arguments.contains("--solvers") {
            bench.arg("--solver=it=sh out/run.sh");
        }
        bench
            .assert()
            .code(1)
            .stderr(contains("which is inside it"));
        assert!(!lab.path("out.old-1").exists());
    }
}

#[test]
fn fresh_measures_again_whatever_could_be_reused() {
    let lab = lab();
    lab.bench(BENCH).assert().success();
    let copy = lab.bench("two --solvers moms --out copy --reuse").assert();
    copy.success().stderr(contains("Reusing 2 runs"));
    for reuse in ["--reuse", "--reuse", "--reuse out"] {
        lab.bench(&format!("{BENCH} --fresh {reuse}"))
            .assert()
            .success();
        assert_eq!(lab.column("out", "reused_from"), ["", ""]);
    }
}

#[test]
fn shrink_replaces_no_file_but_an_empty_one() {
    let lab = lab();
    let shrink = || {
        lab.harness("shrink two/sat.cnf --solver no=bin/no --out mine.c")
            .assert()
    };
    lab.write("mine.c", "int main;");
    lab.write("mine.c.part", "mine too");
    shrink().code(1).stderr(contains("mine.c exists"));
    assert_eq!(lab.read("mine.c"), "int main;");
    lab.write("mine.c", "");
    shrink().code(1).stdout(contains("shrunk to"));
    assert_eq!(lab.read("mine.c.part"), "mine too");
}

#[test]
fn fuzz_spares_an_annotated_witness_and_writes_none_twice() {
    let lab = lab();
    let fuzz = || {
        lab.harness("fuzz --solver no=bin/no --count 3 --out found")
            .assert()
            .code(1)
    };
    fuzz();
    let first = format!("found/{}", lab.names_in("found")[0]);
    let annotated = format!("c my note\n{}", lab.read(&first));
    lab.write(&first, &annotated);
    for _ in 0..2 {
        fuzz().stdout(contains(".2.cnf").and(contains(".3.cnf").not()));
        assert_eq!(lab.names_in("found").len(), 2);
    }
    assert_eq!(lab.read(&first), annotated);
}
