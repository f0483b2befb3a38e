//! How each solver's time grows with the number of variables, within each family.

use std::collections::BTreeMap;

use super::field::{Contest, Field};
use super::interval::log;
use super::times::median;
use crate::sets::{LOOSE_FILES, catalogue};

/// Beyond this ratio of the largest size to the smallest, no exponential stays below a time limit.
const WIDEST_EXPONENTIAL_RANGE: f64 = 20.0;

/// A fit that explains less of the variance than this says little about growth.
const LEAST_GOOD_R_SQUARED: f64 = 0.8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Model {
    /// The logarithm of the time is linear in the variables.
    Exponential,
    /// It is linear in their logarithm.
    Power,
}

type BySize<'s> = BTreeMap<usize, Vec<&'s Contest<'s>>>;

pub struct Growth {
    pub family: String,
    pub instances: usize,
    /// Its numbers of variables, in rising order.
    pub sizes: Vec<f64>,
    /// The same for all solvers, so that their rates can be compared.
    pub model: Model,
    /// One for each entrant.
    pub curves: Vec<Curve>,
}

#[derive(Default)]
pub struct Curve {
    /// Each number of variables at which most instances were solved, and their median time.
    pub medians: Vec<(f64, f64)>,
    /// The other numbers, where the median is only known to be above the limit.
    pub unsolved: Vec<f64>,
    /// Absent without two medians.
    pub fit: Option<Fit>,
}

/// A least-squares line through the logarithms of the medians.
#[derive(Clone, Copy)]
pub struct Fit {
    model: Model,
    pub slope: f64,
    pub intercept: f64,
    /// The sum of the squares that it leaves, and that the mean alone would leave.
    squares: [f64; 2],
}

impl Growth {
    /// For each family that has two sizes or more. Those with the most come first.
    pub fn of_families(field: &Field) -> Vec<Growth> {
        let mut families = BTreeMap::<_, BySize>::new();
        // Files that are named one by one need have nothing in common.
        for contest in field.instances.iter().filter(|it| it.family != LOOSE_FILES) {
            if let Some(variables @ 1..) = contest.variables {
                let family = families.entry(without_size(contest.family, variables));
                (family.or_default().entry(variables).or_default()).push(contest);
            }
        }
        let growth = |(family, by_size)| Growth::of(family, &by_size, field.entrants.len());
        let mut growths = Vec::from_iter(families.into_iter().filter_map(growth));
        growths.sort_by_key(|growth| std::cmp::Reverse(growth.sizes.len()));
        growths
    }

    fn of(family: String, by_size: &BySize, entrants: usize) -> Option<Growth> {
        let mut sizes = by_size.keys();
        let range = (*sizes.next_back()? as f64) / *sizes.next()? as f64;
        let curve = |column: usize| {
            let mut curve = Curve::default();
            for (&size, contests) in by_size {
                let time = |it: &&Contest| it.outcomes[column].solved_s().unwrap_or(f64::INFINITY);
                match median(contests.iter().map(time)).filter(|time| time.is_finite()) {
                    Some(time) => curve.medians.push((size as f64, time)),
                    None => curve.unsolved.push(size as f64),
                }
            }
            curve
        };
        let mut curves: Vec<_> = (0..entrants).map(curve).collect();
        let misfit = |model| -> f64 {
            let fits = curves.iter().filter_map(|it| Fit::of(model, &it.medians));
            fits.map(|fit| fit.squares[0]).sum()
        };
        // Any line fits two points, but for rounding.
        let is_power = range > WIDEST_EXPONENTIAL_RANGE
            || misfit(Model::Power) + 1e-9 < misfit(Model::Exponential);
        let model = if is_power {
            Model::Power
        } else {
            Model::Exponential
        };
        for curve in &mut curves {
            curve.fit = Fit::of(model, &curve.medians);
        }
        Some(Growth {
            family,
            instances: by_size.values().map(Vec::len).sum(),
            sizes: by_size.keys().map(|&size| size as f64).collect(),
            model,
            curves,
        })
    }

    /// Whether size tells how hard the instances are. Two sizes cannot show that.
    pub fn explains_times(&self) -> bool {
        let is_good = |fit: Fit| !fit.is_poor();
        (self.curves.iter()).any(|it| it.medians.len() > 2 && it.fit.is_some_and(is_good))
    }
}

/// Sets or folders whose names differ only in the size are one family: `uf100` and `uf200` are `uf*`.
fn without_size(family: &str, variables: usize) -> String {
    if let Some((kind, _)) = family.split_once(char::is_numeric)
        && catalogue::is_name(family)
    {
        return format!("{kind}*");
    }
    let size = variables.to_string();
    match family
        .split(|it: char| !it.is_ascii_digit())
        .any(|number| number == size)
    {
        true => family.replace(&size, "*"),
        false => family.into(),
    }
}

impl Model {
    fn scale(self, variables: f64) -> f64 {
        match self {
            Model::Exponential => variables,
            Model::Power => variables.ln(),
        }
    }
}

impl Fit {
    fn of(model: Model, medians: &[(f64, f64)]) -> Option<Fit> {
        medians.get(1)?;
        let points = (medians.iter()).map(|&(size, time)| (model.scale(size), log(time)));
        let sum = |term: &dyn Fn(f64, f64) -> f64| -> f64 {
            points.clone().map(|(x, y)| term(x, y)).sum()
        };
        let count = medians.len() as f64;
        let (mean_x, mean_y) = (sum(&|x, _| x) / count, sum(&|_, y| y) / count);
        let slope = sum(&|x, y| (x - mean_x) * (y - mean_y)) / sum(&|x, _| (x - mean_x).powi(2));
        let intercept = mean_y - slope * mean_x;
        let squares = [
            sum(&|x, y| (y - intercept - slope * x).powi(2)),
            sum(&|_, y| (y - mean_y).powi(2)),
        ];
        Some(Fit {
            model,
            slope,
            intercept,
            squares,
        })
    }

    pub fn time_s(self, variables: f64) -> f64 {
        (self.intercept + self.slope * self.model.scale(variables)).exp()
    }

    pub fn is_poor(self) -> bool {
        self.r_squared().is_some_and(|it| it < LEAST_GOOD_R_SQUARED)
    }

    /// The share of the variance that it explains; absent if all medians are equal.
    pub fn r_squared(self) -> Option<f64> {
        (self.squares[1] > 0.0).then(|| 1.0 - self.squares[0] / self.squares[1])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::fixtures::{experiment, runs};
    use crate::records::{InstanceFacts, Status};
    use crate::summary::summarise;

    /// Of instances with 10, 20, 30 and so on variables, under a limit of 10 s.
    fn growths(times: &[f64], families: [&str; 4]) -> Vec<Growth> {
        let status = |time| [Status::Sat, Status::Timeout][usize::from(time > 10.0)];
        let outcomes = Vec::from_iter(times.iter().map(|&time| (status(time), time)));
        let (experiment, runs) = (experiment(&[("s", 4)], &["a"]), runs("s", "a", &outcomes));
        let facts = runs.iter().zip(0..).map(|(run, place)| {
            let facts = InstanceFacts {
                family: families[place].into(),
                variables: Some(10 * (place + 1)),
                sha256: String::new(),
            };
            ((run.set.clone(), run.instance.clone()), facts)
        });
        Growth::of_families(&Field::of(&summarise(&experiment, &runs), &facts.collect()))
    }

    fn growth(times: &[f64]) -> Growth {
        growths(times, ["s"; 4]).remove(0)
    }

    #[test]
    fn a_fit_stays_within_a_family() {
        for (families, expected) in [
            (["php", "miter", "chess", "sudoku"], ""),
            ([LOOSE_FILES; 4], ""),
            (["php", "miter", "php", "php"], "php [10.0, 30.0, 40.0]"),
            (["k3-n10", "k5-n20", "k3-n30", "k7"], "k3-n* [10.0, 30.0]"),
            (["uf100", "uuf100", "uf200", "aim"], "uf* [10.0, 30.0]"),
        ] {
            let growths = growths(&[1.0, 2.0, 4.0, 8.0], families);
            let found = growths
                .iter()
                .map(|it| format!("{} {:?}", it.family, it.sizes));
            assert_eq!(String::from_iter(found), expected);
        }
    }

    #[test]
    fn the_better_model_is_fitted_to_the_solved_sizes() {
        for (times, model, slope) in [
            ([2.0, 4.0, 8.0, 11.0], Model::Exponential, 2_f64.ln() / 10.0),
            ([1.0, 4.0, 9.0, 11.0], Model::Power, 2.0),
        ] {
            let growth = growth(&times);
            assert!(growth.model == model && growth.explains_times());
            assert!((growth.curves[0].fit.unwrap().slope - slope).abs() < 1e-9);
            assert_eq!(growth.curves[0].unsolved, [40.0]);
        }
        assert!(!growth(&[1.0, 9.0, 0.1, 2.0]).explains_times());
    }
}
