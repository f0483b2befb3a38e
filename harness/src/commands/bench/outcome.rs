//! An experiment whose runs have been made: its reports, and whether it succeeded.

use std::collections::HashSet;
use std::path::Path;

use anyhow::ensure;

use crate::commands::report::present;
use crate::plan::Plan;
use crate::records::{Run, Status};
use crate::report::{Destination, View};
use crate::store::{self, Closed};
use crate::terminal::say;
use crate::text::number::counted;

/// Keeps the folder locked until it is dropped.
pub struct Outcome {
    store: Closed,
    view: View,
    is_all_left_out: bool,
}

impl Outcome {
    pub(super) fn new(plan: &Plan, store: Closed, view: View) -> Outcome {
        let left_out: HashSet<_> = (store.results.experiment.left_out.iter())
            .map(|record| (&record.set, &record.instance))
            .collect();
        let is_all_left_out = (plan.instances())
            .all(|(set, instance)| left_out.contains(&(&set.name, &instance.name)));
        Outcome {
            store,
            view,
            is_all_left_out,
        }
    }

    fn folder(&self) -> &Path {
        &self.store.folder
    }

    /// All of the experiment's runs, those of earlier commands included.
    fn runs(&self) -> &[Run] {
        &self.store.results.runs
    }

    /// Prints the table, writes the reports, and says where they are.
    pub fn present(&self) -> anyhow::Result<()> {
        let mut view = self.view.clone();
        view.statistics.retain(|name| {
            let is_found = self.runs().iter().any(|run| run.figure(name).is_some());
            if !is_found {
                say(format!(
                    "warning: --stat {name} matched no number in any run; --keep-logs shows what \
                     the solvers print"
                ));
            }
            is_found
        });
        // Sets the table off from the progress.
        say("");
        present(
            &self.store.results,
            &view,
            Destination::Experiment(self.folder()),
        )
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
                ", and the referee settles disputes, given --check-time-limit enough"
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
