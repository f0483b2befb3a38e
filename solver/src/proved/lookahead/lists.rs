//! Clauses by length, so that the commonest ones need no inner loop.

use crate::proved::literal::Literal;

pub(super) struct Binary {
    pub(super) a: Literal,
    pub(super) b: Literal,
}

#[derive(Clone, Copy)]
pub(super) struct Ternary {
    pub(super) a: Literal,
    pub(super) b: Literal,
    pub(super) c: Literal,
}

/// The clauses `shared a b` and `shared c d`.
#[derive(Clone, Copy)]
pub(super) struct Twins {
    pub(super) shared: Literal,
    pub(super) a: Literal,
    pub(super) b: Literal,
    pub(super) c: Literal,
    pub(super) d: Literal,
}

pub(super) struct ClauseLists {
    pub(super) binary: Vec<Binary>,
    pub(super) ternary: Vec<Ternary>,
    pub(super) twins: Vec<Twins>,
    pub(super) other: Vec<Vec<Literal>>,
    /// No clause in `other` is longer.
    pub(super) longest: usize,
}

impl ClauseLists {
    //@ ensures result == ClauseLists([], [], [], [], 0)
    pub(super) fn new() -> ClauseLists {
        ClauseLists {
            binary: Vec::new(),
            ternary: Vec::new(),
            twins: Vec::new(),
            other: Vec::new(),
            longest: 0,
        }
    }

    //@ requires |clause| <= 2 * MAX_VARIABLES
    //@ ensures |self.ternary| <= |old(self).ternary| + 1
    //@ ensures forall model :: Models(model, old(self)) && SatisfiesClause(model, clause)
    //@   ==> Models(model, self)
    //@ ensures forall count :: ListsBelow(old(self), count) && ClauseBelow(clause, count)
    //@   ==> ListsBelow(self, count)
    pub(super) fn add(&mut self, clause: Vec<Literal>) {
        //@ assert forall k :: 0 <= k < |clause| ==> clause[k] in clause;
        if clause.len() == 2 {
            self.binary.push(Binary {
                a: clause[0],
                b: clause[1],
            });
        } else if clause.len() == 3 {
            self.ternary.push(Ternary {
                a: clause[0],
                b: clause[1],
                c: clause[2],
            });
        } else {
            self.longest = self.longest.max(clause.len());
            self.other.push(clause);
        }
    }
}
