//! Stores each run as it comes in, and shows progress and failures.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::progress::Progress;
use crate::store::{LeftOut, Run, Status, Store};

/// Of failed runs and of wrong answers, this many each are shown as they happen.
const MOST_SHOWN: usize = 20;

pub struct Ledger<'a> {
    pub store: &'a mut Store,
    pub progress: Progress,
    errors: usize,
    wrong_answers: usize,
}

impl<'a> Ledger<'a> {
    pub fn new(store: &'a mut Store, run_count: usize) -> Result<Self> {
        Ok(Ledger {
            store,
            progress: Progress::new(run_count)?,
            errors: 0,
            wrong_answers: 0,
        })
    }

    /// `keep_log` puts the run's output into the experiment's folder, if its status calls for that.
    pub fn add(
        &mut self,
        run: Run,
        sha256: &str,
        keep_log: impl Fn(&Path, &Run) -> Result<Option<PathBuf>>,
    ) -> Result<()> {
        // The log comes first: a run whose row is stored is never made again.
        let log = keep_log(self.store.folder(), &run)?;
        let mut failures = Vec::new();
        if let Some(log) = log {
            let line = format!("{} (output in {})", account_of(&run), log.display());
            failures.push((run.status, line));
        }
        let (place, claims_unsat) = (self.store.runs().len(), run.status == Status::Unsat);
        let refuted = self.store.add_run(run, sha256)?;
        failures.extend(refuted.iter().map(|run| (run.status, account_of(run))));
        if claims_unsat {
            // A model that is already known may just have refuted it.
            keep_log(self.store.folder(), &self.store.runs()[place])?;
        }
        self.progress.end_run();
        for (status, line) in failures {
            self.show(status, &line);
        }
        Ok(())
    }

    fn show(&mut self, status: Status, line: &str) {
        let (label, count) = match status {
            Status::Wrong => ("WRONG ANSWER", &mut self.wrong_answers),
            Status::Error => ("failed run", &mut self.errors),
            _ => return,
        };
        *count += 1;
        if *count <= MOST_SHOWN {
            self.progress.say(&format!("{label}: {line}"));
        } else if *count == MOST_SHOWN + 1 {
            self.progress
                .say(&format!("{label}: more follow; see runs.csv"));
        }
    }

    pub fn leave_out(&mut self, record: LeftOut) -> Result<()> {
        self.progress.say(&left_out_warning(&record));
        self.store.leave_out(record)
    }
}

pub fn left_out_warning(record: &LeftOut) -> String {
    let LeftOut {
        set,
        instance,
        reason,
    } = record;
    format!("warning: {set}/{instance} is left out: {reason}")
}

fn account_of(run: &Run) -> String {
    format!(
        "{} on {}/{}: {}",
        run.solver, run.set, run.instance, run.detail
    )
}
