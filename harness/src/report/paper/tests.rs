//! Claims and tables of small experiments, worked out on paper.

use super::role::{READING, SEARCH};
use super::{Reproduction, claims, gap, table_1};
use crate::records::fixtures::{experiment, runs, solved, timed};
use crate::records::{Experiment, Run, Status};
use crate::report::table::Table;
use crate::summary::summarise;

const YES: &str = "holds";
const NO: &str = "does not hold";
const UNTESTED: &str = "not tested";

fn claims_of((experiment, runs): &(Experiment, Vec<Run>)) -> Vec<[String; 3]> {
    claims::rows(&Reproduction::of(&summarise(experiment, runs)))
}

fn verdicts(set: &str, times: &[(&str, f64)]) -> Vec<String> {
    let times = Vec::from_iter(
        times
            .iter()
            .map(|(name, time)| (*name, std::slice::from_ref(time))),
    );
    let rows = claims_of(&timed(set, 2, &times));
    rows.into_iter().map(|[_, verdict, _]| verdict).collect()
}

fn lines(table: Option<Table>) -> Vec<String> {
    let rows = table.unwrap().rows.into_iter();
    rows.map(|row| Vec::from_iter(row.cells.into_iter().map(|cell| cell.text)).join("|"))
        .collect()
}

/// The authors' solvers have only the first instance, and the second would change every ratio.
fn with_slow_solvers() -> (Experiment, Vec<Run>) {
    timed(
        "uuf200",
        2,
        &[
            ("paper", &[0.4, 8.6]),
            ("moms", &[0.01, 0.09]),
            ("cdcl", &[0.02, 0.38]),
            ("minisat", &[0.016, 0.284]),
            ("dafny", &[8.0]),
            ("csharp", &[7.0]),
            ("cpp", &[4.0]),
        ],
    )
}

#[test]
fn each_verdict_follows_the_times() {
    let names = [
        "Dafny",
        "C#",
        "cpp",
        "paper",
        "moms",
        "lookahead",
        "minisat",
    ];
    let with = |times: [f64; 7]| verdicts("uuf200", &Vec::from_iter(names.into_iter().zip(times)));
    assert_eq!(with([8.5, 8.0, 4.0, 8.0, 7.0, 1.0, 0.01])[..7], [YES; 7]);
    let otherwise = with([8.0, 2.0, 1.0, 9.0, 0.02, 0.001, 0.01]);
    assert_eq!(otherwise[..6], [NO, NO, NO, YES, NO, YES]);
    assert_eq!(with([1.0; 7])[3..], [NO, UNTESTED, UNTESTED, NO, UNTESTED]);
}

#[test]
fn learning_is_judged_by_our_own_learner_if_it_ran() {
    let with = |cdcl| {
        let times = [
            ("paper", 9.0),
            ("moms", 1.0),
            ("minisat", 0.5),
            ("cdcl", cdcl),
        ];
        verdicts("uuf200", &times).remove(4)
    };
    assert_eq!([with(0.1), with(0.2)], [YES, NO]);
}

#[test]
fn only_the_papers_experiment_gets_claims() {
    assert!(verdicts("uf250", &[("paper", 2.0), ("minisat", 0.1)]).is_empty());
    assert!(verdicts("uf200", &[("moms", 2.0), ("minisat", 0.1)]).is_empty());
    let found = verdicts("uf200-generated", &[("paper", 2.0), ("minisat", 0.1)]);
    assert_eq!(found[2..4], [UNTESTED, YES]);
    assert_eq!(verdicts("uf200", &[("dafny", 2.0), ("cpp", 1.0)])[1], YES);
}

#[test]
fn a_set_with_an_unsolved_run_gives_way_to_an_easier_one() {
    let experiment = experiment(&[("uuf200", 1), ("uf100", 2)], &["paper", "minisat"]);
    let all = [
        runs("uuf200", "paper", &[(Status::Timeout, 10.0)]),
        solved("uuf200", "minisat", &[0.1]),
        solved("uf100", "paper", &[0.5]),
        solved("uf100", "minisat", &[0.25]),
    ];
    let evidence = "On 1 instance of uf100, paper takes 2.00 times as long as minisat.";
    assert_eq!(
        claims_of(&(experiment, all.concat()))[3][1..],
        [NO, evidence]
    );
}

#[test]
fn each_ratio_covers_the_instances_that_its_own_solvers_share() {
    let evidence = "On 1 instance of uuf200, dafny takes 500 times as long as minisat. \
                    On uuf200, paper takes 30.0 times as long as minisat.";
    assert_eq!(claims_of(&with_slow_solvers())[3][1..], [YES, evidence]);
}

#[test]
fn reading_and_search_are_judged_by_what_the_solvers_report() {
    let with = |reading: f64, searches: [f64; 2]| {
        let mut runs = Vec::new();
        for (set, search) in ["uf100", "uuf200"].into_iter().zip(searches) {
            for (solver, reading) in [("dafny", reading), ("csharp", 0.1)] {
                let mut run = solved(set, solver, &[2.0]).remove(0);
                run.statistics
                    .extend([(READING.into(), reading), (SEARCH.into(), search)]);
                runs.push(run);
            }
        }
        let experiment = experiment(&[("uf100", 1), ("uuf200", 1)], &["dafny", "csharp"]);
        claims_of(&(experiment, runs))
    };
    let rows = with(0.2, [0.5, 1.9]);
    let evidence = "The search's share of dafny's time is 25% on uf100, 95% on uuf200.";
    assert_eq!(rows[5][1..], ["holds in part", evidence]);
    assert_eq!(rows[7][1], YES);
    assert_eq!(with(0.19, [1.1, 1.9])[7][1], NO);
    assert_eq!(with(0.2, [1.1, 1.9])[5][1], YES);
    assert_eq!(with(0.2, [0.5, 0.9])[5][1], NO);
}

#[test]
fn the_gap_is_the_product_of_its_factors() {
    let (experiment, runs) = with_slow_solvers();
    let table = gap::table(&Reproduction::of(&summarise(&experiment, &runs)));
    assert_eq!(lines(table), ["uuf200|1 of 2|20.0|40.0|0.500|1.25|500|615"]);
}

#[test]
fn the_papers_table_and_figure_have_its_four_solvers_on_the_same_instances() {
    let (experiment, mut runs) = with_slow_solvers();
    runs.last_mut().unwrap().status = Status::Timeout;
    let sets = summarise(&experiment, &runs);
    let reproduction = Reproduction::of(&sets);
    let rows = lines(table_1::table(&reproduction));
    assert_eq!(
        rows[0],
        "uuf200|measured|1 of 2|8.00|-|8.00|7.00|-|7.00|*10.0|*-|*10.0|0.0160|-|0.0160"
    );
    assert!(rows[1].starts_with("uuf200|published|2|110.64|48.33|10953.40|120.07"));

    let figures = Vec::from_iter(reproduction.figures());
    let [(stem, meeting)] = &figures[..] else {
        panic!("there are {} figures", figures.len());
    };
    assert_eq!((stem.as_str(), meeting.instances()), ("figure-4+uuf200", 1));
    let names = meeting.solvers.map(|solver| solver.name);
    assert_eq!(names, ["dafny", "csharp", "cpp", "minisat"]);
}
