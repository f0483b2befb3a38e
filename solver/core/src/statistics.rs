//! What a search counts.

use crate::trusted::Sink;

/// What a search has counted. A counter that an engine does not keep stays 0.
//@ tracks
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    pub conflicts: u64,
    pub decisions: u64,
    pub propagations: u64,
    /// How often an engine gave up, and DPLL took over.
    pub fallbacks: u64,
    /// How many steps of a derivation the store refused. Like a fallback, each is a bug.
    pub refusals: u64,
    /// The work of clause learning, in about cache lines read.
    pub ticks: u64,
    // How often each of its techniques ran.
    pub restarts: u64,
    pub chronological: u64,
    pub switches: u64,
    pub reductions: u64,
    pub rephases: u64,
    pub walks: u64,
    pub reorderings: u64,
    pub random_sequences: u64,
    pub probings: u64,
    pub eliminations: u64,
    pub lucky: u64,
    // How many literals, clauses or variables each has dealt with.
    pub minimized: u64,
    pub shrunk: u64,
    pub otfs_strengthened: u64,
    pub eagerly_subsumed: u64,
    pub forgotten: u64,
    pub merged: u64,
    pub fraiged: u64,
    pub swept: u64,
    pub substituted: u64,
    pub failed_literals: u64,
    pub vivified: u64,
    pub factored: u64,
    pub subsumed: u64,
    pub strengthened: u64,
    pub eliminated: u64,
    pub restored: u64,
    /// How many calls of a session were answered by mending the last model.
    pub repairs: u64,
    /// The work of looking for parities, counting arguments and symmetries, in about numbers read.
    pub structure_ticks: u64,
    /// The XORs that were recovered, and the units and equivalences that elimination passed on.
    pub xors: u64,
    pub parity_facts: u64,
    /// The demands in a refutation by counting.
    pub counted: u64,
    /// The clauses that broke symmetries.
    pub symmetry_cuts: u64,
    /// The clauses that workers took in from others, and the open nodes of a lookahead that they did.
    pub imported: u64,
    pub stolen: u64,
}

impl Statistics {
    pub(crate) fn new() -> Statistics {
        Statistics {
            conflicts: 0,
            decisions: 0,
            propagations: 0,
            fallbacks: 0,
            refusals: 0,
            ticks: 0,
            restarts: 0,
            chronological: 0,
            switches: 0,
            reductions: 0,
            rephases: 0,
            walks: 0,
            reorderings: 0,
            random_sequences: 0,
            probings: 0,
            eliminations: 0,
            lucky: 0,
            minimized: 0,
            shrunk: 0,
            otfs_strengthened: 0,
            eagerly_subsumed: 0,
            forgotten: 0,
            merged: 0,
            fraiged: 0,
            swept: 0,
            substituted: 0,
            failed_literals: 0,
            vivified: 0,
            factored: 0,
            subsumed: 0,
            strengthened: 0,
            eliminated: 0,
            restored: 0,
            repairs: 0,
            structure_ticks: 0,
            xors: 0,
            parity_facts: 0,
            counted: 0,
            symmetry_cuts: 0,
            imported: 0,
            stolen: 0,
        }
    }

    /// Takes in the totals of other work on the same formula.
    //@ ensures self.conflicts == Min(old(self).conflicts + other.conflicts, u64::MAX)
    //@ ensures self.decisions == Min(old(self).decisions + other.decisions, u64::MAX)
    pub(crate) fn add(&mut self, other: &Statistics) {
        self.conflicts = self.conflicts.saturating_add(other.conflicts);
        self.decisions = self.decisions.saturating_add(other.decisions);
        add_up(&mut self.propagations, other.propagations);
        add_up(&mut self.fallbacks, other.fallbacks);
        add_up(&mut self.refusals, other.refusals);
        add_up(&mut self.ticks, other.ticks);
        add_up(&mut self.restarts, other.restarts);
        add_up(&mut self.chronological, other.chronological);
        add_up(&mut self.switches, other.switches);
        add_up(&mut self.reductions, other.reductions);
        add_up(&mut self.rephases, other.rephases);
        add_up(&mut self.walks, other.walks);
        add_up(&mut self.reorderings, other.reorderings);
        add_up(&mut self.random_sequences, other.random_sequences);
        add_up(&mut self.probings, other.probings);
        add_up(&mut self.eliminations, other.eliminations);
        add_up(&mut self.lucky, other.lucky);
        add_up(&mut self.minimized, other.minimized);
        add_up(&mut self.shrunk, other.shrunk);
        add_up(&mut self.otfs_strengthened, other.otfs_strengthened);
        add_up(&mut self.eagerly_subsumed, other.eagerly_subsumed);
        add_up(&mut self.forgotten, other.forgotten);
        add_up(&mut self.merged, other.merged);
        add_up(&mut self.fraiged, other.fraiged);
        add_up(&mut self.swept, other.swept);
        add_up(&mut self.substituted, other.substituted);
        add_up(&mut self.failed_literals, other.failed_literals);
        add_up(&mut self.vivified, other.vivified);
        add_up(&mut self.factored, other.factored);
        add_up(&mut self.subsumed, other.subsumed);
        add_up(&mut self.strengthened, other.strengthened);
        add_up(&mut self.eliminated, other.eliminated);
        add_up(&mut self.restored, other.restored);
        add_up(&mut self.repairs, other.repairs);
        add_up(&mut self.structure_ticks, other.structure_ticks);
        add_up(&mut self.xors, other.xors);
        add_up(&mut self.parity_facts, other.parity_facts);
        add_up(&mut self.counted, other.counted);
        add_up(&mut self.symmetry_cuts, other.symmetry_cuts);
        add_up(&mut self.imported, other.imported);
        add_up(&mut self.stolen, other.stolen);
    }

    /// The columns of a progress line that every engine has.
    pub(crate) fn columns(&self) -> Vec<u64> {
        let mut numbers: Vec<u64> = vec![self.conflicts; 3];
        numbers[1] = self.decisions;
        numbers[2] = self.propagations;
        numbers
    }

    pub(crate) fn report(&self, sink: &Sink) {
        let numbers = self.columns();
        sink.report(&numbers);
    }
}

fn add_up(total: &mut u64, more: u64) {
    *total = total.saturating_add(more);
}
