//! Time against the number of variables, with each solver's fitted growth.

use super::Kind;
use super::axis::Axis;
use super::chart::Chart;
use super::series::Series;
use super::style::Look;
use crate::report::notes::{short_name, subject};
use crate::report::{Report, Scale};
use crate::summary::{Growth, Model, mark};
use crate::text::number::factor;

/// The axes are those on which the model is a straight line.
pub fn chart(report: &Report, growth: &Growth) -> Chart {
    let (field, limits) = (&report.field, report.experiment.limits);
    let looks = Look::for_experiment(report.experiment);
    let series = |&column: &usize| {
        let (entrant, curve) = (field.entrants[column], &growth.curves[column]);
        let mut label = short_name(entrant.name) + mark(entrant.is_ranked);
        let mut line = Vec::new();
        if let Some(fit) = curve.fit {
            label += &match growth.model {
                _ if fit.slope <= 0.0 => ": no growth".into(),
                Model::Exponential => format!(": 2^(n/{})", factor(2_f64.ln() / fit.slope)),
                Model::Power => format!(": n^{:.2}", fit.slope),
            };
            if fit.is_poor() && fit.slope > 0.0 {
                label += ", poor fit";
            }
            let ends = curve
                .medians
                .first()
                .into_iter()
                .chain(curve.medians.last());
            line.extend(ends.map(|&(size, _)| (size, fit.time_s(size))));
        }
        Series {
            points: curve.medians.clone(),
            unsolved: curve.unsolved.clone(),
            line,
            ..Series::new(label, looks[entrant.place])
        }
    };
    let series: Vec<_> = report.order.iter().map(series).collect();
    let times = series.iter().flat_map(Series::extent).map(|(_, time)| time);
    let sizes = field
        .instances
        .iter()
        .filter_map(|contest| contest.variables);
    let sizes: Vec<_> = sizes
        .filter(|&size| size > 0)
        .map(|size| size as f64)
        .collect();
    let (x, model) = match growth.model {
        Model::Exponential => (
            Axis::linear("Variables, n".into(), &sizes, 1.0),
            "exponential",
        ),
        Model::Power => (
            Axis::logarithmic("Variables, n (log scale)".into(), &sizes),
            "power law",
        ),
    };
    let subject = subject(&field.sets, sizes.len());
    let has_unsolved = series.iter().any(|one| !one.unsolved.is_empty());
    let unsolved = if has_unsolved {
        " The fit leaves out the sizes whose median is unsolved."
    } else {
        ""
    };
    let clock = limits.clock();
    Chart {
        kind: Kind::Points,
        caption: format!(
            "Median {clock} at each number of variables, on {subject}, with each solver's least-squares {model}.{unsolved}"
        ),
        title: subject,
        x,
        y: Axis::time(
            &format!("Median {clock}"),
            times.collect(),
            limits.time_s(),
            Scale::Log,
        ),
        series,
    }
}
