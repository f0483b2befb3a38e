//! Follows one run from its start until none of its processes is left.

use std::time::{Duration, Instant};

use anyhow::Result;
use nix::sys::signal::Signal;

use super::capture::{ResultFile, Stream};

use super::events::Events;
use super::launch::launch;
use super::meter::Meter;
use super::pauses::{Clocks, Pause};
use super::processes::Processes;
use super::protocol::Attempt;
use super::system::System;
use crate::executor::{GRACE, Job, Limit, Limits, Measurement};

/// A process touches about 2 GB of new memory a second, so it passes its limit by some 40 MB.
const SAMPLE_INTERVAL: Duration = Duration::from_millis(20);
/// A write that wakes the supervisor costs the solver time, so a trickle is left to gather.
const GATHERING_TIME: Duration = Duration::from_millis(1);
const TRICKLE_BYTES: usize = 16 * 1024;

pub fn attempt(
    job: &Job,
    limits: Limits,
    meter: &mut dyn Meter,
    system: &mut dyn System,
    events: &Events,
) -> Result<Attempt> {
    let (stdout, stdout_end) = Stream::open(&job.stdout, &job.wanted, job.keeps_whole_output)?;
    let (stderr, stderr_end) = Stream::open(&job.stderr, &[], job.keeps_whole_output)?;
    let result_file = (job.result_file.as_ref())
        .map(|path| ResultFile::expect_at(&path.0, &job.wanted))
        .transpose()?;
    system.prepare(job)?;
    let clocks = Clocks::start()?;
    let started = match launch(meter.command(job, limits, [stdout_end, stderr_end], system)?)? {
        Ok(started) => started,
        Err(reason) => {
            let seen = Measurement::not_started(reason);
            return meter.conclude(seen).map(Attempt::Measured);
        }
    };

    let mut run = Run {
        processes: Processes::new(started, limits, meter.enforces_limits(), system),
        streams: [stdout, stderr],
        result_file,
        clocks,

        events,
    };
    let mut ending = run.follow();
    if let Ok(Ending::Passed(Limit::Cpu | Limit::Wall)) = ending {
        ending = run.give_grace().and(ending);
    }
    run.processes.end_all()?;
    let stopped_at = match ending? {
        Ending::Paused(pause) => return Ok(Attempt::GivenUp(pause)),
        Ending::Passed(limit) => Some(limit),
        Ending::ByItself => None,
    };
    run.streams.into_iter().try_for_each(Stream::finish)?;
    run.result_file.map_or(Ok(()), ResultFile::finish)?;
    let found = meter.conclude(run.processes.measurement(stopped_at)?)?;
    let is_starved = found.exceeded == Some(Limit::Wall)
        && meter.enforces_limits()
        && found.was_kept_waiting()
        && found.wall_s - found.waited_s < limits.wall_s;
    Ok(match is_starved {
        true => Attempt::GivenUp(Pause::Starved),
        false => Attempt::Measured(found),
    })
}

struct Run<'a> {
    processes: Processes<'a>,
    streams: [Stream<'a>; 2],
    result_file: Option<ResultFile<'a>>,
    clocks: Clocks,

    events: &'a Events,
}

enum Ending {
    ByItself,
    Passed(Limit),
    Paused(Pause),
}

impl Run<'_> {
    fn follow(&mut self) -> Result<Ending> {
        let mut next_sample = SAMPLE_INTERVAL;
        let mut drained = 0;
        loop {
            let due = next_sample.min(self.processes.deadline());
            let timeout = due.saturating_sub(self.processes.wall()?);
            let overslept = self.sleep(timeout, drained)?;
            let has_ended = self.processes.first_has_ended()?;
            if self.events.was_stopped() {
                return Ok(Ending::Paused(Pause::Stopped));
            }
            if let Some(pause) = self.clocks.pause(overslept)? {
                return Ok(Ending::Paused(pause));
            }
            if has_ended {
                return Ok(Ending::ByItself);
            }
            drained = self.drain()?;
            if drained >= TRICKLE_BYTES {
                self.processes.system.step_aside();
            }
            if self.processes.wall()? >= due {
                self.processes.system.step_aside();
                if self.processes.system.harness_is_stopped() {
                    return Ok(Ending::Paused(Pause::Stopped));
                }
                let wall = self.processes.wall()?;
                self.processes.sample()?;
                self.bound_result_file()?;
                if let Some(limit) = self.processes.passed_limit(wall) {
                    return Ok(Ending::Passed(limit));
                }
                next_sample = self.processes.wall()? + SAMPLE_INTERVAL;
            }
        }
    }

    /// Lets a run that is out of time print its last statistics. Its other bounds still hold.
    fn give_grace(&mut self) -> Result<()> {
        self.processes.ask_all_to_end()?;
        let deadline = self.processes.wall()? + GRACE;
        let mut drained = 0;
        while let Some(left) = deadline.checked_sub(self.processes.wall()?) {
            // In the fallback, only an open pipe shows that a wrapper's child is still there.
            let is_writing = self.streams.iter().any(|stream| stream.pipe().is_some());
            if self.processes.all_have_ended()? && !is_writing {
                break;
            }
            self.sleep(left.min(SAMPLE_INTERVAL), drained)?;
            drained = self.drain()?;
            self.processes.sample()?;
            self.bound_result_file()?;
            if self.processes.passed_limit(Duration::ZERO) == Some(Limit::Memory) {
                break;
            }
        }
        Ok(())
    }

    fn drain(&mut self) -> Result<usize> {
        self.streams.iter_mut().map(Stream::drain).sum()
    }

    /// Returns by how much it overslept.
    fn sleep(&self, timeout: Duration, just_drained: usize) -> Result<Duration> {
        let start = Instant::now();
        if (1..TRICKLE_BYTES).contains(&just_drained) {
            self.events.wait_for_run(timeout.min(GATHERING_TIME), &[])?;
        } else {
            let pipes: Vec<_> = self.streams.iter().filter_map(Stream::pipe).collect();
            self.events.wait_for_run(timeout, &pipes)?;
        }
        Ok(start.elapsed().saturating_sub(timeout))
    }

    fn bound_result_file(&mut self) -> Result<()> {
        if let Some(file) = &mut self.result_file
            && file.overflows()
        {
            // As a full pipe would, this keeps the writer from outrunning the reader.
            self.processes.signal_all(Signal::SIGSTOP);
            file.drain()?;
            self.processes.signal_all(Signal::SIGCONT);
        }
        Ok(())
    }
}
