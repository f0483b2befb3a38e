//! What a session tells of all models: propagated and fixed literals, and learned clauses.

use super::search::Search;
use super::session::Session;
use crate::formula::{Literal, MAX_VARIABLES};
use crate::journal::{EXPORTED, record};
use crate::trusted::{Sink, StopRequest};

pub struct Propagation {
    pub literals: Vec<Literal>,
    pub has_conflict: bool,
}

impl Session {
    /// What unit propagation makes true under the assumptions, beside the fixed literals.
    //@ ensures self.added == old(self).added && old(self).model() <= self.model()
    //@ ensures GrowsToCover(old(self).variable_count(), self.variable_count(), assumptions)
    //@ ensures AreImplied(result.literals, self.added, assumptions)
    //@ ensures result.has_conflict ==> CannotHold(self.added, assumptions)
    pub fn propagate(
        &mut self,
        assumptions: &[Literal],
        stop: &StopRequest,
        sink: &Sink,
    ) -> Propagation {
        //@ ghost added := self.added
        let assumed = self.search.numbered(assumptions);
        let mut found = Propagation {
            literals: Vec::new(),
            has_conflict: false,
        };
        let has_all = self.search.catch_up(stop, sink);
        if has_all && assumed.len() <= 2 * MAX_VARIABLES {
            self.search.solver.return_to_root(true);
            self.search.solver.set_assumptions(&assumed);
            let are_refuted = self.search.solver.propagate_assumptions(stop);
            let implied = self.search.solver.implied_literals(&assumed);
            let named = self.search.model.assignment.named(&implied);
            if let Some(literals) = named {
                //@ NamedAreImplied(self.search.clauses.all, added, self.search.model.assignment.names,
                //@   assumed, assumptions, implied, literals);
                found.literals = literals;
            }
            self.search.solver.return_to_root(false);
            let has_conflict = self.search.is_contradicted(are_refuted, &assumed);
            found.has_conflict = has_conflict;
        }
        self.search.solver.store.flush_journal(sink);
        found
    }

    /// Takes in the new clauses, and propagates their units. True if that or an earlier call has
    /// refuted them.
    //@ ensures self.added == old(self).added && self.model() == old(self).model()
    //@ ensures result ==> CannotHold(self.added, [])
    pub fn propagate_units(&mut self, stop: &StopRequest, sink: &Sink) -> bool {
        let has_all = self.search.catch_up(stop, sink);
        if has_all {
            self.search.solver.propagate_units(stop);
        }
        self.search.solver.store.flush_journal(sink);
        //@ RefutedIsRefuted(self.search.clauses.all, self.added, self.search.model.assignment.names);
        self.search.solver.store.is_refuted
    }

    /// Whether the literal is known to hold in every model.
    //@ ensures result ==> AreImplied([literal], self.added, [])
    pub fn is_fixed(&self, literal: Literal) -> bool {
        let known = self.search.model.assignment.known(literal);
        let Some(numbered) = known else {
            return false;
        };
        let is_unit = self.search.solver.store.is_unit(numbered);
        if is_unit {
            //@ UnitIsImplied(self.search.clauses.all, self.added, self.search.model.assignment.names, numbered, literal);
            return true;
        }
        false
    }

    //@ ensures AreImplied(result, self.added, [])
    pub fn fixed_literals(&self) -> Vec<Literal> {
        let fixed = self.search.solver.fixed_literals();
        let named = self.search.model.assignment.named(&fixed);
        let Some(literals) = named else {
            return Vec::new();
        };
        //@ NamedAreImplied(self.search.clauses.all, self.added, self.search.model.assignment.names, [], [], fixed, literals);
        literals
    }
}

impl Search {
    //@ ghost added: seq<seq<Literal>>
    //@ ghost assumptions: seq<Literal>
    //@ requires StandsFor(self, added) && |assumed| <= 2 * MAX_VARIABLES
    //@ requires ClauseIsRenamed(assumed, assumptions, self.model.assignment.names)
    //@ ensures ValidSearch(self) && (result ==> CannotHold(added, assumptions))
    fn is_contradicted(&mut self, are_refuted: bool, assumed: &[Literal]) -> bool {
        if !are_refuted {
            //@ RefutedIsRefuted(self.clauses.all, added, self.model.assignment.names);
            return self.solver.store.is_refuted;
        }
        let found = self.solver.failed_assumptions(assumed);
        //@ if found.Some? { FailedCannotHold(self, added, assumed, assumptions, found.value, assumptions); }
        found.is_some()
    }

    /// Hands the caller the learned clauses that wait.
    //@ ghost added: seq<seq<Literal>>
    //@ requires StandsFor(self, added)
    //@ ensures ValidSearch(self) && self.solver.statistics == old(self).solver.statistics
    pub(super) fn export(&mut self, sink: &Sink) {
        let waiting = self.solver.exports.take();
        for &learned in &waiting {
            let found = self.solver.literals_of(learned);
            let Some(numbered) = found else {
                continue;
            };
            let named = self.model.assignment.named(&numbered);
            if let Some(clause) = named {
                //@ NamedFollows(self.clauses.all, added, self.model.assignment.names, numbered, clause);
                announce_learned(&clause, sink);
            }
        }
    }
}

/// The one way by which a learned clause reaches the caller.
//@ ghost added: seq<seq<Literal>>
//@ requires IsConsequence(clause, added)
fn announce_learned(clause: &[Literal], sink: &Sink) {
    let mut words: Vec<u32> = Vec::new();
    for &literal in clause {
        record(&mut words, EXPORTED, literal.code, 0);
    }
    sink.write(&words);
}
