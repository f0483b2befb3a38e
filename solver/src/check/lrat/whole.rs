//! Reads an LRAT proof whole and unchecked, so that only the needed steps go to the kernel.

use rustc_hash::FxHashMap;
use solver_core::{Flaw, Refusal};

use super::addition::Addition;
use super::ids::Ids;
use super::origins::Origins;
use super::slots::NO_SLOT;
use super::{delete, explain};
use crate::Formula;
use crate::check::code::{code, literal};
use crate::check::decode::{Step, Steps};
use crate::check::derivation::{Derivation, Id, Lemma, Lemmas, Objection};
use crate::check::error::{AbsentDeletions, CheckError};
use crate::check::progress::{Monitor, Progress};
use crate::check::variables::Variables;

/// What it takes to speak of a lemma in the proof's own terms.
#[derive(Default)]
pub(in crate::check) struct Sources {
    clause_count: usize,
    origins: Origins,
    /// A lemma's hints are cut off at the first that names no clause, as the conflict must come sooner.
    absent_hints: FxHashMap<Id, u64>,
}

/// Reads up to the empty clause, and also gives the warnings.
pub(in crate::check) fn read<'a>(
    formula: &'a Formula,
    mut variables: Variables,
    steps: &mut Steps,
    monitor: &mut Monitor,
) -> Result<(Derivation<'a>, Sources, Vec<String>), CheckError> {
    let clause_count = formula.clause_count();
    let mut sources = Sources {
        clause_count,
        ..Sources::default()
    };
    let mut lemmas = Lemmas::new(clause_count, clause_count);
    let mut ids = Ids::of_formula(clause_count);
    let mut absent = AbsentDeletions::default();
    let (mut step, mut addition, mut lemma) =
        (Step::default(), Addition::default(), Lemma::default());
    loop {
        if !steps.read(&mut step)? {
            if formula.core_clauses().any(<[_]>::is_empty) {
                break;
            }
            return Err(steps.ends_early());
        }
        monitor.step(Progress::Reading {
            steps: steps.count(),
        })?;
        if step.is_deletion {
            delete(&step, steps.place(), &mut absent, |number| {
                ids.remove(number)
            })?;
            continue;
        }
        variables.translate(&step.literals, &mut addition.clause, steps.place())?;
        addition.look_up(&step, |number| ids.get(number));
        addition.take_witness(steps, |id| match formula.core.clause(id as usize) {
            Some(given) => given.iter().map(|&it| variables.renumbered(it)).collect(),
            None if id == NO_SLOT => Vec::new(),
            None => lemmas.clause(id).map(literal).collect(),
        })?;
        let id = lemmas.new_id()?;
        if let Some(position) = convert(&mut addition, &mut lemma) {
            sources
                .absent_hints
                .insert(id, step.clauses[position].magnitude());
        }
        lemmas.put(id, &lemma);
        sources.origins.push(step.id, steps.place());
        ids.insert(step.id, id);
        if step.literals.is_empty() {
            break;
        }
    }
    drop(ids);
    let order = (clause_count as Id..lemmas.id_count() as Id).rev();
    let derivation = Derivation::new(formula, variables, lemmas, order, monitor)?;
    Ok((derivation, sources, absent.warnings()))
}

/// Returns the position of the first shared hint that names no clause.
#[inline]
fn convert(addition: &mut Addition, lemma: &mut Lemma) -> Option<usize> {
    lemma.clause.clear();
    lemma
        .clause
        .extend(addition.clause.iter().copied().map(code));
    std::mem::swap(&mut lemma.hints, &mut addition.hints);
    let absent = cut_at_absent(&mut lemma.hints);
    let Addition { repair, .. } = addition;
    let may_need_repair = !lemma.clause.is_empty() && absent.is_none();
    let is_given = !repair.groups.is_empty() || !repair.witness.is_empty();
    lemma.repair = (may_need_repair && (lemma.hints.is_empty() || is_given)).then(|| {
        let mut repair = std::mem::take(repair);
        repair.groups.retain(|it| it.slot != NO_SLOT);
        repair.groups.sort_by_key(|it| it.slot);
        repair.groups.dedup_by_key(|it| it.slot);
        for group in &mut repair.groups {
            let hints = &repair.hints[group.start..group.end];
            group.end = group.start + hints.iter().take_while(|&&it| it != NO_SLOT).count();
        }
        cut_at_absent(&mut repair.own_hints);
        repair
    });
    absent
}

#[inline]
fn cut_at_absent(hints: &mut Vec<Id>) -> Option<usize> {
    // Unlike the search, this has no branch.
    if hints.iter().fold(0, |bits, hint| bits | hint) != NO_SLOT {
        return None;
    }
    let position = hints.iter().position(|&hint| hint == NO_SLOT)?;
    hints.truncate(position);
    Some(position)
}

impl Sources {
    pub(in crate::check) fn reject(&self, objection: Objection) -> CheckError {
        let (number, place) = self.origins.get(objection.id as usize - self.clause_count);
        let number_of = |id: Id| match (id as usize).checked_sub(self.clause_count) {
            Some(index) => self.origins.get(index).0,
            None => u64::from(id) + 1,
        };
        let hints = &objection.lemma.hints;
        let in_vain = |goal| format!("for {goal}, {}", explain::NO_CONFLICT);
        let cause = match (objection.refusal, self.absent_hints.get(&objection.id)) {
            (Refusal::Hints(Flaw::NotUnit(at)), _) => explain::not_unit(number_of(hints[at])),
            (_, Some(&hint)) => explain::absent(hint),
            (Refusal::OwnImage(_), _) => in_vain(explain::image(number)),
            _ => match objection.partner.map(number_of) {
                Some(partner) if objection.lemma.has_witness() => in_vain(explain::image(partner)),
                Some(partner) => in_vain(format!("its resolvent with clause {partner}")),
                None if objection.lemma.has_witness() => {
                    "a clause that its witness changes has no hints".into()
                }
                None => explain::no_conflict(hints.len()),
            },
        };
        place.reject(explain::does_not_follow(number, &cause))
    }
}
