//! Prints an answer as the SAT Competition prescribes.

use std::io::{self, Write};

use crate::Answer;

/// Keeps `v` lines under the competition's 4096 characters, and readable.
const VALUES_PER_LINE: usize = 10;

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
