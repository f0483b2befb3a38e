//! Probes a node's variables both ways, as the lookahead did, with a lemma for each finding.

use solver_core::StopRequest;
use solver_core::journal::NONE;

use super::lemmas::Lemmas;
use super::propagation::{Assignment, Clause};

pub(super) struct Prober {
    /// By literal: the last round whose first probe implied it.
    rounds: Vec<u64>,
    round: u64,
    /// Literals that follow from both probes, each with its latest lemma.
    common: Vec<(u32, u32)>,
}

impl Prober {
    pub(super) fn new(variable_count: usize) -> Prober {
        Prober {
            rounds: vec![0; 2 * variable_count],
            round: 0,
            common: Vec::new(),
        }
    }

    /// Goes round until no variable teaches more. Returns a false clause if the node is refuted.
    pub(super) fn probe(
        &mut self,
        variables: &[u32],
        assignment: &mut Assignment,
        lemmas: &mut Lemmas,
        stop: &StopRequest,
    ) -> Option<Clause> {
        let mut fruitless = 0;
        for &variable in variables.iter().cycle() {
            if fruitless == variables.len() || stop.is_requested() {
                break;
            }
            let known = assignment.trail.len();
            if variable != NONE
                && !assignment.is_set(2 * variable)
                && let Some(conflict) = self.probe_both(2 * variable, assignment, lemmas)
            {
                return Some(conflict);
            }
            let has_learned = assignment.trail.len() > known;
            fruitless = if has_learned { 0 } else { fruitless + 1 };
        }
        None
    }

    fn probe_both(
        &mut self,
        literal: u32,
        assignment: &mut Assignment,
        lemmas: &mut Lemmas,
    ) -> Option<Clause> {
        let start = assignment.trail.len();
        self.round += 1;
        for probe in [literal, literal ^ 1] {
            if let Some(conflict) = assignment.imply(probe, None) {
                let lemma = lemmas.resolve(assignment, conflict, start);
                assignment.undo(start);
                return assignment.imply(probe ^ 1, Some(Clause::Lemma(lemma)));
            }
            if probe == literal {
                for &implied in &assignment.trail[start..] {
                    self.rounds[implied as usize] = self.round;
                }
            } else {
                self.find_common(assignment, lemmas, start);
            }
            assignment.undo(start);
        }
        if self.common.is_empty() {
            return None;
        }
        assignment.imply(literal, None);
        for (implied, lemma) in &mut self.common {
            let reason = assignment.reason(*implied)?;
            let other = lemmas.resolve(assignment, reason, start);
            *lemma = lemmas.join(assignment, literal, [*lemma, other]);
        }
        assignment.undo(start);
        (self.common.iter())
            .find_map(|&(implied, lemma)| assignment.imply(implied, Some(Clause::Lemma(lemma))))
    }

    /// Leaves out those that propagation will find from the others.
    fn find_common(&mut self, assignment: &Assignment, lemmas: &mut Lemmas, start: usize) {
        self.common.clear();
        let is_common = |literal: u32| self.rounds[literal as usize] == self.round;
        for &implied in assignment.trail[start..]
            .iter()
            .filter(|&&it| is_common(it))
        {
            let will_be_false =
                |&it: &u32| it == implied || assignment.position(it) < start || is_common(it ^ 1);
            if let Some(reason @ Clause::Input(clause)) = assignment.reason(implied)
                && !assignment.input(clause).iter().all(will_be_false)
            {
                let lemma = lemmas.resolve(assignment, reason, start);
                self.common.push((implied, lemma));
            }
        }
    }
}
