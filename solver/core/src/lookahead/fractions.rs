//! Arithmetic on the fractions that steer the search.

use crate::trusted::{Lanes, Scores};

/// The units in 1.
pub(super) const WHOLE: usize = 65_536;

/// No fraction reaches 1, so a factor that may is kept this many times too small.
const MOST_FACTOR: usize = 32;

//@ requires count <= 1000
#[inline(always)]
pub(super) fn thousandths(count: usize) -> Scores {
    Scores::of(count * WHOLE / 1000)
}

/// Zero in the slots that have no lane.
#[inline(always)]
pub(super) fn only_in(lanes: Lanes, scores: Scores) -> Scores {
    Scores::choose(lanes, scores, Scores::of(0))
}

#[inline(always)]
pub(super) fn larger(a: Scores, b: Scores) -> Scores {
    Scores::choose(a.exceeds(b), a, b)
}

/// A factor of up to `MOST_FACTOR`.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    shrunk: Scores,
}

impl Scale {
    #[inline(always)]
    pub(super) fn between(given: Scores, wanted: Scores) -> Scale {
        Scale {
            shrunk: wanted * Scores::of(WHOLE / MOST_FACTOR) / given,
        }
    }

    #[inline(always)]
    pub(super) fn times(&self, scores: Scores) -> Scores {
        (scores * self.shrunk.black_boxed()).times_32()
    }
}
