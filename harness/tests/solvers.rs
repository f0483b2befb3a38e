//! `harness bench` with the user's own solvers and with well-known ones.

mod common;

use std::fs;

use assert_cmd::prelude::*;
use common::lab::Lab;
use common::write_script;
use predicates::str::contains;

fn lab_with_instance() -> Lab {
    let lab = Lab::new();
    fs::write(lab.path("a.cnf"), "p cnf 2 2\n1 2 0\n-1 0\n").unwrap();
    lab
}

#[test]
fn a_command_gets_its_words_and_no_shell() {
    let lab = lab_with_instance();
    let script = r#"printf '%s\n' "$1" "$2" >"$(dirname "$0")/../words"
grep -q 'p cnf 2 2' "$4" && printf 'SAT\n-1 2 0\n' >"$3""#;
    write_script(&lab.path("bin/my solver"), script);
    lab.bench("a.cnf --out out --solver")
        .arg("mine='bin/my solver' '$(echo a); b' --seed={seed} {model}")
        .assert()
        .success();
    assert_eq!(lab.read("words"), "$(echo a); b\n--seed=1\n");
    assert_eq!(lab.column("out", "solver"), ["mine"]);
    assert_eq!(lab.column("out", "status"), ["sat"]);
    assert_eq!(lab.column("out", "detail"), [""]);
}

#[test]
fn an_own_solver_may_be_named_like_a_learning_engine_and_is_not_taken_for_proved() {
    let lab = lab_with_instance();
    write_script(&lab.path("mine"), "exit 20");
    lab.bench("a.cnf --out out --solver cdcl=./mine --solver auto=./mine --no-referee")
        .assert()
        .success();
    assert_eq!(lab.column("out", "status"), ["unsat"; 2]);
    assert_eq!(lab.column("out", "check"), ["none"; 2]);
}

#[test]
fn a_solver_file_is_read_from_here_or_where_it_is_named() {
    let lab = lab_with_instance();
    fs::write(lab.path("bin/solve.sh"), "exit 10").unwrap();
    let text = "\u{feff}[z]\r\ncommand = 'sh solve.sh'\r\nversion = '7.1'\r\n\
                [a]\r\ncommand = 'sh ./solve.sh {cnf}'\r\n";
    fs::write(lab.path("bin/my.toml"), text).unwrap();
    lab.bench("a.cnf --out named --solver-file bin/my.toml")
        .assert()
        .success();
    assert_eq!(lab.column("named", "solver"), ["z", "a"]);
    assert_eq!(lab.column("named", "status"), ["sat", "sat"]);
    assert!(lab.column("named", "detail")[0].starts_with("unchecked"));
    assert_eq!(lab.experiment("named")["solvers"][0]["version"], "7.1");

    let text = "here.command = 'sh bin/solve.sh'\nelsewhere.command = './absent'";
    fs::write(lab.path("solvers.toml"), text).unwrap();
    lab.bench("a.cnf --out found --solvers here,moms")
        .assert()
        .success();
    assert_eq!(lab.column("found", "solver"), ["here", "moms"]);
}

#[test]
fn a_solver_that_cannot_run_is_reported_before_anything_is_written() {
    let lab = lab_with_instance();
    fs::write(lab.path("plain"), "exit 10").unwrap();
    for (name, text) in [("crlf", "#!/bin/sh\r\n"), ("orphan", "#!/no/where\n")] {
        write_script(&lab.path(name), "");
        fs::write(lab.path(name), text).unwrap();
    }
    fs::write(lab.path("bad.toml"), "[mine]\ncomand = 'true'").unwrap();
    fs::write(lab.path("empty.toml"), "").unwrap();
    let before = lab.names_in(".");
    for (flag, complaint) in [
        ("--solvers=kissat", "install Kissat"),
        ("--solvers=mom", "choose from paper, moms"),
        ("--solver=./plain", "give a name and a command"),
        ("--solver=./plain --level=2", "give a name and a command"),
        ("--solver==/bin/sh", "give it a name"),
        ("--solver=paper=/bin/sh", "built-in engine"),
        ("--solver=x=", "is empty"),
        ("--solver=x=absent", "on PATH"),
        ("--solver=x=./absent", "cannot find"),
        ("--solver=x=/bin/sh absent.sh", "cannot find"),
        ("--solver=x=plain", "write ./plain"),
        ("--solver=x=./plain", "chmod +x"),
        ("--solver=x=./bin", "is no file"),
        ("--solver=x=./crlf", "Windows line ends"),
        ("--solver=x=./orphan", "/no/where"),
        ("--solver=x=A=1 /bin/sh", "`env`"),
        ("--solver=x=/bin/sh 'a", "open quote"),
        ("--solver=x=/bin/sh < {cnf}", "no shell"),
        ("--solver=x=/bin/sh {file}", "{file} is no placeholder"),
        ("--solver-file=absent.toml", "absent.toml"),
        ("--solver-file=bad.toml", "line 2"),
        ("--solver-file=empty.toml", "defines no solver"),
    ] {
        let mut bench = lab.bench("uf20 --offline");
        bench.arg(flag).env("PATH", lab.path("bin"));
        bench.assert().failure().stderr(contains(complaint));
        assert_eq!(lab.names_in("."), before, "{flag}");
    }
}

#[test]
fn a_preset_records_the_version_that_its_program_tells() {
    let lab = lab_with_instance();
    let script = r#"[ "$1" = --version ] && echo 4.0.4 || printf 's SATISFIABLE\nv -1 2 0\n'"#;
    write_script(&lab.path("bin/kissat"), script);
    lab.bench("a.cnf --out out --solvers kissat")
        .assert()
        .success();
    let version = lab.experiment("out")["solvers"][0]["version"].to_string();
    assert!(version.contains("Kissat 4.0.4 on PATH"), "{version}");
}

#[test]
fn a_preset_that_can_write_a_proof_does_so_when_asked() {
    let lab = lab_with_instance();
    lab.solver("kissat", r#"echo "$#" >>"$lab/words"; exit 10"#);
    for (flag, command) in [
        ("", &["kissat", "{cnf}"][..]),
        ("--check-proofs", &["kissat", "{cnf}", "{proof}"]),
    ] {
        lab.bench(&format!("a.cnf --out out --solvers kissat {flag}"))
            .assert()
            .success();
        let recorded = &lab.experiment("out")["solvers"][0]["command"];
        assert_eq!(*recorded, serde_json::json!(command));
    }
    assert_eq!(lab.read("words"), "1\n2\n");
}

#[test]
#[ignore = "needs Debian's minisat, cadical, cryptominisat and picosat"]
fn installed_solvers_give_checked_answers() {
    let lab = Lab::new();
    let solvers = "minisat,cadical,cryptominisat,picosat";
    lab.bench(&format!(
        "uf50 uuf50 --offline --first 1 --out out --solvers {solvers}"
    ))
    .assert()
    .success();
    assert_eq!(
        lab.column("out", "status"),
        [["sat"; 4], ["unsat"; 4]].concat()
    );
    assert_eq!(lab.column("out", "detail"), [""; 8]);
    for index in 1..4 {
        let version = lab.experiment("out")["solvers"][index]["version"].to_string();
        let (title, _) = version.split_once(" on PATH").unwrap();
        assert!(title.contains(|c: char| c.is_ascii_digit()), "{version}");
    }
}
