//! The resolvent, as a mark on each literal.

use crate::base::Lit;
use crate::cdcl::state::Trail;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Absent,
    /// In the resolvent.
    Open,
    /// Resolved away: if it is true, so is an open literal of lower rank.
    Resolved,
    /// False in every model, so it is left out of every resolvent.
    Fixed,
}

/// Above every place on a trail.
const HIGHEST_RANK: u32 = 0x3fff_ffff;

/// A role and a rank, in one word. Resolving goes from high ranks to low ones, which rules out circular
/// arguments.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    word: u32,
}

impl Mark {
    //@ ensures result.role() == role && (rank <= HIGHEST_RANK ==> result.rank() == rank)
    #[inline(always)]
    pub(crate) fn new(role: Role, rank: u32) -> Mark {
        let low: u32 = match role {
            Role::Absent => 0,
            Role::Open => 1,
            Role::Resolved => 2,
            Role::Fixed => 3,
        };
        Mark {
            word: 4 * rank.min(HIGHEST_RANK) + low,
        }
    }

    #[inline(always)]
    pub(super) fn rank(self) -> u32 {
        self.word / 4
    }

    #[inline(always)]
    pub(super) fn role(self) -> Role {
        if self.word % 4 == 0 {
            Role::Absent
        } else if self.word % 4 == 1 {
            Role::Open
        } else if self.word % 4 == 2 {
            Role::Resolved
        } else {
            Role::Fixed
        }
    }
}

/// Opens the clause's absent literals, each ranked by its place on the trail. True if then all but
/// `pivot` are fixed, or rank below `bound`.
//@ ghost given: seq<seq<Literal>>
//@ requires Grounded(given, marks) && AreSeen(seen, marks)
//@ ensures Grounded(given, marks) && AreSeen(seen, marks) && old(seen) <= seen
//@ ensures Opens(old(marks), marks) && (Entails(given, old(marks)) ==> Entails(given, marks))
//@ ensures AreSeen(seen, old(marks))
//@ ensures result ==> Covers(marks, clause, pivot, bound)
#[inline(always)]
pub(super) fn open_all(
    seen: &mut Vec<Lit>,
    marks: &mut [Mark],
    clause: &[Lit],
    pivot: Lit,
    bound: u32,
    trail: &Trail,
) -> bool {
    let mut is_covered = true;
    //@ invariant Opens(old(marks), marks) && old(seen) <= seen && AreSeen(seen, marks)
    //@ invariant is_covered ==> forall k :: 0 <= k < #literal && clause[k] != pivot ==>
    //@   IsCovered(marks, clause[k], bound)
    for &literal in clause {
        if literal == pivot {
            continue;
        }
        if literal.index() >= marks.len() {
            is_covered = false;
            continue;
        }
        let mut mark = marks[literal.index()];
        if mark.role() == Role::Absent {
            mark = Mark::new(Role::Open, trail.assigned(literal).position);
            //@ OneMoreIsSeen(seen, marks, literal, mark);
            seen.push(literal);
            marks[literal.index()] = mark;
        }
        is_covered &= (mark.rank() < bound) | (mark.role() == Role::Fixed);
    }
    //@ OpeningKeeps(given, old(marks), marks); MoreAreSeen(old(seen), seen, old(marks));
    is_covered
}

/// The resolvent's literals.
//@ ghost given: seq<seq<Literal>>
//@ requires AreSeen(seen, marks) && |marks| <= HEAD
//@ ensures HasNoHead(result) && (Entails(given, marks) ==> Follows(given, result))
pub(super) fn open_literals(seen: &[Lit], marks: &[Mark]) -> Vec<Lit> {
    let mut literals: Vec<Lit> = Vec::with_capacity(seen.len().min(0x1_0000));
    //@ invariant HasNoHead(literals)
    //@ invariant forall k :: 0 <= k < #literal && HasRole(marks, seen[k].code, Role::Open) ==> seen[k] in literals
    for &literal in seen {
        if literal.index() < marks.len() && marks[literal.index()].role() == Role::Open {
            literals.push(literal);
        }
    }
    //@ OpenOnesFollow(given, seen, marks, literals);
    literals
}

/// Leaves only the fixed marks.
//@ ghost given: seq<seq<Literal>>
//@ requires Grounded(given, marks) && AreSeen(seen, marks) && |marks| <= HEAD
//@ ensures Grounded(given, marks) && AreSeen(seen, marks) && AreSeen([], marks) && AreClear(marks)
pub(super) fn clear(seen: &[Lit], marks: &mut [Mark]) {
    //@ invariant forall c :: 0 <= c < |marks| ==> marks[c] == old(marks)[c] || marks[c].role() == Role::Absent
    //@ invariant forall k :: 0 <= k < #literal ==> !IsMarked(marks, seen[k].code)
    for &literal in seen {
        if literal.index() < marks.len() && marks[literal.index()].role() != Role::Fixed {
            marks[literal.index()] = Mark::new(Role::Absent, 0);
        }
    }
    //@ ClearingKeeps(given, seen, old(marks), marks);
}
