//! Who limits and measures a supervisor's runs: the supervisor itself, or a program that it starts.

use std::io::PipeWriter;
use std::process::Command;

use anyhow::{Context, Result};

use super::system::System;
use crate::executor::{Job, Limits, Measurement};

pub trait Meter {
    /// `None` if the first process enforces them. It must then end the run on `SIGTERM`.
    fn limits_to_enforce(&self) -> Option<Limits>;

    /// The first process of `job`, whose standard output and error are to reach `output`.
    fn command(
        &mut self,
        job: &Job,
        output: [PipeWriter; 2],
        system: &dyn System,
    ) -> Result<Command>;

    /// The job's measurement, given what the supervisor saw of that command.
    fn conclude(&mut self, seen: Measurement) -> Result<Measurement>;
}

/// The solver is the supervisor's child.
pub struct Direct(pub Limits);

impl Meter for Direct {
    fn limits_to_enforce(&self) -> Option<Limits> {
        Some(self.0)
    }

    fn command(
        &mut self,
        job: &Job,
        [stdout, stderr]: [PipeWriter; 2],
        system: &dyn System,
    ) -> Result<Command> {
        let (program, arguments) = job.command.split_first().context("the command is empty")?;
        let mut command = Command::new(program);
        command.args(arguments).stdout(stdout).stderr(stderr);
        system.confine(&mut command, self.0);
        Ok(command)
    }

    fn conclude(&mut self, seen: Measurement) -> Result<Measurement> {
        Ok(seen)
    }
}
