//! One solver's repeats on one instance, reduced to one status and one time.

use std::cmp::Ordering;

use super::times::median;
use crate::records::{Check, Limits, Run, Status};
use crate::verdict::joint_status;

#[derive(Clone, Debug)]
pub struct Outcome<'a> {
    pub instance: &'a str,
    /// Of all its repeats together.
    pub status: Status,
    /// The median time, or the time limit if the instance is unsolved.
    pub time_s: f64,
    /// The spread of the repeats, of which an unsolved one counts as the time limit.
    pub min_s: f64,
    pub max_s: f64,
    /// Whether this is one of the set's compared instances.
    pub is_compared: bool,
    /// In the order of their repeats; never empty.
    pub runs: Vec<&'a Run>,
    /// They say which time counts.
    pub limits: &'a Limits,
}

impl<'a> Outcome<'a> {
    pub(super) fn of(
        mut runs: Vec<&'a Run>,
        limits: &'a Limits,
        is_compared: bool,
    ) -> Option<Self> {
        let instance = runs.first()?.instance.as_str();
        runs.sort_by_key(|run| run.repeat);
        let charge = |status: Status, time| {
            if status.is_solved() {
                time
            } else {
                limits.time_s()
            }
        };
        let charged = |run: &&Run| charge(run.standing(), limits.time_of(run));
        let mut times = Vec::from_iter(runs.iter().map(charged));
        times.sort_by(f64::total_cmp);
        let status = joint_status(&runs);
        Some(Self {
            instance,
            status,
            time_s: charge(status, median(times.iter().copied())?),
            min_s: *times.first()?,
            max_s: *times.last()?,
            is_compared,
            runs,
            limits,
        })
    }

    /// The median time, if the instance is solved.
    pub fn solved_s(&self) -> Option<f64> {
        self.status.is_solved().then_some(self.time_s)
    }

    /// Twice the limit if it is unsolved.
    pub fn par2_s(&self) -> f64 {
        self.solved_s().unwrap_or(2.0 * self.time_s)
    }

    /// The median of a statistic over the repeats that ended as the instance did.
    pub fn figure(&self, name: &str) -> Option<f64> {
        let is_alike = |run: &&&Run| run.standing().is_solved() == self.status.is_solved();
        let alike = self.runs.iter().filter(is_alike);
        median(alike.filter_map(|run| run.figure(name)))
    }

    /// The shortest and longest of the repeats, if the instance is solved and they differ.
    pub fn spread(&self) -> Option<[f64; 2]> {
        (self.status.is_solved() && self.min_s < self.max_s).then_some([self.min_s, self.max_s])
    }

    /// Whether it is SAT and no repeat gave a model.
    pub fn has_no_model(&self) -> bool {
        let mut answers = self.runs.iter().filter(|run| run.status == Status::Sat);
        self.status == Status::Sat && answers.all(|run| run.has_no_model())
    }

    /// The best ground among the repeats that gave its answer.
    pub fn check(&self) -> Option<Check> {
        let alike = self.runs.iter().filter(|run| run.standing() == self.status);
        alike.filter_map(|run| run.check).min()
    }

    /// Whether no repeat gave the model or the proof that is its ground.
    pub fn borrows_ground(&self) -> bool {
        let check = self.check();
        let mut alike = self.runs.iter().filter(|run| run.check == check);
        alike.all(|run| run.borrows_ground())
    }

    /// Why it has its status.
    pub fn detail(&self) -> &'a str {
        let run = self.runs.iter().find(|run| run.standing() == self.status);
        run.map_or("sat in one repeat and unsat in another", |run| run.reason())
    }

    /// Solved comes before unsolved, and faster before slower.
    pub(super) fn rank(&self, other: &Self) -> Ordering {
        let time = |outcome: &Self| outcome.solved_s().unwrap_or(f64::INFINITY);
        time(self).total_cmp(&time(other))
    }
}
