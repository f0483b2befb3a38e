//! Each solver's standing on some of the field's instances, as competitions present it.

use super::Outcome;
use super::field::{Contest, Entrant, Field};
use super::times::median;
use crate::records::{Check, Status};

pub struct Overview {
    pub instances: usize,
    /// How many of them all ranked solvers solved.
    pub common: usize,
    /// One for each entrant.
    pub standings: Vec<Standing>,
    /// Absent unless there are two solvers, and one is ranked.
    pub virtual_best: Option<Standing>,
}

/// A figure is absent where there is nothing to define it by.
#[derive(Default)]
pub struct Standing {
    pub sat: usize,
    pub unsat: usize,
    /// Solved by it and by no other ranked solver.
    pub unique: Option<usize>,
    pub par2_s: Option<f64>,
    /// Solved on its word alone.
    pub unchecked: usize,
    /// Its total time on the common instances, if it solved them.
    pub common_s: Option<f64>,
    /// By how much the virtual best's PAR-2 would rise without it.
    pub worth_s: Option<f64>,
    /// On how many instances no ranked solver was quicker.
    pub fastest: usize,
}

impl Standing {
    pub fn solved(&self) -> usize {
        self.sat + self.unsat
    }

    /// `common` says of each outcome whether all solved its instance.
    fn of(outcomes: &[&Outcome], common: &[bool]) -> Standing {
        let count = |is: fn(&Outcome) -> bool| outcomes.iter().filter(|it| is(it)).count();
        let on_common = (outcomes.iter().zip(common)).filter(|&(_, &is_common)| is_common);
        let total: Option<f64> = on_common.map(|(outcome, _)| outcome.solved_s()).sum();
        Standing {
            sat: count(|it| it.status == Status::Sat),
            unsat: count(|it| it.status == Status::Unsat),
            unchecked: count(|it| it.check() == Some(Check::None)),
            par2_s: mean(outcomes.iter().map(|outcome| outcome.par2_s()).collect()),
            common_s: total.filter(|_| common.contains(&true)),
            ..Standing::default()
        }
    }
}

impl Overview {
    pub fn of(field: &Field, instances: &[&Contest]) -> Self {
        let ranked: Vec<_> = (0..field.entrants.len())
            .filter(|&column| field.entrants[column].is_ranked)
            .collect();
        // On each instance, the ranked solvers from the quickest on.
        let podium = |contest: &&Contest| {
            let mut columns = ranked.clone();
            columns.sort_by(|&left, &right| contest.outcomes[left].rank(contest.outcomes[right]));
            columns
        };
        let podiums: Vec<_> = instances.iter().map(podium).collect();
        let at = |step: fn(&[usize]) -> Option<&usize>| {
            let outcomes = instances.iter().zip(&podiums);
            Vec::from_iter(outcomes.map(|(contest, podium)| Some(contest.outcomes[*step(podium)?])))
        };
        let (firsts, seconds) = (at(<[_]>::first), at(|podium| podium.get(1)));
        let is_solved = |outcome: Option<&Outcome>| outcome.is_some_and(|it| it.status.is_solved());
        let common: Vec<_> = at(<[_]>::last).into_iter().map(is_solved).collect();

        let standing = |(column, &entrant): (usize, &Entrant)| {
            let own: Vec<_> = instances
                .iter()
                .map(|contest| contest.outcomes[column])
                .collect();
            let mut standing = Standing::of(&own, &common);
            let mut losses = Vec::new();
            for (place, outcome) in own.iter().enumerate().filter(|_| entrant.is_ranked) {
                let is_fastest = is_solved(Some(outcome))
                    && firsts[place].is_some_and(|first| first.rank(outcome).is_eq());
                standing.fastest += usize::from(is_fastest);
                *standing.unique.get_or_insert(0) +=
                    usize::from(is_fastest && !is_solved(seconds[place]));
                losses.extend(seconds[place].map(|second| match is_fastest {
                    true => second.par2_s() - outcome.par2_s(),
                    false => 0.0,
                }));
            }
            standing.worth_s = mean(losses);
            standing
        };
        let best: Vec<_> = firsts.iter().flatten().copied().collect();
        Overview {
            instances: instances.len(),
            common: common.iter().filter(|&&is_common| is_common).count(),
            standings: field.entrants.iter().enumerate().map(standing).collect(),
            virtual_best: (field.entrants.len() > 1 && !best.is_empty())
                .then(|| Standing::of(&best, &common)),
        }
    }

    /// The places of the standings, by PAR-2, with those that are not ranked last.
    pub fn ranking(&self, field: &Field) -> Vec<usize> {
        let score = |column: usize| self.standings[column].par2_s.unwrap_or(0.0);
        let mut columns = Vec::from_iter(0..self.standings.len());
        columns.sort_by(|&left, &right| score(left).total_cmp(&score(right)));
        columns.sort_by_key(|&column| !field.entrants[column].is_ranked);
        columns
    }
}

fn mean(values: Vec<f64>) -> Option<f64> {
    (!values.is_empty()).then(|| values.iter().sum::<f64>() / values.len() as f64)
}

/// A statistic in place of time. Solvers that never print it narrow nobody's instances.
pub struct Totals {
    /// How many instances have a value from every solver that has any, and how many of those the
    /// ranked ones all solved.
    pub counts: [usize; 2],
    /// For each entrant, how many it solved; then its sum on the former, and its sum and median on
    /// the latter if it solved them.
    pub figures: Vec<(usize, [Option<f64>; 3])>,
}

impl Totals {
    pub fn of(field: &Field, instances: &[&Contest], name: &str) -> Totals {
        let value = |contest: &Contest, column: usize| contest.outcomes[column].figure(name);
        let mut printing = Vec::from_iter(0..field.entrants.len());
        printing.retain(|&column| instances.iter().any(|it| value(it, column).is_some()));
        let mut full = Vec::from(if printing.is_empty() { &[] } else { instances });
        full.retain(|it| printing.iter().all(|&column| value(it, column).is_some()));
        printing.retain(|&column| field.entrants[column].is_ranked);
        let mut common = full.clone();
        common.retain(|it| {
            printing
                .iter()
                .all(|&column| it.outcomes[column].status.is_solved())
        });
        let figures = |column: usize| {
            let on =
                |part: &[&Contest]| Vec::from_iter(part.iter().filter_map(|it| value(it, column)));
            let sum = |values: &[f64]| values.iter().copied().reduce(|sum, value| sum + value);
            let has_solved = Contest::solved_by(column, &common) == common.len();
            let on_common = on(if has_solved { &common } else { &[] });

            let sums = [sum(&on(&full)), sum(&on_common), median(on_common)];
            (Contest::solved_by(column, instances), sums)
        };
        Totals {
            counts: [full.len(), common.len()],
            figures: (0..field.entrants.len()).map(figures).collect(),
        }
    }
}
