//! If one of these fails, users' experiments no longer open. The clusters' go on in `slurm/`.

mod common;

use assert_cmd::prelude::*;
use common::formats::{assert_lines_kept, copy_into};
use common::lab::Lab;
use common::pair::verdicts;
use predicates::prelude::*;
use predicates::str::contains;

const YES_AND_NO: &str = "--solver yes=says-sat --solver no=says-unsat";

/// As if the experiments had been made on this machine.
fn lab(format: u32) -> Lab {
    let lab = Lab::new();
    copy_into(&lab, format);
    let stored = experiments(&lab);
    lab.bench("pair --solvers moms --out new")
        .assert()
        .success();
    for folder in stored {
        let mut experiment = lab.experiment(&folder);
        experiment["machine"] = lab.experiment("new")["machine"].clone();
        lab.write(
            &format!("{folder}/experiment.json"),
            &experiment.to_string(),
        );
    }
    lab
}

fn experiments(lab: &Lab) -> Vec<String> {
    let mut names = lab.names_in("");
    names.retain(|name| lab.path(name).join("runs.csv").exists());
    names
}

/// `claimed/evidence` of each run.
fn facts(lab: &Lab, folder: &str) -> String {
    let rows = std::iter::zip(
        lab.column(folder, "claimed"),
        lab.column(folder, "evidence"),
    );
    Vec::from_iter(rows.map(|(claimed, evidence)| format!("{claimed}/{evidence}"))).join(" ")
}

/// Resumes it, which must keep each stored cell but the words of a detail.
fn resume(lab: &Lab, folder: &str, arguments: &str) {
    let file = format!("{folder}/runs.csv");
    let columns = || {
        let stored = lab.read(&file);
        let headings = stored
            .lines()
            .next()
            .unwrap()
            .split(',')
            .filter(|&it| it != "detail");
        Vec::from_iter(headings.map(|heading| (heading.to_owned(), lab.column(folder, heading))))
    };
    let before = columns();
    let bench = lab
        .bench(&format!("{arguments} --no-referee --out {folder}"))
        .assert();
    bench.stderr(contains("already complete"));
    assert_eq!(columns()[..before.len()], before, "{folder}");
    assert_eq!(lab.experiment(folder)["format_version"], 3);
}

#[test]
fn each_opens_whole_and_compares_without_being_changed() {
    let format_1 = [
        ("stored", "guess (1 model)"),
        (
            "bundled",
            "moms (1 model, 1 proved), always-sat (1 borrowed model)",
        ),
        ("cluster", "moms (1 model, 1 proved), guess (1 model)"),
        ("contested", "yes (2 disputed), no (2 disputed)"),
    ];
    let format_2 = [
        ("disputed", "yes (2 disputed), no (2 disputed)"),
        ("expected", "yes (1 expected), no (1 expected)"),
        ("refereed", "yes (1 proved), no (1 proved)"),
        (
            "witnessed",
            "yes (1 borrowed model), no (1 borrowed proof), proves (1 proof), models (1 model)",
        ),
        ("unfinished", "proves (1 none)"),
        ("reused", "no (1 none), models (1 model)"),
    ];
    for (lab, folders) in [(lab(1), &format_1[..]), (lab(2), &format_2[..])] {
        for (folder, grounds) in folders {
            let files = || {
                ["experiment.json", "runs.csv"].map(|name| lab.read(&format!("{folder}/{name}")))
            };
            let before = files();
            lab.harness(&format!("report {folder}")).assert().success();
            assert!(
                lab.read(&format!("{folder}/table.md")).contains(grounds),
                "{folder}"
            );
            let repeats = lab.column_in(&format!("{folder}/per-instance.csv"), "repeats");
            let runs: usize = repeats
                .iter()
                .map(|count| count.parse::<usize>().unwrap())
                .sum();
            assert_eq!(runs, before[1].lines().count() - 1);
            let comparison = lab.harness(&format!("compare {folder} {folder}")).assert();
            comparison.success().stdout(contains("No status changed"));
            assert_eq!(files(), before);
        }
    }
    let comparison = lab(1).harness("compare bundled new").assert().success();
    comparison.stdout(contains("moms: ").and(contains("; 2 instances")));
}

#[test]
fn format_1_goes_on_with_every_column_in_place() {
    let lab = lab(1);
    let files = || ["runs.csv", "instances.csv"].map(|name| lab.read(&format!("stored/{name}")));
    let before = files();
    lab.bench("small --solver guess=guess --repeat 3 --out stored")
        .assert()
        .success()
        .stderr(contains("4 runs already done, 2 to go"));
    for (before, after) in before.iter().zip(files()) {
        assert_lines_kept(before, &after);
    }
    assert_eq!(
        lab.column("stored", "check"),
        ["model", "model", "", "", "model", ""]
    );
    assert_eq!(lab.column_in("stored/instances.csv", "clauses"), ["1", "2"]);

    resume(
        &lab,
        "contested",
        &format!("pair {YES_AND_NO} --solver false=false-model"),
    );
    assert_eq!(facts(&lab, "contested"), "sat/ unsat/ / sat/ unsat/ /");
    lab.bench(&format!("pair {YES_AND_NO} --out contested"))
        .assert()
        .code(1);
    let settled = [
        "sat/proved",
        "wrong/",
        "wrong/",
        "wrong/",
        "unsat/proved",
        "wrong/",
    ];
    assert_eq!(verdicts(&lab, "contested"), settled);
}

#[test]
fn bundled_solvers_of_another_build_are_moved_aside_whole() {
    let lab = lab(1);
    let before = lab.read("bundled/runs.csv");
    let bench = lab.bench("pair --solvers moms --out bundled").assert();
    bench
        .success()
        .stderr(contains("the binary of moms has changed"));
    assert_eq!(lab.read("bundled.old-1/runs.csv"), before);
}

#[test]
fn format_2_gets_the_facts_that_its_words_held() {
    let lab = lab(2);
    let claims = "sat/ unsat/ sat/ unsat/";
    for (folder, arguments, expected) in [
        ("disputed", YES_AND_NO, claims),
        ("expected", YES_AND_NO, claims),
        ("refereed", YES_AND_NO, claims),
        (
            "witnessed",
            YES_AND_NO,
            "sat/ unsat/ / / / sat/model sat/ unsat/ / / unsat/proof /",
        ),
        (
            "reused",
            "--solver no=says-unsat",
            "unsat/ unsat/ sat/model /",
        ),
    ] {
        resume(&lab, folder, &format!("pair {arguments}"));
        assert_eq!(facts(&lab, folder), expected, "{folder}");
    }
    let mut bench = lab.bench("pair/unsat.cnf --out unfinished");
    bench
        .arg("--solver=proves=proves {cnf} {proof}")
        .assert()
        .success();
    assert_eq!(facts(&lab, "unfinished"), "unsat/");
    assert_eq!(verdicts(&lab, "unfinished"), ["unsat/proved"]);
    assert_eq!(lab.experiment("expected")["warnings"][0]["kind"], "busy");
}

#[test]
fn a_run_of_format_2_that_only_an_expected_answer_made_wrong_gets_its_own_back() {
    let lab = lab(2);
    lab.write(
        "answers.csv",
        "instance,answer\nsat.cnf,unsat\nunsat.cnf,sat\n",
    );
    let bench = lab
        .bench(&format!(
            "pair {YES_AND_NO} --expected answers.csv --out expected"
        ))
        .assert();
    bench.code(1);
    assert_eq!(
        verdicts(&lab, "expected"),
        ["wrong/", "unsat/expected", "sat/expected", "wrong/"]
    );
    assert_eq!(
        lab.column("expected", "detail")[1..3],
        ["", "unchecked: gave no model"]
    );
}

#[test]
fn no_verdict_of_format_3_rests_on_the_words_of_a_detail() {
    let lab = lab(2);
    resume(&lab, "witnessed", &format!("pair {YES_AND_NO}"));
    let before = verdicts(&lab, "witnessed");
    let reworded = lab
        .read("witnessed/runs.csv")
        .replace("unchecked", "bare")
        .replace("answered", "said");
    lab.write("witnessed/runs.csv", &reworded);
    lab.bench(&format!("pair {YES_AND_NO} --out witnessed"))
        .assert()
        .code(1);
    assert_eq!(verdicts(&lab, "witnessed"), before);
    assert!(
        lab.read("witnessed/table.md")
            .contains("yes (1 borrowed model)")
    );
}

#[test]
fn reports_of_format_2_may_have_been_edited_and_are_kept_once() {
    let lab = lab(2);
    let section = lab.read("disputed/evaluation.tex");
    for _ in 0..2 {
        lab.harness("report disputed").assert().success();
    }
    assert_eq!(lab.read("disputed/reports.old-1/evaluation.tex"), section);
    assert!(!lab.path("disputed/reports.old-2").exists());
}
