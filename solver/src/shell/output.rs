//! Prints an answer as the SAT Competition prescribes.

use std::cell::Cell;
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use crate::digits::{BYTES_PER_WRITE, Digits};
use crate::{Answer, Options, Statistics, Verdict, counters};

/// Keeps `v` lines under the competition's 4096 characters, and readable.
const VALUES_PER_LINE: usize = 10;

const LINES_PER_HEADING: usize = 20;
const NARROWEST_COLUMN: usize = 9;

const SATISFIABLE: &str = "s SATISFIABLE\n";
pub(super) const UNKNOWN: &str = "s UNKNOWN\n";
pub(super) const VERIFIED: &str = "s VERIFIED\n";
pub(super) const NOT_VERIFIED: &str = "s NOT VERIFIED\n";
/// Starts the line that says what is wrong with a proof.
pub(super) const REJECTED: &str = "c rejected: ";
/// Starts the line that says why a proof could not be judged.
pub(super) const UNFINISHED: &str = "c unfinished: ";
/// Wipes a terminal's progress line.
pub(super) const CLEAR_LINE: &str = "\r\x1b[K";

/// Unlike `eprintln!`, this does not panic when standard error is closed.
pub(super) fn complain(message: std::fmt::Arguments) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Prints a comment line for each report, and now and then the names of the columns.
pub(super) fn progress_lines(columns: &'static [&'static str]) -> impl Fn(&[u64]) {
    let started = Instant::now();
    let printed = Cell::new(0);
    move |numbers| {
        let width = |name: &str| name.len().max(NARROWEST_COLUMN) + 1;
        let mut text = String::new();
        if printed.replace((printed.get() + 1) % LINES_PER_HEADING) == 0 {
            text += "c   seconds";
            text.extend(
                columns
                    .iter()
                    .map(|name| format!("{name:>0$}", width(name))),
            );
            text += "\n";
        }
        text += &format!("c {:9.2}", started.elapsed().as_secs_f64());
        let cells = columns.iter().zip(numbers);
        text.extend(cells.map(|(name, number)| format!("{number:>0$}", width(name))));
        // A failure shows when the answer is written.
        let _ = writeln!(io::stdout(), "{text}");
    }
}

pub(super) fn verdict(answer: &Answer) -> Verdict {
    match answer {
        Answer::Satisfiable(_) => Verdict::Satisfiable,
        Answer::Unsatisfiable => Verdict::Unsatisfiable,
        Answer::Stopped => Verdict::Stopped,
    }
}

pub(super) fn exit_code(verdict: Verdict) -> u8 {
    match verdict {
        Verdict::Satisfiable => 10,
        Verdict::Unsatisfiable => 20,
        Verdict::Stopped => 0,
    }
}

pub(super) fn write_statistics(
    out: &mut impl Write,
    [variables, clauses]: [usize; 2],
    statistics: &Statistics,
    took: Duration,
) -> io::Result<()> {
    writeln!(out, "c variables {variables}")?;
    writeln!(out, "c clauses {clauses}")?;
    for (name, count) in counters(statistics) {
        writeln!(out, "c {name} {count}")?;
    }
    writeln!(out, "c search-seconds {:.6}", took.as_secs_f64())
}

pub(super) fn write_answer(
    out: &mut impl Write,
    verdict: Verdict,
    model: Option<&[bool]>,
) -> io::Result<()> {
    match (verdict, model) {
        (Verdict::Satisfiable, Some(model)) => write_model(out, model),
        (Verdict::Satisfiable, None) => out.write_all(SATISFIABLE.as_bytes()),
        (Verdict::Unsatisfiable, _) => out.write_all(b"s UNSATISFIABLE\n"),
        (Verdict::Stopped, _) => out.write_all(UNKNOWN.as_bytes()),
    }
}

fn write_model(out: &mut impl Write, model: &[bool]) -> io::Result<()> {
    let mut text = Digits::default();
    text.push(SATISFIABLE.as_bytes());
    text.push(b"v ");
    for (line, values) in model.chunks(VALUES_PER_LINE).enumerate() {
        if line > 0 {
            text.replace_last(b'\n');
            if text.len() >= BYTES_PER_WRITE {
                text.write_to(out)?;
            }
            text.push(b"v ");
        }
        let first = line * VALUES_PER_LINE + 1;
        let number = |(at, &value): (usize, &bool)| 2 * (first + at) as u64 + u64::from(!value);
        text.push_decimal(values.iter().enumerate().map(number));
    }
    text.push(b"0\n");
    text.write_to(out)
}

pub(super) fn list_options() -> ExitCode {
    let mut rows = vec![["name", "default", "range", "meaning"].map(String::from)];
    rows.extend(Options::describe().map(|(name, default, range, help)| {
        let range = match range.into_inner() {
            (least, u64::MAX) => format!("{least}.."),
            (least, most) => format!("{least}..{most}"),
        };
        [name, default.to_string(), range, help.to_owned()]
    }));
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let [names, defaults, ranges] = [0, 1, 2].map(width);
    let mut out = io::stdout().lock();
    let written = rows.iter().try_for_each(|[name, default, range, help]| {
        writeln!(
            out,
            "{name:names$}  {default:>defaults$}  {range:ranges$}  {help}"
        )
    });
    ExitCode::from(u8::from(written.is_err()))
}
