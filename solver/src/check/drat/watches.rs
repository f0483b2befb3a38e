//! Finds the clauses that a literal's becoming false leaves with one literal or none.
//!
//! The entries of a clause that is gone, or has moved to other lists, are dropped when next met.

use std::mem;

use super::arena::{Arena, Clause};
use super::prefetch::{prefetch, prefetch_list};
use super::trail::{FALSE, TRUE, Trail};
use crate::check::code::Code;

/// Clauses of two or three literals, in full under each. They never move, and one test that
/// seldom holds tells whether they matter.
#[derive(Default)]
pub(super) struct ShortClauses(Vec<Vec<Short>>);

#[derive(Clone, Copy)]
struct Short {
    /// The other literals. A binary clause repeats the one that it is listed under.
    others: [Code; 2],
    clause: Clause,
}

impl ShortClauses {
    pub(super) fn grow(&mut self, variables: usize) {
        self.0.resize(2 * variables, Vec::new());
    }

    /// False if the clause is not short.
    pub(super) fn add(&mut self, clause: Clause, literals: &[Code]) -> bool {
        let entries: &[[Code; 3]] = match *literals {
            [a, b] => &[[a, b, a], [b, a, b]],
            [a, b, c] => &[[a, b, c], [b, a, c], [c, a, b]],
            _ => return false,
        };
        for &[under, others @ ..] in entries {
            self.0[under as usize].push(Short { others, clause });
        }
        true
    }

    /// Assigns all units, and returns the conflict if there is one.
    #[inline]
    pub(super) fn propagate(
        &mut self,
        falsified: Code,
        end: Clause,
        trail: &mut Trail,
    ) -> Option<Clause> {
        let mut has_stale = false;
        let mut conflict = None;
        for &Short { others, clause } in &self.0[falsified as usize] {
            let [first, second] = others.map(|literal| trail.value(literal));
            if first + second < 0 {
                if clause >= end {
                    has_stale = true;
                    continue;
                }
                if first == second {
                    conflict = Some(clause);
                    break;
                }
                let unit = others[usize::from(first == FALSE)];
                prefetch_list(&self.0[unit as usize ^ 1]);
                trail.assign(unit, clause);
            }
        }
        if has_stale {
            self.0[falsified as usize].retain(|it| it.clause < end);
        }
        conflict
    }
}

/// Clauses under their first two literals.
#[derive(Default)]
pub(super) struct Watches(Vec<Vec<Watch>>);

#[derive(Clone, Copy)]
struct Watch {
    /// A literal of the clause. While it is true, the clause need not be looked at.
    blocker: Code,
    clause: Clause,
}

/// How far a search through the trail has come.
pub(super) struct Cursor {
    pub(super) literal: usize,
    pub(super) watch: usize,
}

impl Watches {
    pub(super) fn grow(&mut self, variables: usize) {
        self.0.resize(2 * variables, Vec::new());
    }

    pub(super) fn clear(&mut self) {
        self.0.iter_mut().for_each(Vec::clear);
    }

    pub(super) fn add(&mut self, clause: Clause, literals: &[Code]) {
        if let [first, second, ..] = *literals {
            for (watched, blocker) in [(first, second), (second, first)] {
                self.0[watched as usize].push(Watch { blocker, clause });
            }
        }
    }

    /// The next clause with all literals false but one, and that one, which may be false too.
    #[inline(always)]
    pub(super) fn find_unit(
        &mut self,
        cursor: &mut Cursor,
        arena: &mut Arena,
        trail: &Trail,
        is_stale: impl Fn(&Arena, Clause) -> bool,
    ) -> Option<(Code, Clause)> {
        loop {
            let falsified = trail.literals().get(cursor.literal)? ^ 1;
            let mut list = mem::take(&mut self.0[falsified as usize]);
            if let Some(later) = trail.literals().get(cursor.literal + 2) {
                prefetch_list(&self.0[*later as usize ^ 1]);
            }
            if let Some(later) = trail.literals().get(cursor.literal + 5) {
                prefetch(&self.0[*later as usize ^ 1]);
            }
            let mut next = cursor.watch;
            let mut found = None;
            while let Some(&Watch { blocker, clause }) = list.get(next) {
                if trail.is_true(blocker) {
                    next += 1;
                    continue;
                }
                // If this watch moves, the last takes its place.
                let last = list.len() - 1;
                arena.prefetch(list[last].clause);
                arena.prefetch(list[last.min(next + 1)].clause);
                arena.prefetch(list[last.min(next + 2)].clause);
                if is_stale(arena, clause) {
                    list.swap_remove(next);
                    continue;
                }
                match visit(arena.literals_mut(clause), falsified, trail) {
                    Visit::Satisfied(blocker) => {
                        list[next].blocker = blocker;
                        next += 1;
                    }
                    Visit::Moved { to, blocker } => {
                        self.0[to as usize].push(Watch { blocker, clause });
                        list.swap_remove(next);
                    }
                    Visit::Unit(literal) => {
                        found = Some((literal, clause));
                        break;
                    }
                }
            }
            self.0[falsified as usize] = list;
            if found.is_some() {
                cursor.watch = next + 1;
                return found;
            }
            cursor.literal += 1;
            cursor.watch = 0;
        }
    }
}

enum Visit {
    Satisfied(Code),
    Moved { to: Code, blocker: Code },
    Unit(Code),
}

/// Looks for a literal to watch in place of `falsified`.
#[inline(always)]
fn visit(literals: &mut [Code], falsified: Code, trail: &Trail) -> Visit {
    let [first, second, rest @ ..] = literals else {
        unreachable!("a watched clause has two literals");
    };
    let other = *first ^ *second ^ falsified;
    if trail.is_true(other) {
        return Visit::Satisfied(other);
    }
    for literal in rest {
        match trail.value(*literal) {
            FALSE => {}
            TRUE => return Visit::Satisfied(*literal),
            _ => {
                let to = mem::replace(literal, falsified);
                (*first, *second) = (other, to);
                return Visit::Moved { to, blocker: other };
            }
        }
    }
    Visit::Unit(other)
}
