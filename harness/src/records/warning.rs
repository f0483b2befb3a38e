//! What was noticed as an experiment's runs were made, and bears on its figures.

use serde::{Deserialize, Serialize};

use crate::text::first_few;

/// So many instances are stored as irregular in one way, and so many refuted answers are named.
const IRREGULAR_STORED: usize = 20;
const NAMED: usize = 3;

/// Each reads as a sentence for the reader of a table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Warning {
    #[error(
        "The machine was busy: other programs used {cpus:.1} CPUs, so times are longer and vary more."
    )]
    Busy { cpus: f64 },
    #[error(
        "The machine was busy: runs had to wait for their cores, so times are longer and vary more."
    )]
    KeptWaiting,
    #[error("Other harnesses held the cores, so runs shared one and times vary more.")]
    SharedCores,
    #[error("Runs were not pinned to a core on this system, so times vary more.")]
    NotPinned,
    #[error("The runs took more cores than their CPU quota, so they were throttled.")]
    Throttled,
    #[error(
        "On this system the memory limit is not enforced, but judged afterwards by a run's largest \
         process. The CPU limit is enforced for each process in whole seconds, a child process \
         counts only if its parent waits for it, and one that leaves its process group is not ended."
    )]
    Fallback,
    #[error("BenchExec reported no peak memory, so it is stored as 0.")]
    NoPeakMemory,
    #[error("{solver} has more threads or processes at work than cores, so they take turns.")]
    Crowded { solver: String },
    /// Each instance is named as `SET/NAME`.
    #[error("{}{}: {what}.", instances.first().map_or("", |it| it), if instances.len() > 1 { " and others" } else { "" })]
    Irregular {
        what: String,
        instances: Vec<String>,
    },
    #[error("Some runs were made before --stat {name} had its present pattern.")]
    LateStatistic { name: String },
    #[error("The first runs of the bundled solvers are of another build, whose speed may differ.")]
    MixedBuilds,
    #[error("Runs were made {} at a time, and those beside others are slower.", jobs.join(" or "))]
    MixedJobs { jobs: Vec<String> },
    #[error("The CPU models differ, so times are not comparable: {}.", shares.join("; "))]
    MixedCpus { shares: Vec<String> },
    #[error("An expected answer is wrong: {}.", first_few(cases.clone(), NAMED))]
    RefutedExpectations { cases: Vec<String> },
    /// As an earlier format stored it.
    #[error("{0}")]
    #[serde(untagged)]
    Other(String),
}

impl Warning {
    /// What the maker of the experiment can do about it.
    pub fn remedy(&self) -> Option<&'static str> {
        Some(match self {
            Warning::Busy { .. } | Warning::KeptWaiting | Warning::SharedCores => {
                "`top` shows what else runs; --fresh measures again."
            }
            Warning::Throttled => "Raise the quota of the container or cgroup, or lower --jobs.",
            Warning::NoPeakMemory => "With cgroups v2 that needs Linux 5.19.",
            Warning::Crowded { .. } => "To change that, give each run N cores with --cores N.",
            Warning::LateStatistic { .. } | Warning::MixedBuilds | Warning::MixedJobs { .. } => {
                "--fresh makes all runs alike."
            }
            Warning::MixedCpus { .. } => {
                "hosts.csv has each run's host; --sbatch-option=--constraint=FEATURE keeps to one model."
            }
            Warning::RefutedExpectations { .. } => "Correct it, and give the command again.",
            _ => return None,
        })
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
