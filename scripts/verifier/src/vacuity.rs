//! Shows that no contract is vacuous. A contradiction in a precondition, an invariant or a
//! primitive would let Dafny prove `false` in what follows it.

use anyhow::{Result, bail};

use crate::checker::side_by_side;
use crate::dafny::Dafny;
use crate::names::{RESULT, is_listed};
use crate::program::{Declaration, Kind};
use crate::translate::annotations::{self, Annotation};
use crate::{Listing, Origin, Program, Sources};

const PROBE: &str = "if * { assert false; }";
/// In place of a file's name.
const PROBES: &str = "probe";

/// Asserts `false` in many places, demands that each assertion fails, and returns their number.
pub fn check(sources: &Sources, program: &Program, dafny: &Dafny) -> Result<usize> {
    let mut jobs = Vec::new();
    for (name, own) in program.groups() {
        if name.ends_with(".rs")
            && sources
                .files
                .get(&name)
                .is_some_and(|text| !has_contract(text))
        {
            continue;
        }
        let mut probes = Probes(Vec::new());
        let own: Vec<_> = own.iter().filter_map(|it| probes.probed(it)).collect();
        jobs.push((program.unit(&name, &own), probes.0));
    }
    jobs.retain(|(_, places)| !places.is_empty());
    let vacuous = side_by_side(&jobs, |(unit, places)| {
        let complaints = dafny.verify(unit)?;
        let has_failed = |line: usize| {
            let file = PROBES.to_owned();
            let probe = Some(Origin { file, line });
            (complaints.iter()).any(|it| it.origin == probe && it.message.contains("violation"))
        };
        let unreached = (0..).zip(places).filter(|(line, _)| !has_failed(*line));
        Ok(unreached
            .map(|(_, origin)| origin.to_string())
            .collect::<Vec<_>>())
    })?
    .concat();
    if !vacuous.is_empty() {
        bail!(
            "the contracts may make these places unreachable:\n{}",
            vacuous.join("\n")
        );
    }
    Ok(jobs.iter().map(|(_, places)| places.len()).sum())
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

/// Where each probe stands.
struct Probes(Vec<Origin>);

impl Probes {
    fn add(&mut self, origin: &Origin, body: &mut Listing) {
        body.push(PROBES, self.0.len(), PROBE.to_owned());
        self.0.push(origin.clone());
    }

    /// A method is probed at the start of every block and wherever a result is given. A lemma may
    /// argue by contradiction, so only its end is.
    fn probed(&mut self, it: &Declaration) -> Option<Declaration> {
        let mut probed = it.clone();
        match &it.kind {
            Kind::Datum => return None,
            Kind::Function { inputs, call } => return self.probed(&caller(it, inputs, call)),
            Kind::Lemma => {
                let closing = probed.body.lines.pop()?;
                self.add(it.origin(), &mut probed.body);
                probed.body.lines.push(closing);
            }
            Kind::Method => {
                probed.body.lines.clear();
                for (origin, text) in &it.body.lines {
                    probed.body.push(&origin.file, origin.line, text.clone());
                    if text == "{" || text.starts_with(&format!("{RESULT} := ")) {
                        self.add(origin, &mut probed.body);
                    }
                }
            }
        }
        Some(probed)
    }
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
