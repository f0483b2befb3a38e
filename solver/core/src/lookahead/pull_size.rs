//! How large the pulls on a node's unset literals are. Fractions have few digits, so each use of
//! the pulls scales them by this first.

use super::fractions::{WHOLE, larger, only_in, thousandths};
use crate::trusted::{Lanes, Scores};

/// The sums are halved whenever they hold more variables than this, so that twice as many fit.
const SAMPLE: usize = 128;

#[derive(Clone, Copy)]
pub(super) struct PullSize {
    /// Over a sample of the variables that are pulled at all, and at most a quarter.
    pub(super) mean: Scores,
    /// The largest pull on a variable, both ways together.
    pub(super) peak: Scores,
}

impl PullSize {
    //@ requires |pulls| <= |table| && IsTable(table)
    #[inline(always)]
    pub(super) fn of(pulls: &[Scores], table: &[Lanes]) -> PullSize {
        let mut sum = Scores::of(0);
        let mut count = Scores::of(0);
        let mut peak = Scores::of(0);
        // Each sweep spans all the variables, so the last ones are a fair sample.
        let stride = pulls.len() / 2 / SAMPLE + 1;
        for sweep in 0..stride {
            let is_full = count.exceeds(thousandths(500));
            sum = Scores::choose(is_full, sum * thousandths(500), sum);
            count = Scores::choose(is_full, count * thousandths(500), count);
            let mut variable = sweep;
            //@ decreases |pulls| - variable
            while variable < pulls.len() / 2 {
                let is_unset = !(table[2 * variable] | table[2 * variable + 1]);
                let both = only_in(is_unset, pulls[2 * variable] + pulls[2 * variable + 1]);
                sum += both * Scores::of(WHOLE / SAMPLE);
                count += only_in(both.exceeds(Scores::of(0)), Scores::of(WHOLE / SAMPLE / 2));
                peak = larger(peak, both);
                variable += stride;
            }
        }
        PullSize {
            mean: sum / count * thousandths(250),
            peak,
        }
    }
}
