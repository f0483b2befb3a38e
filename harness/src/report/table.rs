//! A table of plain text, which each format lays out and escapes in its own way.

use std::iter::once;

use serde::Serialize;

#[derive(Default, Serialize)]
pub struct Table {
    pub title: String,
    /// What its figures are, as a paper would say it.
    pub caption: String,
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
    /// Paragraphs below the table.
    pub notes: Vec<String>,
}

#[derive(Clone, Serialize)]
pub struct Column {
    pub heading: String,
    pub is_numeric: bool,
    /// A heading that it shares with its neighbours.
    pub group: Option<String>,
}

#[derive(Default, Serialize)]
pub struct Row {
    /// One for each column; the first names the row.
    pub cells: Vec<Cell>,
    /// Whether a rule sets it off from the rows above.
    pub is_set_off: bool,
}

#[derive(Clone, Default, Serialize)]
pub struct Cell {
    pub text: String,
    pub is_bold: bool,
}

/// Which cells of a column are marked as the best.
#[derive(Clone, Copy)]
pub enum Best {
    /// The largest count, unless that is zero.
    Most,
    /// The least time or work, which may be chance: only if it is that of the solver at this place,
    /// which is significantly ahead of all others.
    Least(Option<usize>),
}

impl Table {
    pub fn plain(
        title: impl Into<String>,
        columns: Vec<Column>,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> Table {
        Table {
            title: title.into(),
            columns,
            rows: rows.into_iter().map(Row::plain).collect(),
            ..Table::default()
        }
    }

    pub fn with_note(mut self, note: impl Into<String>) -> Table {
        self.notes.push(note.into());
        self
    }

    /// The columns of each part, if the table is cut into as few as are each within `room`, and
    /// about equally wide. The leading columns of text are in every part, and a group is in one.
    pub fn parts(&self, room: f64, width: impl Fn(&[usize]) -> f64) -> Vec<Vec<usize>> {
        let keys = self
            .columns
            .iter()
            .take_while(|column| !column.is_numeric)
            .count();
        let others = Vec::from_iter(keys..self.columns.len());
        let group = |column: usize| self.columns[column].group.as_ref();
        let groups: Vec<_> = others
            .chunk_by(|&left, &right| group(left).is_some() && group(left) == group(right))
            .collect();
        let pack = |room: f64| {
            let mut parts = vec![Vec::from_iter(0..keys)];
            for &group in &groups {
                let last = parts.len() - 1;
                let joined = [&parts[last], group].concat();
                if parts[last].len() == keys || width(&joined) <= room {
                    parts[last] = joined;
                } else {
                    parts.push((0..keys).chain(group.iter().copied()).collect());
                }
            }
            parts
        };
        let fewest = pack(room);
        let mut narrower = (10..20).map(|twentieths| pack(room * f64::from(twentieths) / 20.0));
        narrower
            .find(|parts| parts.len() == fewest.len())
            .unwrap_or(fewest)
    }

    /// The rows that have a figure in any of these columns, or in none at all.
    pub fn rows_of(&self, part: &[usize]) -> Vec<&Row> {
        let has_figure = |row: &Row, column: usize| {
            self.columns[column].is_numeric && row.cells[column].text != NOTHING
        };
        let is_shown = |row: &&Row| {
            part.iter().any(|&column| has_figure(row, column))
                || !(0..self.columns.len()).any(|column| has_figure(row, column))
        };
        self.rows.iter().filter(is_shown).collect()
    }
}

/// In place of a figure that there is not.
pub const NOTHING: &str = "-";

impl Column {
    pub fn text(heading: &str) -> Self {
        Self {
            heading: heading.into(),
            is_numeric: false,
            group: None,
        }
    }

    /// Aligned to the right, and never wrapped.
    pub fn number(heading: &str) -> Self {
        Self {
            is_numeric: true,
            ..Self::text(heading)
        }
    }

    /// A column of names, and then those of figures.
    pub fn named(names: &str, figures: &[impl AsRef<str>]) -> Vec<Column> {
        let figures = figures.iter().map(|it| Column::number(it.as_ref()));
        once(Column::text(names)).chain(figures).collect()
    }

    pub fn under(self, group: &str) -> Self {
        Self {
            group: Some(group.into()),
            ..self
        }
    }

    /// For a format that has no cell across columns: the group's name heads the first of its own.
    pub fn flat_heading(&self, before: Option<&Column>) -> String {
        match &self.group {
            Some(group) if before.is_none_or(|before| before.group != self.group) => {
                format!("{group}: {}", self.heading)
            }
            _ => self.heading.clone(),
        }
    }
}

impl Row {
    pub fn plain(texts: Vec<String>) -> Row {
        Row::of(texts.into_iter().map(Cell::from))
    }

    pub fn named(name: String, figures: impl IntoIterator<Item = String>) -> Row {
        Row::of(once(name).chain(figures).map(Cell::from))
    }

    pub fn set_off(mut self) -> Row {
        self.is_set_off = true;
        self
    }

    pub fn of(cells: impl IntoIterator<Item = Cell>) -> Row {
        Row {
            cells: cells.into_iter().collect(),
            is_set_off: false,
        }
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Cell {
        Cell {
            text,
            is_bold: false,
        }
    }
}

/// Marks the best of two or more rivals, and all that read the same. Each cell comes with its
/// value, unless it is out of the race.
pub fn mark_best<'a>(cells: impl Iterator<Item = (&'a mut Cell, Option<f64>)>, rule: Best) {
    let rivals = cells
        .enumerate()
        .filter_map(|(place, (cell, value))| Some((place, cell, value?)));
    let rivals = Vec::from_iter(rivals);
    let by_value = |left: &&(_, _, f64), right: &&(_, _, f64)| left.2.total_cmp(&right.2);
    let best = match rule {
        Best::Least(winner) => rivals
            .iter()
            .min_by(by_value)
            .filter(|best| Some(best.0) == winner),
        Best::Most => {
            (rivals.iter().max_by(by_value)).filter(|best| best.1.text.parse() != Ok(0.0))
        }
    };
    let best = best
        .filter(|_| rivals.len() > 1)
        .map(|best| best.1.text.clone());
    for (_, cell, _) in rivals {
        cell.is_bold = Some(&cell.text) == best.as_ref();
    }
}
