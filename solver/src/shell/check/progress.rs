//! The line on a terminal that shows how far a check has come.

use std::fs::File;
use std::io::{self, Seek, Write};
use std::time::{Duration, Instant};

use crate::check::Progress;
use crate::shell::output::CLEAR_LINE;

/// A shorter check shows no progress.
const FIRST_PROGRESS: Duration = Duration::from_secs(1);
const PROGRESS_INTERVAL: Duration = Duration::from_millis(200);

pub(super) struct ProgressLine<'a> {
    file: Option<&'a File>,
    due: Instant,
    is_shown: bool,
}

impl<'a> ProgressLine<'a> {
    /// `file` is the proof, unless that is standard input.
    pub(super) fn new(file: Option<&'a File>) -> ProgressLine<'a> {
        ProgressLine {
            file,
            due: Instant::now() + FIRST_PROGRESS,
            is_shown: false,
        }
    }

    pub(super) fn update(&mut self, progress: Progress) {
        let now = Instant::now();
        if now < self.due {
            return;
        }
        self.due = now + PROGRESS_INTERVAL;
        self.is_shown = true;
        let text = match progress {
            Progress::Reading { steps } => match self.percent_read() {
                Some(percent) => format!("step {steps}, {percent}% of the proof"),
                None => format!("step {steps}"),
            },
            Progress::FindingHints { done, total } => {
                format!("finding hints: {done} of {total} lemmas")
            }
            Progress::CheckingHints { done, total } => {
                format!("checking hints: {done} of {total} lemmas")
            }
        };
        let _ = write!(io::stderr(), "{CLEAR_LINE}c {text}");
    }

    /// A pipe has no length.
    fn percent_read(&self) -> Option<u64> {
        let mut file = self.file?;
        (100 * file.stream_position().ok()?).checked_div(file.metadata().ok()?.len())
    }

    pub(super) fn clear(&self) {
        if self.is_shown {
            let _ = write!(io::stderr(), "{CLEAR_LINE}");
        }
    }
}
