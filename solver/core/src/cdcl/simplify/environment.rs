//! The part of the formula on which the sub-solver works.
//!
//! While there is a sub-solver, only the clauses of its environment are watched. So it needs no copy of
//! them, and what it learns is derived in the store like any other clause.

use super::equivalences::Equivalences;
use crate::base::{Bytes, Flags, Lit};
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{FALSE, Queue, VARIABLES_PER_STEP};
use crate::cdcl::store::ClauseRef;
use crate::numbers::{ENDLESS, add};
use crate::trusted::{Sink, StopRequest};

/// How many watches a literal has room for at first.
const FIRST_ROOM: u32 = 6;
/// Members beyond so many are mostly the inputs of wide gates, and get less.
const MANY_MEMBERS: usize = 20_000;
const LEAST_ROOM: u32 = 2;

pub(super) struct Subsolver {
    pub(super) equivalences: Equivalences,
    /// The environment's variables as positive literals, in the order in which they came.
    pub(super) members: Vec<Lit>,
    pub(super) is_member: Bytes,
    /// The variables whose clauses the caller has taken in.
    pub(super) opened: Flags,
    pub(super) lemmas: Vec<ClauseRef>,
    /// The first so many members lie at the end of the queue.
    pub(super) queued: usize,
    pub(super) queue: Queue,
    pub(super) phases: Bytes,
}

impl Solver {
    /// Without decisions. None after a stop request. Either way, `end_subsolver` has to follow.
    pub(super) fn subsolver(&mut self, stop: &StopRequest) -> Option<Subsolver> {
        self.tiers.is_paused = true;
        let equivalences = self.equivalences(stop)?;
        let count = self.variables.count;
        self.watches.start_empty(count, stop);
        let mut queue = Queue::new();
        for step in 0..count / VARIABLES_PER_STEP + 1 {
            if stop.is_requested() {
                return None;
            }
            queue.grow(count.min((step + 1).saturating_mul(VARIABLES_PER_STEP)));
        }
        add(&mut self.statistics.ticks, count);
        Some(Subsolver {
            equivalences,
            members: Vec::new(),
            is_member: Bytes::new(count),
            opened: Flags::new(count),
            lemmas: Vec::new(),
            queued: 0,
            queue,
            phases: Bytes::new(count),
        })
    }

    /// All clauses are watched again.
    pub(super) fn end_subsolver(&mut self, stop: &StopRequest, sink: &Sink) {
        self.tiers.is_paused = false;
        self.reconnect(stop, sink);
    }

    /// Without decisions.
    pub(super) fn take_in(&mut self, subsolver: &mut Subsolver, clause: ClauseRef) {
        if self.store.header(clause).is_garbage {
            return;
        }
        let size = self.store.size(clause);
        add(&mut self.statistics.ticks, size.saturating_add(2));
        for position in 0..size {
            self.take_in_variable(subsolver, self.store.literal(clause, position));
        }
        if size > 2 {
            let is_known = self.is_watched(clause);
            if is_known {
                return;
            }
        }
        self.watch_at_root(clause);
    }

    /// With it come the links to its leader.
    #[inline(always)]
    pub(super) fn take_in_variable(&mut self, subsolver: &mut Subsolver, literal: Lit) {
        let mut current = literal;
        let mut is_new = self.enrol(subsolver, current);
        for _ in 0..ENDLESS {
            if !is_new {
                break;
            }
            let Some(parent) = subsolver.equivalences.parent(current) else {
                break;
            };
            is_new = self.enrol(subsolver, parent);
            self.watch_at_root(subsolver.equivalences.link(current));
            self.watch_at_root(subsolver.equivalences.link(current.negated()));
            current = parent;
        }
    }

    /// False if it is a member already.
    #[inline(always)]
    fn enrol(&mut self, subsolver: &mut Subsolver, literal: Lit) -> bool {
        if subsolver.is_member.get(literal.variable()) != 0 {
            return false;
        }
        subsolver.is_member.set(literal.variable(), 1);
        subsolver.members.push(Lit::positive(literal.variable()));
        let room: u32 = if subsolver.members.len() < MANY_MEMBERS {
            FIRST_ROOM
        } else {
            LEAST_ROOM
        };
        self.watches.start_list(literal, room);
        self.watches.start_list(literal.negated(), room);
        true
    }

    fn is_watched(&self, clause: ClauseRef) -> bool {
        let first = self.watches.of(self.store.literal(clause, 0));
        let second = self.watches.of(self.store.literal(clause, 1));
        let shorter = if first.len() < second.len() {
            first
        } else {
            second
        };
        for &watch in shorter {
            if watch.clause() == clause {
                return true;
            }
        }
        false
    }

    /// Units have only been propagated in earlier environments, so the clause may have become one.
    fn watch_at_root(&mut self, clause: ClauseRef) {
        let is_satisfied = self.is_obsolete(self.store.literals(clause));
        if is_satisfied || self.store.is_refuted {
            return;
        }
        if self.trail.value(self.store.literal(clause, 0)) == FALSE
            || self.trail.value(self.store.literal(clause, 1)) == FALSE
        {
            self.move_latest_to(clause, 0);
            let level = self.move_latest_to(clause, 1);
            if level == 0 {
                self.strip(clause);
                return;
            }
        }
        self.watches.add(&self.store, clause);
    }

    /// Leaves no decision, clause or lemma.
    pub(super) fn clear_environment(&mut self, subsolver: &mut Subsolver) {
        self.trail.retract(0);
        self.fix_units(ClauseRef::none());
        for &member in &subsolver.members {
            subsolver.is_member.set(member.variable(), 0);
        }
        self.watches.drop_lists(&subsolver.members);
        for &lemma in &subsolver.lemmas {
            self.discard(lemma);
        }
        subsolver.members.clear();
        subsolver.opened.clear();
        subsolver.lemmas.clear();
        subsolver.queued = 0;
    }
}
