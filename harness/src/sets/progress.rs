//! Tells the user, on standard error, how getting a set is going.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

pub use crate::terminal::say as note;

pub fn byte_bar(name: &str) -> ProgressBar {
    bar(name, 0, "{decimal_bytes}/{decimal_total_bytes}")
}

pub fn instance_bar(name: &str, total: usize) -> ProgressBar {
    bar(name, total as u64, "{pos}/{len}, {eta} left")
}

fn bar(name: &str, total: u64, counts: &str) -> ProgressBar {
    let template = format!("{{msg}} [{{bar:30}}] {counts}");
    let style = ProgressStyle::with_template(&template).expect("the template is well formed");
    let bar = ProgressBar::new(total)
        .with_style(style.progress_chars("=> "))
        .with_message(name.to_owned())
        .with_finish(ProgressFinish::AndClear);
    bar.tick();
    bar
}
