//! Sends a worker's good clauses to the others, and takes in theirs. A clause over the formula's variables is of use
//! to any of them, whatever it has eliminated or defined.

use super::run::Run;
use super::solver::Solver;
use super::store::{ClauseRef, Conclusion, Header};
use crate::base::Lit;
use crate::formula::{Literal, MAX_VARIABLES};
use crate::journal::{ARRIVED, IMPORTED, LITERAL, NONE, SHARED};
use crate::numbers::{add, count, narrow};
use crate::trusted::{Crew, Sink};

/// A worker with so many messages waiting gets no more.
const MOST_BACKLOG: usize = 20_000;
/// How many it takes in at a time.
const MOST_IMPORTS: usize = 2000;

/// What a worker has sent.
pub(super) struct Outbox {
    /// How many clauses, and how many of the trail's fixed literals.
    sent: u32,
    units: usize,
}

impl Outbox {
    pub(super) fn new() -> Outbox {
        Outbox { sent: 0, units: 0 }
    }
}

impl Run {
    /// `known` is the number of the formula's variables.
    //@ requires known <= self.variable_count <= MAX_VARIABLES && VariablesBelow(self.solver.store.given, self.variable_count)
    //@ requires HasBase(crew) ==> HasModelFrom(self.solver.store.given, BaseOf(crew), known)
    //@ ensures VariablesBelow(self.solver.store.given, self.variable_count)
    //@ ensures HasBase(crew) ==> HasModelFrom(self.solver.store.given, BaseOf(crew), known)
    pub(super) fn exchange(&mut self, known: usize, crew: &Crew, sink: &Sink) {
        let learned = self.solver.exports.take();
        for &conclusion in &learned {
            if let Conclusion::Clause(clause) = conclusion {
                self.export(conclusion, clause, known, crew, sink);
            }
        }
        let fixed = self.solver.variables.fixed_count;
        for position in self.outbox.units..fixed {
            let unit = Conclusion::Unit(self.solver.trail.at(position));
            self.export(unit, ClauseRef::none(), known, crew, sink);
        }
        self.outbox.units = fixed;
        let mut codes: Vec<u32> = Vec::new();
        let mut note: Vec<u32> = Vec::new();
        //@ ghost limit := self.variable_count as nat
        //@ invariant VariablesBelow(self.solver.store.given, self.variable_count)
        //@ invariant HasBase(crew) ==> HasModelFrom(self.solver.store.given, BaseOf(crew), known)
        for _ in 0..MOST_IMPORTS {
            let number = crew.number();
            let backlog = crew.backlog(number);
            if backlog == 0 || self.solver.store.is_refuted {
                break;
            }
            let has_message = crew.receive(&mut codes, &mut note);
            if has_message && note.len() == 3 {
                self.solver.store.note(ARRIVED, note[0], note[1]);
                self.solver.import(&codes, note[2], known);
            }
        }
    }

    /// The journal has it before any other worker does.
    //@ requires HasBase(crew) ==> HasModelFrom(self.solver.store.given, BaseOf(crew), known)
    //@ ensures self.solver.store.given == old(self).solver.store.given
    fn export(
        &mut self,
        learned: Conclusion,
        clause: ClauseRef,
        known: usize,
        crew: &Crew,
        sink: &Sink,
    ) {
        let Some(literals) = self.solver.literals_of(learned) else {
            return;
        };
        let mut codes: Vec<u32> = Vec::new();
        //@ invariant |codes| == #literal && forall k :: 0 <= k < #literal ==> codes[k] == literals[k].code && codes[k] / 2 < known
        for &literal in &literals {
            if literal.variable() >= known {
                return;
            }
            codes.push(literal.code);
        }
        if known > MAX_VARIABLES || self.outbox.sent == u32::MAX {
            return;
        }
        //@ ConsequenceMayBeCarried(self.solver.store.given, literals, codes, crew, known);
        let takers = takers_in(crew);
        for &code in &codes {
            self.solver.store.note(LITERAL, code, 0);
        }
        self.solver
            .store
            .note(SHARED, clause.start, narrow(takers.len()));
        self.solver.store.flush_journal(sink);
        let number = crew.number();
        let mut note: Vec<u32> = vec![narrow(number); 3];
        note[1] = self.outbox.sent;
        note[2] = 0;
        if clause.is_some() {
            note[2] = self.solver.store.header(clause).glue;
        }
        self.outbox.sent += 1;
        for &worker in &takers {
            crew.send(worker, &codes, &note);
        }
    }
}

fn takers_in(crew: &Crew) -> Vec<usize> {
    let mut takers: Vec<usize> = Vec::new();
    let number = crew.number();
    let size = crew.size();
    for worker in 0..size {
        let backlog = crew.backlog(worker);
        if worker != number && backlog < MOST_BACKLOG {
            takers.push(worker);
        }
    }
    takers
}

impl Solver {
    //@ ghost limit: nat
    //@ ghost crew: Crew
    //@ requires known <= limit <= MAX_VARIABLES && VariablesBelow(self.store.given, limit) && MayCarry(crew, codes)
    //@ requires HasBase(crew) ==> HasModelFrom(self.store.given, BaseOf(crew), known)
    //@ ensures VariablesBelow(self.store.given, limit)
    //@ ensures HasBase(crew) ==> HasModelFrom(self.store.given, BaseOf(crew), known)
    fn import(&mut self, codes: &[u32], glue: u32, known: usize) {
        add(&mut self.statistics.ticks, codes.len());
        let mut literals: Vec<Literal> = Vec::new();
        //@ invariant |literals| == #code && self.store.given == old(self).store.given
        //@ invariant forall k :: 0 <= k < #code ==> literals[k].code == codes[k] && Variable(literals[k]) < known
        for &code in codes {
            let literal = Lit { code };
            let is_known = literal.variable() < known.min(self.variables.count);
            let mut is_wanted = false;
            if is_known {
                let is_satisfied = self.store.is_unit(literal);
                is_wanted = !is_satisfied && !self.variables.is_removed(literal.variable());
            }
            if !is_wanted {
                self.store.note(IMPORTED, NONE, 0);
                return;
            }
            literals.push(Literal { code });
        }
        //@ CarriedClauseKeepsModel(self.store.given, literals, codes, crew, known);
        //@ ghost more := literals
        self.store.allow();
        let mut copy: Vec<Lit> = Vec::new();
        let stored = self.store.append_given(&literals, &mut copy);
        if let Some(clause) = stored {
            self.store.note(IMPORTED, clause.start, 0);
            self.store
                .set_header(clause, Header::learned(glue.saturating_add(1)));
            count(&mut self.statistics.imported);
        }
        self.watch_later(stored, &copy);
    }
}
