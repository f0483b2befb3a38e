//! The supervisor's main loop: take a job, measure it, reply.

use std::ffi::OsString;
use std::io;
use std::process::ExitCode;

use anyhow::{Context, Result};

use super::events::Events;
use super::{protocol, system, watch};
use crate::executor::Limits;

/// Acts as the supervisor if the arguments say so. Call it before anything allocates much: a run's
/// peak memory cannot read lower than what this process has written to.
pub fn serve_if_asked() -> Option<ExitCode> {
    let mut arguments = std::env::args_os().skip(1);
    if arguments.next()? != protocol::MODE {
        return None;
    }
    Some(match serve(arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            // If this fails too, the harness is gone and nobody is left to tell.
            let _ = protocol::write_reply::<()>(&mut io::stdout(), Err(error));
            ExitCode::FAILURE
        }
    })
}

fn serve(mut arguments: impl Iterator<Item = OsString>) -> Result<()> {
    let mut next = || arguments.next().unwrap_or_else(|| "null".into());
    let limits: Limits = serde_json::from_str(&next().to_string_lossy())
        .context("the limits must be finite numbers")?;
    let placement = serde_json::from_str(&next().to_string_lossy())?;
    let events = Events::listen().context("cannot listen for signals")?;
    let mut system = system::open(placement);
    let (mut requests, mut replies) = (io::stdin().lock(), io::stdout().lock());
    protocol::write_reply(&mut replies, Ok(system.warnings()))?;
    loop {
        events.wait_for_job()?;
        let Some(job) = protocol::read_job(&mut requests)? else {
            return Ok(());
        };
        let attempt = watch::attempt(&job, limits, system.as_mut(), &events);
        protocol::write_reply(&mut replies, attempt)?;
    }
}
