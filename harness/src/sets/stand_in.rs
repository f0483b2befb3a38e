//! Seeded uniform random 3-SAT, to stand in for a uf or uuf set that cannot be had.

use std::fs;
use std::path::Path;

use anyhow::Result;
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;
use sha2::{Digest, Sha256};
use solver::{Answer, Engine, Formula, Literal, StopRequest};

use super::catalogue::{Entry, RandomFamily};
use super::progress::{instance_bar, note};
use super::{Instance, Origin, Set, folder};
use crate::parallel;

const CLAUSE_LENGTH: usize = 3;
/// Opens each file; the number of the draw that had the right answer follows.
const HEADING: &str = "c generated uniform random 3-SAT, not from SATLIB; draw ";

pub fn name(entry: &Entry) -> String {
    format!("{}-generated", entry.short_name())
}

/// The stand-in's first `count` instances, making those that are not on disk yet.
pub fn obtain(
    data_folder: &Path,
    entry: &Entry,
    family: RandomFamily,
    count: usize,
) -> Result<Set> {
    let set_name = name(entry);
    let files = Vec::from_iter((1..=count).map(|number| format!("{set_name}-0{number}.cnf")));
    let folder = data_folder.join(&set_name);
    let set = entry.set(&set_name, Origin::Generated, &folder, &files);
    let missing = Vec::from_iter(set.instances.iter().filter(|it| !is_cached(it, family)));
    if !missing.is_empty() {
        note(format!(
            "{set_name}: making {} of its {} instances, to be kept in {}",
            missing.len(),
            entry.instances,
            folder.display()
        ));
        let bar = instance_bar(&set_name, missing.len());
        parallel::map(&missing, |instance| {
            let file = (instance.name.clone(), generate(&instance.name, family)?);
            folder::store(data_folder, &set_name, &[file].into())?;
            bar.inc(1);
            Ok(())
        })?;
    }
    Ok(set)
}

/// Draws formulas until one has the family's answer, as SATLIB's sets were made.
fn generate(name: &str, family: RandomFamily) -> Result<Vec<u8>> {
    let mut draw = 0;
    loop {
        draw += 1;
        let formula = random_formula(name, draw, family);
        let outcome = solver::solve(&formula, Engine::default(), &StopRequest::default());
        match (outcome.answer, family.satisfiable) {
            (Answer::Satisfiable(_), true) | (Answer::Unsatisfiable, false) => {
                return file_contents(&formula, draw);
            }
            _ => {}
        }
    }
}

/// Repeats the draw that the file names, which shows any change to it without solving again.
fn is_cached(instance: &Instance, family: RandomFamily) -> bool {
    let text = fs::read_to_string(&instance.path).unwrap_or_default();
    let draw = text
        .lines()
        .next()
        .and_then(|line| line.strip_prefix(HEADING)?.parse().ok());
    draw.is_some_and(|draw| {
        file_contents(&random_formula(&instance.name, draw, family), draw)
            .is_ok_and(|contents| contents == text.as_bytes())
    })
}

fn file_contents(formula: &Formula, draw: u64) -> Result<Vec<u8>> {
    let mut contents = format!("{HEADING}{draw}\n").into_bytes();
    formula.write_dimacs(&mut contents)?;
    Ok(contents)
}

/// Seeded by the instance's name, so no instance depends on which others are made.
fn random_formula(name: &str, draw: u64, family: RandomFamily) -> Formula {
    let mut random = ChaCha8Rng::from_seed(Sha256::digest(name).into());
    random.set_stream(draw);
    let clauses = (0..family.clauses).map(|_| random_clause(&mut random, family.variables));
    Formula::new(family.variables as usize, clauses.collect())
        .expect("every literal is within the family's variables")
}

/// Uses ChaCha's raw words, which unlike `rand`'s ranges stay the same from release to release.
fn random_clause(random: &mut ChaCha8Rng, variables: u32) -> Vec<Literal> {
    let mut clause: Vec<Literal> = Vec::with_capacity(CLAUSE_LENGTH);
    while clause.len() < CLAUSE_LENGTH {
        let variable = (random.next_u64() % u64::from(variables)) as i64 + 1;
        let sign = if random.next_u32() & 1 == 0 { 1 } else { -1 };
        let literal = Literal::from_dimacs(sign * variable).expect("variables count from 1");
        if clause
            .iter()
            .all(|other| other.variable() != literal.variable())
        {
            clause.push(literal);
        }
    }
    clause
}
