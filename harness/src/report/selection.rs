//! Cuts an experiment down to some solvers and sets, in the user's order and under the user's names.

use std::collections::{HashMap, HashSet};

use anyhow::{Context, Result, ensure};

use super::View;
use crate::records::{Origin, Results, Warning};
use crate::summary::{VIRTUAL_BEST, summarise};
use crate::text::escape::printable;

/// Each list has the values of its flag, like `a,b=Nice`. An empty one keeps all as they are.
pub fn select(
    results: &mut Results,
    view: &mut View,
    solvers: &[String],
    sets: &[String],
) -> Result<()> {
    let experiment = &results.experiment;
    let chosen_solvers = choose(
        "solver",
        solvers,
        experiment.solvers.iter().map(|it| &*it.name),
    )?;
    let chosen_sets = choose("set", sets, experiment.sets.iter().map(|it| &*it.name))?;
    let [solver_names, set_names]: [HashMap<_, _>; 2] =
        [&chosen_solvers, &chosen_sets].map(|chosen| chosen.iter().cloned().collect());
    if !sets.is_empty() {
        let whole = summarise(experiment, &results.runs);
        let wrong = whole
            .iter()
            .take(1)
            .flat_map(|set| &set.solvers)
            .filter(|it| !it.is_ranked);
        view.wrong_elsewhere = wrong
            .filter_map(|it| solver_names.get(it.name).cloned())
            .collect();
    }
    view.keeps_order = !solvers.is_empty();
    view.has_renamed_solvers = chosen_solvers.iter().any(|(old, new)| old != new);
    if let Some(name) = &mut view.baseline
        && !solver_names.values().any(|new| new == name)
    {
        rename(name, &solver_names);
    }

    let experiment = &mut results.experiment;
    // The paper's figures go by a set's name.
    for set in &mut experiment.sets {
        if set.origin == Origin::Satlib && set_names.get(&set.name) != Some(&set.name) {
            set.origin = Origin::Local;
        }
    }
    arrange(&mut experiment.solvers, &chosen_solvers, |it| &mut it.name);
    arrange(&mut experiment.sets, &chosen_sets, |it| &mut it.name);
    experiment
        .left_out
        .retain_mut(|it| rename(&mut it.set, &set_names));
    experiment.warnings.retain_mut(|warning| match warning {
        Warning::Crowded { solver } => rename(solver, &solver_names),
        _ => true,
    });
    (results.runs).retain_mut(|run| {
        rename(&mut run.solver, &solver_names) && rename(&mut run.set, &set_names)
    });
    let instances = results
        .instances
        .drain()
        .filter_map(|((set, instance), mut facts)| {
            let name = set_names.get(&set)?;
            if facts.family == set {
                facts.family = name.clone();
            }
            Some(((name.clone(), instance), facts))
        });
    results.instances = instances.collect();
    ensure!(
        !results.runs.is_empty(),
        "none of those solvers has runs on those sets; choose others"
    );
    Ok(())
}

/// Each one's name in the experiment, and in the reports.
fn choose<'a>(
    kind: &str,
    values: &[String],
    known: impl Iterator<Item = &'a str>,
) -> Result<Vec<(String, String)>> {
    let known: Vec<_> = known.collect();
    if values.is_empty() {
        return Ok(known
            .iter()
            .map(|&name| (name.into(), name.into()))
            .collect());
    }
    // A name may itself hold a comma or an equals sign.
    let read = |item: &str| {
        let splits = item
            .match_indices('=')
            .map(|(at, _)| (&item[..at], &item[at + 1..]));
        [(item, item)]
            .into_iter()
            .chain(splits)
            .find_map(|(old, new)| {
                let old = [old, old.trim()]
                    .into_iter()
                    .find(|old| known.contains(old))?;
                Some((old.to_owned(), new.trim().to_owned()))
            })
    };
    let mut chosen = Vec::new();
    for value in values {
        let items: Option<Vec<_>> = value.split(',').map(read).collect();
        let whole = read(value).filter(|(old, _)| old.contains(','));
        chosen.extend(whole.map(|one| vec![one]).or(items).with_context(|| {
            let unknown = value.split(',').find(|item| read(item).is_none());
            format!(
                "the experiment has no {kind} {:?}; choose from {}, and rename like OLD=NEW",
                unknown.unwrap_or(value),
                printable(&known.join(", "))
            )
        })?);
    }
    let (mut olds, mut news) = (HashSet::new(), HashSet::new());
    for (old, new) in &chosen {
        ensure!(
            olds.insert(old),
            "the {kind} {old:?} is named twice; name it once"
        );
        let is_free = old == new || !new.is_empty() && new != VIRTUAL_BEST;
        ensure!(
            is_free && news.insert(new),
            "the {kind} {old:?} cannot be called {new:?}; give it a name of its own"
        );
    }
    Ok(chosen)
}

/// False if the name is not among those chosen.
fn rename(name: &mut String, names: &HashMap<String, String>) -> bool {
    names.get(name).map(|new| name.clone_from(new)).is_some()
}

fn arrange<T>(records: &mut Vec<T>, chosen: &[(String, String)], name: fn(&mut T) -> &mut String) {
    let mut by_name: HashMap<_, _> = records
        .drain(..)
        .map(|mut it| (name(&mut it).clone(), it))
        .collect();
    records.extend(chosen.iter().filter_map(|(old, new)| {
        let mut record = by_name.remove(old)?;
        name(&mut record).clone_from(new);
        Some(record)
    }));
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chosen(values: &[&str]) -> Result<String> {
        let values = Vec::from_iter(values.iter().map(|&value| value.to_owned()));
        let pairs = choose("set", &values, ["a", "b", "x,y", "k=3"].into_iter())?;
        Ok(Vec::from_iter(pairs.iter().map(|(old, new)| format!("{old}>{new}"))).join(" "))
    }

    #[test]
    fn names_may_hold_the_flags_own_punctuation() {
        assert_eq!(chosen(&["b, a = Nice one"]).unwrap(), "b>b a>Nice one");
        assert_eq!(
            chosen(&["x,y=z", "k=3,a=n=5"]).unwrap(),
            "x,y>z k=3>k=3 a>n=5"
        );
        assert_eq!(chosen(&["a=b,b=a"]).unwrap(), "a>b b>a");
    }

    #[test]
    fn a_choice_that_would_mix_runs_is_refused() {
        for (value, cause) in [
            ("a,c", r#"no set "c"; choose from a, b"#),
            ("a,a", "twice"),
            ("a=b,b", "of its own"),
            ("a=", "of its own"),
        ] {
            let error = chosen(&[value]).unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }
}
