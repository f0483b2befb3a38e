//! A plain and strict checker of LIDRUP. It panics at the first line that is wrong.

use std::collections::{HashMap, HashSet};

use super::structured::Clauses;

/// What the proof says was asked, and its `s` lines.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Log {
    pub inputs: Clauses,
    pub queries: Clauses,
    pub answers: Vec<String>,
}

pub fn check(proof: &str) -> Log {
    let (mut log, mut live) = (Log::default(), HashMap::new());
    let (mut used, mut awaited) = (HashSet::new(), "");
    for line in proof.strip_prefix("p lidrup\n").unwrap().lines() {
        let (kind, rest) = line.split_once(' ').unwrap();
        if kind == "s" {
            assert_eq!(awaited, "s", "{line}");
            awaited = [
                ("SATISFIABLE", "m"),
                ("UNSATISFIABLE", "u"),
                ("UNKNOWN", ""),
            ]
            .iter()
            .find(|it| it.0 == rest)
            .unwrap()
            .1;
            log.answers.push(rest.into());
            continue;
        }
        let numbers: Vec<i64> = rest.split(' ').map(|it| it.parse().unwrap()).collect();
        let lists = Vec::from_iter(numbers.strip_suffix(&[0]).unwrap().split(|&it| it == 0));
        let query = log.queries.last().map_or(&[][..], Vec::as_slice);
        match (kind, &lists[..], awaited) {
            ("i", [[id, clause @ ..]], "") => {
                assert!(used.insert(*id), "{line}");
                live.insert(*id, clause.to_vec());
                log.inputs.push(clause.to_vec());
            }
            ("l", [[id, clause @ ..], hints], "" | "s") => {
                assert!(used.insert(*id), "{line}");
                assert!(
                    is_refuted(clause.iter().map(|it| -it), hints, &live),
                    "{line}"
                );
                live.insert(*id, clause.to_vec());
            }
            ("d", [ids], "" | "s") => {
                assert!(ids.iter().all(|id| live.remove(id).is_some()), "{line}")
            }
            ("q", [assumed], "") => {
                log.queries.push(assumed.to_vec());
                awaited = "s";
            }
            ("m", [model], "m") => {
                let holds: HashSet<_> = model.iter().collect();
                assert!(model.iter().all(|it| !holds.contains(&-it)), "{line}");
                assert!(query.iter().all(|it| holds.contains(it)), "{line}");
                assert!(
                    log.inputs
                        .iter()
                        .all(|it| it.iter().any(|it| holds.contains(it))),
                    "{line}"
                );
                awaited = "";
            }
            ("u", [core, hints], "u") => {
                assert!(core.iter().all(|it| query.contains(it)), "{line}");
                assert!(is_refuted(core.iter().copied(), hints, &live), "{line}");
                awaited = "";
            }
            _ => panic!("`{line}` comes where `{awaited}` is awaited"),
        }
    }
    assert_eq!(awaited, "");
    log
}

/// Whether each hint is a unit, until one is false.
fn is_refuted(
    assumed: impl Iterator<Item = i64>,
    hints: &[i64],
    live: &HashMap<i64, Vec<i64>>,
) -> bool {
    let mut holds: HashSet<i64> = assumed.collect();
    if holds.iter().any(|it| holds.contains(&-it)) {
        return true;
    }
    for hint in hints {
        let mut open = live[hint].iter().filter(|&it| !holds.contains(&-it));
        let Some(&unit) = open.next() else {
            return true;
        };
        if open.any(|&it| it != unit) {
            return false;
        }
        holds.insert(unit);
    }
    false
}
