//! The assignment, in the order in which it was made.

use crate::base::{Bytes, Lit};
use crate::cdcl::store::ClauseRef;
use crate::formula::MAX_VARIABLES;
use crate::numbers::narrow;

pub(crate) const UNSET: u8 = 0;
pub(crate) const TRUE: u8 = 1;
pub(crate) const FALSE: u8 = 2;

/// How a variable got its value.
#[derive(Clone, Copy)]
pub(crate) struct Assigned {
    pub(crate) level: u32,
    pub(crate) position: u32,
    pub(crate) reason: ClauseRef,
}

#[derive(Clone)]
pub(crate) struct Trail {
    /// By literal.
    pub(crate) values: Bytes,
    assigned: Vec<Assigned>,
    pub(crate) literals: Vec<Lit>,
    /// Where each level above 0 starts, with its decision.
    starts: Vec<u32>,
    /// How many of the literals have been propagated.
    pub(crate) propagated: usize,
    /// No literal of a lower level than this lies after a decision above its own. Mostly it is the
    /// highest number.
    lowest_stray: u32,
}

fn unassigned() -> Assigned {
    Assigned {
        level: 0,
        position: 0,
        reason: ClauseRef::none(),
    }
}

impl Trail {
    pub(crate) fn new() -> Trail {
        Trail {
            values: Bytes::new(0),
            assigned: Vec::new(),
            literals: Vec::new(),
            starts: Vec::new(),
            propagated: 0,
            lowest_stray: u32::MAX,
        }
    }

    pub(crate) fn grow(&mut self, variable_count: usize) {
        let length = variable_count.min(MAX_VARIABLES);
        self.values.resize(2 * length);
        self.assigned.resize(length, unassigned());
    }

    #[inline(always)]
    pub(crate) fn value(&self, literal: Lit) -> u8 {
        self.values.get(literal.index())
    }

    #[inline(always)]
    pub(crate) fn is_unset(&self, variable: usize) -> bool {
        self.values.get(variable.saturating_mul(2)) == UNSET
    }

    #[inline(always)]
    pub(crate) fn assigned(&self, literal: Lit) -> Assigned {
        debug_assert!(literal.variable() < self.assigned.len());
        if literal.variable() < self.assigned.len() {
            self.assigned[literal.variable()]
        } else {
            unassigned()
        }
    }

    #[inline(always)]
    pub(crate) fn level(&self) -> u32 {
        narrow(self.starts.len())
    }

    #[inline(always)]
    pub(crate) fn is_propagated(&self) -> bool {
        self.propagated >= self.literals.len()
    }

    /// How many literals lie before the decision above this level.
    #[inline(always)]
    pub(crate) fn end_of(&self, level: u32) -> usize {
        if (level as usize) < self.starts.len() {
            self.starts[level as usize] as usize
        } else {
            self.literals.len()
        }
    }

    #[inline(always)]
    pub(crate) fn at(&self, position: usize) -> Lit {
        debug_assert!(position < self.literals.len());
        if position < self.literals.len() {
            self.literals[position]
        } else {
            Lit { code: u32::MAX }
        }
    }

    /// The decision that opens the level above this one.
    pub(crate) fn decision_above(&self, level: u32) -> Lit {
        self.at(self.end_of(level))
    }

    #[inline(always)]
    pub(crate) fn assign(&mut self, literal: Lit, reason: ClauseRef) {
        debug_assert!(self.value(literal) == UNSET);
        let assigned = Assigned {
            level: self.level(),
            position: narrow(self.literals.len()),
            reason,
        };
        if literal.variable() < self.assigned.len() {
            self.assigned[literal.variable()] = assigned;
        }
        self.values.set(literal.index(), TRUE);
        self.values.set(literal.negated().index(), FALSE);
        self.literals.push(literal);
    }

    /// Whether no level is lower than one before it.
    #[inline(always)]
    pub(crate) fn is_in_order(&self) -> bool {
        self.lowest_stray == u32::MAX
    }

    /// Gives a literal of the current level the one on which its reason forces it.
    #[inline(always)]
    pub(crate) fn lower(&mut self, literal: Lit, level: u32) {
        if level < self.level() && literal.variable() < self.assigned.len() {
            self.assigned[literal.variable()].level = level;
            self.lowest_stray = self.lowest_stray.min(level);
        }
    }

    /// For a reason that garbage collection moves.
    pub(crate) fn set_reason(&mut self, literal: Lit, reason: ClauseRef) {
        if literal.variable() < self.assigned.len() {
            self.assigned[literal.variable()].reason = reason;
        }
    }

    pub(crate) fn open_level(&mut self) {
        self.starts.push(narrow(self.literals.len()));
    }

    pub(crate) fn decide(&mut self, literal: Lit) {
        self.open_level();
        self.assign(literal, ClauseRef::none());
    }

    /// Undoes all above the level. What lay among that and stays is propagated again.
    pub(crate) fn retract(&mut self, level: u32) {
        let mut kept = self.end_of(level);
        if level >= self.lowest_stray {
            self.propagated = self.propagated.min(kept);
            kept = self.gather(level);
        }
        if level <= self.lowest_stray {
            self.lowest_stray = u32::MAX;
        }
        self.shorten(kept);
        self.starts.truncate(level as usize);
    }

    /// Moves the literals up to the level before all others, in their order. Returns how many they are.
    fn gather(&mut self, level: u32) -> usize {
        let mut kept = self.end_of(level);
        //@ invariant kept <= position
        for position in self.end_of(level)..self.literals.len() {
            let variable = self.literals[position].variable();
            if variable < self.assigned.len() && self.assigned[variable].level <= level {
                self.assigned[variable].position = narrow(kept);
                self.literals.swap(kept, position);
                kept += 1;
            }
        }
        kept
    }

    /// Leaves so many literals, and all levels open.
    #[inline(always)]
    pub(crate) fn shorten(&mut self, end: usize) {
        for position in end..self.literals.len() {
            let literal = self.literals[position];
            self.values.set(literal.index(), UNSET);
            self.values.set(literal.negated().index(), UNSET);
        }
        self.literals.truncate(end);
        self.propagated = self.propagated.min(end);
    }
}
