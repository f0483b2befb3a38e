//! Linux: pins each run to a core, and follows its whole process tree without cgroups.

mod cores;
mod tree;

use std::os::unix::process::CommandExt;
use std::process::Command;

use nix::sys::prctl;
use nix::sys::signal::Signal;

use super::{System, Usage};
use crate::executor::Limits;
use cores::Core;
use tree::Tree;

pub struct Linux {
    core: Option<Core>,
    tree: Tree,
}

impl Linux {
    /// Gives `None` where `/proc` or subreapers are missing, as in some sandboxes.
    pub fn open() -> Option<Linux> {
        let tree = Tree::of_this_process()?;
        // Orphans become our children, so no process can leave the tree.
        prctl::set_child_subreaper(true).ok()?;
        // Under its own name it survives `killall -9 harness`, and cleans up.
        let _ = prctl::set_name(c"run-supervisor");
        let core = Core::claim();
        Some(Linux { core, tree })
    }
}

impl System for Linux {
    fn warnings(&self) -> Vec<String> {
        let warning = match &self.core {
            Some(core) if core.is_ours_alone() => return Vec::new(),
            Some(_) => {
                "Other harnesses hold all the allowed cores, so runs share one and times vary more."
            }
            None => "Runs could not be pinned to a core, so times vary more.",
        };
        vec![warning.to_owned()]
    }

    fn confine(&self, command: &mut Command, _: Limits) {
        let core = self.core.as_ref().map(Core::mask);
        let confine = move || {
            prctl::set_pdeathsig(Signal::SIGKILL)?;
            Ok(core.as_ref().map_or(Ok(()), cores::move_to)?)
        };
        // SAFETY: the closure makes only system calls.
        unsafe { command.pre_exec(confine) };
    }

    fn sample(&mut self, limits: Limits) -> Usage {
        if let Some(core) = &mut self.core {
            core.keep_off(true);
        }
        self.tree.usage(limits.memory_bytes)
    }

    fn kill_descendants(&mut self) {
        self.tree.kill();
    }

    fn rest(&mut self) {
        // The core that a short run has just left is the one most surely free to note its end.
        if let Some(core) = &mut self.core {
            core.keep_off(false);
        }
    }
}
