//! Who has the best score, and whether chance could explain that.

use super::{Contest, Duel, Field, Outcome, SetSummary, SolverSummary};

pub struct Lead<'s> {
    pub name: &'s str,
    /// The best rival that it is not significantly ahead of, and how it fares against that one.
    pub doubt: Option<(&'s str, Duel)>,
}

impl<'s> Lead<'s> {
    /// By PAR-2. None unless there are two ranked solvers, and one has solved something.
    pub fn on_set(set: &'s SetSummary<'s>) -> Option<Lead<'s>> {
        let is_rival = |solver: &&SolverSummary| solver.is_ranked && !solver.is_partial;
        let rivals = set.entrants().filter(is_rival);
        Lead::among(
            rivals.map(|solver| (solver.name, solver.compared().collect())),
            None,
        )
    }

    /// The same on some of the field's instances, or by the total of a statistic.
    pub fn on(
        field: &Field<'s>,
        instances: &[&Contest<'s>],
        statistic: Option<&str>,
    ) -> Option<Lead<'s>> {
        let outcomes = |column: usize| instances.iter().map(|it| it.outcomes[column]).collect();
        let ranked = field
            .entrants
            .iter()
            .enumerate()
            .filter(|(_, it)| it.is_ranked);
        Lead::among(
            ranked.map(|(column, it)| (it.name, outcomes(column))),
            statistic,
        )
    }

    /// The solver, if it is significantly ahead of every other.
    pub fn winner(self) -> Option<&'s str> {
        self.doubt.is_none().then_some(self.name)
    }

    fn among(
        rivals: impl Iterator<Item = (&'s str, Vec<&'s Outcome<'s>>)>,
        statistic: Option<&str>,
    ) -> Option<Lead<'s>> {
        let score = |outcomes: &[&Outcome]| {
            let figures = outcomes.iter().filter_map(|outcome| match statistic {
                None => Some(outcome.par2_s()),
                Some(name) => outcome.figure(name),
            });
            figures.reduce(|sum, figure| sum + figure)
        };
        let mut rivals = Vec::from_iter(
            rivals.filter_map(|(name, outcomes)| Some((score(&outcomes)?, name, outcomes))),
        );
        rivals.sort_by(|left, right| left.0.total_cmp(&right.0));
        let ((_, name, own), others) = rivals.split_first()?;
        let mut duels = others.iter().map(|(_, rival, outcomes)| {
            let pairs = outcomes
                .iter()
                .zip(own)
                .map(|(&theirs, &own)| [theirs, own]);
            (*rival, Duel::on(pairs, statistic))
        });
        (!others.is_empty() && own.iter().any(|outcome| outcome.status.is_solved())).then(|| Lead {
            name,
            doubt: duels.find(|(_, duel)| !duel.is_clear_gain()),
        })
    }
}
