//! Tables as floats to `\input` into a paper of one or two columns.

use super::grid;
use crate::report::Report;
use crate::report::table::{Row, Table};

use crate::text::{escape, file_name};

/// The `article` class's column in two, and its page in one. Publishers' classes have more.
const COLUMN_PT: f64 = 229.0;
const PAGE_PT: f64 = 345.0;
/// The least and the most padding on each side of a cell.
const PADDING_PT: [f64; 2] = [1.5, 6.0];
/// What fits on a page beside a caption and a note. A float cannot break, so the rest goes into another.
const LINES_IN_A_FLOAT: usize = 42;
const LINES_AROUND_ROWS: usize = 4;
/// LaTeX stops when too many floats wait for a page.
const MOST_WAITING_FLOATS: usize = 16;
/// The widths here are for this size, and `\footnotesize` is larger in some classes.
const SIZE: &str = r"\fontsize{8}{9.5}\selectfont";
/// Plain rules stand in where a document has not loaded booktabs.
const WITHOUT_BOOKTABS: &str = r"\ifdefined\toprule\else\let\toprule\hline\let\midrule\hline\let\bottomrule\hline\def\cmidrule(#1){\cline}\fi";

/// `table.tex`
pub fn by_set(report: &Report) -> String {
    let tables = grid::tables(report);
    join(
        tables
            .iter()
            .flat_map(|(name, table)| floats(table, name))
            .collect(),
    )
}

pub fn join(floats: Vec<String>) -> String {
    let batches = floats.chunks(MOST_WAITING_FLOATS).map(<[_]>::concat);
    Vec::from_iter(batches).join("\\clearpage\n")
}

/// What `\ref` takes after `tab:` or `fig:`.
pub fn label(stem: &str) -> String {
    match file_name::plain(stem) {
        plain if plain == stem => plain,
        plain => format!("{plain}-{}", file_name::digest(&[stem])),
    }
}

/// One float, unless the table is longer than a page. It spans both columns only if it must.
pub fn floats(table: &Table, stem: &str) -> Vec<String> {
    let layout = Layout::of(table);
    let all = Vec::from_iter(0..table.columns.len());
    let is_narrow = layout.width(&all, PADDING_PT[0]) <= COLUMN_PT;
    let (room, kind) = if is_narrow {
        (COLUMN_PT, "table")
    } else {
        (PAGE_PT, "table*")
    };
    let mut bodies: Vec<(String, usize)> = Vec::new();
    for part in table.parts(room, |part| layout.width(part, PADDING_PT[0])) {
        for rows in pages(&table.rows_of(&part)) {
            let (text, lines) = (
                layout.tabular(&part, &rows, room),
                height(&rows) + LINES_AROUND_ROWS,
            );
            match bodies.last_mut() {
                Some(body) if body.1 + lines <= LINES_IN_A_FLOAT + LINES_AROUND_ROWS => {
                    *body = (body.0.clone() + &text, body.1 + lines)
                }
                _ => bodies.push((text, lines)),
            }
        }
    }
    let (caption, label) = (escape::latex(&table.caption), label(stem));
    let note = (!table.notes.is_empty())
        .then(|| format!("{}\\par\n", escape::latex(&table.notes.join(" "))));
    let float = |(number, (body, _)): (usize, (String, _))| {
        let (continued, label) = match number {
            1 => ("", label.clone()),
            _ => (" Continued.", format!("{label}:{number}")),
        };
        format!(
            "\\begin{{{kind}}}\n{WITHOUT_BOOKTABS}\n\\caption{{{caption}{continued}}}\n\\label{{tab:{label}}}\n\
             \\centering{SIZE}\\smallskip\n{body}{}\\end{{{kind}}}\n",
            note.as_deref().unwrap_or_default()
        )
    };
    (1..).zip(bodies).map(float).collect()
}

/// A rule takes half a line.
fn height(rows: &[&Row]) -> usize {
    rows.len() + rows.iter().filter(|row| row.is_set_off).count() / 2
}

/// Rows that belong together stay on one page if they can.
fn pages<'a>(rows: &[&'a Row]) -> Vec<Vec<&'a Row>> {
    let mut pages: Vec<Vec<&Row>> = vec![Vec::new()];
    let groups = rows.chunk_by(|_, next| !next.is_set_off);
    for rows in groups.flat_map(|group| {
        group.chunks(group.len().div_ceil(group.len().div_ceil(LINES_IN_A_FLOAT)))
    }) {
        match pages.last_mut() {
            Some(page) if height(&[page, rows].concat()) <= LINES_IN_A_FLOAT => page.extend(rows),
            _ => pages.push(rows.into()),
        }
    }
    pages
}

struct Layout<'a> {
    table: &'a Table,
    /// Of each column, without padding.
    widths: Vec<f64>,
}

impl Layout<'_> {
    fn of(table: &Table) -> Layout<'_> {
        let width = |column: usize| {
            let cells = table.rows.iter().map(|row| &row.cells[column]);
            let widths =
                cells.map(|cell| text_width(&cell.text) * if cell.is_bold { 1.16 } else { 1.0 });
            widths.fold(text_width(&table.columns[column].heading), f64::max)
        };
        Layout {
            table,
            widths: (0..table.columns.len()).map(width).collect(),
        }
    }

    /// Runs of columns that share a group, or that have none.
    fn groups<'p>(
        &self,
        part: &'p [usize],
    ) -> impl Iterator<Item = (Option<&String>, &'p [usize])> {
        let group = |column: usize| self.table.columns[column].group.as_ref();
        let runs = part.chunk_by(move |&left, &right| group(left) == group(right));
        runs.map(move |columns| (group(columns[0]), columns))
    }

    fn width(&self, part: &[usize], padding: f64) -> f64 {
        let padded = self.groups(part).map(|(name, columns)| {
            let cells: f64 = columns
                .iter()
                .map(|&column| self.widths[column] + 2.0 * padding)
                .sum();
            cells.max(name.map_or(0.0, |name| text_width(name) + 2.0 * padding))
        });
        padded.sum::<f64>() - 2.0 * padding
    }

    fn tabular(&self, part: &[usize], rows: &[&Row], room: f64) -> String {
        let [least, most] = PADDING_PT;
        let mut paddings = (0..).map(|step| most - f64::from(step) / 2.0);
        let padding =
            paddings.find(|&padding| padding <= least || self.width(part, padding) <= room);
        let columns = part.iter().map(|&column| &self.table.columns[column]);
        let alignment = String::from_iter(
            columns
                .clone()
                .map(|column| if column.is_numeric { 'r' } else { 'l' }),
        );
        let line = |cells: Vec<String>| cells.join(" & ") + " \\\\\n";
        let mut text = format!(
            "\\setlength{{\\tabcolsep}}{{{}pt}}\n\\begin{{tabular}}{{@{{}}{alignment}@{{}}}}\n\\toprule\n",
            padding.unwrap_or(least)
        );
        if columns.clone().any(|column| column.group.is_some()) {
            let (mut cells, mut rules, mut end) = (Vec::new(), String::new(), 0);
            for (name, columns) in self.groups(part) {
                let (count, start) = (columns.len(), end + 1);
                end += count;
                let edge = if end == part.len() { "@{}" } else { "" };
                match name.map(|name| escape::latex(name)) {
                    Some(name) => {
                        cells.push(format!("\\multicolumn{{{count}}}{{c{edge}}}{{{name}}}"));
                        rules += &format!("\\cmidrule(l){{{start}-{end}}}");
                    }
                    None => cells.extend(vec![String::new(); count]),
                }
            }
            text += &format!("{}{rules}\n", line(cells));
        }
        text += &line(
            columns
                .map(|column| escape::latex(&column.heading))
                .collect(),
        );
        for (place, row) in rows.iter().enumerate() {
            if place == 0 || row.is_set_off {
                text += "\\midrule\n";
            }
            let cell = |&column: &usize| match escape::latex(&row.cells[column].text) {
                text if row.cells[column].is_bold => format!("\\textbf{{{text}}}"),
                text => text,
            };
            text += &line(part.iter().map(cell).collect());
        }
        text + "\\bottomrule\n\\end{tabular}\\par\\smallskip\n"
    }
}

/// In Computer Modern at 8 pt, which is wider than the fonts that publishers use, and rounded up.
fn text_width(text: &str) -> f64 {
    let width = |letter: char| match letter {
        'i' | 'l' | '.' | ',' | ':' | '[' | ']' | '\'' => 2.4,
        'f' | 'j' | ' ' | '-' => 2.9,
        'r' | 's' | 't' | 'I' | '(' | ')' | '_' => 3.4,
        'c' | 'e' | 'z' => 3.8,
        '0'..='9' | 'a' | 'g' | 'o' | '/' | '*' => 4.26,
        'm' => 7.1,
        'w' => 6.2,
        'b'..='y' | 'J' | 'S' => 4.73,
        'M' | 'W' | '…' => 10.7,
        // It appears as its code point.
        '\u{100}'.. if !"≤≥".contains(letter) => 48.0,
        _ => 6.7,
    };
    escape::printable(text).chars().map(width).sum()
}
