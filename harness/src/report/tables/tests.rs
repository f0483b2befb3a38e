//! Each format's exact text for small experiments.

use unicode_width::UnicodeWidthStr;

use super::{csv, latex, markdown};
use crate::records::fixtures::{experiment, repeats, runs, solved, timed};
use crate::records::{Check, Experiment, Origin, Run, Status, Warning};
use crate::report::{Report, View, with_report};
use crate::summary::summarise;

fn terminal_table(experiment: &Experiment, runs: &[Run]) -> String {
    with_report(experiment, runs, &View::default(), |report: &Report| {
        report.terminal_text()
    })
}

fn all_solved(set: &str, size: usize) -> (Experiment, Vec<Run>) {
    let runs = [
        solved(set, "moms", &[1.0, 3.0, 5.0]),
        solved(set, "minisat", &[0.001, 0.002, 0.003]),
    ];
    (
        experiment(&[(set, size)], &["moms", "minisat"]),
        runs.concat(),
    )
}

fn with_failures() -> (Experiment, Vec<Run>) {
    let mut runs = runs(
        "a_b",
        "=x|y",
        &[
            (Status::Sat, 1.0),
            (Status::Timeout, 10.2),
            (Status::Wrong, 0.5),
        ],
    );
    runs[2].detail = "bad model".into();
    (experiment(&[("a_b", 4)], &["=x|y"]), runs)
}

#[test]
fn csv_is_unrounded_and_counts_each_unsolved_status() {
    let (mut experiment, mut runs) = with_failures();
    experiment
        .solvers
        .push(all_solved("a_b", 4).0.solvers.remove(0));
    runs.extend(solved("a_b", "moms", &[0.123_456_789; 2]));
    (runs[3].check, runs[4].check) = (Some(Check::Model), Some(Check::Expected));
    let text = csv::summary(&summarise(&experiment, &runs)).unwrap();
    let expected = "\
set,solver,instances,solved,avg_s,sd_s,sum_s,median_s,par2_s,unchecked,ran,wrong,error,timeout,memout,unknown,\
disputed,ranked,check_model,check_proof,check_proved,check_expected,check_none
a_b,'=x|y,2,1,5.5,6.363961030678928,11.0,5.5,10.5,0,3,1,0,1,0,0,0,false,0,0,0,0,0
a_b,moms,2,2,0.123456789,0.0,0.246913578,0.123456789,0.123456789,0,2,0,0,0,0,0,0,true,1,0,0,1,0
";
    assert_eq!(String::from_utf8(text).unwrap(), expected);
}

#[test]
fn the_per_instance_csv_gives_median_and_spread() {
    let experiment = experiment(&[("s", 1)], &["a"]);
    let outcomes = [
        (Status::Sat, 2.5),
        (Status::Memout, 0.1),
        (Status::Sat, 1.0),
    ];
    let runs = repeats("s", "a", &outcomes);
    let text = csv::instances(&summarise(&experiment, &runs)).unwrap();
    assert!(text.ends_with(b"compared,check,ranked\ns,1.cnf,a,sat,3,2,2.5,1.0,10.0,true,,true\n"));
}

#[test]
fn published_figures_stand_beside_ours_only_on_the_papers_sets() {
    let mut experiment = experiment(&[("uf100", 1), ("uf150", 1)], &["a"]);
    experiment.sets[1].origin = Origin::Local;
    let runs = ["uf100", "uf150"]
        .map(|set| solved(set, "a", &[1.0]))
        .concat();
    let text = with_report(&experiment, &runs, &View::default(), markdown::by_set);
    assert!(text.contains("| a: avg | sd | sum | published Dafny: avg |"));
    assert!(text.contains("| uf100 | 1.00 | - | 1.00 | 0.07 | 0.02 | 72.72 |"));
    assert!(text.contains("| uf150 | 1.00 | - | 1.00 | - | - | - |"));
    let text = with_report(&experiment, &runs, &View::default(), latex::by_set);
    assert!(text.contains(r"\textless{}0.01 & 2.70") && !text.contains("129.24"));
}

#[test]
fn markdown_leads_with_wrong_answers_and_shows_solved_counts() {
    let (experiment, runs) = with_failures();
    let expected = r"**WRONG: =x\|y on 1 instance of a\_b: 3.cnf (bad model)**

CPU time in seconds: average, sample standard deviation and sum over each set.

| set | =x\|y (WRONG): avg | sd | sum |
|:--|--:|--:|--:|
| a\_b | \*7.00 | \*5.20 | \*21.0 |

A star marks figures with unsolved instances, counted as 10 s.

Instances solved, and median and PAR-2 of the CPU time in seconds.

| set | =x\|y (WRONG): solved | median | PAR-2 |
|:--|--:|--:|--:|
| a\_b | WRONG 1/3 | 10.0 | 13.7 |

WRONG: gave a wrong answer, and is not ranked.

- Set a\_b: 3 of 4 SATLIB instances, satisfiable.
- Unsolved on a\_b: =x\|y (1 wrong, 1 timeout).
- An unsolved instance counts as the time limit, 10 s, and in PAR-2 as twice that.
- A solver marked WRONG gave a wrong answer in this experiment, so it is ranked on no set and is no part of the virtual best.
- Machine: Test CPU, 2 logical CPUs, 4 GB, Linux.
- Limits for each run: 10 s CPU, 25 s wall clock, 1024 MB.
- Solver =x\|y: 1.0
";
    assert_eq!(
        with_report(&experiment, &runs, &View::default(), markdown::by_set),
        expected
    );
}

#[test]
fn latex_has_the_papers_layout() {
    let (experiment, runs) = all_solved("a_b", 3);
    let expected = r"\caption{CPU time in seconds: average, sample standard deviation and sum over each set.}
\label{tab:times}
\centering\fontsize{8}{9.5}\selectfont\smallskip
\setlength{\tabcolsep}{6pt}
\begin{tabular}{@{}lrrrrrr@{}}
\toprule
 & \multicolumn{3}{c}{moms} & \multicolumn{3}{c@{}}{minisat} \\
\cmidrule(l){2-4}\cmidrule(l){5-7}
set & avg & sd & sum & avg & sd & sum \\
\midrule
a\_b & 3.00 & 2.00 & 9.00 & 0.00200 & 0.00100 & 0.00600 \\
\bottomrule
\end{tabular}\par\smallskip
The lead of minisat over moms is not significant (p = 0.250).\par
\end{table}
";
    let text = with_report(&experiment, &runs, &View::default(), latex::by_set);
    assert!(text.contains(expected), "{text}");
}

#[test]
fn latex_puts_solvers_that_would_leave_the_page_below() {
    let names = ["a", "b", "c", "d", "e"];
    let runs = names.map(|name| solved("s", name, &[0.002])).concat();
    let experiment = experiment(&[("s", 1)], &names);
    let text = with_report(&experiment, &runs, &View::default(), latex::by_set);
    let openings: Vec<_> = text
        .lines()
        .filter_map(|line| line.strip_prefix(r"\begin{tabular}"))
        .collect();
    assert_eq!(openings[..2], ["{@{}lrrrrrrrrr@{}}", "{@{}lrrrrrr@{}}"]);
}

#[test]
fn the_terminal_shows_the_papers_figures_under_a_complete_set() {
    let (mut experiment, runs) = all_solved("uf100", 3);
    experiment
        .warnings
        .push(Warning::Other("Runs were not pinned.".into()));
    let expected = "\
uf100: 3 SATLIB instances, satisfiable. CPU time in seconds.
  solver                   solved      avg       sd      sum   median    PAR-2
  moms                        3/3     3.00     2.00     9.00     3.00     3.00
  minisat                     3/3  0.00200  0.00100  0.00600  0.00200  0.00200
  (virtual best)              3/3  0.00200  0.00100  0.00600  0.00200  0.00200
  published Dafny                     0.07     0.02    72.72
  published C#                        0.05     0.02    55.75
  published C++                       0.02     0.01    21.73
  published MiniSat 2.2.0            <0.01    <0.01     2.70

Published figures are from another machine, a Core i7-9700K: compare ratios, not times.
Warning: Runs were not pinned.
Warning: The lead of minisat over moms is not significant (p = 0.250).
";
    assert_eq!(terminal_table(&experiment, &runs), expected);
}

#[test]
fn the_papers_figures_are_left_out_unless_the_instances_are_the_same() {
    let mut generated = all_solved("uf100", 3);
    generated.0.sets[0].origin = Origin::Generated;
    let mut interrupted = all_solved("uf100", 3);
    interrupted.1.pop();
    for ((experiment, runs), remark) in [
        (generated, "3 generated instances (not SATLIB's)"),
        (interrupted, "Not run on uf100: minisat (1 of 3)"),
        (all_solved("uf100", 1000), "3 of 1000 SATLIB instances"),
        (all_solved("uf125", 3), "3 SATLIB instances"),
    ] {
        let text = terminal_table(&experiment, &runs);
        assert!(text.contains(remark), "{text}");
        assert!(!text.contains("Dafny") && !text.contains("9700K"), "{text}");
    }
}

#[test]
fn the_terminal_flags_wrong_answers_in_the_row_and_at_the_end() {
    let (experiment, runs) = with_failures();
    let text = terminal_table(&experiment, &runs);
    assert!(
        text.contains("\n  =x|y !! WRONG     1/3  7.00  5.20  21.0    10.0   13.7\n"),
        "{text}"
    );
    assert!(
        text.ends_with("\n\n!! WRONG: =x|y on 1 instance of a_b: 3.cnf (bad model)\n"),
        "{text}"
    );
}

#[test]
fn the_terminal_fits_100_columns_whatever_the_names() {
    for length in [0, 5, 12, 200] {
        let name = format!("\x1b{}", "解".repeat(length));
        let mut experiment = experiment(&[("uuf200", 5)], &[&name]);
        experiment
            .warnings
            .push(Warning::Other("many words ".repeat(30)));
        let text = terminal_table(
            &experiment,
            &runs("uuf200", &name, &[(Status::Error, 0.0); 5]),
        );
        assert!(text.lines().all(|line| line.width() <= 100), "{text}");
        assert!(
            !text.contains('\x1b') && text.contains("10953.40"),
            "{text}"
        );
        assert_eq!(text.matches("words").count(), 30);
    }
}

#[test]
fn every_table_says_where_a_slow_solver_ran_on_part_of_a_set() {
    let (experiment, runs) = timed("s", 2, &[("quick", &[1.0, 3.0]), ("slow", &[0.5])]);
    let sets = summarise(&experiment, &runs);
    let text = with_report(&experiment, &runs, &View::default(), markdown::by_set);
    for part in [
        "| s | 2.00 | 1.41 | 4.00 | †0.500 | †- | †0.500 |",
        "| s | 2/2 | 2.00 | 2.00 | †1/1 | †0.500 | †0.500 |",
        "- Run in part on s: slow (1 of 2).",
    ] {
        assert!(text.contains(part), "{text}");
    }
    let text = with_report(&experiment, &runs, &View::default(), latex::by_set);
    assert!(
        text.contains(r"\dag{}0.500") && !text.contains("textbf"),
        "{text}"
    );
    assert!(terminal_table(&experiment, &runs).contains("slow (in part)"));
    let text = String::from_utf8(csv::summary(&sets).unwrap()).unwrap();
    assert!(
        text.contains("s,quick,2,2,") && text.contains("s,slow,1,1,"),
        "{text}"
    );
}
