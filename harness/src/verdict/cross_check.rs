//! Holds the runs on an instance against each other and against what is known of it, and gives
//! each answer its ground.
//!
//! No status depends on the order of the runs, and judging them again changes nothing.

use std::collections::{HashMap, HashSet};

use super::ground::{self, Finding};
use crate::records::{
    Check, Expected, Experiment, InstanceKey, KnownAnswer, Origin, Run, SetRecord, Status, Warning,
};
use crate::sets::expected::of_satlib;
use crate::solvers;

pub struct CrossCheck {
    sets: HashMap<String, SetRecord>,
    proved_engines: HashSet<String>,
    instances: HashMap<InstanceKey, Instance>,
    runs_seen: usize,
}

#[derive(Default)]
struct Instance {
    expected: Option<Expected>,
    /// The answer with the best ground.
    finding: Option<Finding>,
    /// Whether any run answered SAT, and whether any answered UNSAT.
    is_claimed: [bool; 2],
    /// Of the runs that answered.
    places: Vec<usize>,
}

#[derive(Default)]
pub struct Revisions {
    /// The places of the runs that have just become wrong or disputed.
    pub faulted: Vec<usize>,
    pub has_changed_earlier_run: bool,
}

impl CrossCheck {
    pub fn new(experiment: &Experiment) -> CrossCheck {
        let engines = experiment
            .solvers
            .iter()
            .filter(|solver| solvers::is_proved(solver));
        CrossCheck {
            sets: (experiment.sets.iter())
                .map(|set| (set.name.clone(), set.clone()))
                .collect(),
            proved_engines: engines.map(|solver| solver.name.clone()).collect(),
            instances: HashMap::new(),
            runs_seen: 0,
        }
    }

    /// Takes in an answer that no run gave. Expected ones must come before any run.
    pub fn learn(&mut self, known: &KnownAnswer, runs: &mut [Run]) -> Revisions {
        let key = known.instance.clone();
        let instance = self.instance(&key);
        if known.ground == Check::Expected {
            instance.expected = Some(known.answer);
        }
        instance.weigh(known.answer, known.ground, None);
        let mut revisions = Revisions::default();
        self.judge(&key, 0, runs, &mut revisions);
        revisions
    }

    /// Takes in the runs that were added since the last call.
    pub fn catch_up(&mut self, runs: &mut [Run]) -> Revisions {
        // For each instance, how many of its runs need no second look.
        let mut settled = HashMap::new();
        for (place, run) in runs.iter().enumerate().skip(self.runs_seen) {
            let Some(answer) = run.claimed else {
                continue;
            };
            let own = ground::own(run, self.proved_engines.contains(&run.solver));
            let key = run.instance_key();
            let instance = self.instance(&key);
            let count = settled.entry(key).or_insert(instance.places.len());
            let is_new_claim = !std::mem::replace(&mut instance.is_claimed[answer as usize], true);
            let is_better =
                own.is_some_and(|ground| instance.weigh(answer, ground, Some(&run.solver)));
            if is_new_claim || is_better {
                *count = 0;
            }
            instance.places.push(place);
        }
        let mut revisions = Revisions::default();
        for (key, count) in settled {
            self.judge(&key, count, runs, &mut revisions);
        }
        self.runs_seen = runs.len();
        revisions
    }

    /// The best ground of the instance's answer, if any run gave one.
    pub fn ground(&self, key: &InstanceKey) -> Option<Check> {
        let instance = self.instances.get(key).filter(|it| !it.places.is_empty())?;
        Some(
            instance
                .finding
                .as_ref()
                .map_or(Check::None, |finding| finding.ground),
        )
    }

    /// The instance's answer and its ground, if that rests on nobody's word.
    pub fn certainty(&self, key: &InstanceKey) -> Option<(Expected, Check)> {
        let finding = self.instances.get(key)?.finding.as_ref()?;
        (finding.ground.is_conclusive()).then_some((finding.answer, finding.ground))
    }

    /// A warning, if a model, a proof or a proved engine contradicts an expected answer.
    pub fn refuted_expectations(&self) -> Option<Warning> {
        let refuted = self.instances.iter().filter_map(|((set, name), instance)| {
            let (expected, finding) = (instance.expected?, instance.finding.as_ref()?);
            let said = expected.in_capitals();
            (finding.answer != expected)
                .then(|| format!("{set}/{name} is expected to be {said}, but {finding}"))
        });
        let mut cases: Vec<_> = refuted.collect();
        cases.sort();
        (!cases.is_empty()).then_some(Warning::RefutedExpectations { cases })
    }

    fn instance(&mut self, key: &InstanceKey) -> &mut Instance {
        self.instances.entry(key.clone()).or_insert_with(|| {
            let expected = self.sets.get(&key.0).and_then(|set| match set.origin {
                Origin::Satlib => set.expected.or_else(|| of_satlib(&key.0, &key.1)),
                _ => set.expected,
            });
            let mut instance = Instance {
                expected,
                ..Instance::default()
            };
            expected.map(|answer| instance.weigh(answer, Check::Expected, None));
            instance
        })
    }

    /// Judges the instance's runs, but for the first `skipped`.
    fn judge(
        &self,
        key: &InstanceKey,
        skipped: usize,
        runs: &mut [Run],
        revisions: &mut Revisions,
    ) {
        let instance = &self.instances[key];
        for &place in &instance.places[skipped..] {
            let run = &mut runs[place];
            let before = run.clone();
            let own = ground::own(run, self.proved_engines.contains(&run.solver));
            let is_contested = instance.is_claimed == [true; 2];
            ground::settle(run, own, instance.finding.as_ref(), is_contested);
            revisions.has_changed_earlier_run |= place < self.runs_seen && *run != before;
            let standing = run.standing();
            if standing != before.standing() && matches!(standing, Status::Wrong | Status::Disputed)
            {
                revisions.faulted.push(place);
            }
        }
    }
}

impl Instance {
    /// True if this is the best finding so far.
    fn weigh(&mut self, answer: Expected, ground: Check, witness: Option<&str>) -> bool {
        let is_better = (self.finding.as_ref()).is_none_or(|best| ground < best.ground);
        if is_better {
            let witness = witness.map(String::from);
            self.finding = Some(Finding {
                answer,
                ground,
                witness,
            });
        }
        is_better
    }
}
