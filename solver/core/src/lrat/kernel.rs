//! The kernel's interface.
//!
//! One invariant carries the meaning: if the input has a model, then `model` satisfies every stored
//! clause. It holds after any sequence of calls, so callers need not be trusted.

use super::assignment::Assignment;
use super::code::{LONGEST, TRUE, literal_of};
use super::occurrences::Occurrences;
use super::redundancy::Redundancy;
use super::refusal::{Flaw, Refusal};
use super::repair::Repair;
use super::store::Store;
use crate::formula::{Formula, Literal};
use crate::renaming::Renaming;
use crate::trusted::StopRequest;

/// With this many literals for each declared variable, tables by variable are small beside the clauses.
const LITERALS_PER_VARIABLE: usize = 4;

/// A clause that the kernel took.
#[derive(Clone, Copy, Debug)]
pub struct Added {
    pub slot: u32,
    pub ground: Ground,
}

/// Why it took it. Nothing is proved of this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
    Tautology,
    /// The hint at this position was a conflict.
    Conflict(usize),
    Witness,
}

/// A formula's clauses and those added since, less those deleted. Each is known by its slot.
//@ maintains ValidKernel(self)
pub struct Kernel {
    pub(super) store: Store,
    assignment: Assignment,
    occurrences: Occurrences,
    redundancy: Redundancy,
    has_empty_clause: bool,
    //@ ghost input: seq<seq<Literal>>
    //@ ghost model: seq<bool>
}

impl Kernel {
    /// Each clause has its position for a slot, and variables are numbered as `names` says. `None` if
    /// a clause has more than 2^30 literals, or after a stop request.
    //@ ensures result.Some? ==> result.value.input == formula.clauses.all
    pub fn new(formula: &Formula, stop: &StopRequest) -> Option<Self> {
        //@ ghost input := formula.clauses.all
        let renamed = renaming_if_sparse(formula, stop);
        if stop.is_requested() {
            return None;
        }
        let Some(renaming) = renamed else {
            return Self::holding(formula);
        };
        //@ RenamingKeepsModels(renaming, input);
        Self::holding(&renaming.formula)
    }

    /// For each of the kernel's first variables, the formula's. `None` if they are the same, as they
    /// are unless most of the formula's are unused.
    pub fn names(formula: &Formula, stop: &StopRequest) -> Option<Vec<usize>> {
        let renamed = renaming_if_sparse(formula, stop);
        let Some(renaming) = renamed else {
            return None;
        };
        Some(renaming.names)
    }

    /// Like `new`, with the formula's own numbers for variables.
    //@ ghost input: seq<seq<Literal>>
    //@ requires ValidFormula(formula) && (HasModel(input) ==> HasModel(formula.clauses.all))
    //@ ensures result.Some? ==> ValidKernel(result.value) && result.value.input == input
    pub(crate) fn holding(formula: &Formula) -> Option<Self> {
        //@ ghost model := AnyModel(formula.clauses.all)
        let store = Store::with_capacity(formula.clauses.len());
        let assignment = Assignment::new();
        let occurrences = Occurrences::new();
        let redundancy = Redundancy::new();
        let mut kernel = Self {
            store,
            assignment,
            occurrences,
            redundancy,
            has_empty_clause: false,
            //@ with input := input
            //@ with model := model
        };
        //@ invariant ValidKernel(kernel) && kernel.input == input && kernel.model == model
        for position in 0..formula.clauses.len() {
            let clause = formula.clauses.get(position);
            if clause.len() > LONGEST || kernel.store.is_full() {
                return None;
            }
            kernel.assignment.assume_false(clause);
            kernel.keep(clause, kernel.assignment.length);
        }
        Some(kernel)
    }

    /// Whether the empty clause was given or added.
    //@ ensures result ==> forall model :: !Satisfies(model, self.input)
    #[inline]
    pub fn is_refuted(&self) -> bool {
        self.has_empty_clause
    }

    /// Adds a clause.
    ///
    /// With the clause false, each hint must be a unit, until one is a conflict (RUP). If none is,
    /// the same must hold, with the repair's further hints, of the image of each clause under its
    /// witness, the new one included (SR).
    //@ ensures self.input == old(self).input
    #[inline]
    pub fn add(
        &mut self,
        clause: &[Literal],
        hints: &[u32],
        repair: &Repair,
    ) -> Result<Added, Refusal> {
        if clause.len() > LONGEST || hints.len() > LONGEST || self.store.is_full() {
            return Err(Refusal::TooLarge);
        }
        //@ ghost model := self.model
        let is_tautology = self.assignment.assume_false(clause);
        let length = self.assignment.length;
        let mut ground = Ground::Tautology;
        if !is_tautology {
            let outcome = self.assignment.propagate(&self.store, hints);
            match outcome {
                Ok(position) => ground = Ground::Conflict(position),
                Err(flaw) => {
                    if flaw != Flaw::NoConflict || clause.is_empty() {
                        return Err(Refusal::Hints(flaw));
                    }
                    return self.add_by_witness(clause, repair);
                }
            }
        }
        let slot = self.keep(clause, length);
        Ok(Added { slot, ground })
    }

    /// Frees the slot for a later clause. Does nothing if it has none.
    //@ ensures self.input == old(self).input
    #[inline]
    pub fn delete(&mut self, slot: u32) {
        self.store.remove(slot);
        //@ DeletingIsSafe(old(self), self, slot);
    }

    /// Above every slot that is in use.
    pub fn slot_count(&self) -> usize {
        self.store.slots.len()
    }

    /// The slot's literals, each once. A free slot has none.
    pub fn clause(&self, slot: usize) -> Vec<Literal> {
        let mut literals: Vec<Literal> = Vec::new();
        if slot < self.store.slots.len() {
            let mut codes: Vec<u32> = Vec::new();
            self.store.read(slot, &mut codes);
            for &code in &codes {
                //@ assert code in self.store.clauses[slot];
                if code > TRUE {
                    literals.push(literal_of(code));
                }
            }
        }
        literals
    }

    /// The assignment has the clause false, and what the shared hints derive from that.
    //@ requires ValidKernel(self) && !self.store.is_full() && 0 < |clause| <= LONGEST
    //@ requires AllHold(self.model, self.store.clauses) && !SatisfiesClause(self.model, clause) ==>
    //@   Allows(self.model, self.assignment.weights)
    //@ ensures ValidKernel(self)
    #[cold]
    fn add_by_witness(&mut self, clause: &[Literal], repair: &Repair) -> Result<Added, Refusal> {
        //@ ghost model := self.model
        self.redundancy
            .take_witness(clause[0], repair, &mut self.assignment);
        let mut objection = self.redundancy.object_to_stored(
            &mut self.assignment.weights,
            &mut self.occurrences,
            &self.store,
            repair,
        );
        if objection.is_none() {
            objection = self.redundancy.object_to_new(
                &mut self.assignment.weights,
                &self.store,
                clause,
                &repair.own_hints,
            );
        }
        if let Some(refusal) = objection {
            return Err(refusal);
        }
        //@ ghost self.model := Repaired(model, self.redundancy.substitution, self.store.clauses, clause)
        self.assignment.assume_false(clause);
        let slot = self.keep(clause, self.assignment.length);
        let ground = Ground::Witness;
        Ok(Added { slot, ground })
    }

    /// Stores the clause, whose codes are the first `length` of the trail.
    //@ requires ValidKernel(self) && !self.store.is_full()
    //@ requires length <= self.assignment.length && length <= |clause| <= LONGEST
    //@ requires HasAllOf(self.assignment.trail[..length], clause)
    //@ requires HasModel(self.input) ==> SatisfiesClause(self.model, clause)
    //@ ensures ValidKernel(self)
    #[inline(always)]
    fn keep(&mut self, clause: &[Literal], length: usize) -> u32 {
        //@ TrailIsInRange(self.assignment, length);
        //@ ghost codes := self.assignment.trail[..length]
        let slot = self.store.insert(&self.assignment.trail[..length]);
        self.occurrences
            .note(slot, &self.assignment.trail[..length]);
        self.has_empty_clause |= clause.is_empty();
        //@ CodesKeepTruth(self.model, codes, clause);
        //@ InsertingKeepsClauses(self.model, old(self).store.clauses, self.store.clauses, slot, codes, |self.assignment.weights|);
        //@ InsertingKeepsLists(old(self).occurrences, self.occurrences, old(self).store.clauses, self.store.clauses, slot, codes);
        slot
    }
}

//@ requires ValidFormula(formula)
//@ ensures result.Some? ==> Renames(result.value, formula)
fn renaming_if_sparse(formula: &Formula, stop: &StopRequest) -> Option<Renaming> {
    if formula.variable_count <= formula.clauses.literals.len() / LITERALS_PER_VARIABLE {
        return None;
    }
    Renaming::new(formula, stop)
}
