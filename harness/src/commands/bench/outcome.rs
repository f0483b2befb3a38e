//! An experiment whose runs have been made: its reports, and whether it succeeded.

use std::collections::HashSet;
use std::path::Path;

use anyhow::{Context, ensure};

use crate::plan::Plan;
use crate::records::{Experiment, Run, Status};
use crate::report;
use crate::schedule::logs;
use crate::store::{self, Closed};
use crate::terminal::print;
use crate::text::number::counted;

/// Keeps the folder locked until it is dropped.
pub struct Outcome {
    store: Closed,
    is_all_left_out: bool,
}

impl Outcome {
    pub(super) fn new(plan: &Plan, store: Closed) -> Outcome {
        let left_out: HashSet<_> = (store.experiment.left_out.iter())
            .map(|record| (&record.set, &record.instance))
            .collect();
        let is_all_left_out = (plan.instances())
            .all(|(set, instance)| left_out.contains(&(&set.name, &instance.name)));
        Outcome {
            store,
            is_all_left_out,
        }
    }

    pub fn folder(&self) -> &Path {
        &self.store.folder
    }

    pub fn experiment(&self) -> &Experiment {
        &self.store.experiment
    }

    /// All of the experiment's runs, those of earlier commands included.
    pub fn runs(&self) -> &[Run] {
        &self.store.runs
    }

    /// Writes the reports, then prints the table and where the files are.
    pub fn present(&self) -> anyhow::Result<()> {
        let folder = self.folder();
        let stored = [
            store::EXPERIMENT_FILE,
            store::RUNS_FILE,
            store::ANSWERS_FILE,
            store::HOSTS_FILE,
        ];
        let stored = stored.map(|name| folder.join(name));
        let reports = report::write(folder, self.experiment(), self.runs())?;
        let table = report::terminal_table(self.experiment(), self.runs());
        let mut text = format!("\n{}\n\nFiles:\n", table.trim_end());
        for file in stored.iter().filter(|file| file.exists()).chain(&reports) {
            text += &format!("  {}\n", file.display());
        }
        let logs = folder.join(logs::FOLDER);
        if logs.is_dir() {
            text += &format!("  {}/ (the output of failed runs)\n", logs.display());
        }
        print(&text)
            .with_context(|| format!("cannot print the table, which is in {}", folder.display()))
    }

    /// Passing a limit is a result. A wrong or disputed answer or a failed run, however old, is a failure.
    pub fn check_success(&self) -> anyhow::Result<()> {
        ensure!(
            !self.is_all_left_out,
            "no instance could be read, so nothing was run; the warnings above say why"
        );
        let count = |status| {
            self.runs()
                .iter()
                .filter(|run| run.standing() == status)
                .count()
        };
        let failures: Vec<String> = [
            (count(Status::Wrong), "wrong answer"),
            (count(Status::Disputed), "disputed answer"),
            (count(Status::Error), "failed run"),
        ]
        .into_iter()
        .filter(|&(count, _)| count > 0)
        .map(|(count, what)| counted(count, what))
        .collect();
        ensure!(
            failures.is_empty(),
            "{}; the reasons are in {}{}",
            failures.join(" and "),
            self.folder().join(store::RUNS_FILE).display(),
            if count(Status::Disputed) > 0 {
                ", and --referee settles disputes"
            } else {
                ""
            }
        );
        ensure!(
            !self.store.has_refuted_expectation,
            "an expected answer is wrong; the warning under the table says which"
        );
        Ok(())
    }
}
