//! The flags for options, limits and output.

mod common;

use std::collections::BTreeMap;

use assert_cmd::Command;
use common::{dimacs, formula, hard_formula, pigeonhole, random_formula};
use predicates::str::{contains, is_match};
use solver::{Engine, Formula, Options};

const SATISFIABLE: &str = "p cnf 2 2\n1 2 0\n-1 0\n";

fn solver(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_solver"));
    command.args(arguments);
    command
}

#[test]
fn quiet_and_no_model_leave_lines_out() {
    for (arguments, expected) in [
        (&["-q", "-v", "--stats"][..], "s SATISFIABLE\nv -1 2 0\n"),
        (
            &["--quiet=true", "--statistics", "-vv"],
            "s SATISFIABLE\nv -1 2 0\n",
        ),
        (
            &["-s", "--no-statistics", "-n", "--witness"],
            "s SATISFIABLE\nv -1 2 0\n",
        ),
        (&["-n"], "s SATISFIABLE\n"),
        (&["-qn", "--no-color"], "s SATISFIABLE\n"),
        (&["--no-witness"], "s SATISFIABLE\n"),
    ] {
        let mut command = solver(arguments);
        command
            .write_stdin(SATISFIABLE)
            .assert()
            .code(10)
            .stdout(expected);
    }
}

#[test]
fn a_model_has_ten_values_a_line() {
    for (count, values) in [
        (0, "v 0\n"),
        (10, "v 1 2 3 4 5 6 7 8 9 10 0\n"),
        (11, "v 1 2 3 4 5 6 7 8 9 10\nv 11 0\n"),
    ] {
        let units = formula(count as usize, (1..=count).map(|it| vec![it]));
        let expected = format!("s SATISFIABLE\n{values}");
        solver(&[])
            .write_stdin(dimacs(&units))
            .assert()
            .stdout(expected);
    }
}

#[test]
fn every_engine_counts_conflicts_and_decisions() {
    let counters = "(?ms)^c conflicts [1-9].*^c decisions [1-9].*^c propagations [0-9]";
    for engine in Engine::ALL {
        let mut command = solver(&["--stats", "--engine", engine.name()]);
        let run = command.write_stdin(dimacs(&pigeonhole(6))).assert();
        run.code(20).stdout(is_match(counters).unwrap());
    }
}

#[test]
fn progress_comes_as_comment_lines() {
    let mut command = solver(&["-v", "--engine", "paper"]);
    let run = command.write_stdin(dimacs(&pigeonhole(9))).assert();
    let lines = r"^c +seconds +conflicts .*\n(c .*\n)+s UNSATISFIABLE\n$";
    run.code(20).stdout(is_match(lines).unwrap());
}

#[test]
fn the_seed_decides_the_search() {
    let text = dimacs(&random_formula(2000, 7600, 3, 0));
    let model = |arguments: &[&str]| {
        let mut command = solver(&["--engine", "lookahead"]);
        let run = command.args(arguments).write_stdin(text.clone()).assert();
        run.code(10).get_output().stdout.clone()
    };
    assert_eq!(model(&["--seed", "7"]), model(&["--set", "seed=7"]));
    assert_ne!(model(&["--seed", "7"]), model(&[]));
}

#[test]
fn every_listed_option_takes_its_default() {
    let listed = solver(&["--list-options"]).assert().success();
    let listed = String::from_utf8(listed.get_output().stdout.clone()).unwrap();
    let mut arguments = Vec::new();
    let mut options = Options::default();
    for ((name, default, _, help), line) in Options::describe().zip(listed.lines().skip(1)) {
        assert!(line.starts_with(&name) && line.ends_with(help), "{line}");
        options.set(&name, default).unwrap();
        if ![
            "opening",
            "shrink-core",
            "lookahead",
            "repair",
            "repair-conflicts",
        ]
        .contains(&name.as_str())
        {
            arguments.push(format!("--{name}={default}"));
        }
    }
    assert_eq!(options, Options::default());
    assert_eq!(search(&arguments.join(" ")), search("--default"));
}

/// All that the search of one formula counts.
fn search(arguments: &str) -> BTreeMap<String, u64> {
    // It is not uniform, so `auto` starts with clause learning.
    let parts = [(150, 640, 3), (170, 5, 2), (170, 30, 4)];
    let parts = parts.map(|(variables, count, length)| random_formula(variables, count, length, 3));
    let clauses = parts.iter().flat_map(|it| it.iter());
    let formula = Formula::from_clauses(clauses).unwrap();
    counters(arguments, &formula).1
}

/// The exit code, and the statistics by name.
fn counters(arguments: &str, formula: &Formula) -> (i32, BTreeMap<String, u64>) {
    let mut command = solver(&["-s"]);
    command.args(arguments.split_whitespace());
    let output = command.write_stdin(dimacs(formula)).output().unwrap();
    assert!(output.stderr.is_empty(), "{arguments}: {output:?}");
    let counter = |line: &str| {
        let (name, count) = line.strip_prefix("c ")?.split_once(' ')?;
        Some((name.to_owned(), count.parse().ok()?))
    };
    let stdout = String::from_utf8(output.stdout).unwrap();
    let counters = stdout.lines().filter_map(counter).collect();
    (output.status.code().unwrap(), counters)
}

#[test]
fn an_option_may_be_spelled_as_in_kissat() {
    let (on, off) = (search(""), search("--set otfs=0"));
    assert_ne!(on, off);
    for arguments in ["--otfs=0", "--otfs=false", "--otfs --no-otfs"] {
        assert_eq!(search(arguments), off, "{arguments}");
    }
    for arguments in [
        "--no-otfs --otfs",
        "--otfs=true",
        "--reduceinit=1e3",
        "--reluctantint=2^10",
    ] {
        assert_eq!(search(arguments), on, "{arguments}");
    }
}

/// Those that switch a technique with a counter of its own are in `cdcl.rs`.
#[test]
fn each_configuration_and_level_is_a_search_of_its_own() {
    let all = "--default --sat --unsat --plain --basic --stable=2 --target=0 --target=2 --shrink=0 \
               --shrink=1 --shrink=2 --eagersubsume=1 --forcephase --no-phasesaving \
               --no-reluctant --no-restartreusetrail --reverse --stableeffort=300";
    let mut seen = BTreeMap::new();
    for flag in all.split(' ') {
        let counted = search(&format!(
            "--modeinit=20 --modeint=20 --reluctantint=5 --probeinit=50 {flag}"
        ));
        assert_eq!(seen.insert(counted, flag), None, "{flag}");
    }
}

#[test]
fn an_option_outweighs_the_configuration_in_either_order() {
    let both = search("--plain --otfs");
    assert_ne!(both, search("--plain"));
    assert_eq!(both, search("--otfs --plain"));
}

#[test]
fn every_engine_stops_at_a_limit_on_conflicts_or_decisions() {
    // `auto` gives the first mostly to clause learning, and the second mostly to the lookahead.
    for formula in [hard_formula(), random_formula(500, 2400, 3, 1)] {
        for engine in Engine::ALL {
            for (flag, counter, limit) in [
                ("-c 0", "conflicts", 0),
                ("-d 0", "decisions", 0),
                ("--conflicts=100", "conflicts", 100),
                ("--decisions=100", "decisions", 100),
                ("-c 2e4 -d 1e9", "conflicts", 20_000),
                ("-d 2e4 -c 1e9", "decisions", 20_000),
            ] {
                let flags = format!("--engine {} {flag}", engine.name());
                let (code, counted) = counters(&flags, &formula);
                assert_eq!((code, counted["fallbacks"]), (0, 0), "{flags}");
                // The lookahead works on 32 nodes at once.
                let expected = limit..limit + 32;
                assert!(expected.contains(&counted[counter]), "{flags}: {counted:?}");
            }
        }
    }
}

#[test]
fn a_limit_that_is_not_reached_changes_nothing() {
    for formula in [pigeonhole(6), random_formula(100, 400, 3, 1)] {
        for engine in Engine::ALL {
            let engine = format!("--engine {}", engine.name());
            let free = counters(&engine, &formula);
            let [conflicts, decisions] = ["conflicts", "decisions"].map(|it| free.1[it] + 200);
            let flags = format!("{engine} -c {conflicts} -d {decisions}");
            assert_eq!(counters(&flags, &formula), free, "{flags}");
        }
    }
}

#[test]
fn what_propagation_decides_is_answered_at_any_limit() {
    for engine in Engine::ALL {
        for (text, code) in [(SATISFIABLE, 10), ("p cnf 1 2\n1 0\n-1 0\n", 20)] {
            let mut command = solver(&["-c", "0", "-d", "0", "--engine", engine.name()]);
            command.write_stdin(text).assert().code(code);
        }
    }
}

#[test]
fn every_spelling_of_the_time_limit_ends_the_search() {
    for flag in ["-t 0.05", "--time=0.05", "--time-limit 5e-2"] {
        let mut command = solver(&[]);
        command
            .args(flag.split(' '))
            .write_stdin(dimacs(&hard_formula()));
        command.assert().code(0).stdout("s UNKNOWN\n");
    }
}

#[test]
fn what_cannot_be_honoured_is_explained() {
    for (arguments, message) in [
        ("--set seed", "NAME=VALUE"),
        ("--set seed=many", "whole number"),
        ("--set sede=1", "did you mean `--seed`"),
        ("--seed -1", "whole number"),
        ("-c -1", "whole number"),
        ("--conflicts=1e30", "whole number"),
        ("--stable=3", "from 0 to 2"),
        ("--quiet=perhaps", "`true` or `false`"),
        ("--sat --unsat", "cannot be used with"),
        ("--proof-format drat", "--proof <FILE>"),
        ("--no-binary", "name it after the formula"),
        ("--lrat --proof-format drat - p", "cannot be used with"),
        ("--proof a - b", "cannot be used with"),
        ("--proof a --check b", "cannot be used with"),
        ("--check a -c 1", "cannot be used with"),
        ("--check a --no-sweep", "cannot be used with"),
        ("--proof no/such/folder", "check the path"),
        ("a b c", "`c` is one file too many"),
        ("-- --sweep", "--sweep: "),
        ("--engine moms --sat", "would not change this search"),
        ("--engine lookahead --no-sweep", "`auto` and `cdcl`"),
        ("--engine cdcl --turn-ticks=5", "the engine `auto`"),
        ("--no-repair", "the library's"),
        ("--jobs 4", "--threads N"),
        ("--threads=0", "from 1 to 4096"),
        ("--threads many", "`auto` for every core"),
        ("--threads 2 --engine moms", "would not change this search"),
        ("--threads 2 --engine lookahead --proof -", "on one thread"),
        ("--share-glue=3", "add --threads"),
        ("--cubes 8", "--split N"),
        ("--split 0", "from 1 to 10000000"),
        ("--split 8 --threads 2", "cannot be used with"),
        ("--ternary=0", "no ternary resolution"),
        ("--bva", "`--factor`"),
        ("--frat=1", "only DRAT, LRAT, DSR and LSR"),
        ("--elim=0", "`--eliminate`"),
        ("--tier1=3", "cannot be changed"),
        ("--vivifytier1=3", "`--vivifyeffort`"),
        ("--eliminate-interval=5", "did you mean `--eliminateint`"),
        ("--relaxd", "did you mean `--relaxed`"),
        ("-o out.cnf", "simplified formula"),
        ("--xyzzy", "`--xyzzy`; `--help` lists"),
    ] {
        let mut command = solver(&[]);
        let run = command.args(arguments.split(' ')).write_stdin(SATISFIABLE);
        let run = run.assert().append_context("arguments", arguments);
        run.code(1).stdout("").stderr(contains(message));
    }
}
