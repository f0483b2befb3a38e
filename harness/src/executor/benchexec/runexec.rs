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
use crate::executor::{Exit, GRACE, Job, Limits, Measurement};

pub const PROGRAM: &str = "runexec";

pub struct Runexec {
    /// As `--cores` lists them.
    cpus: Option<String>,
    call: Option<Call>,
    passed_on: HashSet<String>,
}

/// The call under way.
struct Call {
    limits: Limits,
    orders: Orders,
    results: Note,
    messages: Note,
}

impl Runexec {
    pub fn new(placement: Option<&Placement>) -> Runexec {
        Runexec {
            cpus: placement.map(|placement| {
                Vec::from_iter(placement.cpus.iter().map(usize::to_string)).join(",")
            }),
            call: None,
            passed_on: HashSet::new(),
        }
    }

    fn flags(&self, limits: Limits) -> Vec<String> {
        let mut flags = vec![
            "--quiet".to_owned(),
            // A container would show the solver other files than a local run sees.
            "--no-container".to_owned(),
            // The launcher sends the solver's output elsewhere, so the log is only a header.
            "--output=/dev/null".to_owned(),
            // It takes whole seconds; the measured times are judged by the exact limits.
            // At the soft limit it sends SIGTERM.
            format!("--softtimelimit={}s", limits.cpu_s.ceil()),
            format!(
                "--timelimit={}s",
                (limits.cpu_s + GRACE.as_secs_f64()).ceil()
            ),
            format!("--walltimelimit={}s", limits.wall_s.ceil()),
            format!("--memlimit={}B", limits.memory_bytes),
        ];
        flags.extend(self.cpus.iter().map(|cpus| format!("--cores={cpus}")));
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
    fn enforces_limits(&self) -> bool {
        true
    }

    fn command(
        &mut self,
        job: &Job,
        limits: Limits,
        output: [PipeWriter; 2],
        _: &dyn System,
    ) -> Result<Command> {
        let call = Call {
            limits,
            orders: Orders::new(job, output)?,
            results: Note::holding(b"")?,
            messages: Note::holding(b"")?,
        };
        let mut command = Command::new(PROGRAM);
        command
            .args(self.flags(limits))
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
        let measured = results::read(&call.results.read()?, &messages, call.limits)?;
        Ok(call.orders.failure()?.map_or(
            Measurement {
                lacked_cores: runexec.lacked_cores,
                waited_s: runexec.waited_s,
                programs: runexec.programs,
                ..measured
            },
            Measurement::not_started,
        ))
    }
}

#[cfg(target_os = "linux")]
fn end_with_the_supervisor(command: &mut Command) {
    use nix::sys::{prctl, signal::Signal};
    use std::os::unix::process::CommandExt;

    // SAFETY: the closure makes only a system call.
    unsafe { command.pre_exec(|| Ok(prctl::set_pdeathsig(Signal::SIGTERM)?)) };
}
