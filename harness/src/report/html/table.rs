//! A titled table of plain text, which the page escapes.

use serde::Serialize;

#[derive(Serialize)]
pub struct Table {
    pub title: String,
    pub columns: Vec<Column>,
    /// A cell for each column; the first names the row.
    pub rows: Vec<Vec<String>>,
    /// Paragraphs below the table.
    pub notes: Vec<String>,
}

#[derive(Serialize)]
pub struct Column {
    heading: String,
    is_numeric: bool,
}

impl Column {
    pub fn text(heading: &str) -> Self {
        Self {
            heading: heading.into(),
            is_numeric: false,
        }
    }

    /// Aligned to the right, and never wrapped.
    pub fn number(heading: &str) -> Self {
        Self {
            is_numeric: true,
            ..Self::text(heading)
        }
    }
}
