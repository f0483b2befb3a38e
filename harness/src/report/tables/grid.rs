//! The paper's layout: a row for each set, and three columns for each solver.

use std::iter::{repeat, repeat_n};

use super::{WRONG_MEANING, fitting};
use crate::records::Status;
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
pub fn tables(report: &Report) -> [(&'static str, Table); 2] {
    let (mut times, mut scores) = (times(report), scores(report));
    let solvers = || report.sets.iter().flat_map(|set| &set.solvers);
    let has_wrong = solvers().any(|solver| !solver.is_ranked);
    scores.notes.extend(has_wrong.then(|| WRONG_MEANING.into()));
    let has_part = solvers().any(|solver| solver.is_partial);
    for table in [&mut times, &mut scores] {
        table.notes.extend(has_part.then(|| DAGGER_MEANING.into()));
        table.notes.extend(report.caution(&Scope::Ranking));
    }
    [("times", times), ("scores", scores)]
}

fn times(report: &Report) -> Table {
    let (limits, sets) = (report.experiment.limits, report.sets);
    let (clock, limit) = (limits.capitalised_clock(), limits.time_s());
    let headings = ["avg", "sd", "sum"];
    let mut table = ours(sets, headings, 0, |solver| {
        let star = "*".repeat((solver.solved() < solver.instances).into());
        let [average, deviation, sum] = solver.times.columns();
        [(average, average), (deviation, None), (sum, sum)]
            .map(|(time, value)| (format!("{star}{}", seconds(time)), value))
    });
    table.caption =
        format!("{clock} in seconds: average, sample standard deviation and sum over each set.");
    let star = format!("A star marks figures with unsolved instances, counted as {limit} s.");
    let mut note = Vec::from_iter((!sets.iter().all(SetSummary::is_all_solved)).then_some(star));
    let paper: Vec<_> = sets.iter().map(published::rows).collect();
    if paper.iter().any(|rows| !rows.is_empty()) {
        note.push(published::CAVEAT.into());
        for (index, name) in published::SOLVERS.iter().enumerate() {
            let cells = paper.iter().map(|rows| Some(rows.get(index)?.1.clone()));
            add_group(&mut table, &format!("published {name}"), headings, cells);
        }
    }
    (table.notes).extend((!note.is_empty()).then(|| note.join(" ")));
    table
}

fn scores(report: &Report) -> Table {
    let (clock, sets) = (report.experiment.limits.clock(), report.sets);
    let figures = |solver: &SolverSummary| {
        let is_wrong = solver.with_status(Status::Wrong).next().is_some();
        let flag = if is_wrong { "WRONG " } else { "" };
        let [median, par2] =
            [solver.times.median, solver.times.par2].map(|time| (seconds(time), time));
        let solved = format!("{flag}{}/{}", solver.solved(), solver.instances);
        [(solved, Some(solver.solved() as f64)), median, par2]
    };
    let headings = ["solved", "median", "PAR-2"];
    let mut table = ours(sets, headings, 1, figures);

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
        let texts = |set: &SetSummary| Some(of(&set.solvers[index])?.map(|(text, _)| text));
        let name = fitting(solver.name) + solver.mark();
        add_group(&mut table, &name, headings, sets.iter().map(texts));
    }
    for (Row { cells, .. }, set) in table.rows.iter_mut().zip(sets) {
        let winner = Lead::on_set(set).and_then(Lead::winner);
        let least = Best::Least(set.solvers.iter().position(|it| Some(it.name) == winner));
        let rules = repeat_n(Best::Most, first_time).chain(repeat(least));
        for (figure, rule) in (0..headings.len()).zip(rules) {
            let value = |it: &SolverSummary| of(it)?[figure].1.filter(|_| it.is_ranked);
            let cells = cells.iter_mut().skip(1 + figure).step_by(3);
            mark_best(cells.zip(set.solvers.iter().map(value)), rule);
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
    (table.columns).extend(headings.map(|heading| Column::number(heading).under(name)));
    for (row, cells) in table.rows.iter_mut().zip(cells) {
        let texts = cells.unwrap_or([NOTHING; 3].map(String::from));
        row.cells.extend(texts.map(Cell::from));
    }
}
