//! Who limits and measures a supervisor's runs: the supervisor itself, or a program that it starts.

use std::io::PipeWriter;
use std::process::Command;

use anyhow::{Context, Result};

use super::system::System;
use crate::executor::{Job, Limits, Measurement};

pub trait Meter {
    /// If so, the first process must end the run on `SIGTERM`.
    fn enforces_limits(&self) -> bool;

    /// The first process of `job`, whose standard output and error are to reach `output`.
    fn command(
        &mut self,
        job: &Job,
        limits: Limits,
        output: [PipeWriter; 2],
        system: &dyn System,
    ) -> Result<Command>;

    /// The job's measurement, given what the supervisor saw of that command.
    fn conclude(&mut self, seen: Measurement) -> Result<Measurement>;
}

/// The solver is the supervisor's child.
pub struct Direct;

impl Meter for Direct {
    fn enforces_limits(&self) -> bool {
        false
    }

    fn command(
        &mut self,
        job: &Job,
        limits: Limits,
        [stdout, stderr]: [PipeWriter; 2],
        system: &dyn System,
    ) -> Result<Command> {
        let (program, arguments) = job.command.split_first().context("the command is empty")?;
        let mut command = Command::new(&program.0);
        command
            .args(arguments.iter().map(|word| &word.0))
            .stdout(stdout)
            .stderr(stderr);
        system.confine(&mut command, limits);
        Ok(command)
    }

    fn conclude(&mut self, seen: Measurement) -> Result<Measurement> {
        Ok(seen)
    }
}
