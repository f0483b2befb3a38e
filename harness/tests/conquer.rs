//! `harness conquer` on this machine.

mod common;

use std::fs;
use std::process::Stdio;

use assert_cmd::prelude::*;
use common::cubes::{OURS, assert_certified, assert_each_refuted_once, conquer, write_pigeons};
use common::lab::Lab;
use common::processes::{announced_process, is_gone, wait_until};
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use predicates::str::{contains, starts_with};

const UNSAT: &str = "s UNSATISFIABLE\n";
/// Sets `$units` to the length of the cube.
const COUNT_UNITS: &str = r#"units=$(grep -cE '^-?[0-9]+ 0$' "$1")"#;

fn lab_with(pigeons: i32, holes: i32) -> Lab {
    let lab = Lab::new();
    write_pigeons(&lab, pigeons, holes);
    lab
}

#[test]
fn it_refutes_without_flags_and_stores_no_proof() {
    let lab = lab_with(8, 7);
    let mut command = lab.harness("conquer formula.cnf");
    command.assert().code(20).stdout(UNSAT);
    let names = lab.names_in("results/formula-cubes");
    assert!(
        names.contains(&"cubes.icnf".into()) && !names.contains(&"logs".into()),
        "{names:?}"
    );
    assert!(
        lab.read("results/formula-cubes/cubes.svg")
            .contains("refuted (")
    );
}

#[test]
fn a_certificate_that_is_asked_for_later_has_the_cubes_solved_again() {
    let lab = lab_with(7, 6);
    conquer(&lab, "--split 12", None).assert().code(20);
    assert_each_refuted_once(&lab, 12);
    for proof in ["all.lrat", "again.lrat.gz", "all.lsr"] {
        let mut command = conquer(&lab, &format!("--proof {proof}"), None);
        command.assert().code(20).stdout(UNSAT);
        assert_certified(&lab, proof);
        assert_eq!(lab.column("out", "status").len(), 24);
    }
    fs::remove_file(lab.path("out/logs").join(&lab.names_in("out/logs")[0])).unwrap();
    conquer(&lab, "--proof all.lrat", None).assert().code(20);
    assert_eq!(lab.column("out", "status").len(), 25);
    assert!(lab.names_in("tmp").is_empty());
}

#[test]
fn what_the_users_cubes_leave_out_is_solved_too() {
    let lab = lab_with(6, 5);
    lab.write("cubes", "a 1 7 0\na -1 0\na -1 0\n");
    let mut command = conquer(&lab, "--cubes cubes --proof all.lrat", Some(OURS));
    command
        .assert()
        .code(20)
        .stderr(contains("leave cases out"));
    assert_each_refuted_once(&lab, 3);
    assert!(lab.read("out/cubes.icnf").ends_with("a 1 -7 0\n"));
    assert_certified(&lab, "all.lrat");
}

#[test]
fn a_model_outside_the_given_or_stored_cubes_is_found() {
    let lab = Lab::new();
    lab.write("formula.cnf", "p cnf 3 2\n1 0\n-2 0\n");
    lab.write("cubes", "a -1 0\na 2 0\n");
    conquer(&lab, "--cubes cubes", None)
        .assert()
        .code(10)
        .stdout(starts_with("s SATISFIABLE\nv 1 -2 "));

    fs::remove_dir_all(lab.path("out/logs")).unwrap();
    lab.write("out/cubes.icnf", "a -1 0\n");
    conquer(&lab, "", None).assert().code(10);
    assert!(lab.read("out/model.txt").contains("v 1 -2 "));
}

#[test]
fn a_hard_cube_is_split_again() {
    let lab = lab_with(7, 6);
    lab.write("cubes", "a 1 0\na -1 2 0\na -1 -2 0\n");
    let script = format!("{COUNT_UNITS}; [ $units -ge 2 ] || while :; do :; done; {OURS}");
    let mut command = conquer(
        &lab,
        "--cubes cubes --time-limit 0.5 --proof all.lrat",
        Some(&script),
    );
    command
        .assert()
        .code(20)
        .stderr(contains("Splitting 1 cube again"));
    assert!(!lab.read("out/cubes.icnf").contains("a 1 0"));
    assert_eq!(lab.column("out", "status").len(), 3 + 8);
    assert_certified(&lab, "all.lrat");
    assert!(lab.read("out/cubes.svg").contains("stopped at a limit (1)"));
}

#[test]
fn cubes_that_are_all_too_hard_are_not_all_tried_and_not_for_ever() {
    let lab = lab_with(10, 9);
    let mut command = conquer(&lab, "--split 40 --jobs 1", Some("echo 's UNKNOWN'"));
    command.assert().code(0).stdout("s UNKNOWN\n");
    assert_eq!(lab.column("out", "status"), ["unknown"; 3 * 16]);
}

#[test]
fn no_answer_counts_without_its_evidence() {
    for (script, cause) in [
        ("echo 0 >\"$2\"; exit 20", "bad proof"),
        ("exit 20", "bad proof"),
        ("echo 'o 1 2 0' >\"$2\"; exit 20", "FRAT"),
        ("echo 's SATISFIABLE'; echo 'v 1 0'", "does not satisfy"),
        ("exit 10", "gave no model"),
        ("kill -SEGV $$", "SIGSEGV"),
    ] {
        let lab = lab_with(8, 7);
        let mut command = conquer(&lab, "--split 30 --jobs 1", Some(script));
        command.assert().code(1).stdout("").stderr(contains(cause));
        assert_eq!(lab.column("out", "status").len(), 10, "{script}");
        conquer(&lab, "", None).assert().code(20);
    }
}

#[test]
fn a_proof_may_be_moved_into_place() {
    let lab = lab_with(6, 5);
    let script = format!(r#"set -- "$1" "$2.part" "$2"; ({OURS}); mv "$2" "$3""#);
    conquer(&lab, "--split 3", Some(&script)).assert().code(20);
}

#[test]
#[ignore = "needs two cores"]
fn a_model_ends_the_other_jobs() {
    let lab = lab_with(5, 5);
    lab.write("cubes", "a 1 0\na -1 0\n");
    let script = format!(
        r#"grep -qx '1 0' "$1" && echo $$ >"$lab/pid" && exec sleep 1000
        until [ -s "$lab/pid" ]; do sleep 0.01; done; {OURS}"#
    );
    let mut command = conquer(
        &lab,
        "--cubes cubes --jobs 2 --time-limit 1000",
        Some(&script),
    );
    command.assert().code(10);
    assert!(is_gone(&announced_process(&lab)));
    assert_eq!(lab.column("out", "status"), ["sat"]);
}

#[test]
fn no_finished_cube_is_lost_to_a_signal_or_to_other_settings() {
    for signal in [Signal::SIGINT, Signal::SIGKILL] {
        let lab = lab_with(7, 6);
        let script = format!(
            r#"echo >>"$lab/calls"; [ $(wc -l <"$lab/calls") = 5 ] && echo $$ >"$lab/pid" && exec sleep 1000; {OURS}"#
        );
        let flags = "--split 12 --jobs 1 --proof all.lrat";
        let mut harness = conquer(&lab, flags, Some(&script))
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let solver = announced_process(&lab);
        kill(Pid::from_raw(harness.id().cast_signed()), signal).unwrap();
        harness.wait().unwrap();
        wait_until("the solver's end", || is_gone(&solver));

        conquer(&lab, &format!("{flags} --time-limit 99"), None)
            .assert()
            .code(20);
        assert_each_refuted_once(&lab, 12);
        assert_eq!(
            lab.column("out", "solver"),
            [&["own"; 4][..], &["auto"; 8]].concat()
        );
        assert_certified(&lab, "all.lrat");
    }
}

#[test]
fn the_cubes_of_one_formula_say_nothing_of_another() {
    let lab = lab_with(5, 4);
    lab.write("cubes", "a 1 0\na -1 0\n");
    conquer(&lab, "--cubes cubes", None).assert().code(20);
    write_pigeons(&lab, 4, 4);
    conquer(&lab, "--cubes cubes", None)
        .assert()
        .code(10)
        .stderr(contains("of another formula"));
    assert_eq!(lab.column("out.old-1", "status"), ["unsat"; 2]);

    let mut bench = lab.bench("formula.cnf --solvers auto --out out --reuse");
    bench
        .assert()
        .success()
        .stderr(contains("`conquer` made it"));
    assert_eq!(lab.column("out", "reused_from"), [""]);
}

#[test]
fn formulas_that_need_no_search_have_certificates_too() {
    for text in ["p cnf 0 1\n0\n", "p cnf 9 3\n1 1 0\n-1 2 -1 0\n-2 0\n"] {
        let lab = Lab::new();
        lab.write("formula.cnf", text);
        conquer(&lab, "--proof all.lrat", None).assert().code(20);
        assert_certified(&lab, "all.lrat");
        lab.write("formula.cnf", "p cnf 0 0\n");
        conquer(&lab, "", None)
            .assert()
            .code(10)
            .stdout("s SATISFIABLE\nv 0\n");
    }
}

#[test]
fn a_slip_is_refused_before_any_work() {
    let lab = lab_with(3, 2);
    lab.write("far", "a 7 0\n");
    lab.write("junk", "a x 0\n");
    let formula = lab.read("formula.cnf");
    for (flags, remedy) in [
        ("--cubes far", "for this formula"),
        ("--cubes junk", "line 1"),
        ("--cubes formula.cnf", "has 0 cubes"),
        ("--cubes absent", "absent"),
        ("--cubes far --split 2", "cannot be used with"),
        ("--split 0", "1..=10000000"),
        ("--proof formula.cnf", "would be lost"),
        ("--cubes far --proof ./far", "would be lost"),
        ("--proof all.drat", "end the name in .lrat"),
        ("--proof absent/all.lrat", "a folder that exists"),
        ("--solver own=true", "put {proof} into its command"),
        ("--partition long", "add --executor slurm"),
    ] {
        conquer(&lab, flags, None)
            .assert()
            .code(1)
            .stderr(contains(remedy));
        assert!(!lab.path("out").exists(), "{flags}");
    }
    assert_eq!(lab.read("formula.cnf"), formula);
}

#[test]
#[ignore = "needs cadical, picosat and CADICAL3"]
fn real_solvers_conquer() {
    let lrat = format!(
        "lrat={} --lrat {{cnf}} {{proof}}",
        std::env::var("CADICAL3").unwrap()
    );
    for solver in ["cadical", "picosat", "lookahead", &lrat] {
        let lab = lab_with(8, 7);
        let mut command = conquer(&lab, "--split 6 --proof all.lrat", None);
        command.args(["--solver", solver]).assert().code(20);
        assert_certified(&lab, "all.lrat");
    }
}
