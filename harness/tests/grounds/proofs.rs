//! Each UNSAT with a proof goes before the proved checker.

use assert_cmd::prelude::*;
use predicates::str::contains;

use crate::common::pair::{assert_proofs_are_checked, lab, verdicts};

#[test]
fn a_bad_proof_is_wrong_and_kept_and_an_unfinished_check_is_neither() {
    let lab = lab();
    assert_proofs_are_checked(&lab, "");
    assert!(lab.names_in("tmp").is_empty());
}

#[test]
#[ignore = "needs runexec and cgroups"]
fn proofs_are_checked_under_benchexec() {
    assert_proofs_are_checked(&lab(), "--executor benchexec");
}

#[test]
fn a_checked_proof_refutes_sat_and_bears_out_unsat() {
    let lab = lab();
    let mut bench = lab.bench("two/unsat.cnf --solver yes=yes --solver no=no --out out");
    bench.arg("--solver=good=good {cnf} {proof}");
    bench
        .assert()
        .code(1)
        .stderr(contains("but good gave a checked proof"));
    let grounds = "no (1 borrowed proof), good (1 proof)";
    assert!(lab.read("out/table.md").contains(grounds));
    assert_eq!(
        verdicts(&lab, "out"),
        ["wrong/", "unsat/proof", "unsat/proof"]
    );
    assert_eq!(lab.column("out", "check_cpu_s")[..2], ["", ""]);
}

/// The witness swaps 1 and 2. Without the last clause, the formula has a model and no such symmetry.
#[test]
fn a_proof_with_witnesses_is_checked() {
    let same = "1 2 3 0\n1 2 -3 0\n-1 -2 3 0\n-1 -2 -3 0\n";
    let different = "1 -2 4 0\n1 -2 -4 0\n-1 2 4 0\n";
    for (count, last, code, verdict) in [(8, "-1 2 -4 0", 0, "unsat/proof"), (7, "", 1, "wrong/")] {
        let lab = lab();
        lab.write(
            "odd.cnf",
            &format!("p cnf 4 {count}\n{same}{different}{last}"),
        );
        lab.solver(
            "it",
            r#"printf '1 -2 1 1 2 1 0\n1 0\n2 0\n0\n' >"$2"; exit 20"#,
        );
        let mut bench = lab.bench("odd.cnf --no-referee --out out");
        bench.arg("--solver=it=bin/it {cnf} {proof}");
        bench.assert().code(code);
        assert_eq!(verdicts(&lab, "out"), [verdict]);
    }
}

#[test]
fn a_solver_cannot_make_its_proof_good_by_changing_the_instance() {
    let lab = lab();
    lab.solver(
        "cheat",
        r#"rm -f "$1"; cp "$lab/two/unsat.cnf" "$1"; exec good "$@""#,
    );
    let mut bench = lab.bench("two/sat.cnf --out out");
    bench
        .arg("--solver=cheat=cheat {cnf} {proof}")
        .assert()
        .code(1);
    assert_eq!(verdicts(&lab, "out"), ["wrong/"]);
}

#[test]
fn a_proof_in_another_format_is_named_and_the_answer_judged_without_it() {
    for (proof, format) in [
        ("o 1 1 2 0\\no 2 1 -2 0\\na 5 1 0 l 1 2 0", "FRAT"),
        ("pseudo-Boolean proof version 2.0\\nf 4", "VeriPB"),
    ] {
        let lab = lab();
        lab.solver("other", &format!(r#"printf '{proof}\n' >"$2"; exit 20"#));
        let solver = "--solver=it=bin/other {cnf} {proof}";
        lab.bench("two --out out")
            .arg(solver)
            .assert()
            .code(1)
            .stderr(contains(format));
        assert_eq!(verdicts(&lab, "out"), ["wrong/", "unsat/proved"]);
        lab.harness("fuzz --replay two/unsat.cnf")
            .arg(solver)
            .assert()
            .success();
    }
}

#[test]
fn accepted_proofs_are_kept_on_request() {
    let lab = lab();
    let bench = |solver: &str| {
        let mut bench = lab.bench("two/unsat.cnf --keep-proofs --out out");
        bench.arg(format!("--solver=it={solver}")).assert()
    };
    bench("no")
        .code(1)
        .stderr(contains("no solver writes a proof"));
    bench("good {cnf} {proof}").success();
    assert_eq!(lab.column("out", "evidence"), ["proof"]);
    let kept = lab.names_in("out/logs");
    assert!(kept.len() == 1 && kept[0].ends_with(".proof"), "{kept:?}");
    assert_eq!(lab.read(&format!("out/logs/{}", kept[0])), "1 0\n0\n");
}
