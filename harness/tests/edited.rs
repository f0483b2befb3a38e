//! What users do to an experiment's files, and how they name its instances, costs no run.

mod common;

use std::fs;

use assert_cmd::assert::Assert;
use assert_cmd::prelude::*;
use common::lab::Lab;
use predicates::prelude::*;
use predicates::str::contains;

fn bench(lab: &Lab, arguments: &str) -> Assert {
    lab.bench(&format!(
        "{arguments} --solver yes=yes --no-referee --out out"
    ))
    .assert()
}

/// With a run on each of two instances in `out`.
fn lab() -> Lab {
    let lab = common::pair::lab();
    bench(&lab, "two").success();
    lab
}

#[test]
fn a_runs_file_goes_on_however_it_was_saved() {
    let lab = lab();
    let (plain, times) = (lab.read("out/runs.csv"), lab.column("out", "cpu_s"));
    let german = plain.replace(',', ";").replace("0.0", "0,0");
    for saved in [
        plain.replace('\n', "\r"),
        plain.trim_end().into(),
        plain.replace("two,sat.cnf,yes", "Two , SAT.cnf,yes "),
        format!("\u{feff}{};;;;;;;;;;;\r\n", german.replace('\n', "\r\n")),
    ] {
        lab.write("out/runs.csv", &saved);
        bench(&lab, "two --repeat 2")
            .success()
            .stderr(contains("2 runs already done, 2 to go").and(contains("runs.csv has").not()));
        assert!(lab.read("out/runs.csv").starts_with(&plain), "{saved}");
        assert_eq!(lab.column("out", "cpu_s")[..2], times);
    }
}

#[test]
fn moved_columns_are_read_and_added_ones_kept() {
    let lab = lab();
    lab.write(
        "out/runs.csv",
        "Status,machine,set,instance,solver,repeat,cpu_s,wall_s,peak_rss_bytes,exit_code,detail\n\
         SAT,13\" laptop,two,sat.cnf,yes,1,0.5,0.5,3.24E+06,10,unchecked\n,,,,,,,,,,\n",
    );
    for _ in 0..2 {
        bench(&lab, "two").success();
        assert_eq!(lab.column("out", "machine"), ["13\" laptop", ""]);
        assert_eq!(lab.column("out", "peak_rss_bytes")[0], "3240000");
        assert_eq!(lab.column("out", "instance"), ["sat.cnf", "unsat.cnf"]);
    }
}

#[test]
fn what_is_not_read_is_named_and_kept() {
    let lab = lab();
    let plain = lab.read("out/runs.csv");
    for (number, (saved, warning)) in (1..).zip([
        (format!("My runs\n{plain}"), "text above its headings"),
        (
            format!("{plain}two,sat.cnf,yes,2,sa"),
            "a last row without a line break (line 4)",
        ),
    ]) {
        lab.write("out/runs.csv", &saved);
        lab.harness("report out")
            .assert()
            .success()
            .stderr(contains(warning));
        bench(&lab, "two").success().stderr(contains(warning));
        assert_eq!(lab.read(&format!("out/runs.csv.old-{number}")), saved);
        assert_eq!(lab.read("out/runs.csv"), plain);
    }
}

#[test]
fn an_unknown_name_is_pointed_out() {
    let lab = lab();
    lab.write(
        "out/runs.csv",
        &lab.read("out/runs.csv").replace(",sat.cnf", ",set.cnf"),
    );
    let comparison = lab.harness("compare out out").assert().success();
    comparison.stderr(contains(
        r#"instance "set.cnf", which instances.csv does not list"#,
    ));
}

#[test]
fn a_file_that_cannot_be_read_is_left_as_it_is() {
    let lab = lab();
    for (file, from, to, cause) in [
        (
            "runs.csv",
            "yes,1,sat",
            "yes,one,sat",
            r#"line 2, column repeat: "one""#,
        ),
        (
            "runs.csv",
            "cpu_s,wall",
            "time,wall",
            "no column named cpu_s",
        ),
        ("runs.csv", "two,sat", "\"two,sat", "line 2 opens a quote"),
        (
            "instances.csv",
            ",two,2,1",
            ",two,2,x",
            "line 2, column clauses",
        ),
    ] {
        let file = format!("out/{file}");
        let plain = lab.read(&file);
        let damaged = plain.replace(from, to);
        lab.write(&file, &damaged);
        bench(&lab, "two --repeat 2")
            .code(1)
            .stderr(contains(cause));
        assert_eq!(lab.read(&file), damaged);
        lab.write(&file, &plain);
    }
}

#[test]
fn a_file_keeps_its_name_whatever_is_named_beside_it() {
    for commands in [
        ["a/i.cnf", "a/i.cnf b/i.cnf", "b/i.cnf"],
        ["b/i.cnf", "a/i.cnf b/i.cnf", "a/i.cnf"],
        ["a/i.cnf b/i.cnf", "a/i.cnf", "b/i.cnf"],
        ["a/x", "a/x b/x", "b/x"],
        ["a/x b/x", "b/x", "a/x"],
    ] {
        let lab = common::pair::lab();
        for (folder, content) in [("a", "p cnf 1 0\n"), ("b", "p cnf 2 0\n")] {
            lab.write(&format!("{folder}/i.cnf"), content);
            lab.write(&format!("{folder}/x/i.cnf"), content);
        }
        for arguments in commands {
            bench(&lab, arguments).success();
        }
        let mut sizes = lab.column_in("out/instances.csv", "variables");
        sizes.sort();
        assert_eq!(sizes, ["1", "2"], "{commands:?}");
        assert_eq!(lab.column("out", "status").len(), 2, "{commands:?}");
        assert!(!fs::exists(lab.path("out.old-1")).unwrap(), "{commands:?}");
    }
}
