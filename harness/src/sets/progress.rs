//! Tells the user, on standard error, how getting a set is going.

use std::fmt::Display;
use std::io::{self, Write};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Prints a line. Unlike `eprintln!`, it survives a closed standard error.
pub fn note(message: impl Display) {
    if cfg!(test) {
        // The test runner captures only what the macros print.
        eprintln!("{message}");
    } else {
        let _ = writeln!(io::stderr(), "{message}");
    }
}

pub fn byte_bar(name: &str, total: u64) -> ProgressBar {
    bar(
        name,
        total,
        "{msg} [{bar:30}] {decimal_bytes}/{decimal_total_bytes}",
    )
}

pub fn instance_bar(name: &str, total: usize) -> ProgressBar {
    bar(
        name,
        total as u64,
        "{msg} [{bar:30}] {pos}/{len}, {eta} left",
    )
}

fn bar(name: &str, total: u64, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the template is well formed");
    let bar = ProgressBar::new(total)
        .with_style(style.progress_chars("=> "))
        .with_message(name.to_owned())
        .with_finish(ProgressFinish::AndClear);
    bar.tick();
    bar
}
