//! Follows one run from its start until none of its processes is left.

use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use nix::errno::Errno;
use nix::sys::signal::{Signal, kill, killpg};

use super::events::Events;
use super::launch::{Started, launch, now};
use super::system::{MAXRSS_UNIT_BYTES, System, Usage};
use crate::executor::{Exit, Job, Limit, Limits, Measurement};

/// A process touches about 2 GB of new memory a second, so it passes its limit by some 40 MB.
const SAMPLE_INTERVAL: Duration = Duration::from_millis(20);
/// How long killed processes may take to go; freeing a large memory takes seconds.
const DYING_TIME: Duration = Duration::from_secs(60);

pub fn measure(
    job: &Job,
    limits: Limits,
    system: &mut dyn System,
    events: &Events,
) -> Result<Measurement> {
    let started = match launch(job, limits, system)? {
        Ok(started) => started,
        Err(reason) => {
            return Ok(Measurement {
                cpu_s: 0.0,
                wall_s: 0.0,
                peak_rss_bytes: 0,
                exit: Exit::NotStarted(reason),
                exceeded: None,
            });
        }
    };
    let mut run = Run {
        started,
        limits,
        system,
        reaped_cpu: Duration::ZERO,
        usage: Usage::default(),
        end: None,
    };
    let stopped_at = run.follow(events);
    run.end_all_processes()?;
    run.measurement(stopped_at?)
}

struct Run<'a> {
    started: Started,
    limits: Limits,
    system: &'a mut dyn System,
    reaped_cpu: Duration,
    /// The most that was seen so far.
    usage: Usage,
    /// How the first process ended, and after what wall time.
    end: Option<(ExitStatus, Duration)>,
}

impl Run<'_> {
    /// Returns when the first process has ended, or with the limit that the run has passed.
    fn follow(&mut self, events: &Events) -> Result<Option<Limit>> {
        let wall_limit = Duration::try_from_secs_f64(self.limits.wall_s).unwrap_or(Duration::MAX);
        let mut next_sample = SAMPLE_INTERVAL;
        loop {
            events.wait_for_child(next_sample.min(wall_limit).saturating_sub(self.wall()?))?;
            self.reap()?;
            if self.end.is_some() {
                return Ok(None);
            }
            if self.wall()? >= next_sample {
                let live = self.system.sample(self.limits);
                self.record(self.reaped_cpu + live.cpu, live.memory_bytes);
                next_sample = self.wall()? + SAMPLE_INTERVAL;
            }
            if let Some(limit) = self.passed_limit(self.wall()?) {
                return Ok(Some(limit));
            }
        }
    }

    fn end_all_processes(&mut self) -> Result<()> {
        // Here and below, failure means that the processes are gone already, or shows as a timeout.
        let _ = killpg(self.started.process, Signal::SIGKILL);
        if self.end.is_none() {
            let _ = kill(self.started.process, Signal::SIGKILL);
        }
        let deadline = now()? + DYING_TIME;
        while self.reap()? {
            ensure!(
                now()? < deadline,
                "a process of the run cannot be killed; does the solver change its user?"
            );
            self.system.kill_descendants();
            std::thread::sleep(Duration::from_micros(200));
        }
        self.system.rest();
        Ok(())
    }

    /// Collects the children that have ended, and says whether others are left.
    fn reap(&mut self) -> Result<bool> {
        loop {
            let mut status = 0;
            // SAFETY: `rusage` is plain numbers, for which zero is valid.
            let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
            // SAFETY: both pointers are to live values of the right types.
            let process = unsafe { libc::wait4(-1, &mut status, libc::WNOHANG, &mut usage) };
            match Errno::result(process) {
                Ok(0) => return Ok(true),
                Ok(_) => {}
                Err(Errno::ECHILD) => return Ok(false),
                Err(error) => return Err(error).context("cannot wait for the run"),
            }
            if process == self.started.process.as_raw() && self.end.is_none() {
                self.end = Some((ExitStatus::from_raw(status), self.wall()?));
            }
            self.reaped_cpu += duration(usage.ru_utime) + duration(usage.ru_stime);
            self.record(self.reaped_cpu, usage.ru_maxrss as u64 * MAXRSS_UNIT_BYTES);
        }
    }

    fn record(&mut self, cpu: Duration, memory_bytes: u64) {
        let own_cpu = cpu.saturating_sub(self.started.setup_cpu);
        self.usage.cpu = self.usage.cpu.max(own_cpu);
        self.usage.memory_bytes = self.usage.memory_bytes.max(memory_bytes);
    }

    fn wall(&self) -> Result<Duration> {
        Ok(now()?.saturating_sub(self.started.at))
    }

    fn passed_limit(&self, wall: Duration) -> Option<Limit> {
        if self.usage.memory_bytes > self.limits.memory_bytes {
            Some(Limit::Memory)
        } else if self.usage.cpu.as_secs_f64() > self.limits.cpu_s {
            Some(Limit::Cpu)
        } else {
            (wall.as_secs_f64() > self.limits.wall_s).then_some(Limit::Wall)
        }
    }

    fn measurement(&self, stopped_at: Option<Limit>) -> Result<Measurement> {
        let (status, wall) = self.end.context("the end of a run was not reported")?;
        // The kernel counts in ticks, so its own limit can strike a little early by our clock.
        let stopped_by_kernel = (status.signal() == Some(libc::SIGXCPU)).then_some(Limit::Cpu);
        Ok(Measurement {
            cpu_s: seconds(self.usage.cpu),
            wall_s: seconds(wall),
            peak_rss_bytes: self.usage.memory_bytes,
            exit: match status.code() {
                Some(code) => Exit::Code(code),
                None => Exit::Signal(status.signal().unwrap_or_default()),
            },
            exceeded: stopped_at.or(self.passed_limit(wall)).or(stopped_by_kernel),
        })
    }
}

fn duration(time: libc::timeval) -> Duration {
    Duration::from_secs(time.tv_sec as u64) + Duration::from_micros(time.tv_usec as u64)
}

/// One division gives the float nearest to the decimal, which prints without stray digits.
fn seconds(time: Duration) -> f64 {
    time.as_nanos() as f64 / 1e9
}
