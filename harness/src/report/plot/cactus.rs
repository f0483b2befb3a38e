//! Each solver's solved instances from its quickest to its slowest: the cactus plot, and with the
//! axes swapped, the competition's plot of instances solved over time.

use super::Kind;
use super::axis::Axis;
use super::chart::Chart;
use super::series::{Series, times};
use super::style::Look;
use crate::records::Status;
use crate::report::notes::{short_name, subject};
use crate::report::{Report, Scale};
use crate::summary::{Outcome, SetSummary, SolverSummary, VIRTUAL_BEST};

/// Over the instances on which each set's solvers are compared; none if there are none.
pub fn chart(report: &Report, sets: &[&SetSummary]) -> Option<Chart> {
    let count: usize = sets.iter().map(|set| set.compared).sum();
    let first = sets.first().filter(|_| count > 0)?;
    let looks = Look::for_experiment(report.experiment);
    let places = (report.order.iter()).map(|&column| report.field.entrants[column].place);
    let mut series = Vec::new();
    for index in places.filter(|&index| first.solvers[index].has_run()) {
        let results = sets.iter().map(|set| &set.solvers[index]);
        series.push(curve(first.solvers[index].name, looks[index], results));
    }
    if first.virtual_best.is_some() {
        let results = sets.iter().filter_map(|set| set.virtual_best.as_ref());
        series.push(curve(VIRTUAL_BEST, Look::NEUTRAL, results));
    }
    let (title, clock) = (subject(sets, count), report.experiment.limits.clock());
    Some(Chart {
        kind: Kind::Curves,
        caption: format!(
            "Cactus plot of {title}. Each curve shows how many a solver solves within a given \
             {clock} for each; lower and further right is better."
        ),
        title,
        x: Axis::positions("Instances solved".into(), count),
        y: time_axis(report, times(&series), Scale::Log),
        series,
    })
}

/// Each curve steps up at each solved instance, and runs on to the limit if any is unsolved.
pub fn over_time(report: &Report, sets: &[&SetSummary]) -> Option<Chart> {
    let (mut chart, limits) = (chart(report, sets)?, report.experiment.limits);
    let mut times = times(&chart.series);
    times.extend((!sets.iter().all(|set| set.is_all_solved())).then(|| limits.time_s()));
    let end = times.iter().copied().fold(0.0, f64::max);
    for one in &mut chart.series {
        one.line = vec![(0.0, 0.0)];
        for point in &mut one.points {
            *point = (point.1, point.0);
            one.line.extend([(point.0, point.1 - 1.0), *point]);
        }
        one.line.push((end, one.points.len() as f64));
    }
    let most = chart.series.iter().map(|one| one.points.len()).max()?;
    chart.caption = format!(
        "How many of {} each solver solves within a given {} for each; higher is better.",
        chart.title,
        limits.clock()
    );
    chart.x = time_axis(report, times, Scale::Linear);
    chart.y = Axis::counts("Instances solved".into(), most);
    Some(chart)
}

fn time_axis(report: &Report, times: Vec<f64>, usual: Scale) -> Axis {
    let limits = report.experiment.limits;
    let scale = report.view.time_axis.unwrap_or(usual);
    Axis::time(&limits.capitalised_clock(), times, limits.time_s(), scale)
}

fn curve<'a>(
    name: &str,
    look: Look,
    results: impl Iterator<Item = &'a SolverSummary<'a>> + Clone,
) -> Series {
    let outcomes = results.clone().flat_map(SolverSummary::compared);
    let mut times: Vec<_> = outcomes.filter_map(Outcome::solved_s).collect();
    times.sort_by(f64::total_cmp);
    let (name, solved) = (short_name(name), times.len());
    let is_ranked = results.clone().all(|solver| solver.is_ranked);
    let wrong = results.flat_map(|solver| solver.with_status(Status::Wrong));
    let label = match wrong.count() {
        0 if is_ranked => format!("{name} ({solved})"),
        0 => format!("{name} ({solved} solved, WRONG elsewhere)"),
        wrong => format!("{name} ({solved} solved, {wrong} WRONG)"),
    };
    let points = Vec::from_iter((1..).map(f64::from).zip(times));
    Series {
        line: points.clone(),
        points,
        label,
        look,
        ..Series::default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::fixtures::{experiment, runs, solved};
    use crate::report::{View, with_report};

    fn drawn(
        kind: fn(&Report, &[&SetSummary]) -> Option<Chart>,
        time_axis: Option<Scale>,
    ) -> Chart {
        let experiment = experiment(&[("s", 2), ("t", 1)], &["b", "a"]);
        let runs = [
            solved("s", "a", &[3.0, 1.0]),
            solved("t", "a", &[2.0]),
            runs("s", "b", &[(Status::Sat, 0.5), (Status::Wrong, 0.1)]),
            solved("t", "b", &[4.0]),
        ];
        let view = View {
            time_axis,
            ..View::default()
        };
        with_report(&experiment, &runs.concat(), &view, |report| {
            kind(report, &report.field.sets).unwrap()
        })
    }

    #[test]
    fn curves_rise_through_the_solved_instances_of_all_sets() {
        let series = drawn(chart, None).series;
        assert_eq!(series[0].points, [(1.0, 1.0), (2.0, 2.0), (3.0, 3.0)]);
        assert_eq!(series[1].label, "b (2 solved, 1 WRONG)");
        assert_eq!(series[2].points, series[0].points);
    }

    #[test]
    fn over_time_a_curve_steps_up_and_runs_on_to_the_limit() {
        let steps = [
            (0.0, 0.0),
            (0.5, 0.0),
            (0.5, 1.0),
            (4.0, 1.0),
            (4.0, 2.0),
            (10.0, 2.0),
        ];
        assert_eq!(drawn(over_time, None).series[1].line, steps);
    }

    #[test]
    fn the_time_axis_has_the_scale_that_is_asked_for() {
        for (scale, expected) in [
            (None, [true, false]),
            (Some(Scale::Log), [true; 2]),
            (Some(Scale::Linear), [false; 2]),
        ] {
            let axes = [drawn(chart, scale).y, drawn(over_time, scale).x];
            assert_eq!(axes.map(|axis| axis.is_logarithmic), expected);
        }
    }
}
