//! The tables: some files say what each holds, and the others lay any of them out in one format.

mod baseline;
pub mod csv;
mod grid;
pub mod latex;
pub mod markdown;
mod overview;
mod standings;
mod statistic;
pub mod terminal;
#[cfg(test)]
mod tests;

use anyhow::Result;

use super::table::Table;
use super::{Report, notes};
use crate::summary::caveats::Scope;
use crate::summary::{Contest, Entrant, Overview, Totals, mark};
use crate::text::shortened;

const WRONG_MEANING: &str = "WRONG: gave a wrong answer, and is not ranked.";

/// A table with files of its own.
pub struct Exhibit {
    pub stem: String,
    pub table: Table,
    /// Its figures unrounded, unless another exhibit's file has them.
    pub csv: Option<Vec<u8>>,
    /// Whether it is short enough for a paper's body.
    pub is_main: bool,
    /// Whether the page starts with it.
    pub is_leading: bool,
}

/// The overview comes first.
pub fn exhibits(report: &Report) -> Result<Vec<Exhibit>> {
    let mut exhibits = Vec::new();
    let has_families = report.field.families().len() > 1;
    for (statistic, ending) in report.measures() {
        let shown = statistic.map_or(Scope::Ranking, |name| Scope::Statistic(name.into()));
        let mut add = |name: &str, table, csv, is_main| {
            exhibits.push(Exhibit {
                stem: format!("{name}{ending}"),
                table: report.with_caveats(table, &shown),
                csv,
                is_main,
                is_leading: statistic.is_none() && ["overview", "baseline"].contains(&name),
            });
        };
        let [(overall, overall_csv), (by_family, by_family_csv)] = match statistic {
            None => standings::overall_and_by_family::<Overview>(report, None)?,
            name => standings::overall_and_by_family::<Totals>(report, name)?,
        };
        add("overview", overall, Some(overall_csv), true);
        if let Some(base) = report.baseline {
            let (table, csv) = baseline::of(report, base, statistic)?;
            add("baseline", table, Some(csv), true);
        }
        if statistic.is_none() && has_families {
            add(
                "solved-by-family",
                overview::solved_by_family(report),
                None,
                true,
            );
        }
        add("families", by_family, Some(by_family_csv), false);
    }
    Ok(exhibits)
}

pub fn of_statistic(report: &Report, name: &str) -> Table {
    standings::overall::<Totals>(report, Some(name))
}

/// A solver's name in a table, marked if it gave a wrong answer.
fn label(entrant: Entrant) -> String {
    fitting(entrant.name) + mark(entrant.is_ranked)
}

/// No longer name leaves room for figures on a page or a screen.
fn fitting(name: &str) -> String {
    shortened(name, 20)
}

/// What the overall figures cover.
fn subject(report: &Report) -> String {
    let field = &report.field;
    let mut text = notes::subject(&field.sets, field.instances.len());
    if field.instances.len() < report.sets.iter().map(|set| set.instances.len()).sum() {
        text += " (those that every solver ran on)";
    }
    text
}

/// What a table's note must add if a solver in it is not ranked.
fn wrong_note(report: &Report) -> String {
    match report.field.entrants.iter().all(|it| it.is_ranked) {
        true => String::new(),
        false => format!(" {WRONG_MEANING}"),
    }
}

/// `miters (12)`
fn family_label(name: &str, members: &[&Contest]) -> String {
    format!("{} ({})", fitting(name), members.len())
}
