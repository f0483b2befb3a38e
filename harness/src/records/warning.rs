//! What was noticed as an experiment's runs were made, and bears on its figures.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::text::number::counted;

/// Of instances that are irregular in one way, so many are stored, and so many named in a sentence.
const IRREGULAR_STORED: usize = 20;
const IRREGULAR_NAMED: usize = 3;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Warning {
    /// Other programs used so many CPUs as a command began.
    Busy {
        cpus: f64,
    },
    KeptWaiting,
    SharedCores,
    NotPinned,
    Throttled {
        cores: usize,
        quota: f64,
    },
    /// The supervisor had no `/proc`.
    Fallback,
    NoPeakMemory,
    /// The solver had more threads at work than cores.
    Crowded {
        solver: String,
    },
    /// Each instance is named as `SET/NAME`.
    Irregular {
        what: String,
        instances: Vec<String>,
    },
    LateStatistic {
        name: String,
    },
    MixedBuilds,
    /// The values of `--jobs` under which runs were made.
    MixedJobs {
        jobs: Vec<u32>,
    },
    /// The runs on each model of CPU, in words.
    MixedCpus {
        shares: Vec<String>,
    },
    /// The first few, in words.
    RefutedExpectations {
        cases: Vec<String>,
    },
    /// As an earlier format stored it.
    #[serde(untagged)]
    Other(String),
}

impl Warning {
    /// A sentence for the reader of a table, and what the maker of the experiment can do about it.
    pub fn fact_and_remedy(&self) -> (String, Option<&'static str>) {
        let (fact, remedy) = match self {
            Warning::Busy { cpus } => (
                format!("The machine was busy: other programs used {cpus:.1} CPUs, so times are longer and vary more."),
                "Stop them (`top` shows them), and measure again with --fresh.",
            ),
            Warning::KeptWaiting => (
                "The machine was busy: runs had to wait for their cores, so times are longer and vary more.".into(),
                "Stop other programs (`top` shows them), and measure again with --fresh.",
            ),
            Warning::SharedCores => (
                "Other harnesses held the cores, so runs shared one and times vary more.".into(),
                "Let them finish, and measure again with --fresh.",
            ),
            Warning::NotPinned => ("Runs were not pinned to a core on this system, so times vary more.".into(), ""),
            Warning::Throttled { cores, quota } => (
                format!("The runs took {}, but the CPU quota of their container or cgroup is {quota:.2}, so they were throttled.", counted(*cores, "core")),
                "Raise the quota, or lower --jobs.",
            ),
            Warning::Fallback => (
                "On this system the memory limit is not enforced, but judged afterwards by a run's largest \
                 process. The CPU limit is enforced for each process in whole seconds, a child process \
                 counts only if its parent waits for it, and one that leaves its process group is not ended.".into(),
                "",
            ),
            Warning::NoPeakMemory => (
                "BenchExec reported no peak memory, so it is stored as 0.".into(),
                "With cgroups v2 that needs Linux 5.19.",
            ),
            Warning::Crowded { solver } => (
                format!("{solver} has more threads or processes at work than cores, so they take turns."),
                "To change that, give each run N cores with --cores N.",
            ),
            Warning::Irregular { what, instances } => {
                let names = instances[..instances.len().min(IRREGULAR_NAMED)].join(", ");
                let more = if instances.len() > IRREGULAR_NAMED { " and others" } else { "" };
                (format!("{names}{more}: {what}."), "")
            }
            Warning::LateStatistic { name } => (
                format!("Some runs were made before --stat {name} had its present pattern, which was not applied to them."),
                "--fresh makes them again.",
            ),
            Warning::MixedBuilds => (
                "The first runs of the bundled solvers are of another build, whose speed may differ.".into(),
                "--fresh measures all runs with one.",
            ),
            Warning::MixedJobs { jobs } => (
                format!(
                    "Runs were made {} at a time, and those beside others are slower.",
                    Vec::from_iter(jobs.iter().map(u32::to_string)).join(" or ")
                ),
                "--fresh measures all runs with the same --jobs.",
            ),
            Warning::MixedCpus { shares } => (
                format!("The CPU models differ, so times are not comparable: {}.", shares.join("; ")),
                "hosts.csv has each run's host. To keep to one model, measure again with --sbatch-option=--constraint=FEATURE.",
            ),
            Warning::RefutedExpectations { cases } => (
                format!("An expected answer is wrong: {}.", cases.join("; ")),
                "Correct it, and give the command again.",
            ),
            Warning::Other(text) => (text.clone(), ""),
        };
        (fact, Some(remedy).filter(|remedy| !remedy.is_empty()))
    }

    /// Adds it to `warnings`, or to the one of its kind there. False if that says nothing new.
    pub fn add_to(self, warnings: &mut Vec<Warning>) -> bool {
        for old in warnings.iter_mut() {
            match (old, &self) {
                (Warning::Busy { cpus }, &Warning::Busy { cpus: new }) => {
                    return std::mem::replace(cpus, cpus.max(new)) < new;
                }
                (
                    Warning::Irregular { what, instances },
                    Warning::Irregular {
                        what: new,
                        instances: more,
                    },
                ) if what == new => {
                    let known = instances.len();
                    for instance in more {
                        if instances.len() < IRREGULAR_STORED && !instances.contains(instance) {
                            instances.push(instance.clone());
                        }
                    }
                    return instances.len() > known;
                }
                (old, new) if old == new => return false,
                _ => {}
            }
        }
        warnings.push(self);
        true
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, text: &mut fmt::Formatter) -> fmt::Result {
        match self.fact_and_remedy() {
            (fact, Some(remedy)) => write!(text, "{fact} {remedy}"),
            (fact, None) => text.write_str(&fact),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_is_noted_once() {
        let busy = |cpus| Warning::Busy { cpus };
        let cut = |names: &[&str]| Warning::Irregular {
            what: "it is cut off".into(),
            instances: names.iter().map(|&name| name.into()).collect(),
        };
        let mut warnings = Vec::new();
        let news = [
            busy(0.9),
            cut(&["a"]),
            busy(2.0),
            cut(&["b"]),
            busy(1.0),
            cut(&["a"]),
        ]
        .map(|warning| warning.add_to(&mut warnings));
        assert_eq!(news, [true, true, true, true, false, false]);
        assert_eq!(warnings, [busy(2.0), cut(&["a", "b"])]);
    }
}
