//! Which runs an experiment makes, and in what order.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use crate::records::{LeftOut, Limits, Run};
use crate::sets::expected::ExpectedAnswers;
use crate::sets::{Instance, Set};
use crate::solvers::Solver;

pub struct Plan {
    pub sets: Vec<Set>,
    pub solvers: Vec<Solver>,
    /// How often each solver runs on each instance.
    pub repeats: u32,
    /// How many of a set's first instances the slow solvers get, if not all.
    pub first_for_slow: HashMap<String, usize>,
    pub expected: ExpectedAnswers,
    /// For checking each proof.
    pub check_limits: Limits,
    /// The files and folders that the command names.
    pub named: Vec<PathBuf>,
}

/// The runs that share one instance, in order.
pub struct Round<'plan> {
    pub set: &'plan Set,
    pub instance: &'plan Instance,
    pub turns: Vec<Turn<'plan>>,
}

/// One run of a round.
#[derive(Clone, Copy)]
pub struct Turn<'plan> {
    pub solver: &'plan Solver,
    /// Counts from 1.
    pub repeat: u32,
}

impl Plan {
    pub fn instances(&self) -> impl Iterator<Item = (&Set, &Instance)> {
        (self.sets.iter()).flat_map(|set| set.instances.iter().map(move |instance| (set, instance)))
    }

    /// All that must stay in its place for the command to work, now and when it is given again.
    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        (self.named.iter().map(PathBuf::as_path))
            .chain(self.solvers.iter().flat_map(Solver::files))
            .chain(self.instances().map(|(_, instance)| &*instance.path))
    }

    pub fn runs_per_instance(&self) -> usize {
        self.solvers.len().saturating_mul(self.repeats as usize)
    }

    /// The runs that are not among those `made`, on the instances that are not `left_out`.
    pub fn remaining(&self, made: &[Run], left_out: &[LeftOut]) -> Vec<Round<'_>> {
        let made: HashSet<_> = (made.iter())
            .map(|run| (&run.set, &run.instance, &run.solver, run.repeat))
            .collect();
        let left_out: HashSet<_> = (left_out.iter())
            .map(|record| (&record.set, &record.instance))
            .collect();
        let numbered = (self.sets.iter())
            .flat_map(|set| (set.instances.iter().enumerate()).map(move |entry| (set, entry)));
        numbered
            .filter(|(set, (_, instance))| !left_out.contains(&(&set.name, &instance.name)))
            .map(|(set, (place, instance))| {
                let is_for_all =
                    (self.first_for_slow.get(&set.name)).is_none_or(|&end| place < end);
                let turns = self.turns().filter(|turn| {
                    let solver = turn.solver.record();
                    (is_for_all || !solver.is_slow)
                        && !made.contains(&(&set.name, &instance.name, &solver.name, turn.repeat))
                });
                Round {
                    set,
                    instance,
                    turns: turns.collect(),
                }
            })
            .filter(|round| !round.turns.is_empty())
            .collect()
    }

    /// A plan in which `referee` runs once on each instance that `is_open`.
    pub fn for_referee(&self, referee: Solver, is_open: impl Fn(&Set, &Instance) -> bool) -> Plan {
        let open_part = |set: &Set| Set {
            name: set.name.clone(),
            instances: set
                .instances
                .iter()
                .filter(|it| is_open(set, it))
                .cloned()
                .collect(),
            ..*set
        };
        Plan {
            sets: self.sets.iter().map(open_part).collect(),
            solvers: vec![referee],
            repeats: 1,
            first_for_slow: HashMap::new(),
            expected: ExpectedAnswers::default(),
            check_limits: self.check_limits,
            named: Vec::new(),
        }
    }

    /// Solvers alternate, in repeats too, so that a machine's drift in speed hits them all alike.
    fn turns(&self) -> impl Iterator<Item = Turn<'_>> {
        (1..=self.repeats)
            .flat_map(|repeat| (self.solvers.iter()).map(move |solver| Turn { solver, repeat }))
    }
}
