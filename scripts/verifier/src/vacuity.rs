//! Shows that no contract is vacuous. A contradiction in a precondition, an invariant or a
//! primitive would let Dafny prove `false` in what follows it.

use anyhow::{Result, bail};

use crate::checker::side_by_side;
use crate::dafny::Dafny;
use crate::names::{RESULT, is_listed};
use crate::program::{Declaration, Kind};
use crate::translate::annotations::{self, Annotation};
use crate::{Listing, Origin, Program, Sources};

const PROBE: &str = "if * { assert {:start_checking_here} false; }";
/// Boogie then takes for granted the assertions that the proof has shown, and checks the probes.
const ONLY_PROBES: &str = "{:selective_checking}";
/// In place of a file's name.
const PROBES: &str = "probe";
/// Each start of Dafny takes over a second, and each body takes longer in a larger context.
const BATCH_LINES: usize = 400;

/// Asserts `false` in many places, demands that each assertion fails, and returns their number.
pub fn check(sources: &Sources, program: &Program, dafny: &Dafny) -> Result<usize> {
    let mut batches = vec![Batch::default()];
    for (name, own) in program.groups() {
        let text = sources.files.get(&name).filter(|_| name.ends_with(".rs"));
        if text.is_some_and(|text| !has_contract(text)) {
            continue;
        }
        let open = batches.pop_if(|it| it.lines() < BATCH_LINES);
        let mut batch = open.unwrap_or_default();
        own.iter().for_each(|it| batch.probe(it));
        batches.push(batch);
    }
    batches.retain(|it| !it.places.is_empty());
    let vacuous = side_by_side(&batches, |Batch { probed, places }| {
        let mut unreached = Vec::new();
        let failed = failed_probes(probed, program, dafny)?;
        for probe in (0..places.len()).filter(|it| !failed.contains(it)) {
            // Z3 may have used up its steps on the body's other probes.
            if failed_probes(&alone(probed, probe), program, dafny)?.is_empty() {
                unreached.push(places[probe].to_string());
            }
        }
        Ok(unreached)
    })?
    .concat();
    if !vacuous.is_empty() {
        bail!(
            "the contracts may make these places unreachable:\n{}",
            vacuous.join("\n")
        );
    }
    Ok(batches.iter().map(|it| it.places.len()).sum())
}

fn failed_probes(probed: &[Declaration], program: &Program, dafny: &Dafny) -> Result<Vec<usize>> {
    let complaints = dafny.verify(&program.unit(PROBES, probed))?;
    let violations = complaints
        .into_iter()
        .filter(|it| it.message.contains("violation"));
    let origins = violations
        .filter_map(|it| it.origin)
        .filter(|it| it.file == PROBES);
    Ok(origins.map(|it| it.line).collect())
}

/// The declaration that has the probe, without its other ones.
fn alone(probed: &[Declaration], probe: usize) -> Vec<Declaration> {
    let mut kept = probed.to_vec();
    for it in &mut kept {
        (it.body.lines).retain(|(origin, _)| origin.file != PROBES || origin.line == probe);
    }
    kept.retain(|it| {
        it.body
            .lines
            .iter()
            .any(|(origin, _)| origin.file == PROBES)
    });
    kept
}

/// Hints for loops are proved where they stand, so a file with no other annotation assumes nothing.
fn has_contract(text: &str) -> bool {
    let lines: Vec<_> = text.lines().collect();
    // A struct's invariant is not indented.
    let is_loop_hint = |it: &Annotation| {
        is_listed(&it.keyword, "invariant decreases") && lines[it.line - 1].starts_with(' ')
    };
    !annotations::read(text).is_ok_and(|found| found.iter().all(is_loop_hint))
}

/// What one run of Dafny checks.
#[derive(Default)]
struct Batch {
    probed: Vec<Declaration>,
    /// Where each probe stands.
    places: Vec<Origin>,
}

impl Batch {
    fn lines(&self) -> usize {
        self.probed
            .iter()
            .map(|it| it.head.lines.len() + it.body.lines.len())
            .sum()
    }

    /// A method is probed at the start of every block and wherever a result is given. A lemma may
    /// argue by contradiction, so only its end is.
    fn probe(&mut self, it: &Declaration) {
        let (positions, named) = match &it.kind {
            Kind::Datum => return,
            Kind::Function { inputs, call } => return self.probe(&caller(it, inputs, call)),
            Kind::Lemma => (vec![it.body.lines.len() - 2], Some(it.origin())),
            Kind::Method => (innermost_places(&it.body), None),
        };
        let mut probed = it.clone();
        let head = &mut probed.head.lines[0].1;
        *head = head.replacen(' ', &format!(" {ONLY_PROBES} "), 1);
        probed.body.lines.clear();
        for (position, (origin, text)) in it.body.lines.iter().enumerate() {
            probed.body.push(&origin.file, origin.line, text.clone());
            if positions.contains(&position) {
                (probed.body).push(PROBES, self.places.len(), PROBE.to_owned());
                self.places.push(named.unwrap_or(origin).clone());
            }
        }
        self.probed.push(probed);
    }
}

/// The positions of the lines that get a probe. What is known at the start of a block is known
/// throughout it, so a probe further inside stands for that one too.
fn innermost_places(body: &Listing) -> Vec<usize> {
    let mut places = Vec::new();
    let mut open = None;
    let mut depth = 0;
    for (position, (_, text)) in body.lines.iter().enumerate() {
        depth = depth + text.matches('{').count() - text.matches('}').count();
        if text == "{" {
            open = Some((position, depth));
        } else if text.starts_with(&format!("{RESULT} := ")) {
            open = None;
            places.push(position);
        } else if let Some((start, _)) = open.take_if(|(_, inside)| depth < *inside) {
            places.push(start);
        }
    }
    places
}

/// A lemma that calls the function under its precondition, and so learns its postcondition.
fn caller(function: &Declaration, inputs: &str, call: &str) -> Declaration {
    let Origin { file, line } = function.origin();
    let name = format!("{}caller", function.name);
    let requires = function
        .head
        .lines
        .iter()
        .filter(|(_, text)| text.starts_with("requires "));
    let mut head = vec![(*line, format!("lemma {name}{inputs}"))];
    head.extend(requires.map(|(_, text)| (*line, text.clone())));
    let body = ["{".to_owned(), format!("var it := {call};"), "}".to_owned()];
    let body = body.map(|text| (*line, text)).to_vec();
    Declaration::new(&name, file, Kind::Lemma, head, body)
}
