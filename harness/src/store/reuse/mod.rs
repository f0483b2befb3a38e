//! `--reuse`: takes the runs that still hold from other experiments, in place of making them.

mod holding;
mod sources;

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::contents::Contents;
use super::writer::{Reused, Store};
use super::{changes, description, instances, statistics};
use crate::files::content_hash;
use crate::plan::{Plan, Round};
use crate::records::{Experiment, FormulaSize, KnownAnswer, Run, SolverRecord, Warning};
use crate::schedule::logs;
use crate::terminal::say;
use crate::text::number::counted;
pub use sources::check_reusable;
use sources::is_earlier_self;

/// Each instance's SHA-256, by its file, so that no file is read twice.
type Hashes = HashMap<PathBuf, Option<String>>;

/// Stores the runs of `plan` that the `named` experiments have, or any nearby if none is named.
/// If it is `fresh`, none comes back that was made in the store's own folder.
pub fn reuse(store: &mut Store, plan: &Plan, named: &[PathBuf], fresh: bool) -> Result<()> {
    let (before, mut hashes) = (store.runs().len(), Hashes::new());
    let solvers: Vec<_> = plan.solvers.iter().map(|solver| solver.record()).collect();
    let own = store.folder().to_owned();
    let is_barred = |folder: &Path| fresh && is_earlier_self(folder, &own);
    for folder in sources::find(named, &own)
        .into_iter()
        .filter(|folder| !is_barred(folder))
    {
        let (shown, was_named) = (folder.display(), named.contains(&folder));
        let rounds = plan.remaining(store.runs(), &store.experiment().left_out);
        if rounds.is_empty() {
            return Ok(());
        }
        let mut source = match read_if_alike(&folder, store.experiment(), &solvers) {
            Ok(Ok(source)) => source,
            Ok(Err(_)) if !was_named => continue,
            Ok(Err(difference)) => {
                say(format!("No run in {shown} can be reused: {difference}."));
                continue;
            }
            Err(error) if was_named => return Err(error),
            Err(error) => {
                say(format!(
                    "warning: nothing is reused from {shown}: {error:#}"
                ));
                continue;
            }
        };
        source.runs.retain(|run| {
            !run.reused_from
                .as_ref()
                .is_some_and(|it| is_barred(it.as_ref()))
        });
        let count = take_from(&folder, source, store, &solvers, rounds, &mut hashes)?;
        if count > 0 {
            say(format!("Reusing {} from {shown}.", counted(count, "run")));
        }
    }
    if store.runs().len() == before {
        say("No earlier experiment has a run to reuse.");
    }
    Ok(())
}

/// The inner error says why none of its runs can hold.
fn read_if_alike(
    folder: &Path,
    wanted: &Experiment,
    solvers: &[&SolverRecord],
) -> Result<Result<Contents, String>> {
    let source = description::read(folder)?;
    let mut differences = changes::of_setting(&source, wanted);
    if source.limits.cores != wanted.limits.cores {
        differences.push(format!("it had --cores {}", source.limits.cores));
    }
    if holding::same_solvers(&source, solvers).is_empty() {
        differences.push("no solver has the same program and command".into());
    }
    match differences.is_empty() {
        true => Contents::read(folder).map(Ok),
        false => Ok(Err(differences.join("; "))),
    }
}

/// Returns how many runs it took.
fn take_from(
    folder: &Path,
    mut source: Contents,
    store: &mut Store,
    solvers: &[&SolverRecord],
    rounds: Vec<Round>,
    hashes: &mut Hashes,
) -> Result<usize> {
    let (old_limits, limits) = (source.experiment.limits, store.experiment().limits);
    let cross_check = source.cross_check();
    let values = std::mem::take(source.statistics.records_mut());
    statistics::give_to(source.runs.records_mut(), values);
    let hosts: HashMap<_, _> = (source.hosts.records().iter())
        .map(|host| ((&host.set, &host.instance, &host.solver, host.repeat), host))
        .collect();
    let places = instances::places(source.instances.records());
    let mut holding = HashMap::<_, Vec<_>>::new();
    for run in source.runs.records() {
        if let Some(&place) = places.get(&(run.set.clone(), run.instance.clone()))
            && holding::holds(run, old_limits, limits)
        {
            let instance = &source.instances.records()[place];
            let key = (instance.sha256.clone(), &run.solver, run.repeat);
            holding.entry(key).or_default().push((run, instance));
        }
    }

    let pairs = holding::same_solvers(&source.experiment, solvers);
    let (mut reused, mut known, mut late_statistics) = (Vec::new(), Vec::new(), BTreeSet::new());
    let mut programs = BTreeMap::new();
    for round in rounds {
        let path = &round.instance.path;
        let hash = hashes
            .entry(path.clone())
            .or_insert_with(|| content_hash(path).ok());
        for turn in &round.turns {
            let new = turn.solver.record();
            let Some((sha256, [old, _])) = hash
                .as_ref()
                .zip(pairs.iter().find(|pair| pair[1].name == new.name))
            else {
                continue;
            };
            let alike = holding.get(&(sha256.clone(), &old.name, turn.repeat));
            // Of files with the same content, each keeps its own run.
            let has_other_name = |(run, _): &&(&Run, _)| {
                (
                    run.instance != round.instance.name,
                    run.set != round.set.name,
                )
            };
            let Some(&(made, instance)) = alike.into_iter().flatten().min_by_key(has_other_name)
            else {
                continue;
            };
            let mut run = Run {
                set: round.set.name.clone(),
                instance: round.instance.name.clone(),
                solver: new.name.clone(),
                ..made.clone()
            };
            run.reused_from
                .get_or_insert_with(|| folder.display().to_string());
            for (name, pattern) in &new.statistics {
                if old.statistics.get(name) != Some(pattern) {
                    run.statistics.remove(name);
                    late_statistics.insert(name);
                }
            }
            // They count more work than the new limit allows.
            if !run.status.is_solved()
                && limits.time_s() < old_limits.time_s().min(limits.time_of(made))
            {
                run.statistics.clear();
            }
            programs.insert(&new.name, &old.programs);
            // What bore it out or refuted it may stay behind.
            let certainty = cross_check.certainty(&(made.set.clone(), made.instance.clone()));
            known.extend(certainty.map(|(answer, ground)| KnownAnswer {
                set: run.set.clone(),
                instance: run.instance.clone(),
                answer,
                ground,
            }));
            logs::copy((folder, made), (store.folder(), &run))?;
            let host = hosts.get(&(&made.set, &made.instance, &made.solver, made.repeat));
            let counts = instance.variables.zip(instance.clauses);
            reused.push(Reused {
                host: host.map(|host| host.of_reused(&run)),
                sha256: sha256.clone(),
                size: counts.map(|(variables, clauses)| FormulaSize { variables, clauses }),
                run,
            });
        }
    }

    let count = reused.len();
    if count > 0 {
        if !hosts.is_empty() {
            store.name_first_node(&source.experiment.machine)?;
        }
        // What bore on those runs bears on this experiment now.
        let late = late_statistics
            .into_iter()
            .cloned()
            .map(|name| Warning::LateStatistic { name });

        let bears = |warning: &&Warning| match warning {
            Warning::Crowded { solver } => programs.contains_key(solver),
            Warning::MixedBuilds => false,
            _ => true,
        };
        for warning in source
            .experiment
            .warnings
            .iter()
            .filter(bears)
            .cloned()
            .chain(late)
        {
            store.add_warning(warning)?;
        }
        for (solver, programs) in programs {
            store.add_programs(solver, programs.clone())?;
        }
        store.add_jobs(source.experiment.jobs.iter().copied())?;
        store.add_reused(reused, known)?;
    }
    Ok(count)
}
