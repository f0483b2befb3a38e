//! The supervisor's main loop: take a job, measure it, reply.

use std::io;
use std::process::ExitCode;

use anyhow::{Context, Result};

use super::events::Events;
use super::meter::{Direct, Meter};
use super::{protocol, system, watch};
use crate::executor::cores::Placement;
use crate::executor::{Job, Limits};

/// Acts as the supervisor if the arguments say so. Call it before anything allocates much: a run's
/// peak memory cannot read lower than what this process has written to.
pub fn serve_if_asked() -> Option<ExitCode> {
    (std::env::args_os().nth(1)? == protocol::MODE).then(|| serve(|_| Direct))
}

/// Acts as a supervisor, with the meter that `choose` makes for its placement.
pub fn serve<M: Meter>(choose: fn(Option<&Placement>) -> M) -> ExitCode {
    match take_jobs(choose) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            // If this fails too, the harness is gone and nobody is left to tell.
            let _ = protocol::write_reply::<()>(&mut io::stdout(), Err(error));
            ExitCode::FAILURE
        }
    }
}

fn take_jobs<M: Meter>(choose: fn(Option<&Placement>) -> M) -> Result<()> {
    let mut arguments = std::env::args_os().skip(2);
    let mut next = || arguments.next().unwrap_or_else(|| "null".into());
    let limits: Limits = serde_json::from_str(&next().to_string_lossy())
        .context("the limits must be finite numbers")?;
    let placement: Option<Placement> = serde_json::from_str(&next().to_string_lossy())?;
    let events = Events::listen().context("cannot listen for signals")?;
    let mut meter = choose(placement.as_ref());
    let mut system = system::open(placement);
    let (mut requests, mut replies) = (io::stdin().lock(), io::stdout().lock());
    let warnings = (!meter.enforces_limits()).then(|| system.warnings());
    protocol::write_reply(&mut replies, Ok(warnings.unwrap_or_default()))?;
    loop {
        events.wait_for_job()?;
        let Some(job) = protocol::read::<Job>(&mut requests)? else {
            return Ok(());
        };
        let limits = job.limits.unwrap_or(limits);
        let attempt = watch::attempt(&job, limits, &mut meter, system.as_mut(), &events);
        protocol::write_reply(&mut replies, attempt)?;
    }
}
