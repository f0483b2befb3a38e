//! What the harness and its supervisor say to each other, over the supervisor's input and output.
//!
//! Each message is a line of JSON. The harness sends jobs, and gets `{"Ok":…}` or `{"Err":"…"}`. The
//! first reply comes unasked and holds the warnings; each later one holds an `Attempt`.

use std::io::{BufRead, Write};

use anyhow::{Context, Result};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::pauses::Pause;
use crate::executor::Measurement;

/// The first argument of a supervisor. Its limits and its placement follow, as JSON.
pub const MODE: &str = "--internal-supervisor";
pub const GONE: &str = "the process that supervises the runs has ended; run the command again";

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub enum Attempt {
    Measured(Measurement),
    GivenUp(Pause),
}

pub fn write(output: &mut impl Write, message: &impl Serialize) -> Result<()> {
    let mut line = serde_json::to_vec(message)?;
    line.push(b'\n');
    (output.write_all(&line).and_then(|()| output.flush())).context(GONE)
}

/// Returns `None` once the other side has closed its end.
pub fn read<T: DeserializeOwned>(input: &mut impl BufRead) -> Result<Option<T>> {
    let line = input.lines().next().transpose().context(GONE)?;
    let message = line.map(|line| serde_json::from_str(&line)).transpose();
    message.context("the harness and its supervisor do not understand each other")
}

pub fn write_reply<T: Serialize>(output: &mut impl Write, reply: Result<T>) -> Result<()> {
    write(output, &reply.map_err(|error| format!("{error:#}")))
}

pub fn read_reply<T: DeserializeOwned>(input: &mut impl BufRead) -> Result<T> {
    let reply: Result<T, String> = read(input)?.context(GONE)?;
    reply.map_err(anyhow::Error::msg)
}
