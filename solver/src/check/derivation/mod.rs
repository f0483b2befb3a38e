//! The lemmas that the empty clause needs, with their hints and with each clause's last use.

mod lemmas;
mod lists;
mod rat;
mod replay;

use solver_core::Literal;

pub(super) use self::lemmas::{Id, Lemma, Lemmas};
use self::rat::RatRewriter;
pub(super) use self::replay::Objection;
use super::code::{Code, code};
use super::progress::Monitor;
use super::variables::Variables;
use super::{CheckError, witness};
use crate::Formula;

pub(super) struct Derivation<'a> {
    pub(super) formula: &'a Formula,
    pub(super) variables: Variables,
    pub(super) lemmas: Lemmas,
    /// By id: a step that has been passed uses the clause, and its own step has not been passed. In
    /// the end that holds of just the formula's core.
    is_needed: Vec<bool>,
    /// The last first, each with where its part of `last_uses` starts.
    steps: Vec<(Id, u32)>,
    last_uses: Vec<Id>,
    /// Whether a needed step has a witness, and whether one maps a literal to another.
    pub(super) has_witnesses: bool,
    pub(super) has_substitutions: bool,
}

impl<'a> Derivation<'a> {
    /// `order` goes backwards from the empty clause.
    pub(super) fn new(
        formula: &'a Formula,
        variables: Variables,
        mut lemmas: Lemmas,
        order: impl Iterator<Item = Id>,
        monitor: &Monitor,
    ) -> Result<Derivation<'a>, CheckError> {
        let shortcut = from_given_empty_clause(formula, &mut lemmas)?;
        let mut derivation = Derivation {
            formula,
            variables,
            lemmas,
            is_needed: Vec::new(),
            steps: Vec::new(),
            last_uses: Vec::new(),
            has_witnesses: false,
            has_substitutions: false,
        };
        derivation.mark(shortcut.into_iter().chain(order), monitor)?;
        Ok(derivation)
    }

    /// Finds the needed steps anew.
    fn mark(
        &mut self,
        order: impl Iterator<Item = Id>,
        monitor: &Monitor,
    ) -> Result<(), CheckError> {
        self.is_needed = vec![false; self.lemmas.id_count()];
        self.steps.clear();
        self.last_uses.clear();
        (self.has_witnesses, self.has_substitutions) = (false, false);
        let mut rewriter = RatRewriter::default();
        for id in order {
            if self.steps.is_empty() || self.is_needed[id as usize] {
                monitor.heed_stop()?;
                self.keep(id, &mut rewriter)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn keep(&mut self, id: Id, rewriter: &mut RatRewriter) -> Result<(), CheckError> {
        self.is_needed[id as usize] = false;
        self.steps.push((id, self.last_uses.len() as u32));
        if let Some(hints) = self.lemmas.plain_hints(id) {
            need(hints, &mut self.is_needed, &mut self.last_uses);
            return Ok(());
        }
        let mut lemma = Lemma::default();
        self.lemmas.get(id, &mut lemma, |id| id);
        if !lemma.has_witness() {
            return rewriter.keep(id, lemma, self);
        }
        self.keep_with_witness(id, lemma);
        Ok(())
    }

    /// Only needed clauses are live, but a hint that becomes needed here has an image too.
    #[cold]
    fn keep_with_witness(&mut self, id: Id, mut lemma: Lemma) {
        let Derivation {
            is_needed,
            last_uses,
            ..
        } = self;
        let repair = lemma.repair.as_mut().expect("a witness is part of one");
        let mut next = last_uses.len();
        let live = Vec::from_iter(
            repair
                .groups
                .iter()
                .filter(|it| is_needed[it.slot as usize]),
        );
        let of_live = live.into_iter().flat_map(|it| witness::hints(repair, it));
        let hints = lemma.hints.iter().chain(&repair.own_hints).chain(of_live);
        need(hints.copied(), is_needed, last_uses);
        while let Some(&new) = last_uses.get(next) {
            let hints = witness::find_group(repair, new).unwrap_or_default();
            need(hints.iter().copied(), is_needed, last_uses);
            next += 1;
        }
        self.has_witnesses = true;
        self.has_substitutions |= repair.witness.iter().any(|it| it.image.is_some());
        let count = repair.groups.len();
        repair.groups.retain(|it| is_needed[it.slot as usize]);
        if repair.groups.len() < count {
            self.lemmas.put(id, &lemma);
        }
    }

    /// Each lemma in order, and the clauses that nothing uses after it.
    pub(super) fn steps(&self) -> impl ExactSizeIterator<Item = (Id, &[Id])> {
        let mut end = self.last_uses.len();
        self.steps.iter().rev().map(move |&(id, start)| {
            let range = start as usize..std::mem::replace(&mut end, start as usize);
            (id, &self.last_uses[range])
        })
    }

    /// For each of the formula's clauses, whether a lemma uses it.
    pub(super) fn core(&self) -> &[bool] {
        &self.is_needed[..self.formula.clause_count()]
    }

    /// Overwrites `clause`. Literals may repeat.
    pub(super) fn read_clause(&self, id: Id, clause: &mut Vec<Code>) {
        clause.clear();
        match self.formula.core.clause(id as usize) {
            Some(given) => {
                let renumbered = |&it: &Literal| code(self.variables.renumbered(it));
                clause.extend(given.iter().map(renumbered));
            }
            None => clause.extend(self.lemmas.clause(id)),
        }
    }
}

#[inline]
fn need(hints: impl Iterator<Item = Id>, is_needed: &mut [bool], last_uses: &mut Vec<Id>) {
    for hint in hints {
        if !is_needed[hint as usize] {
            is_needed[hint as usize] = true;
            last_uses.push(hint);
        }
    }
}

/// Other checkers want the empty clause added even if the formula has it.
fn from_given_empty_clause(
    formula: &Formula,
    lemmas: &mut Lemmas,
) -> Result<Option<Id>, CheckError> {
    let Some(position) = formula.core_clauses().position(<[_]>::is_empty) else {
        return Ok(None);
    };
    let id = lemmas.new_id()?;
    let hints = vec![position as Id];
    lemmas.put(
        id,
        &Lemma {
            hints,
            ..Lemma::default()
        },
    );
    Ok(Some(id))
}
