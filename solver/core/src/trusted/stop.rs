//! A flag by which another thread or a signal handler ends a search.

use std::sync::atomic::{AtomicBool, Ordering};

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

    pub fn is_requested(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
