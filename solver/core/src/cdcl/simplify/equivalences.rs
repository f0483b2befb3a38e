//! The literals that a technique has shown to be equal, until `substitute` replaces them.

use crate::base::{Lit, Numbers};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::ClauseRef;
use crate::numbers::ENDLESS;
use crate::trusted::StopRequest;

pub(super) struct Equivalences {
    /// By literal, one more than the code of an equal one that is nearer to their leader, or 0.
    parents: Numbers,
    /// By literal, the reference of the binary clause by which it implies that one.
    links: Numbers,
}

/// The two binary clauses which say that a follower equals its leader.
#[derive(Clone, Copy)]
pub(super) struct Links {
    pub(super) forward: ClauseRef,
    pub(super) backward: ClauseRef,
}

impl Equivalences {
    #[inline(always)]
    pub(super) fn parent(&self, literal: Lit) -> Option<Lit> {
        let entry = self.parents.get(literal.index());
        if entry == 0 {
            None
        } else {
            Some(Lit { code: entry - 1 })
        }
    }

    /// For a literal that has a parent.
    pub(super) fn link(&self, literal: Lit) -> ClauseRef {
        ClauseRef {
            start: self.links.get(literal.index()),
        }
    }

    #[inline(always)]
    pub(super) fn leader(&self, literal: Lit) -> Lit {
        let mut leader = literal;
        for _ in 0..ENDLESS {
            let Some(parent) = self.parent(leader) else {
                break;
            };
            leader = parent;
        }
        leader
    }

    /// For two leaders of different variables.
    pub(super) fn unite(&mut self, follower: Lit, leader: Lit, links: Links) {
        self.parents
            .set(follower.index(), leader.code.saturating_add(1));
        self.parents.set(
            follower.negated().index(),
            leader.negated().code.saturating_add(1),
        );
        self.links.set(follower.index(), links.forward.start);
        self.links
            .set(follower.negated().index(), links.backward.start);
    }
}

impl Solver {
    /// None yet, or no table after a stop request.
    pub(super) fn equivalences(&self, stop: &StopRequest) -> Option<Equivalences> {
        let parents = self.table_by_literal(stop)?;
        let links = self.table_by_literal(stop)?;
        Some(Equivalences { parents, links })
    }
}
