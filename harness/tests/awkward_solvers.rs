//! `harness bench` with solvers that are parallel, untidy, missing or oddly worded.

mod common;

use std::fs;
use std::process::{Command, Stdio};

use assert_cmd::prelude::*;
use common::lab::Lab;
use predicates::prelude::*;
use predicates::str::contains;

const ANSWER: &str = "echo s SATISFIABLE; echo v 1 0";

/// A lab with a formula whose only model is `1`, and `script` as the program `it`.
fn lab(script: &str) -> Lab {
    let lab = Lab::new();
    lab.write("one.cnf", "p cnf 1 1\n1 0\n");
    lab.solver("it", script);
    lab
}

fn bench(lab: &Lab, command: &str, flags: &str) -> Command {
    let mut bench = lab.bench(&format!("--offline --out out {flags}"));
    bench.arg(format!("--solver=it={command}"));
    bench
}

fn pigeons(holes: usize) -> String {
    let sits = |pigeon, hole| pigeon * holes + hole + 1;
    let mut lines = Vec::new();
    for pigeon in 0..=holes {
        lines.push(String::from_iter(
            (0..holes).map(|hole| format!("{} ", sits(pigeon, hole))),
        ));
        for other in 0..pigeon {
            lines.extend(
                (0..holes).map(|hole| format!("-{} -{} ", sits(pigeon, hole), sits(other, hole))),
            );
        }
    }
    format!(
        "p cnf {} {}\n{}0\n",
        holes * (holes + 1),
        lines.len(),
        lines.join("0\n")
    )
}

#[test]
fn jobs_do_not_meet_in_files_that_are_named_after_the_instance() {
    // Neither reads its answer before both have written theirs.
    let lab = lab(
        r#"answer=ans_$(basename "$1"); sed -n '2s/^/v /p' "$1" >"$answer"; echo >>written
        until [ "$(wc -l <written)" -ge 2 ]; do sleep 0.01; done; cat "$answer"; exit 10"#,
    );
    lab.write("other.cnf", "p cnf 1 1\n-1 0\n");
    // Two harnesses share a folder as two jobs do, and need no two cores.
    let mut other = lab
        .bench("other.cnf --out other --solver it=it --wall-limit 60")
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    bench(&lab, "it", "one.cnf --wall-limit 60")
        .assert()
        .success();
    assert!(other.wait().unwrap().success());
}

#[test]
fn whatever_a_solver_does_to_its_files_harms_only_its_own_run() {
    for (mischief, status) in [
        (
            r#"mkdir -p "$2/a/b"; touch "$2/a/c"; chmod 0 "$2/a" "$2""#,
            "error",
        ),
        (
            r#"head -c 3000000 /dev/zero >"$2"; sleep 0.1; rm "$2"; mkdir "$2""#,
            "error",
        ),
        (r#"rm -r "$(dirname "$1")""#, "error"),
        (r#"rm -f "$1"; mkdir "$1" "$(dirname "$1")/probe""#, "sat"),
        (r#"mkfifo "$2""#, "sat"),
        (r#"[ -e "$1.left" ] && exit 20; touch "$1.left""#, "sat"),
    ] {
        let lab = lab(&format!("{mischief}; {ANSWER}"));
        let assert = bench(
            &lab,
            "it {cnf} {model}",
            "one.cnf --solvers it,moms --repeat 2",
        )
        .assert();
        assert.stderr(contains("TMPDIR").not());
        assert_eq!(
            lab.column("out", "status"),
            [status, "sat"].repeat(2),
            "{mischief}"
        );
        assert_eq!(lab.names_in("tmp"), [""; 0]);
    }
}

#[test]
fn a_coloured_or_lowercase_answer_is_read_amid_a_flood() {
    let flood = "yes 'c a line that says nothing of any use' | head -n 20000";
    for answer in [r"\033[1ms\033[0m SATISFIABLE\n\033[1mv 1 0\n", r"sat\n1 \n"] {
        let lab = lab(&format!("{flood}; printf '{answer}'; {flood}"));
        bench(&lab, "it", "one.cnf --require-model")
            .assert()
            .success();
        assert_eq!(lab.column("out", "status"), ["sat"]);
    }
}

#[test]
fn a_flood_of_models_is_not_taken_for_a_false_one() {
    let lab = lab("echo s SATISFIABLE; yes 'v -2 -3\nv 1 -4 0' | head -n 400002");
    lab.write("one.cnf", "p cnf 4 2\n1 0\n-2 0\n");
    bench(&lab, "it", "one.cnf --require-model")
        .assert()
        .success();
}

#[test]
fn the_last_words_of_a_run_that_is_out_of_time_are_kept() {
    let lab =
        lab(r#"trap 'echo "c conflicts 7"; echo s UNKNOWN; exit 0' TERM; while :; do :; done"#);
    bench(&lab, "it", "one.cnf --time-limit 0.3")
        .assert()
        .success();
    assert_eq!(lab.column("out", "status"), ["timeout"]);
    let log = lab.read(&format!("out/logs/{}", lab.names_in("out/logs")[0]));
    assert!(log.contains("c conflicts 7"), "{log}");
}

#[test]
#[cfg(target_os = "linux")]
fn memory_counts_after_the_first_thread_has_ended() {
    let source =
        "#include <pthread.h>\n#include <stdlib.h>\n#include <string.h>\n#include <unistd.h>
        void *hog(void *unused) {
            usleep(50000); memset(malloc(150 << 20), 1, 150 << 20); sleep(20); exit(10);
        }
        int main(void) { pthread_t worker; pthread_create(&worker, 0, hog, 0); pthread_exit(0); }";
    let lab = lab("");
    lab.write("hog.c", source);
    let mut compiler = Command::new("cc");
    compiler
        .args(["-pthread", "hog.c", "-o", "hog"])
        .current_dir(lab.path(""))
        .assert()
        .success();
    bench(&lab, "./hog", "one.cnf --memory-limit 50MB")
        .assert()
        .success();
    assert_eq!(lab.column("out", "status"), ["memout"]);
    assert_eq!(lab.column("out", "exit_code"), [""]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_parallel_solver_on_one_core_is_warned_of() {
    let spin = "while :; do :; done";
    for (script, command, is_warned) in [
        (ANSWER.to_owned(), "it --threads 2", true),
        (format!("({spin}) & {spin}"), "it", true),
        (format!("sleep 60 & {spin}"), "it --threads 1", false),
    ] {
        let lab = lab(&script);
        let assert = bench(&lab, command, "one.cnf --time-limit 0.8")
            .assert()
            .success();
        let count = usize::from(is_warned);
        assert.stderr(contains("with --cores N").count(count));
        assert_eq!(
            lab.read("out/overview.md")
                .matches("more threads or processes")
                .count(),
            count
        );
    }
}

#[test]
#[ignore = "needs Linux and two physical cores"]
fn a_run_gets_as_many_cores_as_are_asked_for() {
    let lab = lab(&format!("nproc >>cpus; {ANSWER}"));
    let bench = |flags| bench(&lab, "it --threads 2", flags).assert();
    bench("one.cnf --cores 2")
        .success()
        .stderr(contains("with --cores N").not());
    assert_eq!(lab.experiment("out")["limits"]["cores"], 2);
    bench("one.cnf")
        .success()
        .stderr(contains("moved aside").and(contains("--cores 2")));
    assert_eq!(lab.read("cpus"), "2\n1\n");
    bench("one.cnf --cores 9999")
        .code(1)
        .stderr(contains("lower --cores or --jobs"));
}

#[test]
fn a_class_is_graded_although_programs_are_missing_or_give_no_model() {
    let lab = lab("exit 10");
    fs::write(lab.path("plain"), "exit 10").unwrap();
    let class =
        "one.cnf --solvers moms --solver absent=./absent --solver plain=./plain --allow-missing";
    bench(&lab, "it", class).assert().code(1);
    assert_eq!(
        lab.column("out", "status"),
        ["sat", "error", "error", "sat"]
    );
    let details = lab.column("out", "detail");
    assert!(
        details[1].contains("cannot find") && details[2].contains("chmod +x"),
        "{details:?}"
    );

    let strict = bench(&lab, "it", &format!("{class} --require-model")).assert();
    strict
        .code(1)
        .stderr(contains("was run without --require-model"));
    assert_eq!(
        lab.column("out", "status"),
        ["sat", "error", "error", "error"]
    );
    bench(&lab, "./absent {prof}", class)
        .assert()
        .stderr(contains("did you mean {proof}?"));
}

#[test]
#[ignore = "needs Debian's cadical, clasp, cryptominisat, picosat and z3"]
fn real_solvers_that_enumerate_or_give_up_get_the_right_status() {
    let lab = lab("");
    lab.write("two.cnf", "p cnf 3 3\n1 2 0\n-1 3 0\n-2 -3 0\n");
    lab.write("none.cnf", &pigeons(2));
    lab.write("hard.cnf", &pigeons(16));
    for (command, file, status) in [
        ("cryptominisat5 --maxsol 2", "two", "sat"),
        ("cryptominisat5 --maxsol 9", "two", "sat"),
        ("cryptominisat5 --maxsol 9", "none", "unsat"),
        ("clasp -n 0", "two", "sat"),
        ("picosat --all", "two", "sat"),
        ("picosat --all", "none", "unsat"),
        ("z3", "two", "sat"),
        ("cadical -c 10", "hard", "unknown"),
        ("z3 -T:1 sat.cardinality.solver=false", "hard", "unknown"),
    ] {
        bench(
            &lab,
            command,
            &format!("{file}.cnf --fresh --require-model"),
        )
        .assert()
        .success();
        assert_eq!(lab.column("out", "status"), [status], "{command} on {file}");
    }
}
