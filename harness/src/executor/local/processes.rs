//! A run's processes: what they use, and their end.

use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use nix::errno::Errno;
use nix::sys::signal::{Signal, kill, killpg};

use super::demand::Demand;
use super::launch::{Started, now};
use super::system::{MAXRSS_UNIT_BYTES, System, Usage};
use crate::executor::{Exit, Limit, Limits, Measurement};

/// How long killed processes may take to go; freeing a large memory takes seconds.
const DYING_TIME: Duration = Duration::from_secs(60);
/// How long a program that measures for us may take to end its run and tidy up.
const TIDYING_TIME: Duration = Duration::from_secs(10);
const ASKING_INTERVAL: Duration = Duration::from_millis(50);

pub struct Processes<'a> {
    started: Started,
    limits: Limits,
    /// Whether the first process limits and measures the others.
    is_metered: bool,
    demand: Demand,
    pub system: &'a mut dyn System,
    reaped_cpu: Duration,
    /// The most that was seen so far.
    usage: Usage,
    /// How the first process ended, and after what wall time.
    end: Option<(ExitStatus, Duration)>,
    /// The CPU and wall time at which a limit was found passed. What follows is not measured.
    times_at_limit: Option<(Duration, Duration)>,
}

impl<'a> Processes<'a> {
    pub fn new(
        started: Started,
        limits: Limits,
        is_metered: bool,
        system: &'a mut dyn System,
    ) -> Self {
        Processes {
            started,
            limits,
            is_metered,
            demand: Demand::on(limits.cores),
            system,
            reaped_cpu: Duration::ZERO,
            usage: Usage::default(),
            end: None,
            times_at_limit: None,
        }
    }

    pub fn first_has_ended(&mut self) -> Result<bool> {
        self.reap()?;
        Ok(self.end.is_some())
    }

    pub fn sample(&mut self) -> Result<()> {
        let live = self.system.sample(self.limits);
        self.record(self.reaped_cpu + live.cpu, live.memory_bytes);
        let wall = self.wall()?;
        let is_decisive = self.passed_limit(wall) == Some(Limit::Wall);
        if self.times_at_limit.is_none() && (self.demand.is_due(wall) || is_decisive) {
            self.demand
                .note(wall, self.usage.cpu, self.system.ready_threads() as u32);
        }
        Ok(())
    }

    /// The wall time at which it will be out of time, if it has to wait no more.
    pub fn deadline(&self) -> Duration {
        let limit = Duration::try_from_secs_f64(self.limits.wall_s).ok();
        (limit.filter(|_| !self.is_metered)).map_or(Duration::MAX, |limit| {
            limit.saturating_add(self.demand.waited())
        })
    }

    pub fn signal_all(&mut self, signal: Signal) {
        // They may have ended already.
        let _ = killpg(self.started.process, signal);
        self.system.signal_descendants(signal);
    }

    /// Stops the clocks, and sends each process one signal: a second would cut its handler short.
    pub fn ask_all_to_end(&mut self) -> Result<()> {
        self.times_at_limit = Some((self.usage.cpu, self.wall()?));
        if !self.system.ask_descendants_to_end() {
            let _ = killpg(self.started.process, Signal::SIGTERM);
        }
        // One that has stopped itself could not act on it.
        self.signal_all(Signal::SIGCONT);
        Ok(())
    }

    pub fn all_have_ended(&mut self) -> Result<bool> {
        Ok(!self.reap()?)
    }

    pub fn end_all(&mut self) -> Result<()> {
        if self.is_metered {
            self.ask_first_to_end()?;
        }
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
            self.system.signal_descendants(Signal::SIGKILL);
            std::thread::sleep(Duration::from_micros(200));
        }
        self.system.rest();
        Ok(())
    }

    /// Asks again and again, as `runexec` overlooks a signal that comes just before its run starts.
    fn ask_first_to_end(&mut self) -> Result<()> {
        let deadline = now()? + TIDYING_TIME;
        while !self.first_has_ended()? && now()? < deadline {
            let _ = kill(self.started.process, Signal::SIGTERM);
            std::thread::sleep(ASKING_INTERVAL);
        }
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

    pub fn wall(&self) -> Result<Duration> {
        Ok(now()?.saturating_sub(self.started.at))
    }

    pub fn passed_limit(&self, wall: Duration) -> Option<Limit> {
        let limits = Some(self.limits).filter(|_| !self.is_metered)?;
        if self.usage.memory_bytes > limits.memory_bytes {
            Some(Limit::Memory)
        } else if self.usage.cpu.as_secs_f64() > limits.cpu_s {
            Some(Limit::Cpu)
        } else {
            (wall >= self.deadline()).then_some(Limit::Wall)
        }
    }

    pub fn measurement(&mut self, stopped_at: Option<Limit>) -> Result<Measurement> {
        let (status, wall) = self.end.context("the end of a run was not reported")?;
        // The kernel counts in ticks, so its own limit can strike a little early by our clock.
        let stopped_by_kernel = (status.signal() == Some(libc::SIGXCPU)).then_some(Limit::Cpu);
        let (cpu, wall) = self.times_at_limit.unwrap_or((self.usage.cpu, wall));
        Ok(Measurement {
            cpu_s: seconds(cpu),
            wall_s: seconds(wall),
            peak_rss_bytes: self.usage.memory_bytes,
            exit: match status.code() {
                Some(code) => Exit::Code(code),
                None => Exit::Signal(status.signal().unwrap_or_default()),
            },
            exceeded: stopped_at.or(self.passed_limit(wall)).or(stopped_by_kernel),
            lacked_cores: self.demand.was_crowded(),
            waited_s: seconds(self.demand.waited()),
            programs: self.system.take_programs(),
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
