//! Prints results and messages, whether or not anybody still reads them.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

/// Prints a line to standard error. If nobody reads that, the work still goes on.
pub fn say(line: impl Display) {
    if cfg!(test) {
        // The test runner captures only what the macros print.
        eprintln!("{line}");
    } else {
        let _ = writeln!(io::stderr(), "{line}");
    }
}

/// Prints to standard output.
pub fn print(text: &str) -> io::Result<()> {
    match io::stdout().write_all(text.as_bytes()) {
        // A reader such as `head` has seen all that it wants.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}
