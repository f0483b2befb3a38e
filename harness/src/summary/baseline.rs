//! One solver against a baseline, instance by instance.
//!
//! A timeout only says that a time is above the limit. So both times are capped at the limit, and
//! an instance that neither solved, which says nothing, is dropped. If the solvers were alike, a
//! capped difference would be as likely positive as negative, which is all that the tests assume.

use super::Outcome;
use super::field::Field;
use super::interval::{Ratio, log};
use super::significance::{sign_test, signed_rank_test};

/// A p-value below this is significant.
const LEVEL: f64 = 0.05;

pub struct Duel {
    /// Solved by the solver and not by the baseline, and the reverse.
    pub won: usize,
    pub lost: usize,
    /// How many instances the figures below cover.
    pub pairs: usize,
    /// On how many of them the solver needed less than the baseline, and more.
    pub less: usize,
    pub more: usize,
    /// The baseline's figure over the solver's.
    pub ratio: Option<Ratio>,
    /// The same on the instances that both solved.
    pub ratio_on_both: Option<Ratio>,
    pub signed_rank_p: Option<f64>,
    pub sign_p: Option<f64>,
}

impl Duel {
    /// `columns` are those of the baseline and the solver. A `statistic` takes the place of time.
    pub fn of(field: &Field, columns: [usize; 2], statistic: Option<&str>) -> Duel {
        let pairs =
            (field.instances.iter()).map(|contest| columns.map(|column| contest.outcomes[column]));
        Duel::on(pairs, statistic)
    }

    /// Whether the solver needs significantly less than the baseline.
    pub fn is_clear_gain(&self) -> bool {
        self.is_significant()
            && self.less >= self.more
            && self.ratio.is_some_and(|it| it.estimate > 1.0)
    }

    pub fn is_significant(&self) -> bool {
        self.signed_rank_p.is_some_and(|p| p < LEVEL)
    }

    /// Each pair has the baseline's outcome on an instance, and the solver's.
    pub(super) fn on<'s>(
        pairs: impl Iterator<Item = [&'s Outcome<'s>; 2]> + Clone,
        statistic: Option<&str>,
    ) -> Duel {
        let solved = |pair: &[&Outcome; 2]| pair.map(|outcome| outcome.status.is_solved());
        let count = |pattern| pairs.clone().filter(|pair| solved(pair) == pattern).count();
        let gain = |pair: [&Outcome; 2]| match (statistic, solved(&pair)) {
            (None, [false, false]) => None,
            (None, _) => Some(log(pair[0].time_s) - log(pair[1].time_s)),
            // No common limit caps a statistic, so an unfinished run's cannot be compared.
            (Some(name), [true, true]) => {
                let [base, own] = pair.map(|it| it.figure(name).filter(|&value| value > 0.0));
                Some(base?.ln() - own?.ln())
            }
            (Some(_), _) => None,
        };
        let gains: Vec<_> = pairs.clone().filter_map(gain).collect();
        let on_both = pairs.clone().filter(|pair| solved(pair) == [true; 2]);
        let less = gains.iter().filter(|&&gain| gain > 0.0).count();
        let more = gains.iter().filter(|&&gain| gain < 0.0).count();
        let ratio = |gains: Vec<f64>| (!gains.is_empty()).then(|| Ratio::of_logarithms(gains));
        Duel {
            won: count([false, true]),
            lost: count([true, false]),
            pairs: gains.len(),
            less,
            more,
            signed_rank_p: signed_rank_test(&gains),
            sign_p: sign_test(less, more),
            ratio_on_both: ratio(on_both.filter_map(gain).collect()),
            ratio: ratio(gains),
        }
    }
}
