//! What the runs show, in plain sentences, gravest first.

use serde::Serialize;

use crate::records::Origin;
use crate::report::{Report, grounds, notes};
use crate::summary::{Lead, SetSummary, SolverSummary};
use crate::text::number::{counted, seconds};

#[derive(Serialize)]
pub struct Finding {
    tone: Tone,
    text: String,
}

/// A class in `page.css`.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
enum Tone {
    Alarm,
    Caution,
    Plain,
}

pub fn all(report: &Report) -> Vec<Finding> {
    let Report {
        experiment, sets, ..
    } = report;
    let failures = notes::failures(sets);
    let mut results: Vec<_> = sets
        .iter()
        .filter_map(|set| ranking(set.common(), experiment.limits.clock()))
        .collect();
    if sets.is_empty() {
        results.push("No run has ended.".into());
    } else if failures.is_empty() {
        results.push("No answer was found to be wrong.".into());
    }
    results.extend(grounds::line(sets));
    let mut cautions = notes::gaps(sets);
    let generated = sets
        .iter()
        .filter(|set| set.record.origin == Origin::Generated);
    cautions
        .extend(generated.map(|set| format!("Set {}: {}.", set.record.name, notes::describe(set))));
    cautions.extend(report.caveats.iter().map(ToString::to_string));

    let groups = [
        (Tone::Alarm, failures),
        (Tone::Plain, results),
        (Tone::Caution, cautions),
    ];
    let findings =
        |(tone, texts): (Tone, Vec<_>)| texts.into_iter().map(move |text| Finding { tone, text });
    groups.into_iter().flat_map(findings).collect()
}

/// Who is fastest on a set, and by how much. A wrong answer on any set puts a solver out of the race.
fn ranking(set: &SetSummary, clock: &str) -> Option<String> {
    let (mut ranked, wrong): (Vec<_>, Vec<_>) =
        (set.entrants()).partition(|solver| solver.is_ranked);
    ranked.sort_by(|left, right| par2(left).total_cmp(&par2(right)));
    let (&best, others) = ranked.split_first().filter(|_| set.compared > 0)?;
    let is_clear = Lead::on_set(set).and_then(Lead::winner).is_some();
    let result = if ranked.iter().all(|solver| solver.solved() == 0) {
        format!("{} solved nothing", names(&ranked))
    } else if best.solved() == set.compared {
        by_time(best, others, clock, is_clear)
    } else {
        by_par2(best, others, is_clear)
    };
    let (name, instances) = (&set.record.name, counted(set.compared, "instance"));
    let mut text = format!("On {name} ({instances}), {result}.");
    if !wrong.is_empty() {
        text += &format!(" Not ranked, for answering wrongly: {}.", names(&wrong));
    }
    Some(text)
}

fn by_time(best: &SolverSummary, others: &[&SolverSummary], clock: &str, is_clear: bool) -> String {
    let (name, sum) = (best.name, seconds(best.times.sum));
    if others.is_empty() {
        return format!("{name} solved everything, in {sum} s of {clock}");
    }
    let lead = if is_clear {
        "is fastest"
    } else {
        "leads, but not significantly"
    };
    let behind = others.iter().map(|other| match par2(other) / par2(best) {
        _ if other.solved() < best.solved() => {
            format!("{} solved only {}", other.name, other.solved())
        }
        ratio if ratio.is_finite() => format!(
            "{} takes {} times as long",
            other.name,
            seconds(Some(ratio))
        ),
        _ => format!("{} takes {} s", other.name, seconds(other.times.sum)),
    });
    let behind = behind.collect::<Vec<_>>().join(", ");
    format!("{name} {lead}, with {sum} s of {clock} in all; {behind}")
}

/// With unsolved instances, a ratio of times would say more of the time limit than of the solvers.
fn by_par2(best: &SolverSummary, others: &[&SolverSummary], is_clear: bool) -> String {
    let score = |solver: &SolverSummary| {
        let (name, solved, par2) = (solver.name, solver.solved(), seconds(solver.times.par2));
        format!("{name} solved {solved} (PAR-2 {par2} s)")
    };
    if others.is_empty() {
        return score(best);
    }
    let behind: Vec<_> = others.iter().map(|other| score(other)).collect();
    let doubt = if is_clear {
        ""
    } else {
        ", but not significantly"
    };
    format!(
        "{}, which is the best score{doubt}; {}",
        score(best),
        behind.join(", ")
    )
}

fn par2(solver: &SolverSummary) -> f64 {
    solver.times.par2.unwrap_or(f64::INFINITY)
}

fn names(solvers: &[&SolverSummary]) -> String {
    let names: Vec<_> = solvers.iter().map(|solver| solver.name).collect();
    names.join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::Status;
    use crate::records::fixtures::{experiment, runs};
    use crate::report::{View, with_report};
    use Status::{Sat, Timeout, Wrong};

    fn findings(a: &[(Status, f64)], b: &[(Status, f64)]) -> Vec<String> {
        let experiment = experiment(&[("s", a.len())], &["a", "b"]);
        let runs = [runs("s", "a", a), runs("s", "b", b)].concat();
        let findings = with_report(&experiment, &runs, &View::default(), all);
        findings.into_iter().map(|finding| finding.text).collect()
    }

    #[test]
    fn the_first_finding_ranks_the_solvers() {
        let sat = |time: f64| vec![(Sat, time); 6];
        let (half, none) = (
            [(Sat, 1.0), (Timeout, 10.0)].repeat(3),
            vec![(Timeout, 10.0); 6],
        );
        let mixed = [(Sat, 0.5), (Sat, 3.0)].repeat(3);
        for (a, b, expected) in [
            (
                sat(3.0),
                sat(1.0),
                "b is fastest, with 6.00 s of CPU time in all; a takes 3.00 times",
            ),
            (
                sat(1.0),
                mixed,
                "a leads, but not significantly, with 6.00 s",
            ),
            (sat(0.0), sat(1.0), "b takes 6.00 s."),
            (
                none.clone(),
                sat(9.0),
                "b is fastest, with 54.0 s of CPU time in all; a solved only 0.",
            ),
            (
                none.clone(),
                half,
                "b solved 3 (PAR-2 10.5 s), which is the best score, but not significantly; a solved 0 (PAR-2 20.0 s).",
            ),
            (none.clone(), none, "a, b solved nothing."),
        ] {
            let first = &findings(&a, &b)[0];
            assert!(first.contains(expected), "{first}");
        }
        assert_eq!(findings(&[], &[]), ["No run has ended."]);
    }

    #[test]
    fn a_wrong_answer_comes_first_and_cannot_win() {
        let findings = findings(&[(Sat, 0.1), (Wrong, 0.1)], &[(Sat, 9.0), (Timeout, 10.0)]);
        assert!(findings[0].starts_with("WRONG: a"), "{findings:?}");
        assert_eq!(
            findings[1],
            "On s (2 instances), b solved 1 (PAR-2 14.5 s). Not ranked, for answering wrongly: a."
        );
    }
}
