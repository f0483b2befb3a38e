//! Prints an answer as the SAT Competition prescribes.

use std::io::{self, Write};

use std::cell::Cell;
use std::time::Instant;

use crate::Answer;
use crate::api::Progress;

/// Keeps `v` lines under the competition's 4096 characters, and readable.
const VALUES_PER_LINE: usize = 10;

const LINES_PER_HEADING: usize = 20;
const NARROWEST_COLUMN: usize = 9;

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
pub(super) fn progress_lines(columns: &'static [&'static str]) -> Progress {
    let started = Instant::now();
    let printed = Cell::new(0);
    Box::new(move |numbers| {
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
    })
}

pub(super) fn exit_code(answer: &Answer) -> u8 {
    match answer {
        Answer::Satisfiable(_) => 10,
        Answer::Unsatisfiable => 20,
        Answer::Stopped => 0,
    }
}

pub(super) fn write_answer(out: &mut impl Write, answer: &Answer) -> io::Result<()> {
    match answer {
        Answer::Satisfiable(model) => {
            out.write_all(b"s SATISFIABLE\nv")?;
            for (variable, &value) in model.iter().enumerate() {
                if variable > 0 && variable % VALUES_PER_LINE == 0 {
                    out.write_all(b"\nv")?;
                }
                out.write_all(if value { b" " } else { b" -" })?;
                write!(out, "{}", variable + 1)?;
            }
            out.write_all(b" 0\n")
        }
        Answer::Unsatisfiable => out.write_all(b"s UNSATISFIABLE\n"),
        Answer::Stopped => out.write_all(b"s UNKNOWN\n"),
    }
}
