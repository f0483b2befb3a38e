//! Puts a RAT step into the one form that all checkers take.
//!
//! It lists just the live clauses with the negated pivot, each with hints of its own that end in
//! their conflict. Lean also wants at least one such partner, and no RAT where a live unit would do.

use rustc_hash::FxHashMap;
use solver_core::Repair;

use super::{Derivation, Id, Lemma, need};
use crate::check::code::Code;
use crate::check::{CheckError, witness};

/// Its tables are empty until the first RAT step, and may name clauses that are no longer needed.
#[derive(Default)]
pub(super) struct RatRewriter {
    /// By literal: the needed clauses that hold it, and those that hold nothing else.
    occurrences: Vec<Vec<Id>>,
    units: FxHashMap<Code, Vec<Id>>,
    listed: Vec<Id>,
    /// How much of the derivation's `last_uses` is in these tables.
    caught_up: usize,
    /// By literal.
    is_false: Vec<bool>,
    is_wanted: Vec<bool>,
    clause: Vec<Code>,
}

impl RatRewriter {
    /// Rewrites the derivation's latest step, and marks what it needs.
    #[cold]
    pub(super) fn keep(
        &mut self,
        id: Id,
        mut lemma: Lemma,
        derivation: &mut Derivation,
    ) -> Result<(), CheckError> {
        self.catch_up(derivation);
        let shared = std::mem::take(&mut lemma.hints);
        let given = lemma.repair.take().unwrap_or_default();
        let partners = &mut self.occurrences[lemma.clause[0] as usize ^ 1];
        partners.retain(|&it| derivation.is_needed[it as usize]);
        partners.sort_unstable();
        let mut repair = Repair::default();
        for partner in partners.clone() {
            let own = witness::find_group(&given, partner).unwrap_or_default();
            let hints =
                self.resolvent(&lemma.clause, partner, &[&shared, own].concat(), derivation);
            witness::add_group(&mut repair, partner, hints);
        }
        let mut helper = None;
        if let Some(unit) = self.unit_within(&lemma.clause, &repair, derivation) {
            lemma.hints.push(unit);
        } else {
            if repair.groups.is_empty()
                && let Some((partner, source)) = self.make_partner(lemma.clause[0], derivation)?
            {
                let hints = self.resolvent(&lemma.clause, partner, &[source], derivation);
                witness::add_group(&mut repair, partner, hints);
                helper = Some(partner);
            }
            lemma.repair = Some(repair);
        }
        derivation.lemmas.put(id, &lemma);
        let Repair { groups, hints, .. } = lemma.repair.unwrap_or_default();
        let used = groups
            .iter()
            .map(|it| it.slot)
            .chain(hints)
            .chain(lemma.hints);
        need(used, &mut derivation.is_needed, &mut derivation.last_uses);
        helper.map_or(Ok(()), |helper| derivation.keep(helper, self))
    }

    fn catch_up(&mut self, derivation: &Derivation) {
        let literal_count = 2 * derivation.variables.count();
        self.occurrences.resize(literal_count, Vec::new());
        self.is_false.resize(literal_count, false);
        self.is_wanted.resize(literal_count, false);
        for &id in &derivation.last_uses[self.caught_up..] {
            if !derivation.is_needed[id as usize] {
                continue;
            }
            self.read_set(id, derivation);
            for &literal in &self.clause {
                self.occurrences[literal as usize].push(id);
            }
            if let [unit] = self.clause[..] {
                self.units.entry(unit).or_default().push(id);
            }
            self.listed.push(id);
        }
        self.caught_up = derivation.last_uses.len();
    }

    fn read_set(&mut self, id: Id, derivation: &Derivation) {
        derivation.read_clause(id, &mut self.clause);
        self.clause.sort_unstable();
        self.clause.dedup();
    }

    /// Follows the hints, and keeps those that lead to the conflict. A tautology needs none.
    fn resolvent(
        &mut self,
        lemma: &[Code],
        partner: Id,
        hints: &[Id],
        derivation: &Derivation,
    ) -> Vec<Id> {
        derivation.read_clause(partner, &mut self.clause);
        let others = self.clause.iter().filter(|&&it| it != lemma[0] ^ 1);
        let mut falsified = Vec::from_iter(lemma.iter().chain(others).copied());
        falsified
            .iter()
            .for_each(|&it| self.is_false[it as usize] = true);
        let is_tautology = falsified.iter().any(|&it| self.is_false[it as usize ^ 1]);
        let mut used = Vec::new();
        for &hint in if is_tautology { &[] } else { hints } {
            derivation.read_clause(hint, &mut self.clause);
            if self.clause.iter().any(|&it| self.is_false[it as usize ^ 1]) {
                continue;
            }
            let unit = self
                .clause
                .iter()
                .copied()
                .find(|&it| !self.is_false[it as usize]);
            used.push((hint, unit));
            let Some(unit) = unit else { break };
            self.is_false[unit as usize ^ 1] = true;
            falsified.push(unit ^ 1);
        }
        let mut hints = Vec::new();
        for (hint, unit) in used.into_iter().rev() {
            if unit.is_none_or(|it| self.is_wanted[it as usize ^ 1]) {
                hints.push(hint);
                derivation.read_clause(hint, &mut self.clause);
                for &literal in &self.clause {
                    self.is_wanted[literal as usize] = self.is_false[literal as usize];
                }
            }
        }
        hints.reverse();
        for literal in falsified {
            self.is_false[literal as usize] = false;
            self.is_wanted[literal as usize] = false;
        }
        hints
    }

    /// A unit clause with one of the lemma's literals, which is needed later or by this repair.
    fn unit_within(
        &mut self,
        lemma: &[Code],
        repair: &Repair,
        derivation: &Derivation,
    ) -> Option<Id> {
        let mut listed = lemma.iter().filter_map(|it| self.units.get(it)).flatten();
        let needed = listed
            .find(|&&it| derivation.is_needed[it as usize])
            .copied();
        // As a hint, such a unit is the conflict.
        let mut conflicts =
            (repair.groups.iter()).filter_map(|it| witness::hints(repair, it).last().copied());
        needed.or_else(|| {
            conflicts.find(|&hint| {
                self.read_set(hint, derivation);
                matches!(self.clause[..], [unit] if lemma.contains(&unit))
            })
        })
    }

    /// Adds the negated pivot to a copy of a needed clause. Returns the copy's id, and that clause's.
    fn make_partner(
        &mut self,
        pivot: Code,
        derivation: &mut Derivation,
    ) -> Result<Option<(Id, Id)>, CheckError> {
        for index in (0..self.listed.len()).rev() {
            let source = self.listed[index];
            if !derivation.is_needed[source as usize] {
                self.listed.swap_remove(index);
                continue;
            }
            derivation.read_clause(source, &mut self.clause);
            if !self.clause.contains(&pivot) {
                let copy = Lemma {
                    clause: [&[pivot ^ 1], &self.clause[..]].concat(),
                    hints: vec![source],
                    repair: None,
                };
                let id = derivation.lemmas.new_id()?;
                derivation.lemmas.put(id, &copy);
                derivation.is_needed.push(false);
                // The next search finds it at once, however many clauses hold the pivot.
                let last = self.listed.len() - 1;
                self.listed.swap(index, last);
                return Ok(Some((id, source)));
            }
        }
        Ok(None)
    }
}
