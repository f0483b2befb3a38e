//! The fallback for any Unix, macOS included: resource limits and process groups alone.

use std::os::unix::process::CommandExt;
use std::process::Command;

use nix::sys::resource::{Resource, getrlimit, rlim_t, setrlimit};

use super::{System, Usage};
use crate::executor::Limits;

const WARNINGS: [&str; 4] = [
    "Runs are not pinned to a core on this system, so times vary more.",
    "The memory limit is not enforced on this system: a run is judged after it ends, by its \
     largest process.",
    "The CPU limit is enforced for each process in whole seconds on this system, and a child \
     process counts only if its parent waits for it.",
    "A process that leaves its run's process group is not ended on this system.",
];

pub struct Portable;

impl System for Portable {
    fn warnings(&self) -> Vec<String> {
        WARNINGS.map(String::from).into()
    }

    fn confine(&self, command: &mut Command, limits: Limits) {
        // Kernels turn the limit into nanoseconds, where a huge one would wrap.
        let seconds = limits.cpu_s.ceil().clamp(1.0, f64::from(i32::MAX)) as rlim_t;
        let limit_cpu = move || {
            let (_, allowed) = getrlimit(Resource::RLIMIT_CPU)?;
            // SIGXCPU comes at the first, SIGKILL at the second.
            let (soft, hard) = (seconds.min(allowed), (seconds + 1).min(allowed));
            Ok(setrlimit(Resource::RLIMIT_CPU, soft, hard)?)
        };
        // SAFETY: the closure makes only system calls.
        unsafe { command.pre_exec(limit_cpu) };
    }

    fn sample(&mut self, _: Limits) -> Usage {
        Usage::default()
    }

    fn kill_descendants(&mut self) {}

    fn rest(&mut self) {}
}
