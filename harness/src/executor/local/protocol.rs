//! What the harness and its supervisor say to each other, over the supervisor's input and output.
//!
//! A job is a row of NUL-terminated fields, since paths need not be UTF-8: how many fields follow,
//! the two output files, the result file or nothing, the wanted lines as JSON, then the command.
//! A job that has limits of its own starts with one more field, which holds them as JSON.
//! Before all comes the field `whole`, if the job keeps its whole output.
//! A reply is a line of JSON, `{"Ok":…}` or `{"Err":"…"}`. The first reply comes unasked and holds
//! the warnings; each later one holds an `Attempt`.

use std::ffi::OsString;
use std::io::{BufRead, Write};
use std::os::unix::ffi::{OsStrExt, OsStringExt};

use anyhow::{Context, Result, bail, ensure};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::pauses::Pause;
use crate::executor::{Job, Measurement};

/// The first argument of a supervisor. Its limits and its placement follow, as JSON.
pub const MODE: &str = "--internal-supervisor";

pub const GONE: &str = "the process that supervises the runs has ended; run the command again";

const FIELDS_BEFORE_COMMAND: usize = 4;
const WHOLE: &str = "whole";

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub enum Attempt {
    Measured(Measurement),
    GivenUp(Pause),
}

pub fn write_job(output: &mut impl Write, job: &Job) -> Result<()> {
    let wanted = serde_json::to_string(&job.wanted)?;
    let result_file = job.result_file.clone().unwrap_or_default();
    let fields: [_; FIELDS_BEFORE_COMMAND] = [
        job.stdout.as_os_str(),
        job.stderr.as_os_str(),
        result_file.as_os_str(),
        wanted.as_ref(),
    ];
    let words = job.command.iter().map(OsString::as_os_str);
    let mut message = Vec::new();
    if job.keeps_whole_output {
        write!(message, "{WHOLE}\0")?;
    }
    if let Some(limits) = job.limits {
        write!(message, "{}\0", serde_json::to_string(&limits)?)?;
    }
    write!(message, "{}\0", fields.len() + words.len())?;
    for field in fields.into_iter().chain(words) {
        ensure!(
            !field.as_bytes().contains(&0),
            "{field:?} holds a NUL byte, which no command or file name can"
        );
        message.extend_from_slice(field.as_bytes());
        message.push(0);
    }
    output.write_all(&message).context(GONE)
}

/// Gives `None` once the harness has closed its end.
pub fn read_job(input: &mut impl BufRead) -> Result<Option<Job>> {
    if input.fill_buf()?.is_empty() {
        return Ok(None);
    }
    let mut field = read_field(input)?;
    let keeps_whole_output = field == WHOLE;
    if keeps_whole_output {
        field = read_field(input)?;
    }
    let mut limits = None;
    if field.as_bytes().starts_with(b"{") {
        limits = Some(serde_json::from_slice(field.as_bytes())?);
        field = read_field(input)?;
    }
    let count = field.to_string_lossy().parse::<usize>();
    let count = count.context("a job must start with its number of fields")?;
    ensure!(count > FIELDS_BEFORE_COMMAND, "the command is empty");
    Ok(Some(Job {
        stdout: read_field(input)?.into(),
        stderr: read_field(input)?.into(),
        result_file: Some(read_field(input)?)
            .filter(|path| !path.is_empty())
            .map(Into::into),
        wanted: serde_json::from_slice(read_field(input)?.as_bytes())?,
        command: (FIELDS_BEFORE_COMMAND..count)
            .map(|_| read_field(input))
            .collect::<Result<_>>()?,
        // The harness's side sees to it.
        other_file: None,
        keeps_whole_output,
        limits,
    }))
}

fn read_field(input: &mut impl BufRead) -> Result<OsString> {
    let mut field = Vec::new();
    input.read_until(0, &mut field)?;
    ensure!(field.pop() == Some(0), "the job is cut short");
    Ok(OsString::from_vec(field))
}

pub fn write_reply<T: Serialize>(output: &mut impl Write, reply: Result<T>) -> Result<()> {
    let mut line = serde_json::to_vec(&reply.map_err(|error| format!("{error:#}")))?;
    line.push(b'\n');
    output.write_all(&line)?;
    Ok(output.flush()?)
}

pub fn read_reply<T: DeserializeOwned>(input: &mut impl BufRead) -> Result<T> {
    let mut line = String::new();
    if input.read_line(&mut line).context(GONE)? == 0 {
        bail!(GONE);
    }
    let reply: Result<T, String> =
        serde_json::from_str(&line).context("cannot read the supervisor's reply")?;
    reply.map_err(anyhow::Error::msg)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn job(word: &[u8]) -> Job {
        Job {
            command: vec!["a b".into(), "".into(), OsString::from_vec(word.to_vec())],
            stdout: "out\nput".into(),
            stderr: "$errors".into(),
            result_file: Some("result".into()),
            wanted: vec![crate::executor::Wanted::new(&["v "], 9)],
            other_file: None,
            keeps_whole_output: true,
            limits: serde_json::from_str(r#"{"cpu_s": 1, "wall_s": 2, "memory_bytes": 3}"#)
                .unwrap(),
        }
    }

    #[test]
    fn a_job_arrives_byte_for_byte() {
        let sent = job(b"\xff\"");
        let mut message = Vec::new();
        write_job(&mut message, &sent).unwrap();
        let got = read_job(&mut message.as_slice()).unwrap().unwrap();
        assert_eq!((got.command, got.limits), (sent.command, sent.limits));
        assert!(got.keeps_whole_output);
        assert_eq!((got.stdout, got.stderr), (sent.stdout, sent.stderr));
        assert_eq!(
            (got.result_file, got.wanted),
            (sent.result_file, sent.wanted)
        );
        for length in 1..message.len() {
            assert!(read_job(&mut &message[..length]).is_err());
        }
    }

    #[test]
    fn a_nul_byte_is_refused_before_anything_is_sent() {
        let mut message = Vec::new();
        assert!(write_job(&mut message, &job(b"a\0b")).is_err());
        assert!(message.is_empty());
    }
}
