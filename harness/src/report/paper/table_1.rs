//! The paper's Table 1, with its own four solvers: each measured row above the published one.

use super::role::PAPERS_FOUR;
use super::{Reproduction, extent, published};
use crate::report::table::{Column, Row, Table};
use crate::summary::Meeting;
use crate::text::number::seconds;

/// None unless all four ran on one of the sets.
pub fn table(reproduction: &Reproduction) -> Option<Table> {
    let mut columns = Vec::from(["set", "run", "instances"].map(Column::text));
    for name in ["Dafny", "C#", "C++", "MiniSat"] {
        columns.extend(["avg", "sd", "sum"].map(|heading| Column::number(heading).under(name)));
    }
    let rows: Vec<_> = (reproduction.meetings(PAPERS_FOUR))
        .flat_map(|meeting| rows(&meeting))
        .collect();
    let mut notes = vec![published::CAVEAT.to_owned()];
    if (reproduction.meetings(PAPERS_FOUR)).any(|meeting| !meeting.is_on_whole_set()) {
        notes.push(
            "Where a row covers part of a set, all four figures are over the same instances, and \
             only their ratios compare with the published row."
                .into(),
        );
    }
    if (rows.iter().flat_map(|row| &row.cells)).any(|cell| cell.text.starts_with('*')) {
        notes.push(
            "A star marks figures with unsolved instances, counted as the time limit.".into(),
        );
    }
    (!rows.is_empty()).then(|| Table {
        title: "The paper's Table 1".into(),
        caption: "CPU time in seconds of the paper's four solvers, measured and published: \
                  average, sample standard deviation and sum."
            .into(),
        columns,
        rows,
        notes,
    })
}

fn rows(meeting: &Meeting<4>) -> Vec<Row> {
    let record = meeting.set.record;
    let mut measured = vec![record.name.clone(), "measured".into(), extent(meeting)];
    for (times, outcomes) in meeting.times().into_iter().zip(&meeting.outcomes) {
        let is_solved = outcomes.iter().all(|outcome| outcome.status.is_solved());
        let star = if is_solved { "" } else { "*" };
        measured.extend(
            times
                .columns()
                .map(|time| format!("{star}{}", seconds(time))),
        );
    }
    let published = published::times(meeting.set).map(|times| {
        let keys = [
            record.name.clone(),
            "published".into(),
            record.size.to_string(),
        ];
        let figures = times.into_iter().flatten().map(published::show);
        Row::plain(keys.into_iter().chain(figures).collect())
    });
    let measured = Row {
        is_set_off: true,
        ..Row::plain(measured)
    };
    [measured].into_iter().chain(published).collect()
}
