//! Reports progress and heeds the request to stop.

use super::CheckError;
use crate::StopRequest;

const STEPS_PER_REPORT: u32 = 256;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Progress {
    /// An LRAT proof is checked as it is read; this is its only phase.
    Reading {
        steps: u64,
    },
    FindingHints {
        done: usize,
        total: usize,
    },
    CheckingHints {
        done: usize,
        total: usize,
    },
}

pub(super) struct Monitor<'a> {
    pub(super) stop: &'a StopRequest,
    report: &'a mut dyn FnMut(Progress),
    steps: u32,
}

impl<'a> Monitor<'a> {
    pub(super) fn new(stop: &'a StopRequest, report: &'a mut dyn FnMut(Progress)) -> Monitor<'a> {
        Monitor {
            stop,
            report,
            steps: 0,
        }
    }

    /// To be called before each step.
    #[inline]
    pub(super) fn step(&mut self, progress: Progress) -> Result<(), CheckError> {
        self.steps = (self.steps + 1) % STEPS_PER_REPORT;
        if self.steps == 0 {
            (self.report)(progress);
        }
        self.heed_stop()
    }

    #[inline]
    pub(super) fn heed_stop(&self) -> Result<(), CheckError> {
        if self.stop.is_requested() {
            return Err(CheckError::Stopped);
        }
        Ok(())
    }
}
