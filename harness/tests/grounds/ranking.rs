//! A solver with a wrong answer on one set wins on no other.

use assert_cmd::prelude::*;
use predicates::str::contains;

use crate::common::pair::lab;

#[test]
fn an_always_unsat_solver_is_marked_everywhere_and_ranked_nowhere() {
    let lab = lab();
    lab.bench("uf50 uuf50 --offline --first 2 --solvers moms --solver no=no --out out")
        .assert()
        .code(1)
        .stdout(contains("no !! WRONG").count(2));

    assert_eq!(
        lab.column_in("out/summary.csv", "ranked"),
        ["true", "false"].repeat(2)
    );
    let of_moms: Vec<_> = lab
        .column_in("out/summary.csv", "sum_s")
        .into_iter()
        .step_by(2)
        .collect();
    assert_eq!(lab.column_in("out/virtual-best.csv", "sum_s"), of_moms);
    for (file, mark) in [
        ("table.md", "no (WRONG): avg"),
        ("table.md", "moms (2 model, 2 proved)"),
        ("overview.md", "| no (WRONG) |"),
        ("table.tex", "{no (WRONG)}"),
        ("uuf50-generated.svg", "no (WRONG elsewhere)"),
        (
            "cactus+uuf50-generated.svg",
            "no (2 solved, WRONG elsewhere)",
        ),
        ("scatter+moms+no.svg", "no (WRONG)"),
        (
            "report.html",
            "On uuf50-generated (2 instances), moms solved everything",
        ),
    ] {
        assert!(lab.read(&format!("out/{file}")).contains(mark), "{file}");
    }
    let page = lab.read("out/report.html");
    assert_eq!(
        page.matches("Not ranked, for answering wrongly: no.")
            .count(),
        2
    );
    assert!(!page.contains("is fast"));
    lab.harness("compare out out")
        .assert()
        .success()
        .stdout(contains("no (WRONG): 1.00"));
}
