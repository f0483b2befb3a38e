//! Shows how far the runs have come: a bar on a terminal, a plain line now and then elsewhere.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::terminal::say;

const BAR: &str = "{bar:30} {pos}/{len} runs  {elapsed_precise}  {prefix}{wide_msg}";
/// Slow, so that drawing does not disturb the run that is being timed.
const REDRAW_INTERVAL: Duration = Duration::from_secs(1);
const LINE_INTERVAL: Duration = Duration::from_secs(5);

pub struct Progress {
    bar: ProgressBar,
    run_count: usize,
    started: usize,
    last_line: Option<Instant>,
    last_state: String,
}

impl Progress {
    pub fn new(run_count: usize) -> anyhow::Result<Progress> {
        let bar = ProgressBar::new(run_count as u64)
            .with_style(ProgressStyle::with_template(BAR)?)
            .with_finish(ProgressFinish::AndClear);
        if !bar.is_hidden() {
            bar.enable_steady_tick(REDRAW_INTERVAL);
        }
        Ok(Progress {
            bar,
            run_count,
            started: 0,
            last_line: None,
            last_state: String::new(),
        })
    }

    pub fn start_run(&mut self, description: &str) {
        self.started += 1;
        let number = self.started;
        let line_is_due = number == self.run_count || self.has_been_quiet();
        if !self.bar.is_hidden() {
            self.bar.set_message(description.to_owned());
        } else if line_is_due {
            let outlook = self.bar.prefix();
            say(format!(
                "[{number}/{}] {outlook}{description}",
                self.run_count
            ));
            self.last_line = Some(Instant::now());
        }
    }

    /// For runs that are made elsewhere, of which `to_come` have not come in.
    pub fn show_state(&mut self, to_come: usize, state: &str) {
        let done = self.bar.position();
        let all = done + to_come as u64;
        self.bar.set_length(all);
        let line = format!("[{done}/{all}] {}{state}", self.bar.prefix());
        if !self.bar.is_hidden() {
            self.bar.set_message(state.to_owned());
        } else if line != self.last_state && self.has_been_quiet() {
            say(&line);
            (self.last_line, self.last_state) = (Some(Instant::now()), line);
        }
    }

    /// Such as the time that is left. It stands before what is under way.
    pub fn set_outlook(&self, outlook: &str) {
        self.bar.set_prefix(format!("{outlook}; "));
    }

    fn has_been_quiet(&self) -> bool {
        (self.last_line).is_none_or(|last| last.elapsed() >= LINE_INTERVAL)
    }

    pub fn end_run(&self) {
        self.bar.inc(1);
    }

    pub fn skip(&mut self, runs: usize) {
        self.started += runs;
        self.bar.inc(runs as u64);
    }

    /// Prints a line that stays above the bar.
    pub fn say(&self, line: &str) {
        self.bar.suspend(|| say(line));
    }
}
