//! Mends names in `runs.csv` and `statistics.csv` that an editor has spelt another way, and warns of
//! unknown ones.

use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use itertools::Itertools;

use super::instances::InstanceRecord;
use super::rows::Record;
use super::{EXPERIMENT_FILE, RUNS_FILE};
use crate::records::Experiment;

/// Takes each row's set, instance and solver. Returns a warning on the first name that is not known
/// in any spelling.
pub fn mend<'a>(
    rows: impl Iterator<Item = [&'a mut String; 3]>,
    experiment: &Experiment,
    instances: &[InstanceRecord],
) -> Option<String> {
    let sets = Names::of(experiment.sets.iter().map(|set| &*set.name));
    let solvers = Names::of(experiment.solvers.iter().map(|solver| &*solver.name));
    let by_set = (instances.iter().map(|it| (&*it.key.0, &*it.key.1))).into_group_map();
    let instances: HashMap<_, _> = (by_set.into_iter())
        .map(|(set, names)| (set, Names::of(names.into_iter())))
        .collect();

    let mut warning = None;
    for [set, instance, solver] in rows {
        let mut mend = |names: &Names, name: &mut String, kind: &str, file: &str| {
            if !names.mend(name) && warning.is_none() {
                warning = Some(format!(
                    "{RUNS_FILE} has runs of the {kind} {name:?}, which {file} does not list; use \
                     the same names in both files"
                ));
            }
        };
        mend(&sets, set, "set", EXPERIMENT_FILE);
        mend(&solvers, solver, "solver", EXPERIMENT_FILE);
        if let Some(names) = instances.get(set.as_str()) {
            mend(names, instance, "instance", InstanceRecord::FILE);
        }
    }
    warning
}

struct Names<'a> {
    exact: HashSet<&'a str>,
    /// `None` where several names fold alike.
    by_folded: HashMap<String, Option<&'a str>>,
}

impl<'a> Names<'a> {
    fn of(names: impl Iterator<Item = &'a str>) -> Self {
        let exact: HashSet<_> = names.collect();
        let mut by_folded = HashMap::new();
        for &name in &exact {
            (by_folded.entry(folded(name)))
                .and_modify(|only| *only = None)
                .or_insert(Some(name));
        }
        Names { exact, by_folded }
    }

    /// False if the name is none of these.
    fn mend(&self, name: &mut String) -> bool {
        if self.exact.contains(name.as_str()) {
            return true;
        }
        let known = self.by_folded.get(&folded(name)).copied().flatten();
        known.map(|known| *name = known.to_owned()).is_some()
    }
}

fn folded(name: &str) -> String {
    name.trim().nfkc().flat_map(char::to_lowercase).collect()
}
