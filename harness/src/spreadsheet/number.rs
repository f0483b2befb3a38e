//! Reads numbers as spreadsheets write them: `3.24E+06`, `0,25`, `1 000`, `1.234,5`.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    Point,
    Comma,
}
use DecimalMark::{Comma, Point};

/// What groups digits in any language, beside the mark that is not the decimal one.
const GROUPING: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '’'];
pub const NOT_A_NUMBER: &str = "is not a number of 0 or more";

/// The mark that these numbers show, unless they show none or both.
pub fn common_mark<'a>(cells: impl Iterator<Item = &'a str>) -> Option<DecimalMark> {
    let mut marks = cells.filter_map(|cell| match (read(cell, Point), read(cell, Comma)) {
        (Some(_), None) if cell.contains('.') => Some(Point),
        (None, Some(_)) if cell.contains(',') => Some(Comma),
        _ => None,
    });
    let first = marks.next()?;
    marks.all(|mark| mark == first).then_some(first)
}

/// `mark` is asked for the file's decimal mark if the cell leaves that open.
pub fn parse(cell: &str, mark: impl Fn() -> Option<DecimalMark>) -> Result<f64, &'static str> {
    const AMBIGUOUS: &str = "may have decimals or thousands; write it without separators";
    match (read(cell, Point), read(cell, Comma)) {
        (None, None) => Err(NOT_A_NUMBER),
        (Some(value), None) => Ok(value),
        (None, Some(value)) if cell.contains(',') => Ok(value),
        (Some(one), Some(other)) if one == other => Ok(one),
        (by_point, Some(by_comma)) => match (mark(), by_point) {
            (Some(Comma), _) => Ok(by_comma),
            (Some(Point), Some(value)) => Ok(value),
            (None, Some(value)) if !cell.contains(',') => Ok(value),
            _ => Err(AMBIGUOUS),
        },
    }
}

fn read(cell: &str, mark: DecimalMark) -> Option<f64> {
    let (decimal, other) = match mark {
        Point => ('.', ','),
        Comma => (',', '.'),
    };
    let cell = cell.trim().trim_start_matches(['\'', '+']);
    let (whole, fraction) = cell.split_once(decimal).unwrap_or((cell, ""));
    let is_separator = |character| character == other || GROUPING.contains(&character);
    let mut groups = whole.split(is_separator);
    let mut digits = groups.next()?.to_owned();
    let may_be_grouped = (1..=3).contains(&digits.len()) && !digits.starts_with('0');
    for group in groups {
        let is_group = group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
        (may_be_grouped && is_group).then(|| digits += group)?;
    }
    if !fraction.is_empty() {
        digits.extend([".", fraction]);
    }
    let value: f64 = digits.parse().ok()?;
    (value.is_finite() && value >= 0.0).then_some(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn most_numbers_show_their_own_mark() {
        for (cell, value) in [
            ("3.24E+06", 3_240_000.0),
            ("3,24E+06", 3_240_000.0),
            ("1e-7", 1e-7),
            ("0,004", 0.004),
            (" .5 ", 0.5),
            ("12,5", 12.5),
            ("1,234.5", 1234.5),
            ("1.234,5", 1234.5),
            ("3,240,000", 3_240_000.0),
            ("3\u{a0}240\u{a0}000", 3_240_000.0),
        ] {
            assert_eq!(parse(cell, || None), Ok(value), "{cell}");
        }
    }

    #[test]
    fn the_rest_follow_their_file_or_are_refused() {
        assert_eq!(common_mark(["7", "1,234", "0,5"].into_iter()), Some(Comma));
        assert_eq!(common_mark(["0.5", "0,5"].into_iter()), None);
        assert_eq!(parse("1,234", || Some(Comma)), Ok(1.234));
        assert_eq!(parse("1,234", || Some(Point)), Ok(1234.0));
        assert_eq!(parse("1.234", || Some(Comma)), Ok(1234.0));
        assert_eq!(parse("1.234", || None), Ok(1.234));
        for cell in [
            "1,234",
            "4.294.564",
            "",
            "NaN",
            "inf",
            "-1",
            "1 2",
            "1,2,3",
            "5 s",
        ] {
            assert!(parse(cell, || None).is_err(), "{cell}");
        }
    }
}
