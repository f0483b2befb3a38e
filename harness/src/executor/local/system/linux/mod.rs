//! Linux: pins each run to a core, and follows its whole process tree without cgroups.

mod starts;
mod tree;

use std::os::unix::process::CommandExt;
use std::process::Command;

use nix::sys::prctl;
use nix::sys::signal::Signal;
use nix::unistd::Pid;

use super::{System, Usage};
use crate::executor::cores::Placement;
use crate::executor::cores::linux::{mask_of, move_to};
use crate::executor::{Job, Limits, Started};
use crate::records::Warning;
use starts::Starts;
use tree::Tree;

pub struct Linux {
    placement: Option<Placement>,
    keeping_off: bool,
    tree: Tree,
    starts: Starts,
}

impl Linux {
    /// Returns `None` where `/proc` or subreapers are missing, as in some sandboxes.
    pub fn open(placement: Option<Placement>) -> Option<Linux> {
        let tree = Tree::of_this_process()?;
        // Orphans become our children, so no process can leave the tree.
        prctl::set_child_subreaper(true).ok()?;
        // Under its own name it survives `killall -9 harness`, and cleans up.
        let _ = prctl::set_name(c"run-supervisor");
        let mut linux = Linux {
            placement,
            keeping_off: true,
            tree,
            starts: Starts::default(),
        };
        linux.keep_off(false);
        Some(linux)
    }

    /// Keeps the supervisor off the runs' core, or lets it back.
    fn keep_off(&mut self, keep_off: bool) {
        if std::mem::replace(&mut self.keeping_off, keep_off) != keep_off
            && let Some(placement) = &self.placement
        {
            let runs_cpus = placement.cpus.iter().filter(|_| !keep_off);
            // If the allowed cores have changed, we stay.
            let _ = move_to(&mask_of(placement.watcher_cpus.iter().chain(runs_cpus)));
        }
    }
}

impl System for Linux {
    fn warnings(&self) -> Vec<Warning> {
        Vec::new()
    }

    fn prepare(&mut self, job: &Job) -> anyhow::Result<()> {
        Ok(self.starts.prepare(job.reports_each_start)?)
    }

    fn take_programs(&mut self) -> Vec<Started> {
        self.starts.take()
    }

    fn confine(&self, command: &mut Command, _: Limits) {
        let core = self.placement.as_ref().map(|place| mask_of(&place.cpus));
        let confine = move || {
            prctl::set_pdeathsig(Signal::SIGKILL)?;
            Ok(core.as_ref().map_or(Ok(()), move_to)?)
        };
        // SAFETY: the closure makes only system calls.
        unsafe { command.pre_exec(confine) };
    }

    fn sample(&mut self, limits: Limits) -> Usage {
        self.tree
            .usage(limits.memory_bytes, |process| self.starts.note(process))
    }

    fn signal_descendants(&mut self, signal: Signal) {
        self.tree.signal(signal);
    }

    fn ask_descendants_to_end(&mut self) -> bool {
        self.tree.ask_to_end();
        true
    }

    fn ready_threads(&mut self) -> usize {
        self.tree.ready_threads()
    }

    fn harness_is_stopped(&mut self) -> bool {
        tree::is_stopped(Pid::parent())
    }

    fn step_aside(&mut self) {
        self.keep_off(true);
    }

    fn rest(&mut self) {
        // The core that a short run has just left is the one most surely free to note its end.
        self.keep_off(false);
    }
}
