//! The paper's layout: a row for each set, and three columns for each solver.

use super::{WRONG_MEANING, fitting};
use crate::records::{Experiment, Status};
use crate::report::table::{Best, Cell, Column, NOTHING, Row, Table, mark_best};
use crate::report::{Report, published};
use crate::summary::caveats::Scope;
use crate::summary::{Lead, SetSummary, SolverSummary, VIRTUAL_BEST};
use crate::text::number::seconds;

const DAGGER: char = '†';
const DAGGER_MEANING: &str = "A dagger marks a slow solver's figures over only part of a set, \
    which cannot be held against the rest of their row.";

/// Each cell's text, and its value if it may be the best.
type Figures = [(String, Option<f64>); 3];

/// The paper's Table 1 with its published figures, then the figures that competitions use. Each
/// comes with its label.
pub fn tables(report: &Report) -> Vec<(&'static str, Table)> {
    let Report {
        experiment, sets, ..
    } = report;
    let mut tables = vec![
        ("times", times(experiment, sets)),
        ("scores", scores(experiment, sets)),
    ];
    if sets
        .iter()
        .flat_map(|set| &set.solvers)
        .any(|solver| !solver.is_ranked)
    {
        tables[1].1.notes.push(WRONG_MEANING.into());
    }
    if (sets.iter().flat_map(|set| &set.solvers)).any(|solver| solver.is_partial) {
        for (_, table) in &mut tables {
            table.notes.push(DAGGER_MEANING.into());
        }
    }
    for (_, table) in &mut tables {
        table.notes.extend(report.caution(&Scope::Ranking));
    }
    tables
}

fn times(experiment: &Experiment, sets: &[SetSummary]) -> Table {
    let limits = experiment.limits;
    let clock = limits.capitalised_clock();
    let headings = ["avg", "sd", "sum"];
    let mut table = ours(sets, headings, 0, |solver| {
        let star = if solver.solved() < solver.instances {
            "*"
        } else {
            ""
        };
        let [average, deviation, sum] = solver.times.columns();
        [(average, average), (deviation, None), (sum, sum)]
            .map(|(time, value)| (format!("{star}{}", seconds(time)), value))
    });
    table.caption =
        format!("{clock} in seconds: average, sample standard deviation and sum over each set.");
    let mut note = Vec::new();
    if !sets.iter().all(SetSummary::is_all_solved) {
        note.push(format!(
            "A star marks figures with unsolved instances, counted as {} s.",
            limits.time_s()
        ));
    }
    let paper: Vec<_> = sets.iter().map(published::rows).collect();
    if paper.iter().any(|rows| !rows.is_empty()) {
        note.push(published::CAVEAT.into());
        for (index, name) in published::SOLVERS.iter().enumerate() {
            let cells = paper.iter().map(|rows| Some(rows.get(index)?.1.clone()));
            add_group(&mut table, &format!("published {name}"), headings, cells);
        }
    }
    table
        .notes
        .extend((!note.is_empty()).then(|| note.join(" ")));
    table
}

fn scores(experiment: &Experiment, sets: &[SetSummary]) -> Table {
    let figures = |solver: &SolverSummary| {
        let is_wrong = solver.with_status(Status::Wrong).next().is_some();
        let flag = if is_wrong { "WRONG " } else { "" };
        let [median, par2] =
            [solver.times.median, solver.times.par2].map(|time| (seconds(time), time));
        let solved = solver.solved();
        [
            (
                format!("{flag}{solved}/{}", solver.instances),
                Some(solved as f64),
            ),
            median,
            par2,
        ]
    };
    let headings = ["solved", "median", "PAR-2"];
    let mut table = ours(sets, headings, 1, figures);
    let clock = experiment.limits.clock();
    table.caption = format!("Instances solved, and median and PAR-2 of the {clock} in seconds.");
    if sets.iter().any(|set| set.virtual_best.is_some()) {
        let best = sets
            .iter()
            .map(|set| Some(figures(set.virtual_best.as_ref()?).map(|(text, _)| text)));
        add_group(&mut table, VIRTUAL_BEST, headings, best);
    }
    table
}

/// The figures before the `first_time` are counts.
fn ours(
    sets: &[SetSummary],
    headings: [&str; 3],
    first_time: usize,
    figures: impl Fn(&SolverSummary) -> Figures,
) -> Table {
    let names = sets.iter().map(|set| vec![fitting(&set.record.name)]);
    let mut table = Table::plain("", vec![Column::text("set")], names);
    let of = |solver: &SolverSummary| {
        let mark = |(text, value)| match solver.is_partial {
            true => (format!("{DAGGER}{text}"), None),
            false => (text, value),
        };
        solver.has_run().then(|| figures(solver).map(mark))
    };
    for (index, solver) in sets.iter().take(1).flat_map(|set| &set.solvers).enumerate() {
        let cells = sets
            .iter()
            .map(|set| Some(of(&set.solvers[index])?.map(|(text, _)| text)));
        add_group(
            &mut table,
            &(fitting(solver.name) + solver.mark()),
            headings,
            cells,
        );
    }
    for (Row { cells, .. }, set) in table.rows.iter_mut().zip(sets) {
        let winner = Lead::on_set(set).and_then(Lead::winner);
        let least = Best::Least(set.solvers.iter().position(|it| Some(it.name) == winner));
        for figure in 0..headings.len() {
            let better = if figure < first_time {
                Best::Most
            } else {
                least
            };
            let values = (set.solvers.iter())
                .map(|solver| of(solver)?[figure].1.filter(|_| solver.is_ranked));
            mark_best(
                cells.iter_mut().skip(1 + figure).step_by(3).zip(values),
                better,
            );
        }
    }
    table
}

fn add_group(
    table: &mut Table,
    name: &str,
    headings: [&str; 3],
    cells: impl Iterator<Item = Option<[String; 3]>>,
) {
    table
        .columns
        .extend(headings.map(|heading| Column::number(heading).under(name)));
    for (row, cells) in table.rows.iter_mut().zip(cells) {
        row.cells.extend(
            cells
                .unwrap_or([NOTHING; 3].map(String::from))
                .map(Cell::from),
        );
    }
}
