//! Decides where and when each run is made: on threads of this machine, or in a cluster's tasks.
//!
//! A scheduler has its runs made by a [`crate::runner`], and hands what comes of them to a
//! [`Recipient`]. It knows nothing of how an experiment is stored.

pub mod logs;
mod progress;
pub mod slurm;
mod threads;

use std::path::Path;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use crate::interrupt::Interrupt;
use crate::plan::{Plan, Round, Turn};
use crate::records::{FormulaSize, LeftOut, Limits, Machine, Node, Program, Run, Warning};
use crate::runner::{Problem, Runner};
use logs::Output;
pub use progress::Progress;
pub use threads::Threads;

/// Ready to make runs: whatever could keep it from starting has failed by now.
pub trait Scheduler {
    /// Where the runs will be made, as far as that is known beforehand.
    fn machine(&self) -> Machine;

    /// The name and version of the program that measures, unless that is the harness.
    fn executor_version(&self) -> Option<String>;

    /// What bears on the runs that are about to be made.
    fn warnings(&self) -> Vec<Warning>;

    /// What to tell a user whose command stops early.
    fn how_to_go_on(&self, folder: &Path) -> String;

    /// Has its temporary files removed if a signal ends the harness.
    fn tidy_up_on(&self, interrupt: &Interrupt);

    /// Returns once each run has been delivered, or its instance left out, or the recipient has enough.
    fn carry_out(self: Box<Self>, work: Work, recipient: &mut dyn Recipient) -> Result<()>;
}

#[derive(Clone, Copy)]
pub struct Work<'a> {
    pub plan: &'a Plan,
    /// Those of the plan that are still to be made.
    pub rounds: &'a [Round<'a>],
    /// The experiment's folder.
    pub folder: &'a Path,
    pub interrupt: &'a Interrupt,
}

pub trait Recipient: Send {
    fn receive(&mut self, entry: Entry, output: Output) -> Result<()>;

    /// The runs that it has, from this command and earlier ones.
    fn runs(&self) -> &[Run];

    fn left_out(&self) -> &[LeftOut];

    fn progress(&mut self) -> &mut Progress;

    /// Whether the runs that are still to come, or under way, are no longer wanted.
    fn has_enough(&self) -> bool {
        false
    }
}

/// What a scheduler delivers. A cluster's tasks write these to files, which must stay readable.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Entry {
    Run(Made),
    /// A run of the referee.
    Ruling(Made),
    LeftOut {
        record: LeftOut,
        /// Empty if the file could not be read.
        sha256: String,
    },
    Warning(Warning),
}

#[derive(Serialize, Deserialize)]
pub struct Made {
    pub run: Run,
    /// Of the instance's file.
    pub sha256: String,
    /// Tasks of format 1 do not give it.
    pub size: Option<FormulaSize>,
    /// Only on a cluster.
    pub node: Option<Node>,
    /// Those behind the solver that no earlier run of this job had started.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub programs: Vec<Program>,
}

impl Made {
    fn by(
        runner: &mut Runner,
        problem: &Problem,
        turn: Turn,
        check_limits: Limits,
    ) -> Result<Made> {
        let (run, programs) = runner.run(problem, turn, check_limits)?;
        Ok(Made {
            run,
            sha256: problem.sha256.clone(),
            size: Some(problem.size()),
            node: None,
            programs,
        })
    }

    fn into_entry(self, turn: Turn) -> Entry {
        match turn.solver.is_referee {
            true => Entry::Ruling(self),
            false => Entry::Run(self),
        }
    }
}

impl From<LeftOut> for Entry {
    fn from(record: LeftOut) -> Entry {
        let sha256 = String::new();
        Entry::LeftOut { record, sha256 }
    }
}
