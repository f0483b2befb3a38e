//! Verdicts on the output of honest, mistaken and broken solvers.

use std::fs;

use solver::Literal;

use super::*;
use crate::executor::{Exit, Limit};

/// A run on (1 or 2) and (not 1 or 3).
#[derive(Default)]
struct Case<'a> {
    stdout: &'a str,
    stderr: &'a str,
    model: Option<&'a str>,
    exit: Option<Exit>,
    exceeded: Option<Limit>,
}

fn printing(stdout: &str) -> Case<'_> {
    Case {
        stdout,
        ..Case::default()
    }
}

impl Case<'_> {
    fn judge(&self) -> Verdict {
        let folder = tempfile::tempdir().unwrap();
        let [stdout, stderr, model] = ["out", "err", "model"].map(|name| folder.path().join(name));
        fs::write(&stdout, self.stdout).unwrap();
        fs::write(&stderr, self.stderr).unwrap();
        if let Some(text) = self.model {
            fs::write(&model, text).unwrap();
        }
        let clauses = [[1, 2], [-1, 3]]
            .map(|clause| Vec::from(clause.map(|value| Literal::from_dimacs(value).unwrap())));
        let measurement = Measurement {
            exceeded: self.exceeded,
            ..Measurement::of_nothing(self.exit.clone().unwrap_or(Exit::Code(0)))
        };
        let outputs = Outputs {
            stdout: &stdout,
            stderr: &stderr,
            model: &model,
        };
        let formula = Formula::new(3, clauses.into()).unwrap();
        judge(&measurement, outputs, &formula)
    }

    #[track_caller]
    fn gives(&self, status: Status, detail: &str) {
        let verdict = self.judge();
        assert_eq!((verdict.status, &*verdict.detail), (status, detail));
        let has_model = status == Status::Sat && detail.is_empty();
        assert_eq!(verdict.evidence, has_model.then_some(Evidence::Model));
    }
}

#[test]
fn a_true_model_is_accepted_in_any_layout() {
    for stdout in [
        "c hello\ns SATISFIABLE\nv 1 -2 3 0\n",
        "v 1\nv -2\nv 3 3\nv 0\ns SATISFIABLE",
        "\r\ns SATISFIABLE\r\nv\t1  3 0\r\n",
        "\u{feff}SAT\r\n1 -2 3 0\r\n",
        "c s UNSATISFIABLE\nUNSAT cores: 0\nverbose 7\ns SATISFIABLE\nv -1 2 0\n",
    ] {
        printing(stdout).gives(Status::Sat, "");
    }
}

#[test]
fn a_false_model_is_wrong() {
    const UNSATISFIED: &str = "the model does not satisfy the formula";
    let outside = |word| {
        format!("the model has \"{word}\", which is no literal of the formula's 3 variables")
    };
    for (literals, detail) in [
        ("1 2 -3 0", UNSATISFIED.into()),
        ("1 0", UNSATISFIED.into()),
        ("0", UNSATISFIED.into()),
        ("-1 1 3 0", "the model has both 1 and -1".into()),
        ("1 3\nv -3 0", "the model has both 3 and -3".into()),
        ("1 3 0\nv -3 0", UNSATISFIED.into()),
        ("1 -3 0\nv 1 3 0", UNSATISFIED.into()),
        ("1 3 0\nv -1 2 0\nv -1 -2 0", UNSATISFIED.into()),
        ("1 3 -4 0", outside("-4")),
        ("1 3 x 0", outside("x")),
        ("1 3 -9223372036854775808", outside("-9223372036854775808")),
        ("1 3 18446744073709551617", outside("18446744073709551617")),
    ] {
        printing(&format!("s SATISFIABLE\nv {literals}\n")).gives(Status::Wrong, &detail);
    }
}

#[test]
fn minisats_result_file_is_checked() {
    for (stdout, model, status) in [
        ("| 3 |\n\nSATISFIABLE\n", "SAT\n1 -2 3 0\n", Status::Sat),
        ("SATISFIABLE\n", "SAT\n1 -2 -3 0\n", Status::Wrong),
        ("UNSATISFIABLE\n", "UNSAT\n", Status::Unsat),
        ("UNSATISFIABLE\n", "SAT\n1 -2 3 0\n", Status::Wrong),
        ("s SATISFIABLE\n", "1 -2 -3 0\n", Status::Wrong),
        ("", "c hello\ns SATISFIABLE\nv 1 -2\nv 3 0\n", Status::Sat),
        ("", "SAT\r\n1\r\n3\r\n0\r\n", Status::Sat),
        ("SAT\n1 -2 -3 0\n", "", Status::Wrong),
        ("INDETERMINATE\n", "INDET\n", Status::Unknown),
    ] {
        let mut case = printing(stdout);
        case.model = Some(model);
        assert_eq!(case.judge().status, status, "{stdout}{model}");
    }
}

#[test]
fn an_answer_without_a_model_is_marked() {
    for stdout in [
        "s SATISFIABLE\n",
        "2 1 2 \n2 -1 3 \nSAT\nTime to solve: 0.00s\n",
        "Result:SAT\r\n",
        "Result: SAT",
        "SAT\n3 decisions 0\n",
        "SAT\n2 0 1\n",
        "SAT\n2\n",
        "SAT\n0\n",
        "SAT\n17 4\n",
        "s UNKNOWN best(1)\ns SATISFIABLE\n",
    ] {
        printing(stdout).gives(Status::Sat, "unchecked: gave no model");
    }
}

#[test]
fn an_exit_code_answers_alone_and_must_not_contradict() {
    for (stdout, code, status) in [
        ("", 10, Status::Sat),
        ("", 20, Status::Unsat),
        ("v 1 3 0\n", 10, Status::Sat),
        ("v 1 -3 0\n", 10, Status::Wrong),
        ("v 1 3 0\n", 0, Status::Error),
        ("Result:UNSAT\n", 0, Status::Unsat),
        ("UNSAT\r\n", 1, Status::Unsat),
        ("s SATISFIABLE\nv 1 3 0\n", 42, Status::Sat),
        ("s SATISFIABLE\nv 1 3 0\n", 20, Status::Sat),
        ("v 1 3 0\n", 20, Status::Sat),
        ("s SATISFIABLE\n", 20, Status::Wrong),
        ("s UNSATISFIABLE\nv 1 3 0\n", 20, Status::Wrong),
        ("unsat\n", 10, Status::Wrong),
        ("s UNSATISFIABLE\n", 10, Status::Wrong),
        ("SAT\nResult:UNSAT\n", 0, Status::Wrong),
        ("s INDETERMINATE\n", 15, Status::Unknown),
        ("s UNKNOWN\n", 10, Status::Unknown),
        ("SAT solver 1.0\n", 0, Status::Error),
    ] {
        let mut case = printing(stdout);
        case.exit = Some(Exit::Code(code));
        assert_eq!(case.judge().status, status, "{stdout}{code}");
    }
}

#[test]
fn each_model_of_an_enumeration_is_checked_by_itself() {
    let two = "s SATISFIABLE\nv 1 -2 3 0\ns SATISFIABLE\nv -1 2\nv 3 0\n";
    for (stdout, code, status) in [
        (two.to_owned(), 10, Status::Sat),
        (format!("{two}s SOLUTIONS 2\n"), 20, Status::Sat),
        (format!("{two}s UNSATISFIABLE\n"), 20, Status::Sat),
        (format!("{two}s UNSATISFIABLE\n"), 0, Status::Wrong),
        (format!("s UNSATISFIABLE\n{two}"), 20, Status::Wrong),
        (
            format!("{two}v 1 2 -3 0\ns UNSATISFIABLE\n"),
            20,
            Status::Wrong,
        ),
        (
            format!("{two}v 1\n[9 bytes left out] 2\nv -3 0\n"),
            10,
            Status::Sat,
        ),
        ("v 1 3 0\nv -1 2 0\ns SATISFIABLE\n".into(), 30, Status::Sat),
        ("s SOLUTIONS 4\n".into(), 20, Status::Sat),
        ("s SOLUTIONS 0\n".into(), 20, Status::Unsat),
    ] {
        let mut case = printing(&stdout);
        case.exit = Some(Exit::Code(code));
        assert_eq!(case.judge().status, status, "{stdout}{code}");
    }
    printing("s SATISFIABLE\nv 1 0\nv -2 0\nv 3 0\n").gives(Status::Sat, "");
}

#[test]
fn other_wordings_are_answers_and_their_models_are_checked() {
    for (start, end) in [
        (
            "\x1b[32ms SATISFIABLE\x1b[0m: a.cnf\n\x1b[1;34mv\x1b(B\x1b[m ",
            " 0\x1b[0m\n",
        ),
        ("sat\n", " \n"),
        ("SAT\n", "\n"),
        ("Satisfiable.\n", " 0\n"),
        ("ASSIGNMENT FOUND\nv ", "\n"),
        ("SATISFIABLE  Time = 0.01 sec\nv ", "\n"),
    ] {
        printing(&format!("{start}1 -2 3{end}")).gives(Status::Sat, "");
        let verdict = printing(&format!("{start}1 -2 -3{end}")).judge();
        assert_eq!(verdict.status, Status::Wrong, "{start}");
    }
    for stdout in [
        "unsat\n",
        "s unsatisfiable",
        "UNSATISFIABLE  Time = 1 sec\n",
    ] {
        printing(stdout).gives(Status::Unsat, "");
    }
    printing("SATISFIABLE branches: 0\nsat\ns UNSATISFIABLE\n").gives(Status::Unsat, "");
}

#[test]
fn giving_up_is_no_error_however_it_is_worded() {
    for stdout in [
        "c UNKNOWN\nc exit 0\n",
        "c UNKNOWN best(   1) current(   1)\n\nc EndStatistics:\n",
        "c s UNKNOWN\n",
        "timeout\n",
        "unknown\n",
        "ASSIGNMENT NOT FOUND\n",
        "UNDECIDED      Time = 0.00 sec\n",
    ] {
        for (code, status) in [(0, Status::Unknown), (10, Status::Sat), (3, Status::Error)] {
            let mut case = printing(stdout);
            case.exit = Some(Exit::Code(code));
            assert_eq!(case.judge().status, status, "{stdout}{code}");
        }
    }
}

#[test]
fn a_limit_outweighs_an_answer() {
    for (limit, status, detail) in [
        (Limit::Cpu, Status::Timeout, "passed the CPU time limit"),
        (Limit::Wall, Status::Timeout, "passed the wall time limit"),
        (Limit::Memory, Status::Memout, "passed the memory limit"),
    ] {
        let mut case = printing("s SATISFIABLE\nv 1 3 0\n");
        case.exceeded = Some(limit);
        case.gives(status, detail);
    }
}

#[test]
fn a_failure_says_why_in_one_line() {
    let panic =
        "thread 'main' panicked:\n\x1b[1mout\x1b[0m \x07of\trange\nnote: run with a backtrace\n\n";
    let absent = Exit::NotStarted("no such\nfile".into());
    #[rustfmt::skip]
    let failures = [
        (Exit::Signal(11), "s UNSATISFIABLE\n", "", "killed by SIGSEGV"),
        (Exit::Signal(6), "", "bad_alloc\n", "killed by SIGABRT: bad_alloc"),
        (Exit::Code(101), "", panic, "exit code 101 and no answer: out of range"),
        (Exit::Code(101), "", "oops\nstack backtrace:\n 0: main\n", "exit code 101 and no answer: oops"),
        (Exit::Code(3), "PARSE ERROR!\n", "", "exit code 3 and no answer: PARSE ERROR!"),
        (Exit::Code(2), "", "error: bad -x\n [values: a]\n tip: -y\n\nUsage: s\n\nFor more information, try '--help'.\n", "exit code 2 and no answer: error: bad -x"),
        (Exit::Code(1), "", "s: no option -x\nTry 's --help'.\n", "exit code 1 and no answer: s: no option -x"),
        (Exit::Code(2), "", "usage: s [-h]\n  [-y]\ns: error: bad -x\n", "exit code 2 and no answer: s: error: bad -x"),
        (Exit::Code(1), "c unknown flag -x\nc USAGE: s\nc -y why\n", "", "exit code 1 and no answer: c unknown flag -x"),
        (Exit::Code(0), "", "", "exit code 0 and no answer"),
        (absent, "", "", "could not be started: no such file"),
    ];
    for (exit, stdout, stderr, detail) in failures {
        let mut case = printing(stdout);
        (case.exit, case.stderr) = (Some(exit), stderr);
        case.gives(Status::Error, detail);
    }
}

#[test]
fn very_long_lines_hide_no_answer_and_give_short_details() {
    let flood = "é".repeat(100_000);
    let repeats = "1 ".repeat(50_000);
    printing(&format!("{flood}\ns SATISFIABLE\nv {repeats}3 0\n")).gives(Status::Sat, "");
    let verdict = printing(&flood).judge();
    assert_eq!(verdict.status, Status::Error);
    assert!(verdict.detail.chars().count() < 250);
}
