//! Each solver's solved instances from its quickest to its slowest: the cactus plot, and with the
//! axes swapped, the competition's plot of instances solved over time.

use super::Kind;
use super::axis::Axis;
use super::chart::Chart;
use super::series::Series;
use super::style::Look;
use crate::records::Status;
use crate::report::notes::{short_name, subject};
use crate::report::{Report, Scale};
use crate::summary::{Outcome, SetSummary, SolverSummary, VIRTUAL_BEST};

/// Over the instances on which each set's solvers are compared; none if there are none.
pub fn chart(report: &Report, sets: &[&SetSummary]) -> Option<Chart> {
    let (mut series, count) = curves(report, sets)?;
    for one in &mut series {
        one.line.clone_from(&one.points);
    }
    let limits = report.experiment.limits;
    let times = series
        .iter()
        .flat_map(|series| &series.points)
        .map(|&(_, time)| time);
    let scale = report.view.time_axis.unwrap_or(Scale::Log);
    Some(Chart {
        kind: Kind::Curves,
        title: subject(sets, count),
        caption: format!(
            "Cactus plot of {}. Each curve shows how many a solver solves within a given {} for \
             each; lower and further right is better.",
            subject(sets, count),
            limits.clock()
        ),
        x: Axis::positions("Instances solved".into(), count),
        y: Axis::time(
            &limits.capitalised_clock(),
            times.collect(),
            limits.time_s(),
            scale,
        ),
        series,
    })
}

/// Each curve steps up at each solved instance, and runs on to the limit if any is unsolved.
pub fn over_time(report: &Report, sets: &[&SetSummary]) -> Option<Chart> {
    let (mut series, count) = curves(report, sets)?;
    let limits = report.experiment.limits;
    let mut times: Vec<_> = series
        .iter()
        .flat_map(|series| &series.points)
        .map(|&(_, time)| time)
        .collect();
    times.extend((!sets.iter().all(|set| set.is_all_solved())).then(|| limits.time_s()));
    let end = times.iter().copied().fold(0.0, f64::max);
    for one in &mut series {
        one.points = one
            .points
            .iter()
            .map(|&(solved, time)| (time, solved))
            .collect();
        let steps = one
            .points
            .iter()
            .flat_map(|&(time, solved)| [(time, solved - 1.0), (time, solved)]);
        one.line = [(0.0, 0.0)]
            .into_iter()
            .chain(steps)
            .chain([(end, one.points.len() as f64)])
            .collect();
    }
    let most = series.iter().map(|one| one.points.len()).max().unwrap_or(0);
    let scale = report.view.time_axis.unwrap_or(Scale::Linear);
    Some(Chart {
        kind: Kind::Curves,
        title: subject(sets, count),
        caption: format!(
            "How many of {} each solver solves within a given {} for each; higher is better.",
            subject(sets, count),
            limits.clock()
        ),
        x: Axis::time(&limits.capitalised_clock(), times, limits.time_s(), scale),
        y: Axis::counts("Instances solved".into(), most),
        series,
    })
}

/// With the number of instances. Their points are the count of solved instances, and a time.
fn curves(report: &Report, sets: &[&SetSummary]) -> Option<(Vec<Series>, usize)> {
    let count: usize = sets.iter().map(|set| set.compared).sum();
    let first = sets.first().filter(|_| count > 0)?;
    let looks = Look::for_experiment(report.experiment);
    let mut series = Vec::new();
    for index in report
        .order
        .iter()
        .map(|&column| report.field.entrants[column].place)
    {
        if first.solvers[index].has_run() {
            let results = sets.iter().map(|set| &set.solvers[index]);
            series.push(curve(first.solvers[index].name, looks[index], results));
        }
    }
    if first.virtual_best.is_some() {
        let results = sets.iter().filter_map(|set| set.virtual_best.as_ref());
        series.push(curve(VIRTUAL_BEST, Look::NEUTRAL, results));
    }
    Some((series, count))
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
    let label = match results
        .flat_map(|solver| solver.with_status(Status::Wrong))
        .count()
    {
        0 if is_ranked => format!("{name} ({solved})"),
        0 => format!("{name} ({solved} solved, WRONG elsewhere)"),
        wrong => format!("{name} ({solved} solved, {wrong} WRONG)"),
    };
    Series {
        points: (1..).map(f64::from).zip(times).collect(),
        ..Series::new(label, look)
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
