//! Time against the number of variables, with each solver's fitted growth.

use super::Kind;
use super::axis::Axis;
use super::chart::Chart;
use super::series::{Series, times};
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
        match curve.fit {
            Some(fit) if fit.slope <= 0.0 => label += ": no growth",
            Some(fit) if fit.is_poor() => label += ": no good fit",
            Some(fit) => {
                label += &match growth.model {
                    Model::Exponential => format!(": 2^(n/{})", factor(2_f64.ln() / fit.slope)),
                    Model::Power => format!(": n^{:.2}", fit.slope),
                };
                let ends = [0, curve.medians.len() - 1].map(|place| curve.medians[place].0);
                line.extend(ends.map(|size| (size, fit.time_s(size))));
            }
            None => {}
        }
        Series {
            points: curve.medians.clone(),
            unsolved: curve.unsolved.clone(),
            line,
            label,
            look: looks[entrant.place],
            ..Series::default()
        }
    };
    let series: Vec<_> = report.order.iter().map(series).collect();
    let sizes = &growth.sizes;
    let (title, log_title) = ("Variables, n".into(), "Variables, n (log scale)".into());
    let (x, model) = match growth.model {
        Model::Exponential => (Axis::linear(title, sizes, 1.0), "exponential"),
        Model::Power => (Axis::logarithmic(log_title, sizes), "power law"),
    };
    let subject = match growth.instances {
        all if all == field.instances.len() => subject(&field.sets, all),
        count => format!("{count} instances of {}", short_name(&growth.family)),
    };
    let measure = format!("Median {}", limits.clock());
    let mut caption = format!(
        "{measure} at each number of variables, on {subject}, with each solver's least-squares \
         {model} where that fits."
    );
    if series.iter().any(|one| !one.unsolved.is_empty()) {
        caption += " The fit leaves out the sizes whose median is unsolved.";
    }
    Chart {
        kind: Kind::Points,
        caption,
        title: subject,
        x,
        y: Axis::time(&measure, times(&series), limits.time_s(), Scale::Log),
        series,
    }
}
