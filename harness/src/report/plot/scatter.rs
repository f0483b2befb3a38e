//! The log-log scatter plot: one solver's time against another's, on the instances of all sets.

use std::collections::HashMap;

use super::axis::Axis;
use super::chart::Chart;
use super::series::Series;
use super::style::Look;
use super::{Kind, short_name, subject};
use crate::records::{Experiment, Status};
use crate::summary::{Outcome, SetSummary, SolverSummary};

const MOST_PAIRS: usize = 8;

/// Every pair of these solvers if that makes few enough, else the first with each of the next.
pub fn pairs(solvers: &[usize]) -> Vec<[usize; 2]> {
    let is_few = solvers.len() * solvers.len().saturating_sub(1) / 2 <= MOST_PAIRS;
    let firsts = solvers.iter().take(if is_few { solvers.len() } else { 1 });
    (firsts.zip(1..))
        .flat_map(|(&first, next)| solvers[next..].iter().map(move |&second| [first, second]))
        .take(MOST_PAIRS)
        .collect()
}

/// Over the instances that both solvers ran on; none if there are none.
pub fn chart(experiment: &Experiment, sets: &[SetSummary], pair: [usize; 2]) -> Option<Chart> {
    let (mut shown, mut meetings) = (Vec::new(), Vec::new());
    for set in sets {
        let both = meetings_on(set, pair);
        shown.extend((!both.is_empty()).then_some(set));
        meetings.extend(both);
    }
    if meetings.is_empty() {
        return None;
    }

    let series = series(&meetings);
    let ends = series.iter().flat_map(Series::extent);
    let times: Vec<_> = ends
        .flat_map(|(x, y)| [x, y])
        .filter(|time| time.is_finite())
        .collect();
    let has_unsolved = (meetings.iter().flatten()).any(|outcome| !outcome.status.is_solved());
    let [x_solver, y_solver] = pair.map(|index| &shown[0].solvers[index]);
    let [x_name, y_name] = [x_solver.label(), y_solver.label()];
    let axis = |solver: &SolverSummary| {
        let title = short_name(solver.name) + solver.mark();
        let axis = Axis::cpu_time(&title, times.clone(), experiment.limits.cpu_s);
        if has_unsolved {
            axis.with_border()
        } else {
            axis
        }
    };

    let count = |is_win: fn(f64, f64) -> bool| {
        (meetings.iter().filter(|[x, y]| is_win(time(x), time(y)))).count()
    };
    let (above, below) = (count(|x, y| x < y), count(|x, y| y < x));
    let ranking = match x_solver.is_ranked && y_solver.is_ranked {
        true => format!(
            "{x_name} is faster on the {above} above the diagonal, and {y_name} on the {below} \
             below it."
        ),
        false => "A solver that gave a wrong answer is not ranked.".into(),
    };
    let subject = subject(&shown, meetings.len());
    let border = if has_unsolved {
        " Unsolved instances lie on the shaded border."
    } else {
        ""
    };
    Some(Chart {
        kind: Kind::Scatter,
        caption: format!("CPU time of {x_name} against {y_name} on {subject}. {ranking}{border}"),
        title: subject,
        x: axis(x_solver),
        y: axis(y_solver),
        series,
    })
}

/// The two solvers' outcomes on each instance that both ran on.
fn meetings_on<'a>(set: &'a SetSummary, pair: [usize; 2]) -> Vec<[&'a Outcome<'a>; 2]> {
    let [xs, ys] = pair.map(|index| set.solvers[index].outcomes.iter());
    let ys: HashMap<_, _> = ys.map(|y| (y.instance, y)).collect();
    xs.filter_map(|x| Some([x, *ys.get(x.instance)?])).collect()
}

/// Infinite, and so on the border, if it is unsolved.
fn time(outcome: &Outcome) -> f64 {
    outcome.solved_s().unwrap_or(f64::INFINITY)
}

/// One for each answer.
fn series(meetings: &[[&Outcome; 2]]) -> Vec<Series> {
    let kinds = [
        (Some(Status::Wrong), "WRONG", Look::numbered(6).in_ink()),
        (Some(Status::Sat), "sat", Look::numbered(0)),
        (Some(Status::Unsat), "unsat", Look::numbered(1)),
        (None, "both unsolved", Look::NEUTRAL),
    ];
    let mut series = kinds.map(|(_, label, look)| Series::new(label.into(), look));
    for &[x, y] in meetings {
        let fits = |status| x.status == status || y.status == status;
        let kind = kinds.iter().position(|kind| kind.0.is_some_and(fits));
        let series = &mut series[kind.unwrap_or(kinds.len() - 1)];
        series.points.push((time(x), time(y)));
        series
            .spreads
            .extend(x.spread().map(|ends| ends.map(|end| (end, time(y)))));
        series
            .spreads
            .extend(y.spread().map(|ends| ends.map(|end| (time(x), end))));
    }
    let counted = |series: Series| Series {
        label: format!("{} ({})", series.label, series.points.len()),
        ..series
    };
    (series
        .into_iter()
        .filter(|series| !series.points.is_empty())
        .map(counted))
    .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::Status::{Sat, Timeout, Unsat, Wrong};
    use crate::records::fixtures::{experiment, runs};
    use crate::summary::summarise;

    #[test]
    fn pairs_are_bounded() {
        assert!(pairs(&[]).is_empty() && pairs(&[0]).is_empty());
        assert_eq!(pairs(&[0, 2, 3]), [[0, 2], [0, 3], [2, 3]]);
        assert_eq!(pairs(&[0, 1, 2, 3, 4]), [[0, 1], [0, 2], [0, 3], [0, 4]]);
        assert_eq!(pairs(&Vec::from_iter(0..50)).len(), MOST_PAIRS);
    }

    #[test]
    fn the_caption_counts_each_solvers_wins() {
        let experiment = experiment(&[("s", 2)], &["a", "b"]);
        let times = |name, time| runs("s", name, &[(Sat, time); 2]);
        let runs = [times("a", 1.0), times("b", 2.0)].concat();
        let chart = chart(&experiment, &summarise(&experiment, &runs), [0, 1]).unwrap();
        assert!(chart.caption.contains("a is faster on the 2 above"));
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
        let chart = chart(&experiment, &summarise(&experiment, &runs), [0, 1]).unwrap();
        let series = chart.series.iter();
        let points: Vec<_> = series
            .map(|one| (one.label.as_str(), one.points[0]))
            .collect();
        let border = f64::INFINITY;
        let expected = [
            ("WRONG (1)", (border, 4.0)),
            ("sat (1)", (1.0, 2.0)),
            ("unsat (1)", (3.0, border)),
        ];
        assert_eq!(points, expected);
        assert!(chart.x.title.starts_with("a (WRONG)") && !chart.caption.contains("faster"));
        assert!(chart.y.fraction(border) == 1.0 && chart.y.fraction(1e9) < 0.95);
    }
}
