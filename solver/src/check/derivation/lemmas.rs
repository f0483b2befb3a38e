//! Holds lemmas with their hints.

use solver_core::Repair;

use super::lists::Lists;
use crate::check::code::{Code, code, literal};
use crate::check::{CheckError, witness};

/// Names a clause for good. The formula's come first, from 0.
pub(in crate::check) type Id = u32;

/// Leaves room in 32 bits for a copy of each of the formula's clauses.
const MOST_IDS: usize = 1 << 31;

/// A clause, and why it may be added.
#[derive(Default)]
pub(in crate::check) struct Lemma {
    pub(in crate::check) clause: Vec<Code>,
    pub(in crate::check) hints: Vec<Id>,
    /// Unless the hints lead to a conflict. It has ids in place of slots, and its groups in their order.
    pub(in crate::check) repair: Option<Repair>,
}

impl Lemma {
    /// Other than that of RAT.
    pub(in crate::check) fn has_witness(&self) -> bool {
        (self.repair.as_ref()).is_some_and(|it| !it.witness.is_empty())
    }
}

pub(in crate::check) struct Lemmas {
    /// The first id that is not the formula's.
    first: usize,
    /// By id, from the first: where the lemma's lists start.
    starts: Vec<usize>,
    /// The clause, the hints, and then for a repair the pivot and partners, the witness, its own hints and
    /// each partner's.
    lists: Lists,
}

impl Lemmas {
    /// The ids from the formula's `clause_count` up to `id_count` are set aside for `put`.
    pub(in crate::check) fn new(clause_count: usize, id_count: usize) -> Lemmas {
        Lemmas {
            first: clause_count,
            starts: vec![0; id_count - clause_count],
            lists: Lists::default(),
        }
    }

    pub(in crate::check) fn id_count(&self) -> usize {
        self.first + self.starts.len()
    }

    pub(in crate::check) fn new_id(&mut self) -> Result<Id, CheckError> {
        let id = self.id_count();
        if id >= MOST_IDS {
            return Err(CheckError::TooLarge(
                "the proof has more than 2 billion lemmas; check it as LRAT, without trimming",
            ));
        }
        self.starts.push(0);
        Ok(id as Id)
    }

    pub(in crate::check) fn put(&mut self, id: Id, lemma: &Lemma) {
        self.starts[id as usize - self.first] = self.lists.end();
        self.lists.push(&lemma.clause);
        self.lists.push(&lemma.hints);
        let Some(repair) = &lemma.repair else {
            return self.lists.push(&[]);
        };
        let pivot = lemma.clause[0];
        let partners = repair.groups.iter().map(|it| it.slot);
        (self.lists).push(&Vec::from_iter([pivot].into_iter().chain(partners)));
        let witness = witness::spell(literal(pivot), &repair.witness);
        (self.lists).push(&Vec::from_iter(witness.into_iter().map(code)));
        self.lists.push(&repair.own_hints);
        for group in &repair.groups {
            self.lists.push(witness::hints(repair, group));
        }
    }

    pub(in crate::check) fn clause(&self, id: Id) -> impl Iterator<Item = Code> {
        self.lists.read(&mut self.start(id))
    }

    /// `None` if the lemma has a repair.
    #[inline]
    pub(super) fn plain_hints(&self, id: Id) -> Option<impl Iterator<Item = Id>> {
        let mut start = self.start(id);
        let [_, hints, rat] = [(); 3].map(|()| self.lists.read(&mut start));
        (rat.len() == 0).then_some(hints)
    }

    /// Overwrites `lemma`, and gives each hint and partner the name that `rename` has for it.
    #[inline]
    pub(in crate::check) fn get(
        &self,
        id: Id,
        lemma: &mut Lemma,
        rename: impl Fn(Id) -> u32 + Copy,
    ) {
        let start = &mut self.start(id);
        lemma.clause.clear();
        lemma.clause.extend(self.lists.read(start));
        lemma.hints.clear();
        lemma.hints.extend(self.lists.read(start).map(rename));
        let mut partners = self.lists.read(start);
        lemma.repair = partners.next().map(|_pivot| {
            let mut repair = Repair::default();
            let literals = Vec::from_iter(self.lists.read(start).map(literal));
            if !literals.is_empty() {
                repair.witness = witness::parse(&literals).expect("it was spelled whole");
            }
            repair.own_hints.extend(self.lists.read(start).map(rename));
            for partner in partners {
                witness::add_group(
                    &mut repair,
                    rename(partner),
                    self.lists.read(start).map(rename),
                );
            }
            repair
        });
    }

    fn start(&self, id: Id) -> usize {
        self.starts[id as usize - self.first]
    }
}
