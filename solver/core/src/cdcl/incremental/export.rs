//! Learned clauses that the caller has asked for. The search pauses while any wait, so that their
//! references stay good.

use crate::base::Lit;
use crate::cdcl::solver::Solver;
use crate::cdcl::store::Conclusion;

#[derive(Clone)]
pub(crate) struct Exports {
    /// The most literals that one may have.
    pub(crate) longest: usize,
    pub(crate) highest_glue: u32,
    waiting: Vec<Conclusion>,
}

impl Exports {
    pub(crate) fn new() -> Exports {
        Exports {
            longest: 0,
            highest_glue: u32::MAX,
            waiting: Vec::new(),
        }
    }

    #[inline(always)]
    pub(crate) fn are_waiting(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Oldest first.
    pub(crate) fn take(&mut self) -> Vec<Conclusion> {
        std::mem::take(&mut self.waiting)
    }
}

impl Solver {
    #[inline(always)]
    pub(crate) fn offer(&mut self, learned: Conclusion) {
        if self.exports.longest == 0 {
            return;
        }
        let mut size: usize = 1;
        if let Conclusion::Clause(clause) = learned {
            size = self.store.size(clause);
            if self.store.header(clause).glue > self.exports.highest_glue {
                return;
            }
        }
        if size <= self.exports.longest {
            self.exports.waiting.push(learned);
        }
    }

    //@ ensures result.Some? ==> Follows(self.store.given, result.value)
    pub(crate) fn literals_of(&self, learned: Conclusion) -> Option<Vec<Lit>> {
        if let Conclusion::Clause(clause) = learned {
            return self.store.copy_of(clause);
        }
        let Conclusion::Unit(unit) = learned else {
            return None;
        };
        let is_unit = self.store.is_unit(unit);
        let literals = vec![unit; 1];
        //@ assert literals == [unit];
        if is_unit { Some(literals) } else { None }
    }
}
