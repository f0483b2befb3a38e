//! Holds lemmas with their hints.

use solver_core::Resolvent;

use super::lists::Lists;
use crate::check::CheckError;
use crate::check::code::Code;

/// Names a clause for good. The formula's come first, from 0.
pub(in crate::check) type Id = u32;

/// Leaves room in 32 bits for a copy of each of the formula's clauses.
const MOST_IDS: usize = 1 << 31;

/// A clause, and why it may be added.
#[derive(Default)]
pub(in crate::check) struct Lemma {
    pub(in crate::check) clause: Vec<Code>,
    pub(in crate::check) hints: Vec<Id>,
    /// For RAT on the first literal, with ids in place of slots. Then all share `hints`.
    pub(in crate::check) resolvents: Option<Vec<Resolvent>>,
}

pub(in crate::check) struct Lemmas {
    /// The first id that is not the formula's.
    first: usize,
    /// By id, from the first: where the lemma's lists start.
    starts: Vec<usize>,
    /// The clause, the hints, the pivot and partners of RAT, and then each partner's hints.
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
        let Some(resolvents) = &lemma.resolvents else {
            return self.lists.push(&[]);
        };
        let partners = resolvents.iter().map(|it| it.partner);
        (self.lists).push(&Vec::from_iter(
            [lemma.clause[0]].into_iter().chain(partners),
        ));
        resolvents.iter().for_each(|it| self.lists.push(&it.hints));
    }

    pub(in crate::check) fn clause(&self, id: Id) -> impl Iterator<Item = Code> {
        self.lists.read(&mut self.start(id))
    }

    /// `None` for RAT.
    #[inline]
    pub(super) fn plain_hints(&self, id: Id) -> Option<impl Iterator<Item = Id>> {
        let mut start = self.start(id);
        let [_, hints, rat] = [(); 3].map(|()| self.lists.read(&mut start));
        (rat.len() == 0).then_some(hints)
    }

    /// Overwrites `lemma`, and returns each hint and partner the name that `rename` has for it.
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
        lemma.resolvents = partners.next().map(|_pivot| {
            let resolvent = |partner| Resolvent {
                partner: rename(partner),
                hints: self.lists.read(start).map(rename).collect(),
            };
            let mut resolvents = Vec::from_iter(partners.map(resolvent));
            resolvents.sort_by_key(|it| it.partner);
            resolvents
        });
    }

    fn start(&self, id: Id) -> usize {
        self.starts[id as usize - self.first]
    }
}
