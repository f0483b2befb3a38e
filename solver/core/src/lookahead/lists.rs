//! Clauses by length, so that the commonest ones need no inner loop.

use crate::formula::{Clauses, Literal};

#[derive(Clone, Copy)]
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
    pub(super) other: Clauses,
    /// No clause in `other` is longer.
    pub(super) longest: usize,
}

impl ClauseLists {
    //@ ensures result == self
    pub(super) fn copied(&self) -> ClauseLists {
        let other = self.other.copied();
        ClauseLists {
            binary: self.binary.to_vec(),
            ternary: self.ternary.to_vec(),
            twins: self.twins.to_vec(),
            other,
            longest: self.longest,
        }
    }

    //@ ensures result == ClauseLists([], [], [], result.other, 0)
    //@ ensures result.other.all == [] && HasAdded(result, 0)
    pub(super) fn new() -> ClauseLists {
        ClauseLists {
            binary: Vec::new(),
            ternary: Vec::new(),
            twins: Vec::new(),
            other: Clauses::new(),
            longest: 0,
        }
    }

    //@ ghost added: nat
    //@ requires HasAdded(self, added) && added < MAX_CLAUSES && |clause| <= 2 * MAX_VARIABLES
    //@ ensures HasAdded(self, added + 1)
    //@ ensures forall model :: Models(model, old(self)) && SatisfiesClause(model, clause)
    //@   ==> Models(model, self)
    //@ ensures forall count :: ListsBelow(old(self), count) && ClauseBelow(clause, count)
    //@   ==> ListsBelow(self, count)
    pub(super) fn add(&mut self, clause: &[Literal]) {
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
