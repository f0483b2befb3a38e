//! `--reuse`: takes the runs that still hold from other experiments, in place of making them.

mod holding;
mod sources;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::contents::Contents;
use super::writer::Store;
use super::{changes, description, instances, statistics};
use crate::files::content_hash;
use crate::plan::{Plan, Round};
use crate::records::{Experiment, FormulaSize, KnownAnswer, Machine, Node, SolverRecord, Warning};
use crate::schedule::{Made, logs};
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
    let mut folders = sources::find(named, &own);
    folders.retain(|folder| !is_barred(folder));
    for folder in folders {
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
        (source.runs).retain(|run| !run.reused_from.iter().any(|it| is_barred(it.as_ref())));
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
    let cross_check = source.cross_check();
    let values = std::mem::take(source.statistics.records_mut());
    statistics::give_to(source.runs.records_mut(), values);
    let experiment = &source.experiment;
    let (old_limits, limits) = (experiment.limits, store.experiment().limits);
    let hosts = HashMap::<_, _>::from_iter(source.hosts.records().iter().map(|it| (&it.run, it)));
    let places = instances::places(source.instances.records());
    let mut holding = HashMap::<_, Vec<_>>::new();
    for run in source.runs.records() {
        if let Some(&place) = places.get(&run.instance_key())
            && holding::holds(run, old_limits, limits)
        {
            let instance = &source.instances.records()[place];
            let key = (instance.sha256.clone(), &run.solver, run.repeat);
            holding.entry(key).or_default().push((run, instance));
        }
    }

    let pairs = holding::same_solvers(experiment, solvers);
    // What bore on those runs bears on this experiment now.
    let mut warnings = experiment.warnings.clone();
    let (mut reused, mut known) = (Vec::new(), Vec::new());
    for (round, turn) in (rounds.iter()).flat_map(|it| it.turns.iter().map(move |turn| (it, turn)))
    {
        let (path, new) = (&round.instance.path, turn.solver.record());
        let hash = (hashes.entry(path.clone())).or_insert_with(|| content_hash(path).ok());
        let pair = pairs.iter().find(|pair| pair[1].name == new.name);
        let Some((sha256, [old, _])) = hash.clone().zip(pair) else {
            continue;
        };
        let (set, instance) = round.set.key_of(round.instance);
        let alike = holding
            .get(&(sha256.clone(), &old.name, turn.repeat))
            .into_iter()
            .flatten();
        // Of files with the same content, each keeps its own run.
        let Some(&(made, facts)) =
            alike.min_by_key(|(run, _)| (run.instance != instance, run.set != set))
        else {
            continue;
        };
        let mut run = made.clone();
        (run.set, run.instance, run.solver) = (set, instance, new.name.clone());
        (run.reused_from).get_or_insert_with(|| folder.display().to_string());
        for (name, pattern) in &new.statistics {
            if old.statistics.get(name) != Some(pattern) {
                run.statistics.remove(name);
                Warning::LateStatistic { name: name.clone() }.add_to(&mut warnings);
            }
        }
        // They count more work than the new limit allows.
        if !run.status.is_solved()
            && limits.time_s() < old_limits.time_s().min(limits.time_of(made))
        {
            run.statistics.clear();
        }
        // What bore it out or refuted it may stay behind.
        let certainty = cross_check.certainty(&made.instance_key());
        known.extend(certainty.map(|(answer, ground)| KnownAnswer {
            instance: run.instance_key(),
            answer,
            ground,
        }));
        logs::copy((folder, made), (store.folder(), &run))?;
        let node = hosts.get(&made.key()).map(|it| Node {
            host: it.host.clone(),
            machine: Machine {
                cpu_model: it.cpu_model.clone(),
                ..experiment.machine.clone()
            },
        });
        let counts = facts.variables.zip(facts.clauses);
        let size = counts.map(|(variables, clauses)| FormulaSize { variables, clauses });
        reused.push(Made {
            run,
            sha256,
            size,
            node,
            programs: old.programs.clone(),
        });
    }

    let count = reused.len();
    if count > 0 {
        warnings.retain(|warning| match warning {
            Warning::Crowded { solver } => reused.iter().any(|made| made.run.solver == *solver),
            other => *other != Warning::MixedBuilds,
        });
        (warnings.into_iter()).try_for_each(|warning| store.add_warning(warning))?;
        store.add_jobs(experiment.jobs.iter().copied())?;
        store.add_reused(reused, known)?;
    }
    Ok(count)
}
