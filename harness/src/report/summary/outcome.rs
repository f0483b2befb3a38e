//! One solver's repeats on one instance, reduced to one status and one time.

use std::cmp::Ordering;

use super::UNSOLVED;
use super::times::median;
use crate::store::{Run, Status};

#[derive(Clone, Debug)]
pub struct Outcome<'a> {
    pub instance: &'a str,
    /// Wrong if any repeat is, or if they contradict each other. Else solved if more than half
    /// are, which makes the median a measured time. Else the commonest way in which they failed.
    pub status: Status,
    /// The median CPU time, or the time limit if the instance is unsolved.
    pub cpu_s: f64,
    /// The spread of the repeats, of which an unsolved one counts as the time limit.
    pub min_s: f64,
    pub max_s: f64,
    /// Whether all of the set's entrants ran on this instance.
    pub is_compared: bool,
    /// In the order of their repeats; never empty.
    pub runs: Vec<&'a Run>,
}

impl<'a> Outcome<'a> {
    pub(super) fn of(mut runs: Vec<&'a Run>, limit_s: f64, is_compared: bool) -> Option<Self> {
        let instance = runs.first()?.instance.as_str();
        runs.sort_by_key(|run| run.repeat);
        let charge = |status: Status, time| if status.is_solved() { time } else { limit_s };
        let mut times: Vec<_> = (runs.iter().map(|run| charge(run.status, run.cpu_s))).collect();
        times.sort_by(f64::total_cmp);
        let status = joint_status(&runs);
        Some(Self {
            instance,
            status,
            cpu_s: charge(status, median(&times)?),
            min_s: *times.first()?,
            max_s: *times.last()?,
            is_compared,
            runs,
        })
    }

    /// The median CPU time, if the instance is solved.
    pub fn solved_s(&self) -> Option<f64> {
        self.status.is_solved().then_some(self.cpu_s)
    }

    /// The shortest and longest of the repeats, if the instance is solved and they differ.
    pub fn spread(&self) -> Option<[f64; 2]> {
        (self.status.is_solved() && self.min_s < self.max_s).then_some([self.min_s, self.max_s])
    }

    /// Whether it is SAT and no repeat gave a model.
    pub fn is_unchecked(&self) -> bool {
        let mut answers = self.runs.iter().filter(|run| run.status == Status::Sat);
        self.status == Status::Sat && answers.all(|run| run.is_unchecked())
    }

    /// Why it has its status.
    pub fn detail(&self) -> &'a str {
        let run = self.runs.iter().find(|run| run.status == self.status);
        run.map_or("sat in one repeat and unsat in another", |run| &run.detail)
    }

    /// Solved comes before unsolved, then faster before slower, then any failure before a wrong answer.
    pub(super) fn rank(&self, other: &Self) -> Ordering {
        let time = |outcome: &Self| outcome.solved_s().unwrap_or(f64::INFINITY);
        let is_wrong = |outcome: &Self| outcome.status == Status::Wrong;
        (time(self).total_cmp(&time(other))).then(is_wrong(self).cmp(&is_wrong(other)))
    }
}

fn joint_status(runs: &[&Run]) -> Status {
    let count = |status| runs.iter().filter(|run| run.status == status).count();
    let (sat, unsat) = (count(Status::Sat), count(Status::Unsat));
    if count(Status::Wrong) > 0 || (sat > 0 && unsat > 0) {
        Status::Wrong
    } else if 2 * sat > runs.len() {
        Status::Sat
    } else if 2 * unsat > runs.len() {
        Status::Unsat
    } else {
        // Of equally common ones the last is taken, so the gravest go last.
        let failures = UNSOLVED.into_iter().rev().map(|(status, _)| status);
        let commonest = failures.max_by_key(|&status| count(status));
        commonest.unwrap_or(Status::Unknown)
    }
}
