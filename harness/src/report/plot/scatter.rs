//! The scatter plot: one solver's time or statistic against another's, on the instances of all sets.

use std::collections::HashMap;

use super::Kind;
use super::axis::{Axis, UNSOLVED_LABEL};
use super::chart::Chart;
use super::series::Series;
use super::style::Look;
use crate::records::{Experiment, Status};
use crate::report::Scale;
use crate::report::notes::{short_name, subject};
use crate::summary::{Outcome, SetSummary};
use crate::text::escape::printable;
use crate::text::number::{quantity, seconds};

const MOST_PAIRS: usize = 8;

/// The baseline with each other solver. Without one, every pair of these solvers if that makes few
/// enough, else the first with each of the next.
pub fn pairs(solvers: &[usize], baseline: Option<usize>) -> Vec<[usize; 2]> {
    if let Some(baseline) = baseline {
        let others = solvers.iter().filter(|&&other| other != baseline);
        return others.map(|&other| [baseline, other]).collect();
    }
    let is_few = solvers.len() * solvers.len().saturating_sub(1) / 2 <= MOST_PAIRS;
    let firsts = solvers.iter().take(if is_few { solvers.len() } else { 1 });
    (firsts.zip(1..))
        .flat_map(|(&first, next)| solvers[next..].iter().map(move |&second| [first, second]))
        .take(MOST_PAIRS)
        .collect()
}

/// Over the instances on which both solvers have a time, or else the `statistic`; none if there are none.
pub fn chart(
    experiment: &Experiment,
    sets: &[SetSummary],
    pair: [usize; 2],
    statistic: Option<&str>,
) -> Option<Chart> {
    let (mut shown, mut meetings) = (Vec::new(), Vec::new());
    for set in sets {
        let has_value = |outcome: &&Outcome| value(outcome, statistic).is_some();
        let [xs, ys] = pair.map(|index| set.solvers[index].outcomes.iter().filter(has_value));
        let ys: HashMap<_, _> = ys.map(|y| (y.instance, y)).collect();
        let both = Vec::from_iter(xs.filter_map(|x| Some([x, *ys.get(x.instance)?])));
        shown.extend((!both.is_empty()).then_some(set));
        meetings.extend(both);
    }
    let first = shown.first()?;
    let solvers = pair.map(|index| &first.solvers[index]);
    let [x_name, y_name] = solvers.map(|solver| short_name(solver.name) + solver.mark());
    let series = series(&meetings, statistic, [&x_name, &y_name]);

    let ends = series.iter().flat_map(Series::extent);
    let (values, unsolved): (Vec<_>, Vec<_>) = ends
        .flat_map(|(x, y)| [x, y])
        .partition(|it| it.is_finite());
    let (has_border, limits) = (!unsolved.is_empty(), experiment.limits);
    let axis = |name: &str| {
        let axis = match statistic {
            None => Axis::time(name, values.clone(), limits.time_s(), Scale::Log),
            Some(unit) if values.iter().any(|&value| value < 0.0) => {
                Axis::linear(format!("{name} ({unit})"), &values, 0.0)
            }
            Some(unit) => Axis::logarithmic(format!("{name} ({unit}, log scale)"), &values),
        };
        Axis { has_border, ..axis }
    };

    let points = series.iter().flat_map(|series| &series.points);
    let above = points.clone().filter(|(x, y)| x < y).count();
    let below = points.filter(|(x, y)| y < x).count();
    let (measure, verb) = match statistic {
        Some(name) => (format!("The {name}"), "has less"),
        None => (limits.capitalised_clock(), "is faster"),
    };
    let ranking = match solvers.iter().all(|solver| solver.is_ranked) {
        true => format!(
            "{x_name} {verb} on the {above} above the diagonal, and {y_name} on the {below} below it."
        ),
        false => "A solver that gave a wrong answer is not ranked.".into(),
    };
    let subject = subject(&shown, meetings.len());
    let mut caption = format!("{measure} of {x_name} against {y_name} on {subject}. {ranking}");
    if has_border {
        caption += " Unsolved instances lie on the shaded border.";
    }
    Some(Chart {
        kind: Kind::Scatter,
        caption,
        title: subject,
        x: axis(&x_name),
        y: axis(&y_name),
        series,
    })
}

/// An unsolved instance's time is infinite, and so on the border. Its statistic is as far as it got.
fn value(outcome: &Outcome, statistic: Option<&str>) -> Option<f64> {
    match statistic {
        None => outcome.solved_s().or(Some(f64::INFINITY)),
        Some(name) => outcome.figure(name),
    }
}

/// One for each answer.
fn series(meetings: &[[&Outcome; 2]], statistic: Option<&str>, solvers: [&str; 2]) -> Vec<Series> {
    let unsolved = statistic.map_or("both unsolved", |_| "one or both unsolved");
    let kinds = [
        (Some(Status::Wrong), "WRONG", Look::numbered(6).in_ink()),
        (Some(Status::Sat), "SAT", Look::numbered(0).hollow()),
        (Some(Status::Unsat), "UNSAT", Look::numbered(1)),
        (None, unsolved, Look::NEUTRAL),
    ];
    let mut series = kinds.map(|_| Series::default());
    for &[x, y] in meetings {
        let is_cut_short = statistic.is_some() && !(x.status.is_solved() && y.status.is_solved());
        let fits = |status: Status| {
            (x.status == status || y.status == status) && !(is_cut_short && status.is_solved())
        };
        let kind = kinds.iter().position(|kind| kind.0.is_some_and(fits));
        let series = &mut series[kind.unwrap_or(kinds.len() - 1)];
        let [at_x, at_y] = [x, y].map(|outcome| value(outcome, statistic).unwrap_or(f64::INFINITY));
        let [along_x, along_y] =
            [x, y].map(|outcome| outcome.spread().filter(|_| statistic.is_none()));
        let along_x = along_x.map(|ends| ends.map(|end| (end, at_y)));
        let along_y = along_y.map(|ends| ends.map(|end| (at_x, end)));
        series.points.push((at_x, at_y));
        series.spreads.extend(along_x.into_iter().chain(along_y));
        let [of_x, of_y] = [at_x, at_y].map(|value| match statistic {
            Some(_) => quantity(Some(value)),
            None if value.is_finite() => seconds(Some(value)) + " s",
            None => UNSOLVED_LABEL.into(),
        });
        let (set, [x_name, y_name]) = (&x.runs[0].set, solvers);
        let name = format!("{set}/{}: {x_name} {of_x}, {y_name} {of_y}", x.instance);
        series.names.push(printable(&name));
    }
    for (one, (_, label, look)) in series.iter_mut().zip(kinds) {
        (one.label, one.look) = (format!("{label} ({})", one.points.len()), look);
    }
    Vec::from_iter(series.into_iter().filter(|one| !one.points.is_empty()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::Status::{Sat, Timeout, Unsat, Wrong};
    use crate::records::fixtures::{experiment, runs};
    use crate::summary::summarise;

    #[test]
    fn pairs_are_bounded() {
        assert!(pairs(&[], None).is_empty() && pairs(&[0], None).is_empty());
        assert_eq!(pairs(&[0, 2, 3], None), [[0, 2], [0, 3], [2, 3]]);
        assert_eq!(
            pairs(&[0, 1, 2, 3, 4], None),
            [[0, 1], [0, 2], [0, 3], [0, 4]]
        );
        assert_eq!(pairs(&Vec::from_iter(0..50), None).len(), MOST_PAIRS);
        assert_eq!(pairs(&[0, 2, 3], Some(2)), [[2, 0], [2, 3]]);
    }

    #[test]
    fn the_caption_counts_each_solvers_wins() {
        let experiment = experiment(&[("s", 2)], &["a", "b"]);
        let times = |name, time| runs("s", name, &[(Sat, time); 2]);
        let runs = [times("a", 1.0), times("b", 2.0)].concat();
        let chart = chart(&experiment, &summarise(&experiment, &runs), [0, 1], None).unwrap();
        assert!(chart.caption.contains("a is faster on the 2 above"));
    }

    #[test]
    fn a_statistic_shows_how_far_an_unsolved_run_got() {
        let experiment = experiment(&[("s", 3)], &["a", "b"]);
        let outcomes = [(Sat, 1.0), (Timeout, 10.0), (Sat, 1.0)];
        let mut runs = [runs("s", "a", &[(Sat, 1.0); 3]), runs("s", "b", &outcomes)].concat();
        for (run, conflicts) in runs.iter_mut().zip([10.0, 20.0, 30.0, 40.0, 50.0]) {
            run.statistics.insert("conflicts".into(), conflicts);
        }
        let chart = chart(
            &experiment,
            &summarise(&experiment, &runs),
            [0, 1],
            Some("conflicts"),
        )
        .unwrap();
        let series = Vec::from_iter(
            chart
                .series
                .iter()
                .map(|one| (&*one.label, &one.points[..])),
        );
        assert_eq!(
            series,
            [
                ("SAT (1)", &[(10.0, 40.0)][..]),
                ("one or both unsolved (1)", &[(20.0, 50.0)])
            ]
        );
    }

    #[test]
    fn unsolved_instances_lie_on_the_border_and_unshared_ones_nowhere() {
        let experiment = experiment(&[("s", 4)], &["a", "b"]);
        let runs = [
            runs(
                "s",
                "a",
                &[(Sat, 1.0), (Unsat, 3.0), (Wrong, 0.1), (Sat, 1.0)],
            ),
            runs("s", "b", &[(Sat, 2.0), (Timeout, 10.1), (Sat, 4.0)]),
        ]
        .concat();
        let chart = chart(&experiment, &summarise(&experiment, &runs), [0, 1], None).unwrap();
        let series = chart.series.iter();
        let points: Vec<_> = series
            .map(|one| (one.label.as_str(), one.points[0]))
            .collect();
        let border = f64::INFINITY;
        let expected = [
            ("WRONG (1)", (border, 4.0)),
            ("SAT (1)", (1.0, 2.0)),
            ("UNSAT (1)", (3.0, border)),
        ];
        assert_eq!(points, expected);
        assert!(chart.x.title.starts_with("a (WRONG)") && !chart.caption.contains("faster"));
        assert!(chart.y.fraction(border) == 1.0 && chart.y.fraction(1e9) < 0.95);

        let (svg, spots) = chart.draw().unwrap();
        for label in ["\n10\n", "\nunsolved\n"] {
            assert_eq!(svg.matches(label).count(), 2, "{label} is on both axes");
        }
        assert!(
            spots[0].1.ends_with(": a (WRONG) 3.00 s, b unsolved"),
            "{spots:?}"
        );
    }
}
