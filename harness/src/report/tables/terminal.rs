//! What commands print: a block for each set, the tables over all of them, and the warnings.

use unicode_width::UnicodeWidthStr;

use super::{baseline, of_statistic, standings};
use crate::records::Status;
use crate::report::table::Table;
use crate::report::{Report, notes, published};
use crate::summary::{Overview, PARTIAL_MARK, SetSummary, SolverSummary};
use crate::text::escape;

const WIDTH: usize = 100;
const INDENT: &str = "  ";
const HEADINGS: [&str; 6] = ["solved", "avg", "sd", "sum", "median", "PAR-2"];

struct Row {
    name: String,
    /// Follows the name, and is never cut off.
    flag: &'static str,
    cells: Vec<String>,
}

/// `claims` is ready to print.
pub fn render(report: &Report, claims: &str) -> String {
    let Report {
        experiment, sets, ..
    } = report;
    let blocks: Vec<_> = sets.iter().map(rows).collect();
    let widths = Widths::of(blocks.iter().flatten());
    let mut lines: Vec<_> = claims.lines().map(String::from).collect();
    let (clock, limit) = (
        experiment.limits.capitalised_clock(),
        experiment.limits.time_s(),
    );
    for (set, rows) in sets.iter().zip(&blocks) {
        let (name, description) = (&set.record.name, notes::describe(set));
        let unsolved = (!set.is_all_solved()).then(|| format!(", and {limit} if unsolved"));
        let unsolved = unsolved.unwrap_or_default();
        lines.extend(wrap(&format!(
            "{name}: {description}. {clock} in seconds{unsolved}."
        )));
        lines.extend(rows.iter().map(|row| widths.align(row)));
        lines.push(String::new());
    }
    for table in overall_tables(report) {
        let rows = rows_of(&table);
        let widths = Widths::of(rows.iter());
        lines.extend(wrap(&table.caption));
        lines.extend(rows.iter().map(|row| widths.align(row)));
        lines.push(String::new());
    }
    let mut warnings = notes::hidden_gaps(sets);
    warnings.extend(
        report
            .caveats
            .iter()
            .map(|caveat| format!("Warning: {caveat}")),
    );
    if sets.iter().any(|set| !published::rows(set).is_empty()) {
        warnings.insert(0, published::CAVEAT.into());
    }
    // Last, where they cannot scroll out of sight.
    warnings.extend(
        notes::failures(sets)
            .iter()
            .map(|failure| format!("!! {failure}")),
    );
    lines.extend(warnings.iter().flat_map(|warning| wrap(warning)));
    lines
        .iter()
        .map(|line| format!("{}\n", line.trim_end()))
        .collect()
}

/// The overview adds little to the block of a single family.
fn overall_tables(report: &Report) -> Vec<Table> {
    let has_families = report.field.sets.len() > 1 || report.field.families().len() > 1;
    let mut tables = Vec::new();
    for (name, _) in report.measures() {
        tables.extend(match name {
            None => has_families.then(|| standings::overall::<Overview>(report, None)),
            Some(name) => Some(of_statistic(report, name)),
        });
        let against = report.baseline.map(|base| baseline::of(report, base, name));
        tables.extend(against.into_iter().flatten().map(|(table, _)| table));
    }
    tables
}

fn rows_of(table: &Table) -> Vec<Row> {
    let headings = table
        .columns
        .iter()
        .map(|column| column.heading.clone())
        .collect();
    let texts =
        (table.rows.iter()).map(|row| row.cells.iter().map(|cell| cell.text.clone()).collect());
    let row = |mut cells: Vec<String>| Row {
        name: escape::printable(&cells.remove(0)),
        flag: "",
        cells,
    };
    [headings].into_iter().chain(texts).map(row).collect()
}

fn rows(set: &SetSummary) -> Vec<Row> {
    let row = |name, flag, cells| Row { name, flag, cells };
    let mut rows = vec![row("solver".into(), "", HEADINGS.map(String::from).into())];
    for it in set.entrants() {
        rows.push(row(escape::printable(it.name), flag(it), it.figures()));
    }
    if let Some(best) = &set.virtual_best {
        rows.push(row(format!("({})", best.name), "", best.figures()));
    }
    for (name, times) in published::rows(set) {
        let cells = [String::new()].into_iter().chain(times).collect();
        rows.push(row(format!("published {name}"), "", cells));
    }
    rows
}

fn flag(solver: &SolverSummary) -> &'static str {
    if !solver.is_ranked {
        " !! WRONG"
    } else if solver.with_status(Status::Disputed).next().is_some() {
        " !! DISPUTED"
    } else if solver.runs().any(|run| run.status == Status::Error) {
        " !! ERROR"
    } else if solver.is_partial {
        PARTIAL_MARK
    } else {
        ""
    }
}

/// Shared by all blocks, so that their columns line up. Names get what the figures leave.
struct Widths {
    name: usize,
    cells: Vec<usize>,
}

impl Widths {
    fn of<'a>(rows: impl Iterator<Item = &'a Row>) -> Self {
        let (mut name, mut cells) = (0, Vec::new());
        for row in rows {
            cells.resize(cells.len().max(row.cells.len()), 0);
            name = name.max(row.name.width() + row.flag.len());
            for (widest, cell) in cells.iter_mut().zip(&row.cells) {
                *widest = (INDENT.len() + cell.width()).max(*widest);
            }
        }
        let room = (WIDTH - INDENT.len()).saturating_sub(cells.iter().sum());
        Self {
            name: name.min(room),
            cells,
        }
    }

    fn align(&self, row: &Row) -> String {
        let room = self.name.saturating_sub(row.flag.len());
        let name = console::truncate_str(&row.name, room, "...").into_owned() + row.flag;
        let padding = " ".repeat(self.name.saturating_sub(name.width()));
        let cells = row.cells.iter().zip(self.cells.iter().copied());
        let cells: Vec<_> = cells
            .map(|(cell, width)| format!("{cell:>width$}"))
            .collect();
        format!("{INDENT}{name}{padding}{}", cells.concat())
    }
}

fn wrap(text: &str) -> Vec<String> {
    let options = textwrap::Options::new(WIDTH).subsequent_indent(INDENT);
    let options = options.word_splitter(textwrap::WordSplitter::NoHyphenation);
    let text = textwrap::fill(&escape::printable(text), options);
    text.lines().map(String::from).collect()
}
