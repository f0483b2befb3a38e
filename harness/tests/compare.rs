//! `harness compare`, on stored experiments whose differences are known.

mod common;

use std::fs;

use assert_cmd::assert::Assert;
use assert_cmd::prelude::*;
use common::lab::Lab;
use common::stored::{self, Row};
use predicates::prelude::*;
use predicates::str::contains;

const GATE: &str = "--fail-on-slowdown";

fn lab(old: &[Row], new: &[Row]) -> Lab {
    let lab = Lab::new();
    stored::write(&lab.path("old"), "s", old);
    stored::write(&lab.path("new"), "s", new);
    lab
}

fn compare(lab: &Lab, flags: &[&str]) -> Assert {
    let mut command = common::harness(&lab.path(""));
    command.args(["compare", "old", "new"]).args(flags).assert()
}

/// Instances of very different hardness, each taking its own factor times its usual time.
fn timed(factors: &[f64]) -> Vec<Row<'static>> {
    let row =
        |(n, factor): (i32, &f64)| (format!("{n}.cnf"), "a", 1, "sat", factor * 3f64.powi(-n));
    (0..).zip(factors).map(row).collect()
}

fn ended(statuses: &[&'static str]) -> Vec<Row<'static>> {
    let row = |(number, &status)| (format!("{number}.cnf"), "a", 1, status, 1.0);
    (0..).zip(statuses).map(row).collect()
}

fn lasting(times: &[f64]) -> Vec<Row<'static>> {
    let row = |(number, &time)| (format!("{number}.cnf"), "a", 1, "sat", time);
    (0..).zip(times).map(row).collect()
}

fn repeated(instance: &str, times: &[f64]) -> Vec<Row<'static>> {
    let row = |(repeat, &time)| (instance.to_owned(), "a", repeat, "sat", time);
    (1..).zip(times).map(row).collect()
}

#[test]
fn a_slowdown_fails_only_with_the_flag_and_beyond_the_tolerance() {
    let (usual, slow) = (timed(&[1.0; 4]), timed(&[1.9, 2.1, 1.9, 2.1]));
    let slower = lab(&usual, &slow);
    let ratio = contains("a: 2.00 (1.82 to 2.19), SLOWER; 4 instances");
    compare(&slower, &[]).success().stdout(ratio).stderr("");
    compare(&slower, &[GATE])
        .code(1)
        .stderr(contains("a is slower"));
    compare(&slower, &[GATE, "--tolerance", "80%"]).code(1);
    compare(&slower, &[GATE, "--tolerance", "85"]).success();
    let faster = contains("a: 0.501 (0.457 to 0.549), faster");
    compare(&lab(&slow, &usual), &[GATE])
        .success()
        .stdout(faster);
}

#[test]
fn noise_and_one_slow_repeat_are_no_slowdown() {
    let noisy = lab(&timed(&[1.0; 4]), &timed(&[0.8, 1.6, 0.9, 1.5]));
    compare(&noisy, &[GATE])
        .success()
        .stdout(contains("no significant change"));
    let twice = |times| [repeated("x", times), repeated("y", times)].concat();
    let outlier = lab(&twice(&[1.0]), &twice(&[50.0, 1.0, 1.0]));
    compare(&outlier, &[GATE])
        .success()
        .stdout(contains("a: 1.00 (1.00 to 1.00)"));
}

#[test]
fn a_single_instance_is_judged_only_with_repeats() {
    compare(&lab(&timed(&[1.0]), &timed(&[9.0])), &[GATE])
        .success()
        .stdout(contains("9.00 (no interval)"))
        .stderr(contains("cannot be detected").and(contains("--repeat")));
    let (old, new) = (
        repeated("x", &[1.0, 1.1, 0.9]),
        repeated("x", &[2.0, 2.2, 1.8]),
    );
    compare(&lab(&old, &new), &[GATE])
        .code(1)
        .stdout(contains("a: 2.00 ("));
}

#[test]
fn only_changes_for_the_worse_fail_and_none_enters_the_ratio() {
    for (old, new, failure) in [
        ("sat", "timeout", Some("1 newly unsolved instance")),
        ("unsat", "error", Some("1 newly unsolved instance")),
        ("timeout", "wrong", Some("1 new wrong answer")),
        ("sat", "unsat", Some("1 contradicted answer")),
        ("timeout", "sat", None),
        ("timeout", "memout", None),
    ] {
        let lab = lab(&ended(&["sat", "sat", old]), &ended(&["sat", "sat", new]));
        let result = compare(&lab, &[GATE])
            .stdout(contains(format!("a on s, 2.cnf: {old}")).and(contains(format!("-> {new}"))))
            .stdout(contains(
                "1.00 (1.00 to 1.00), no significant change; 2 instances",
            ));
        match failure {
            Some(reason) => result.code(1).stderr(contains(reason)),
            None => result.success(),
        };
    }
}

#[test]
fn what_only_one_has_is_listed_and_fails_only_if_wrong() {
    let mut old = ended(&["sat", "sat"]);
    old.push(("0.cnf".into(), "gone\x1b[2J", 1, "sat", 1.0));
    compare(
        &lab(&old, &ended(&["sat", "sat", "timeout", "sat"])),
        &[GATE],
    )
    .success()
    .stdout(contains("Only in OLD:\n  gone\\u{1b}[2J on s: 0.cnf\n"))
    .stdout(contains("Only in NEW:\n  a on s: 2.cnf and 1 more\n"));
    let wrong = lab(&old, &ended(&["sat", "sat", "wrong"]));
    compare(&wrong, &[GATE])
        .code(1)
        .stdout(contains("not run -> wrong"));
}

#[test]
fn a_long_list_is_cut_with_the_gravest_first() {
    let mut statuses = ["timeout"; 40];
    statuses[39] = "wrong";
    let lab = lab(&ended(&["sat"; 40]), &ended(&statuses));
    compare(&lab, &[])
        .stdout(contains("NEW:\n  !! a on s, 39.cnf").and(contains("and 10 more")))
        .stdout(contains("no instance is solved in both"));
    compare(&lab, &["--all"]).stdout(contains("-> timeout").count(39));
}

#[test]
fn another_machine_limit_or_executor_is_warned_of() {
    for (from, to, warning) in [
        ("Test CPU", "Other CPU", "machines differ"),
        ("1024000000", "2000000000", "limits differ"),
        (
            "\"executor\":\"local\"",
            "\"executor\":\"slurm\"",
            "executors differ",
        ),
    ] {
        let lab = lab(&timed(&[1.0; 2]), &timed(&[1.0; 2]));
        let file = "new/experiment.json";
        fs::write(lab.path(file), lab.read(file).replace(from, to)).unwrap();
        let only_warning = contains(warning).and(contains("warning:").count(1));
        compare(&lab, &[GATE]).success().stderr(only_warning);
    }
}

#[test]
fn an_unchanged_solver_that_changes_speed_casts_doubt_on_the_machine() {
    let lab = lab(&timed(&[1.0; 2]), &timed(&[2.0; 2]));
    let file = "new/experiment.json";
    fs::write(lab.path(file), lab.read(file).replace("\"new\"", "\"old\"")).unwrap();
    compare(&lab, &[GATE])
        .code(1)
        .stderr(contains("speed of a changed with the same program"));
}

#[test]
fn bad_input_gets_a_clear_error() {
    let lab = lab(&timed(&[1.0]), &[("0.cnf".into(), "b", 1, "sat", 1.0)]);
    let names = contains("OLD has runs of a on s").and(contains("NEW has runs of b on s"));
    compare(&lab, &[])
        .code(1)
        .stderr(contains("nothing to compare").and(names));
    for tolerance in ["-1", "NaN", "much"] {
        compare(&lab, &["--tolerance", tolerance])
            .code(2)
            .stderr(contains("a percentage"));
    }
    fs::remove_dir_all(lab.path("new")).unwrap();
    compare(&lab, &[])
        .code(1)
        .stderr(contains("new does not exist"));
}

/// Returns the instances these contents, each a letter.
fn with_contents(lab: &Lab, folder: &str, contents: &str) {
    let row = |(number, letter): (usize, char)| {
        format!("s,{number}.cnf,{}\n", letter.to_string().repeat(64))
    };
    let rows = String::from_iter(contents.chars().enumerate().map(row));
    lab.write(
        &format!("{folder}/instances.csv"),
        &format!("set,instance,sha256\n{rows}"),
    );
}

#[test]
fn instances_are_paired_by_content_and_namesakes_that_differ_are_named() {
    // In NEW the first two have changed places, and the third is another formula.
    let lab = lab(&lasting(&[1.0, 16.0, 1.0]), &lasting(&[16.0, 1.0, 50.0]));
    with_contents(&lab, "old", "abc");
    with_contents(&lab, "new", "bad");
    compare(&lab, &[GATE])
        .success()
        .stdout(contains(
            "a: 1.00 (1.00 to 1.00), no significant change; 2 instances",
        ))
        .stdout(contains(
            "each other:\n  s, 0.cnf\n  s, 1.cnf\n  s, 2.cnf\n",
        ));
    with_contents(&lab, "new", "def");
    compare(&lab, &[])
        .code(1)
        .stderr(contains("in which s/0.cnf differs"));
}

#[test]
fn solvers_of_other_names_can_be_paired_and_the_outliers_are_named() {
    let mut times = [2.0; 9];
    (times[3], times[7]) = (8.0, 0.5);
    let mut new = lasting(&times);
    new.iter_mut().for_each(|row| row.1 = "b=1");
    let lab = lab(&lasting(&[1.0; 9]), &new);
    let slowest = "NEW over OLD:\n  b=1 against a on s, 3.cnf: 8.00 (1.00 s -> 8.00 s)\n";
    compare(&lab, &["--pair", "a=b=1"])
        .success()
        .stdout(
            contains(slowest)
                .and(contains("7.cnf: 0.500"))
                .and(contains(".cnf: ").count(6)),
        )
        .stdout(contains("b=1 against a: 2.00 (").and(contains("Only in").not()));
    compare(&lab, &["--pair", "a=b=1", "--all"]).stdout(contains(".cnf: ").count(9));
    compare(&lab, &["--pair", "a=c"])
        .code(1)
        .stderr(contains("OLD out of a and NEW out of b=1"));
}
