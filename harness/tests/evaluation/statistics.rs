//! What solvers say: statistics and whole logs.

use std::fs::File;
use std::io::read_to_string;

use assert_cmd::prelude::*;
use flate2::read::GzDecoder;
use predicates::str::contains;

use crate::common::lab::Lab;
use crate::{ANSWER, FORMULA};

/// Far beyond each of the solvers in the time that it gets here.
fn hard_formula() -> String {
    const VARIABLES: u64 = 900;
    let mut state: u64 = 1;
    let mut literal = || {
        state = state * 48_271 % 0x7fff_ffff;
        let sign = if state / VARIABLES % 2 == 1 { "" } else { "-" };
        format!("{sign}{}", state % VARIABLES + 1)
    };
    let mut clause = || format!("{} {} {} 0\n", literal(), literal(), literal());
    let random = String::from_iter((0..4300).map(|_| clause()));
    // With a binary clause it does not go to the lookahead, which counts no propagations.
    format!("p cnf {VARIABLES} 4301\n{random}1 2 0\n")
}

fn assert_timeouts_count_their_work(solvers: &str) {
    let lab = Lab::new();
    lab.write("hard.cnf", &hard_formula());
    let flags = format!("hard.cnf --solvers {solvers} --time-limit 0.3 --out out");
    lab.bench(&flags).assert().success();
    let statistics = lab.read("out/statistics.csv");
    assert!(lab.column("out", "status").iter().all(|it| it == "timeout"));
    for solver in solvers.split(',') {
        for name in ["conflicts", "decisions", "propagations"] {
            let start = format!("files,hard.cnf,{solver},1,{name},");
            let value = statistics.lines().find_map(|row| row.strip_prefix(&start));
            assert!(value.is_some_and(|it| it != "0"), "{start}\n{statistics}");
        }
    }
}

#[test]
fn our_engines_count_their_work_up_to_a_timeout() {
    assert_timeouts_count_their_work("auto,cdcl,moms,paper");
}

#[test]
fn the_lookahead_reports_no_propagations_as_it_does_not_count_them() {
    let lab = Lab::new();
    lab.write("a.cnf", FORMULA);
    let mut bench = lab.bench("a.cnf --solvers lookahead --out out");
    bench.assert().success();
    let names = lab.column_in("out/statistics.csv", "name");
    assert_eq!(names, ["conflicts", "decisions"]);
}

#[test]
#[ignore = "needs Linux, and minisat, cadical, cryptominisat and picosat on PATH"]
fn the_presets_count_their_work_up_to_a_timeout() {
    assert_timeouts_count_their_work("minisat,cadical,cryptominisat,picosat");
}

#[test]
fn a_captured_number_takes_the_place_of_time() {
    let lab = Lab::new();
    lab.write("a.cnf", FORMULA);
    lab.solver("few", &format!("echo c flips 1; echo c flips 3; {ANSWER}"));
    lab.solver("many", &format!("echo c flips 1,200 >&2; {ANSWER}"));
    let flags = r"a.cnf --solver few=few --solver many=many --baseline many --out out
                  --stat flips=flips\s(\S+) --stat absent=nothing(\d)";
    let bench = lab.bench(flags).assert().success();
    bench.stderr(contains("--stat absent matched no number"));
    let expected = "set,instance,solver,repeat,name,value\n\
                    files,a.cnf,few,1,flips,3\nfiles,a.cnf,many,1,flips,1200\n";
    assert_eq!(lab.read("out/statistics.csv"), expected);
    assert!(lab.read("out/baseline+flips.md").contains("| 400 |"));
    assert!(lab.path("out/scatter+many+few+flips.pdf").exists());
}

#[test]
fn nothing_is_lost_from_the_middle_of_a_long_output() {
    let lab = Lab::new();
    lab.write("a.cnf", FORMULA);
    let flood = "yes c filler | head -n 60000";
    lab.solver("it", &format!("{flood}; echo c flips 5; {flood}; {ANSWER}"));
    let flags = r"a.cnf --solver it=it --keep-logs --stat flips=flips.(\d+) --out out";
    lab.bench(flags).assert().success();
    assert_eq!(lab.column_in("out/statistics.csv", "value"), ["5"]);
    let log = lab.path("out/logs").join(&lab.names_in("out/logs")[0]);
    let text = read_to_string(GzDecoder::new(File::open(log).unwrap())).unwrap();
    assert_eq!(text.lines().count(), 120_003);
}
