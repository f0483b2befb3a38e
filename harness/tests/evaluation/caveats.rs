//! What weakens a result reaches every report, and nothing is called best by chance.

use assert_cmd::prelude::*;
use serde_json::json;

use crate::common::lab::Lab;
use crate::common::stored::{self, Row};

fn lab(rows: &[Row]) -> Lab {
    let lab = Lab::new();
    stored::write(&lab.path("out"), "s", rows);
    lab
}

/// Each solver's runs on as many instances as it has times, in two families.
fn timed(status: &'static str, solvers: &[(&'static str, &[f64])]) -> Vec<Row<'static>> {
    let rows = solvers.iter().flat_map(|&(solver, times)| {
        (times.iter().enumerate())
            .map(move |(n, &time)| (format!("f{}/{n}", n % 2), solver, 1, status, time))
    });
    rows.collect()
}

fn report(lab: &Lab, flags: &str) -> String {
    let report = lab
        .harness(&format!("report out {flags}"))
        .assert()
        .success();
    String::from_utf8(report.get_output().stdout.clone()).unwrap()
}

#[test]
fn each_caveat_reaches_the_terminal_the_page_markdown_and_latex() {
    let lab = lab(&timed("unsat", &[("a", &[1.0, 3.0]), ("b", &[2.0, 2.5])]));
    let mut experiment = lab.experiment("out");
    experiment["warnings"] = json!([{"kind": "busy", "cpus": 1.5}]);
    experiment["jobs"] = json!([1, 2]);
    lab.write("out/experiment.json", &experiment.to_string());
    let runs = lab.read("out/runs.csv").replacen(",\n", ",,earlier\n", 1);
    lab.write(
        "out/runs.csv",
        &runs.replacen("detail\n", "detail,reused_from\n", 1),
    );

    let printed = report(&lab, "--baseline b").replace("\n  ", " ");
    let mut files = lab.names_in("out");
    files.retain(|name| {
        [".md", ".tex", ".html"]
            .iter()
            .any(|end| name.ends_with(end))
    });
    assert!(files.len() > 12, "{files:?}");
    let texts = files
        .iter()
        .map(|name| (&**name, lab.read(&format!("out/{name}"))));
    for (name, text) in texts.chain([("the terminal", printed)]) {
        for caveat in [
            "word alone: a (2 instances), b (2",
            "machine was busy",
            "1 of 4 runs",
            "1 or 2 at a time",
        ] {
            assert!(text.contains(caveat), "{name} lacks {caveat:?}");
        }
        assert!(
            name == "figures.tex" || text.contains("a over b is not significant"),
            "{name}"
        );
    }
    let section = lab.read("out/evaluation.tex");
    assert!(section.find("word alone") < section.find(r"\begin{table"));
    assert_eq!(lab.column_in("out/overview.csv", "check_none"), ["2"; 2]);
}

#[test]
fn only_a_significant_gain_is_bold_or_fastest() {
    let (base, slower, quicker) = ([1.0; 8], [1.2; 8], [0.5; 8]);
    let erratic = [0.2, 1.3, 0.3, 1.2, 1.1, 0.9, 1.4, 1.05];
    for (times, bold_speed_up, bold_score, finding) in [
        (&quicker, true, "it", "it is fastest"),
        (&slower, false, "base", "base is fastest"),
        (&erratic, false, "", "it leads, but not significantly"),
    ] {
        let lab = lab(&timed(
            "sat",
            &[("base", &base), ("it", times), ("worse", &[2.0; 8])],
        ));
        report(&lab, "--baseline base");
        assert_eq!(
            lab.read("out/baseline.tex").contains("textbf"),
            bold_speed_up,
            "{times:?}"
        );
        let overview = lab.read("out/overview.md");
        let has_bold_score = |row: &&str| {
            row.split('|')
                .nth(6)
                .is_some_and(|cell| cell.contains("**"))
        };
        let names = overview
            .lines()
            .filter(has_bold_score)
            .map(|row| row.split('|').nth(1).unwrap().trim());
        assert_eq!(String::from_iter(names), bold_score);
        assert!(lab.read("out/report.html").contains(finding), "{times:?}");
    }
}

#[test]
fn a_lead_that_most_instances_contradict_is_called_so() {
    let mut steady = [2.0; 20];
    let mut erratic = [1.0; 20];
    (steady[0], erratic[0]) = (1.0, 90.0);
    let lab = lab(&timed("sat", &[("steady", &steady), ("erratic", &erratic)]));
    let expected = "steady has the lowest PAR-2, but erratic is quicker on 19 of 20 instances";
    assert!(report(&lab, "").contains(expected));
}

#[test]
fn the_common_instances_are_not_said_to_be_solved_by_one_that_did_not() {
    let mut rows = timed("sat", &[("a", &[1.0; 3]), ("liar", &[1.0; 3])]);
    rows[5].3 = "wrong";
    let lab = lab(&rows);
    report(&lab, "--stat wall_s");
    assert!(
        lab.read("out/overview.md")
            .contains("the 3 instances that all ranked solvers solved")
    );
    assert_eq!(lab.column_in("out/overview.csv", "common_s"), ["3.0", ""]);
    assert_eq!(
        lab.column_in("out/overview+wall_s.csv", "common_sum"),
        ["3.0", ""]
    );
    assert!(
        lab.read("out/evaluation.tex")
            .contains("Not ranked, for answering wrongly: liar.")
    );
}
