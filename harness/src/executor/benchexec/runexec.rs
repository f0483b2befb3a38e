//! Calls `runexec` for each of a supervisor's runs.

use std::collections::HashSet;
use std::io::{self, PipeWriter, Write};
use std::process::Command;

use anyhow::{Context, Result, bail};

use super::launcher::Orders;
use super::note::Note;
use super::results;
use crate::executor::cores::Placement;
use crate::executor::local::{Meter, System};
use crate::executor::{Exit, Job, Limits, Measurement};

pub const PROGRAM: &str = "runexec";

pub struct Runexec {
    limits: Limits,
    cpu: Option<usize>,
    call: Option<Call>,
    passed_on: HashSet<String>,
}

/// The call under way.
struct Call {
    orders: Orders,
    results: Note,
    messages: Note,
}

impl Runexec {
    pub fn new(limits: Limits, placement: Option<&Placement>) -> Runexec {
        Runexec {
            limits,
            cpu: placement.map(|placement| placement.cpu),
            call: None,
            passed_on: HashSet::new(),
        }
    }

    fn flags(&self) -> Vec<String> {
        let mut flags = vec![
            "--quiet".to_owned(),
            // A container would show the solver other files than a local run sees.
            "--no-container".to_owned(),
            // The launcher sends the solver's output elsewhere, so the log is only a header.
            "--output=/dev/null".to_owned(),
            // It takes whole seconds; the measured times are judged by the exact limits.
            format!("--timelimit={}s", self.limits.cpu_s.ceil()),
            format!("--walltimelimit={}s", self.limits.wall_s.ceil()),
            format!("--memlimit={}B", self.limits.memory_bytes),
        ];
        flags.extend(self.cpu.map(|cpu| format!("--cores={cpu}")));
        flags
    }

    /// Shows each warning once, such as that the machine has swapped or overheated.
    fn pass_on_warnings(&mut self, messages: &str) {
        for warning in results::messages_at("WARNING", messages) {
            if !warning.starts_with("Killing process") && self.passed_on.insert(warning.to_owned())
            {
                // A closed standard error must not cost a run.
                let _ = writeln!(io::stderr(), "warning: {PROGRAM}: {warning}");
            }
        }
    }
}

impl Meter for Runexec {
    fn limits_to_enforce(&self) -> Option<Limits> {
        None
    }

    fn command(&mut self, job: &Job, output: [PipeWriter; 2], _: &dyn System) -> Result<Command> {
        let call = Call {
            orders: Orders::new(job, output)?,
            results: Note::holding(b"")?,
            messages: Note::holding(b"")?,
        };
        let mut command = Command::new(PROGRAM);
        command
            .args(self.flags())
            .arg("--")
            .args(call.orders.launcher())
            .stdout(call.results.file.try_clone()?)
            .stderr(call.messages.file.try_clone()?);
        #[cfg(target_os = "linux")]
        end_with_the_supervisor(&mut command);
        self.call = Some(call);
        Ok(command)
    }

    fn conclude(&mut self, runexec: Measurement) -> Result<Measurement> {
        let call = self.call.take().context("no run was started")?;
        let messages = call.messages.read()?;
        match runexec.exit {
            Exit::Code(0) => self.pass_on_warnings(&messages),
            Exit::Code(code) => bail!("{PROGRAM} ended with exit code {code}:\n{messages}"),
            Exit::Signal(signal) => bail!("signal {signal} ended {PROGRAM}; run the command again"),
            Exit::NotStarted(reason) | Exit::Aborted(reason) => bail!("cannot run {reason}"),
        }
        let mut measurement = results::read(&call.results.read()?, &messages, self.limits)?;
        if let Some(reason) = call.orders.failure()? {
            measurement = Measurement::not_started(reason);
        }
        Ok(measurement)
    }
}

#[cfg(target_os = "linux")]
fn end_with_the_supervisor(command: &mut Command) {
    use nix::sys::{prctl, signal::Signal};
    use std::os::unix::process::CommandExt;

    // SAFETY: the closure makes only a system call.
    unsafe { command.pre_exec(|| Ok(prctl::set_pdeathsig(Signal::SIGTERM)?)) };
}
