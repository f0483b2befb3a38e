//! What makes a solver the same as the one whose runs are stored.

#![cfg(target_os = "linux")]

mod common;

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

use assert_cmd::assert::Assert;
use assert_cmd::prelude::*;
use common::lab::Lab;
use predicates::prelude::*;
use predicates::str::contains;

const SOLVE: &str = "echo s SATISFIABLE; echo v 1 0";
const COMPLETE: &str = "already complete";

/// The solver `it` runs `script`, and `real` is a right solver.
fn lab(script: &str) -> Lab {
    let lab = Lab::new();
    lab.write("one.cnf", "p cnf 1 1\n1 0\n");
    lab.solver("real", SOLVE);
    lab.solver("it", script);
    lab
}

fn command(lab: &Lab, flags: &str) -> Command {
    lab.bench(&format!("one.cnf --solver mine=it --out out {flags}"))
}

fn bench(lab: &Lab, flags: &str) -> Assert {
    command(lab, flags).assert().success()
}

#[test]
fn the_program_behind_a_wrapper_counts_however_it_is_started() {
    for script in [
        r#"exec real "$1""#,
        r#"cd "$lab/bin" && ./real "$1" | cat"#,
        r#"env nice sh -c '"$0" "$1"' "$lab/bin/real" "$1""#,
    ] {
        let lab = lab(script);
        bench(&lab, "");
        // Being built again from the same source changes nothing.
        lab.solver("real", SOLVE);
        bench(&lab, "").stderr(contains(COMPLETE));
        lab.solver("real", &format!("{SOLVE} # rebuilt"));
        bench(&lab, "--reuse")
            .stderr(contains("real, which mine runs, has changed"))
            .stderr(contains("No earlier experiment has a run to reuse"));
    }
}

#[test]
fn a_link_that_is_pointed_at_another_build_counts() {
    let lab = lab(r#"exec "$lab/current" "$1""#);
    lab.solver("other", &format!("{SOLVE} # other"));
    symlink("bin/real", lab.path("current")).unwrap();
    bench(&lab, "");
    fs::remove_file(lab.path("current")).unwrap();
    symlink("bin/other", lab.path("current")).unwrap();
    bench(&lab, "").stderr(contains("current, which mine runs, has changed"));
}

#[test]
fn a_library_that_the_program_loads_counts() {
    let lab = lab("");
    let compile = |source: &str, flags: &str| {
        lab.write("source.cpp", source);
        let mut compiler = Command::new("c++");
        compiler.arg("source.cpp").args(flags.split(' '));
        compiler.current_dir(lab.path("bin/..")).assert().success();
    };
    let library = |code: u8| {
        compile(
            &format!("int solve() {{ return {code}; }}"),
            "-shared -o libit.so",
        )
    };
    library(10);
    compile(
        "int solve(); int main() { return solve(); }",
        "-L. -lit -Wl,-rpath,$ORIGIN/.. -o bin/it",
    );
    bench(&lab, "");
    bench(&lab, "").stderr(contains(COMPLETE));
    library(20);
    let rebuilt = command(&lab, "").assert().code(1);
    rebuilt.stderr(contains("libit.so, which mine runs, has changed"));
}

#[test]
fn a_program_that_each_run_makes_for_itself_does_not_count() {
    let lab = lab(
        r#"(cat "$lab/bin/real"; echo "echo c $$") >"$lab/copy"; chmod +x "$lab/copy"; "$lab/copy" "$1""#,
    );
    bench(&lab, "--repeat 2");
    bench(&lab, "--repeat 3").stderr(contains("2 runs already done"));
}

#[test]
fn a_rebuild_behind_a_wrapper_in_mid_experiment_stops_it() {
    let lab = lab(r#"real "$1"; echo >>"$lab/bin/real""#);
    let stopped = command(&lab, "").assert().code(1);
    stopped.stderr(contains("real changed during the experiment"));
    assert!(lab.column("out", "status").is_empty());
}

#[test]
fn a_set_user_id_program_keeps_its_privileges() {
    let lab = lab(r#"real "$1"; grep NoNewPrivs /proc/self/status >"$lab/last""#);
    fs::set_permissions(lab.path("bin/real"), fs::Permissions::from_mode(0o4755)).unwrap();
    bench(&lab, "");
    assert!(
        fs::read_to_string("/proc/self/status")
            .unwrap()
            .contains(&lab.read("last"))
    );
}

#[test]
fn the_environment_counts_and_no_secret_is_stored() {
    let lab = lab(SOLVE);
    bench(&lab, "");
    let with = |name, value| command(&lab, "").env(name, value).assert().success();
    with("UNRELATED", "1").stderr(contains(COMPLETE));
    for name in [
        "CADICAL_STABILIZE",
        "KISSAT_SEED",
        "OMP_NUM_THREADS",
        "MINE_TOKEN",
    ] {
        with(name, "hush").stderr(contains("has changed in the environment of mine"));
        with(name, "hush").stderr(contains(COMPLETE));
        with(name, "other").stderr(contains(format!("{name} has changed")));
        let stored = predicate::str::contains(r#""other""#).eval(&lab.read("out/experiment.json"));
        assert_eq!(stored, name != "MINE_TOKEN");
    }
}
