//! Expected answers: the user's, and those of SATLIB's mixed sets.

use std::fs;

use assert_cmd::prelude::*;
use predicates::prelude::*;
use predicates::str::contains;

use crate::common::mirror;
use crate::common::pair::{lab, verdicts};

const NO: &str = "two --solver no=no --no-referee --out out";
const RIGHT: &str = "instance,answer\nsat.cnf,sat\nunsat.cnf,unsat\n";

#[test]
fn a_file_is_read_in_any_form_and_names_an_instance_in_any_way() {
    let lab = lab();
    let utf_16 = "\u{feff}Instance\tAnswer\r\nsat.cnf\tSAT\r\nunsat.cnf\tUNSAT\r\n".encode_utf16();
    let whole_path = format!(
        "instance,answer\n{0}/sat.cnf,10\n{0}/unsat.cnf,20",
        lab.path("two").display()
    );
    for content in [
        utf_16.flat_map(u16::to_le_bytes).collect(),
        Vec::from(
            "sep=;\rnote;answer;instance\r13\" laptop;Satisfiable ;two\\sat.cnf\r;;\r;unsat;./unsat",
        ),
        Vec::from(
            "set,instance,answer\ntwo,sat.cnf.xz,sat\nother,sat.cnf,unsat\ntwo,unsat,unsat\n",
        ),
        whole_path.into(),
    ] {
        fs::write(lab.path("answers.txt"), &content).unwrap();
        lab.bench(&format!("{NO} --expected answers.txt --fresh"))
            .assert()
            .code(1)
            .stderr(contains("expected answers for 2 of 2 instances"));
        assert_eq!(verdicts(&lab, "out"), ["wrong/", "unsat/expected"]);
    }
    assert_eq!(lab.names_in("out/logs").len(), 1);
}

#[test]
fn a_folders_own_file_is_read_unless_it_is_about_something_else() {
    let lab = lab();
    lab.write("two/expected.csv", "name,seconds\nsat.cnf,1\n");
    lab.bench(NO)
        .assert()
        .success()
        .stderr(contains("no column named instance"));
    lab.write("two/expected.csv", RIGHT);
    for (arguments, folder) in [("two", "out"), ("two/sat.cnf two/unsat.cnf", "loose")] {
        lab.bench(&format!("{arguments} --solver no=no --out {folder}"))
            .assert()
            .code(1);
        assert_eq!(verdicts(&lab, folder), ["wrong/", "unsat/expected"]);
    }
    fs::remove_dir_all(lab.path("two")).unwrap();
    lab.harness("report out").assert().success();
    assert!(lab.read("out/table.md").contains("no (1 expected)"));
}

#[test]
fn a_row_means_one_instance_of_those_that_share_its_file_name() {
    let lab = lab();
    lab.write("two/deep/sat.cnf", &lab.read("two/unsat.cnf"));
    lab.write("two/expected.csv", RIGHT);
    lab.bench(&format!("{NO} --first 1")).assert().success();
    lab.bench(NO).assert().code(1);
    assert_eq!(
        lab.column("out", "instance"),
        ["deep/sat.cnf", "sat.cnf", "unsat.cnf"]
    );
    assert_eq!(
        verdicts(&lab, "out"),
        ["unsat/none", "wrong/", "unsat/expected"]
    );
    assert_eq!(
        lab.column_in("out/instances.csv", "family"),
        ["deep", "two", "two"]
    );
    assert_eq!(lab.column_in("out/instances.csv", "variables"), ["2"; 3]);
    assert_eq!(
        lab.column_in("out/instances.csv", "clauses"),
        ["4", "1", "4"]
    );
}

#[test]
fn an_accent_matches_however_it_is_composed_and_an_unnamed_instance_is_pointed_out() {
    let lab = lab();
    lab.write("two/e\u{301}.cnf", "p cnf 1 0\n");
    lab.write("two/expected.csv", "instance,answer\n\u{e9}.cnf,sat\n");
    lab.bench(NO).assert().code(1).stderr(contains(
        "1 of 3 instances; the first that it does not name is sat.cnf",
    ));
}

#[test]
fn a_hash_finds_each_copy_of_its_instance_and_a_family_reaches_stored_runs() {
    let (lab, hash) = (lab(), "0123456789abcdef".repeat(2));
    for name in ["x.cnf", "copy.cnf"] {
        lab.write(&format!("gbd/{hash}-{name}"), &lab.read("two/unsat.cnf"));
    }
    for (rows, family) in [
        (format!("hash result\n{hash} unsat\n"), "gbd"),
        (format!("hash family result\n{hash}  unsat\n"), "gbd"),
        (format!("Hash,Family\n{},php\n", hash.to_uppercase()), "php"),
    ] {
        lab.write("gbd.txt", &rows);
        let mut bench = lab.bench("gbd --solver no=no --out out --expected gbd.txt");
        bench.assert().success();
        assert_eq!(
            lab.column_in("out/answers.csv", "answer")[..2],
            ["unsat"; 2]
        );
        assert_eq!(lab.column_in("out/instances.csv", "family"), [family; 2]);
    }
}

#[test]
fn a_faulty_file_is_refused_before_any_run() {
    let lab = lab();
    lab.write("other/sat.cnf", "p cnf 1 0\n");
    for (rows, complaint) in [
        (
            "sat.cnf,maybe",
            r#"line 2, column answer: "maybe" is not sat, unsat or unknown"#,
        ),
        ("unsat.cnf,sat\nunsat.cnf,unsat", "line 3, column instance"),
        ("elsewhere.cnf,sat", "names none of the instances"),
        ("sat.cnf,sat", "could be two/sat.cnf or other/sat.cnf"),
    ] {
        lab.write("answers.csv", &format!("instance,answer\n{rows}\n"));
        let refusal = lab
            .bench(&format!("{NO} other --expected answers.csv"))
            .assert();
        refusal.code(1).stderr(contains(complaint));
        assert!(!lab.path("out").exists());
    }
}

#[test]
fn a_corrected_or_withdrawn_answer_clears_the_runs_that_it_made_wrong() {
    let lab = lab();
    let bench = |answer: &str| {
        lab.write(
            "answers.csv",
            &format!("instance,answer\nsat.cnf,{answer}\n"),
        );
        lab.bench("two/sat.cnf --solver yes=yes --expected answers.csv --no-referee --out out")
            .assert()
    };
    bench("unsat").code(1);
    lab.bench("two/sat.cnf --solver yes=yes --out out")
        .assert()
        .code(1);
    assert_eq!(verdicts(&lab, "out"), ["wrong/"]);
    bench("sat").success().stderr(contains("already complete"));
    assert_eq!(verdicts(&lab, "out"), ["sat/expected"]);
    assert_eq!(lab.column("out", "detail"), ["unchecked: gave no model"]);
    bench("unknown").success();
    assert_eq!(verdicts(&lab, "out"), ["sat/none"]);
}

#[test]
fn a_checked_answer_outweighs_an_expected_one_and_the_file_gets_the_blame() {
    let lab = lab();
    lab.write("two/expected.csv", "instance,answer\nsat.cnf,unsat\n");
    lab.bench("two/sat.cnf --solvers yes,no,moms --solver yes=yes --solver no=no --out out")
        .assert()
        .code(1)
        .stdout(contains("An expected answer is wrong: files/sat.cnf"));
    assert_eq!(verdicts(&lab, "out"), ["sat/model", "wrong/", "sat/model"]);
    let alone = lab.bench("two/sat.cnf --solvers moms --out alone").assert();
    alone
        .code(1)
        .stderr(contains("an expected answer is wrong"));
}

#[test]
#[ignore = "needs SATLIB's archives"]
fn the_satisfiable_instances_of_a_mixed_set_are_known() {
    let lab = lab();
    let mut bench = lab.bench("aim --first 24 --solver no=no --out out");
    bench
        .env("SATLIB_MIRROR", mirror())
        .assert()
        .code(1)
        .stderr(contains("16 wrong answers"));
    for (name, verdict) in std::iter::zip(lab.column("out", "instance"), verdicts(&lab, "out")) {
        assert_eq!(
            verdict,
            if name.contains("yes") {
                "wrong/"
            } else {
                "unsat/expected"
            }
        );
    }
}

#[test]
#[ignore = "needs SATLIB's archives and CaDiCaL"]
fn a_model_or_a_proof_bears_out_each_built_in_answer() {
    let lab = lab();
    let mut bench = lab.bench("aim jnh --solvers cadical --check-proofs --out out");
    let outcome = bench.env("SATLIB_MIRROR", mirror()).assert();
    outcome.success().stdout(contains("WRONG").not());
    let grounds = "cadical (64 model, 58 proof)";
    assert!(lab.read("out/table.md").contains(grounds));
    let built_in = include_str!("../../src/sets/expected/satlib.csv");
    let [sets, names, answers] = ["set", "instance", "status"].map(|name| lab.column("out", name));
    for ((set, name), answer) in sets.iter().zip(names).zip(answers) {
        assert!(
            built_in.contains(&format!("\n{set},{name},{answer}\n")),
            "{name}"
        );
    }
}
