//! `harness report`, on experiments whose times are replaced by known ones.

mod common;

use std::fs;
use std::process::Command;

use assert_cmd::prelude::*;
use common::lab::Lab;
use predicates::str::contains;
use serde_json::{Value, json};

/// An experiment in `out`, where solver number k takes k seconds on every instance.
fn lab_with(sets: &[&str], solvers: &[&str], instances: usize) -> Lab {
    let lab = Lab::new();
    let mut bench = lab.bench("uf20 --offline --first 1 --solvers moms --out first");
    bench.assert().success();
    let mut experiment = lab.experiment("first");
    for (key, names) in [("sets", sets), ("solvers", solvers)] {
        let named = |name: &&str| {
            let mut record = experiment[key][0].clone();
            record["name"] = json!(name);
            if key == "sets" {
                (record["origin"], record["size"]) = (json!("satlib"), json!(instances));
            }
            record
        };
        experiment[key] = Value::from_iter(names.iter().map(named));
    }
    fs::create_dir(lab.path("out")).unwrap();
    fs::write(lab.path("out/experiment.json"), experiment.to_string()).unwrap();

    let header = lab
        .read("first/runs.csv")
        .lines()
        .next()
        .unwrap()
        .to_owned()
        + "\n";
    let mut rows = csv::Writer::from_writer(header.into_bytes());
    for set in sets {
        for instance in 0..instances {
            for (solver, time) in solvers.iter().zip(1..) {
                let row = (
                    set,
                    format!("{instance}.cnf"),
                    solver,
                    1,
                    "sat",
                    time,
                    time,
                    0,
                    10,
                    "",
                );
                rows.serialize(row).unwrap();
            }
        }
    }
    fs::write(lab.path("out/runs.csv"), rows.into_inner().unwrap()).unwrap();
    fs::remove_dir_all(lab.path("data")).unwrap();
    lab
}

fn report(lab: &Lab, folder: &str) -> Command {
    let mut command = common::harness(&lab.path(""));
    command.args(["report", folder]).env("PATH", "");
    command
}

fn pictures(lab: &Lab, extension: &str) -> Vec<String> {
    let names = lab.names_in("out");
    let stems = names.iter().filter_map(|name| name.strip_suffix(extension));
    stems.map(String::from).collect()
}

#[test]
fn everything_is_drawn_from_the_two_stored_files() {
    let lab = lab_with(&["s", "cactus+s"], &["a", "b"], 3);
    let printed = report(&lab, "out").assert().success();
    printed.stdout(contains("(virtual best)     3/3  1.00"));
    let summary = lab.read("out/summary.csv");
    assert!(summary.contains("\ns,b,3,3,2.0,0.0,6.0,2.0,2.0,") && !summary.contains("virtual"));
    assert!(
        lab.read("out/virtual-best.csv")
            .contains("\ns,virtual best,3,3,1.0,")
    );
    assert_eq!(lab.read("out/per-instance.csv").lines().count(), 13);
    let plots = "cactus+all+sets cactus+cactus_s cactus+s cactus_s s scatter+a+b solved+all+sets";
    for extension in [".svg", ".png", ".pdf"] {
        assert_eq!(pictures(&lab, extension).join(" "), plots);
    }
}

#[test]
fn outdated_plots_go_and_the_users_copies_stay() {
    let lab = lab_with(&["s"], &["a", "b"], 1);
    report(&lab, "out").assert().success();
    for extension in ["svg", "png"] {
        let path = |stem| lab.path(&format!("out/{stem}.{extension}"));
        fs::copy(path("scatter+a+b"), path("scatter+mine")).unwrap();
    }
    let runs = lab.read("out/runs.csv");
    let kept = runs
        .split_inclusive('\n')
        .filter(|row| !row.contains(",b,"));
    fs::write(lab.path("out/runs.csv"), kept.collect::<String>()).unwrap();
    let printed = report(&lab, "out").assert().success();
    printed.stdout(contains("Not run on s: b (1 of 1)."));
    for extension in [".svg", ".png"] {
        assert_eq!(
            pictures(&lab, extension),
            ["cactus+s", "s", "scatter+mine", "solved+s"]
        );
    }
}

#[test]
fn what_is_no_experiment_is_refused_and_left_alone() {
    let lab = Lab::new();
    fs::write(lab.path("tmp/summary.csv"), "mine").unwrap();
    for (folder, cause) in [
        ("missing", "missing does not exist"),
        ("tmp/summary.csv", "is not a folder"),
        ("tmp", "tmp is not an experiment"),
    ] {
        report(&lab, folder)
            .assert()
            .code(1)
            .stderr(contains(cause));
    }
    assert_eq!(lab.names_in("tmp"), ["summary.csv"]);
    assert_eq!(lab.read("tmp/summary.csv"), "mine");
}

#[test]
fn rows_that_would_spoil_the_figures_are_refused() {
    let lab = lab_with(&["s"], &["a"], 1);
    let runs = lab.read("out/runs.csv");
    for (from, to, cause) in [
        (",a,", ",z,", r#"runs of "z""#),
        ("sat,1", "sat,NaN", "NaN"),
    ] {
        fs::write(lab.path("out/runs.csv"), runs.replace(from, to)).unwrap();
        report(&lab, "out").assert().code(1).stderr(contains(cause));
    }
}

#[test]
#[ignore = "needs pdflatex, from Debian's texlive-latex-base"]
fn the_latex_compiles_and_stays_on_the_page() {
    let sets =
        r#"uf100 uuf100 uf150 uuf150 uf175 uuf175 uf200 uuf200 a_b [x] *y 解 50% \end ~^" é"#;
    let solvers = "paper moms lookahead minisat cryptominisat a&b#$ {<|> ?`--";
    let [sets, solvers] = [sets, solvers].map(|names| Vec::from_iter(names.split(' ')));
    for (sets, solvers) in [(&sets[..1], &solvers[..1]), (&sets[..], &solvers[..])] {
        let lab = lab_with(sets, solvers, 2);
        report(&lab, "out").assert().success();
        let document = r"\documentclass{article}\begin{document}\input{table}\end{document}";
        fs::write(lab.path("out/main.tex"), document).unwrap();
        let mut pdflatex = Command::new("pdflatex");
        pdflatex.args(["-halt-on-error", "-interaction=nonstopmode", "main"]);
        let compiled = pdflatex.current_dir(lab.path("out")).assert().success();
        let log = String::from_utf8_lossy(&compiled.get_output().stdout);
        assert!(
            !log.contains("Overfull") && !log.contains("too large"),
            "{log}"
        );
    }
}
