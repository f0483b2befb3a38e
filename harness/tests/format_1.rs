//! If one of these fails, users' experiments no longer open. The cluster's goes on in `slurm/`.

mod common;

use assert_cmd::prelude::*;
use common::format_1::{assert_lines_kept, copy_into};
use common::lab::Lab;
use common::pair::verdicts;
use predicates::prelude::*;
use predicates::str::contains;

/// As if the experiments had been made on this machine.
fn lab() -> Lab {
    let lab = Lab::new();
    copy_into(&lab);
    lab.bench("pair/sat.cnf --solvers moms --out new")
        .assert()
        .success();
    for folder in ["stored", "bundled"] {
        let mut experiment = lab.experiment(folder);
        experiment["machine"] = lab.experiment("new")["machine"].clone();
        lab.write(
            &format!("{folder}/experiment.json"),
            &experiment.to_string(),
        );
    }
    lab
}

#[test]
fn each_opens_whole_and_compares_without_being_changed() {
    let lab = lab();
    for (folder, grounds) in [
        ("stored", "guess (1 model)"),
        (
            "bundled",
            "moms (1 model, 1 proved), always-sat (1 borrowed model)",
        ),
        ("cluster", "moms (1 model, 1 proved), guess (1 model)"),
    ] {
        let files =
            || ["experiment.json", "runs.csv"].map(|name| lab.read(&format!("{folder}/{name}")));
        let before = files();
        lab.harness(&format!("report {folder}")).assert().success();
        assert!(lab.read(&format!("{folder}/table.md")).contains(grounds));
        let repeats = lab.column_in(&format!("{folder}/per-instance.csv"), "repeats");
        let runs: usize = repeats
            .iter()
            .map(|count| count.parse::<usize>().unwrap())
            .sum();
        assert_eq!(runs, before[1].lines().count() - 1);
        assert_eq!(files(), before);
    }
    lab.bench("pair --solvers moms --out later")
        .assert()
        .success();
    for folders in ["bundled later", "later cluster", "cluster bundled"] {
        let comparison = lab
            .harness(&format!("compare {folders}"))
            .assert()
            .success();
        comparison.stdout(contains("moms: ").and(contains("; 2 instances")));
    }
}

#[test]
fn one_goes_on_with_every_column_in_place() {
    let lab = lab();
    let files = || ["runs.csv", "instances.csv"].map(|name| lab.read(&format!("stored/{name}")));
    let before = files();
    lab.bench("small --solver guess=guess --repeat 3 --out stored")
        .assert()
        .success()
        .stderr(contains("4 runs already done, 2 to go"));
    for (before, after) in before.iter().zip(files()) {
        assert_lines_kept(before, &after);
    }
    assert_eq!(lab.experiment("stored")["format_version"], 2);
    assert_eq!(
        lab.column("stored", "check"),
        ["model", "model", "", "", "model", ""]
    );
    assert_eq!(lab.column_in("stored/instances.csv", "clauses"), ["1", "2"]);
}

#[test]
fn its_bundled_solvers_go_on_under_a_warning_and_only_once() {
    let lab = lab();
    let without_moms = "pair --solver always-sat=always-sat --out bundled";
    lab.bench(without_moms)
        .assert()
        .code(1)
        .stderr(contains("already complete"));
    let with_moms = format!("{without_moms} --solvers moms --repeat 3");
    lab.bench(&with_moms)
        .assert()
        .code(1)
        .stderr(contains("8 runs already done, 4 to go"))
        .stdout(contains("began under an earlier release"));
    let round = ["sat/model", "sat/model", "unsat/proved", "wrong/"];
    assert_eq!(verdicts(&lab, "bundled"), round.repeat(3));

    let mut experiment = lab.experiment("bundled");
    experiment["solvers"][0]["sha256"] = "rebuilt".into();
    lab.write("bundled/experiment.json", &experiment.to_string());
    lab.bench(&with_moms)
        .assert()
        .stderr(contains("the binary of moms has changed"));
}
