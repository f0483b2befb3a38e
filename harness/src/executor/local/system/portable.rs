//! The fallback for any Unix, macOS included: resource limits and process groups alone.

use std::os::unix::process::CommandExt;
use std::process::Command;
use std::time::{Duration, Instant};

use nix::sys::resource::{Resource, getrlimit, rlim_t, setrlimit};
use nix::unistd::Pid;

use super::System;
use crate::executor::Limits;
use crate::machine::output_of;
use crate::records::Warning;

/// Asking `ps` takes milliseconds, during which the end of a run would be noted late.
const ASKING_INTERVAL: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct Portable {
    last_asked: Option<Instant>,
}

impl System for Portable {
    fn warnings(&self) -> Vec<Warning> {
        vec![Warning::NotPinned, Warning::Fallback]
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

    fn harness_is_stopped(&mut self) -> bool {
        if self.last_asked.get_or_insert_with(Instant::now).elapsed() < ASKING_INTERVAL {
            return false;
        }
        self.last_asked = None;
        let state = output_of("ps", &["-o", "stat=", "-p", &Pid::parent().to_string()]);
        state.is_some_and(|state| state.starts_with('T'))
    }

    fn rest(&mut self) {
        self.last_asked = None;
    }
}
