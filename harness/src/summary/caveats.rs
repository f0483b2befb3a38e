//! What weakens an experiment's figures. It is worked out here, once, for every kind of report.

use std::fmt;

use itertools::Itertools;

use super::{Field, Lead, Outcome, SetSummary, SolverSummary};
use crate::records::{Check, Experiment, Status, Warning};
use crate::text::first_few;
use crate::text::number::{counted, p_value};

const NAMED: usize = 3;
const LEFT_OUT_NAMED: usize = 10;

pub struct Caveat {
    /// A sentence that can stand in a paper.
    pub fact: String,
    /// What the maker of the experiment can do about it.
    remedy: Option<String>,
    scope: Scope,
}

/// Which figures a caveat bears on, or which a table shows.
#[derive(Clone, PartialEq)]
pub enum Scope {
    /// All rest on the answers and the times.
    Runs,
    /// The order of the solvers by time.
    Ranking,
    Statistic(String),
}

impl Caveat {
    pub fn bears_on(&self, shown: &Scope) -> bool {
        self.scope == Scope::Runs || self.scope == *shown
    }

    pub fn has_remedy(&self) -> bool {
        self.remedy.is_some()
    }

    fn on_runs(fact: String, remedy: Option<&str>) -> Caveat {
        Caveat {
            fact,
            remedy: remedy.map(String::from),
            scope: Scope::Runs,
        }
    }
}

impl fmt::Display for Caveat {
    fn fmt(&self, text: &mut fmt::Formatter) -> fmt::Result {
        text.write_str(&self.fact)?;
        self.remedy
            .iter()
            .try_for_each(|remedy| write!(text, " {remedy}"))
    }
}

/// Those of the answers, of the instances and of the measuring.
pub fn of_runs(experiment: &Experiment, sets: &[SetSummary]) -> Vec<Caveat> {
    let counts = |heading: &str, remedy, is_case: fn(&Outcome) -> bool| {
        let solvers = sets.first()?.solvers.iter().enumerate();
        let counts = Vec::from_iter(solvers.filter_map(|(place, solver)| {
            let outcomes = sets.iter().flat_map(|set| set.solvers[place].compared());
            let count = outcomes.filter(|outcome| is_case(outcome)).count();
            (count > 0).then(|| format!("{} ({})", solver.name, counted(count, "instance")))
        }));
        (!counts.is_empty())
            .then(|| Caveat::on_runs(format!("{heading}: {}.", counts.join(", ")), remedy))
    };
    let give_grounds = Some(
        "The referee settles those within --check-time-limit, and --check-proofs and --expected give grounds too.",
    );
    let of_answers = [
        counts(
            "Counted as solved but unchecked, on the solver's word alone",
            give_grounds,
            |it| it.check() == Some(Check::None),
        ),
        counts(
            "Counted as solved but unchecked, being SAT as expected without a model",
            None,
            |it| it.has_no_model() && it.check() == Some(Check::Expected),
        ),
        counts(
            "Counted as unsolved, as unchecked answers contradict each other",
            give_grounds,
            |it| it.status == Status::Disputed,
        ),
        counts(
            "Counted as unsolved, as the solver crashed or failed",
            None,
            |it| it.status == Status::Error,
        ),
    ];
    (of_answers
        .into_iter()
        .chain([left_out(experiment), reused(sets)])
        .flatten())
    .chain(experiment.warnings.iter().map(of_warning))
    .collect()
}

/// Those of the lead over all sets, and on each.
pub fn of_ranking(sets: &[SetSummary], field: &Field) -> Vec<Caveat> {
    let overall = Lead::on(field, &field.all(), None).and_then(|Lead { name, doubt }| {
        let (rival, duel) = doubt?;
        let test = duel
            .signed_rank_p
            .map_or(String::new(), |p| format!(" (p = {})", p_value(p)));
        Some(match duel.is_significant() {
            true => format!(
                "{name} has the lowest PAR-2, but {rival} is quicker on {} of {}.",
                duel.more,
                counted(duel.pairs, "instance")
            ),
            false => format!("The lead of {name} over {rival} is not significant{test}."),
        })
    });
    let is_open = |set: &&SetSummary| {
        sets.len() > 1 && Lead::on_set(set).is_some_and(|lead| lead.doubt.is_some())
    };
    let open = Vec::from_iter(
        sets.iter()
            .filter(is_open)
            .map(|set| set.record.name.clone()),
    );
    let by_set = (!open.is_empty())
        .then(|| format!("No solver is significantly ahead on {}.", open.join(", ")));
    let caveat = |fact| Caveat {
        fact,
        remedy: None,
        scope: Scope::Ranking,
    };
    overall.into_iter().chain(by_set).map(caveat).collect()
}

fn of_warning(warning: &Warning) -> Caveat {
    Caveat {
        scope: match warning {
            Warning::LateStatistic { name } => Scope::Statistic(name.clone()),
            _ => Scope::Runs,
        },
        ..Caveat::on_runs(warning.to_string(), warning.remedy())
    }
}

/// A paper needs their number, and the maker of the experiment their names.
fn left_out(experiment: &Experiment) -> Option<Caveat> {
    let cases = (experiment.left_out.iter())
        .map(|it| format!("{} of {} ({})", it.instance, it.set, it.reason));
    let count = Some(cases.len()).filter(|&count| count > 0)?;
    let cases = first_few(cases.collect(), LEFT_OUT_NAMED);
    Some(Caveat::on_runs(
        format!("Left out as unreadable: {}.", counted(count, "instance")),
        Some(&format!("That is {cases}.")),
    ))
}

fn reused(sets: &[SetSummary]) -> Option<Caveat> {
    let solvers = sets.iter().flat_map(|set| &set.solvers);
    let runs = Vec::from_iter(solvers.flat_map(SolverSummary::runs));
    let sources = runs.iter().flat_map(|run| &run.reused_from).counts();
    let count = Some(sources.values().sum::<usize>()).filter(|&count| count > 0)?;
    let cases = (sources.iter().sorted()).map(|(source, count)| format!("{count} from {source}"));
    Some(Caveat::on_runs(
        format!(
            "Reused from earlier experiments, so not timed side by side with the rest: {count} of {}.",
            counted(runs.len(), "run")
        ),
        Some(&format!("That is {}.", first_few(cases.collect(), NAMED))),
    ))
}
