//! How far one call may search.

use crate::statistics::Statistics;
use crate::trusted::StopRequest;

/// Asking may read the clock, which costs as much as several small steps.
const STEPS_PER_POLL: usize = 1024;

/// For a loop of small steps: asks at its first, and then now and then.
//@ ensures result ==> IsEverMade(stop)
#[inline(always)]
pub(crate) fn is_stopped_at(step: usize, stop: &StopRequest) -> bool {
    if step % STEPS_PER_POLL > 0 {
        return false;
    }
    stop.is_requested()
}

/// A search gives up before its next decision once it has counted so many.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    pub conflicts: Option<u64>,
    pub decisions: Option<u64>,
}

impl Limits {
    pub(crate) fn none() -> Limits {
        Limits {
            conflicts: None,
            decisions: None,
        }
    }

    //@ ensures result == IsReached(self, conflicts, decisions)
    #[inline(always)]
    pub(crate) fn are_reached(&self, conflicts: u64, decisions: u64) -> bool {
        let has_conflicts = match self.conflicts {
            Some(most) => conflicts >= most,
            None => false,
        };
        match self.decisions {
            Some(most) => has_conflicts || decisions >= most,
            None => has_conflicts,
        }
    }

    /// The totals at which a call ends that begins with these counts.
    //@ ensures IsAfter(result.conflicts, self.conflicts, counted.conflicts)
    //@ ensures IsAfter(result.decisions, self.decisions, counted.decisions)
    pub(crate) fn after(&self, counted: &Statistics) -> Limits {
        let mut totals = Limits::none();
        if let Some(most) = self.conflicts {
            totals.conflicts = Some(most.saturating_add(counted.conflicts));
        }
        if let Some(most) = self.decisions {
            totals.decisions = Some(most.saturating_add(counted.decisions));
        }
        totals
    }

    /// What is left for one search, after another has counted this.
    //@ ensures IsLeft(result.conflicts, self.conflicts, spent.conflicts)
    //@ ensures IsLeft(result.decisions, self.decisions, spent.decisions)
    pub(crate) fn less(&self, spent: &Statistics) -> Limits {
        let mut left = Limits::none();
        if let Some(most) = self.conflicts {
            left.conflicts = Some(most.saturating_sub(spent.conflicts));
        }
        if let Some(most) = self.decisions {
            left.decisions = Some(most.saturating_sub(spent.decisions));
        }
        left
    }
}
