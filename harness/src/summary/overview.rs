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
        let count = |status| {
            outcomes
                .iter()
                .filter(|outcome| outcome.status == status)
                .count()
        };
        let on_common = outcomes
            .iter()
            .zip(common)
            .filter(|&(_, &is_common)| is_common);
        Standing {
            sat: count(Status::Sat),
            unsat: count(Status::Unsat),
            par2_s: mean(outcomes.iter().map(|outcome| outcome.par2_s()).collect()),
            common_s: (on_common.map(|(outcome, _)| outcome.solved_s()))
                .reduce(|sum, time| Some(sum? + time?))
                .flatten(),
            unchecked: outcomes
                .iter()
                .filter(|it| it.check() == Some(Check::None))
                .count(),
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
        let row =
            |contest: &&Contest| Vec::from_iter(contest.outcomes.iter().map(|it| it.figure(name)));
        let values: Vec<_> = instances.iter().map(row).collect();
        let columns = 0..field.entrants.len();
        let printing: Vec<_> = (columns.clone())
            .filter(|&column| values.iter().any(|row| row[column].is_some()))
            .collect();
        let is_full = |&place: &usize| {
            !printing.is_empty()
                && printing
                    .iter()
                    .all(|&column| values[place][column].is_some())
        };
        let full: Vec<_> = (0..instances.len()).filter(is_full).collect();
        let is_common = |&place: &usize| {
            let mut ranked = printing
                .iter()
                .filter(|&&column| field.entrants[column].is_ranked);
            ranked.all(|&column| instances[place].outcomes[column].status.is_solved())
        };
        let common: Vec<_> = full.iter().copied().filter(is_common).collect();
        let figures = |column: usize| {
            let on = |places: &[usize]| {
                Vec::from_iter(places.iter().filter_map(|&place| values[place][column]))
            };
            let sum = |values: &[f64]| values.iter().copied().reduce(|sum, value| sum + value);
            let mut on_common = on(&common);
            if !(common.iter()).all(|&place| instances[place].outcomes[column].status.is_solved()) {
                on_common.clear();
            }
            on_common.sort_by(f64::total_cmp);
            let sums = [sum(&on(&full)), sum(&on_common), median(&on_common)];
            (Contest::solved_by(column, instances), sums)
        };
        Totals {
            counts: [full.len(), common.len()],
            figures: columns.map(figures).collect(),
        }
    }
}
