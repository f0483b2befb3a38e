//! What may end a call before it has an answer.

use std::cell::Cell;
use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Lets the caller end a search early, from another thread or a signal handler.
#[derive(Debug, Default)]
pub struct StopRequest(AtomicBool);

impl StopRequest {
    pub const fn new() -> StopRequest {
        StopRequest(AtomicBool::new(false))
    }

    /// Makes every search that was given this value return soon.
    pub fn request(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Withdraws the request. A search that has seen it still stops.
    pub fn clear(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    pub fn is_requested(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// How far one call may search. Each limit counts from the start of the call, and none needs a thread.
///
/// ```
/// use std::time::Duration;
/// use solver::{Limits, Solver, Verdict};
///
/// let limits = Limits::none().conflicts(10_000).time(Duration::from_secs(5));
/// assert_eq!(Solver::new().solve_within(&[], limits), Verdict::Satisfiable);
/// ```
#[derive(Clone, Copy, Default)]
#[must_use]
pub struct Limits<'a> {
    pub(crate) counts: solver_core::Limits,
    time: Option<Duration>,
    stop: Option<&'a StopRequest>,
    terminate: Option<&'a dyn Fn() -> bool>,
}

impl<'a> Limits<'a> {
    pub fn none() -> Limits<'a> {
        Limits::default()
    }

    /// The search ends before its next decision once it has had so many conflicts.
    pub fn conflicts(mut self, most: impl Into<Option<u64>>) -> Self {
        self.counts.conflicts = most.into();
        self
    }

    pub fn decisions(mut self, most: impl Into<Option<u64>>) -> Self {
        self.counts.decisions = most.into();
        self
    }

    /// In wall-clock time.
    pub fn time(mut self, most: impl Into<Option<Duration>>) -> Self {
        self.time = most.into();
        self
    }

    pub fn stop(mut self, request: &'a StopRequest) -> Self {
        self.stop = Some(request);
        self
    }

    /// The search calls this often, on its own thread, and ends once it returns true.
    pub fn terminate(mut self, callback: &'a dyn Fn() -> bool) -> Self {
        self.terminate = Some(callback);
        self
    }

    /// Starts the clock.
    pub(crate) fn start(self) -> Alarm<'a> {
        Alarm {
            limits: self,
            deadline: self.time.and_then(|it| Instant::now().checked_add(it)),
            has_rung: Cell::new(false),
        }
    }
}

impl fmt::Debug for Limits<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Limits"))
            .field("conflicts", &self.counts.conflicts)
            .field("decisions", &self.counts.decisions)
            .field("time", &self.time)
            .field("stop", &self.stop)
            .finish_non_exhaustive()
    }
}

/// Joins a call's time limit, stop request and callback into the one question that the core asks.
pub(crate) struct Alarm<'a> {
    limits: Limits<'a>,
    deadline: Option<Instant>,
    has_rung: Cell<bool>,
}

impl Alarm<'_> {
    pub(crate) fn ring(&self) {
        self.has_rung.set(true);
    }

    /// Once true, it stays so.
    #[inline]
    pub(crate) fn is_ringing(&self) -> bool {
        if !self.has_rung.get() && self.is_due() {
            self.ring();
        }
        self.has_rung.get()
    }

    fn is_due(&self) -> bool {
        self.limits.stop.is_some_and(StopRequest::is_requested)
            || self.deadline.is_some_and(|it| Instant::now() >= it)
            || self.limits.terminate.is_some_and(|callback| callback())
    }
}
