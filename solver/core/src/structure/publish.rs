//! Writes the prover's steps to the journal.

use super::prover::{Action, NO_CLAUSE, Prover};
use crate::journal::{
    ADDED, DISCARDED, HINT, KEPT, LITERAL, MAPPED, NONE, OPPOSED, REMOVED, SIMPLIFIED, record,
};
use crate::trusted::{Sink, StopRequest};

const WORDS_PER_WRITE: usize = 0x1_0000;

/// After a stop request it may leave the rest out.
pub(super) fn publish(prover: &Prover, stop: &StopRequest, sink: &Sink) {
    if !sink.wants_proof() {
        return;
    }
    let mut words: Vec<u32> = Vec::new();
    record(&mut words, DISCARDED, 0, 0);
    let mut added: usize = 0;
    let mut witnessed: usize = 0;
    for &step in &prover.steps.all {
        let goes_on = pass_on(&mut words, stop, sink);
        if !goes_on {
            return;
        }
        record_literals(&mut words, prover, step.clause);
        if step.action == Action::Delete {
            record(&mut words, REMOVED, step.clause, 0);
            continue;
        }
        if step.action == Action::Break {
            record_pairs(&mut words, MAPPED, prover.steps.witnesses.get(witnessed));
            record_pairs(&mut words, OPPOSED, prover.steps.hints.get(added));
            witnessed = witnessed.saturating_add(1);
        } else {
            let kind = if step.action == Action::Imply {
                HINT
            } else {
                OPPOSED
            };
            for &hint in prover.steps.hints.get(added) {
                record(&mut words, kind, hint, NONE);
            }
        }
        record(&mut words, ADDED, 0, 0);
        added = added.saturating_add(1);
    }
    if !prover.is_refuted {
        for clause in 0..prover.clauses.count() {
            let goes_on = pass_on(&mut words, stop, sink);
            if !goes_on {
                return;
            }
            if prover.clauses.is_live(clause) {
                record_literals(&mut words, prover, clause);
                record(&mut words, KEPT, clause, 0);
            }
        }
        record(&mut words, SIMPLIFIED, 0, 0);
    }
    sink.write(&words);
}

/// False after a stop request.
fn pass_on(words: &mut Vec<u32>, stop: &StopRequest, sink: &Sink) -> bool {
    if words.len() < WORDS_PER_WRITE {
        return true;
    }
    sink.write(words);
    words.clear();
    let is_stopped = stop.is_requested();
    !is_stopped
}

fn record_literals(words: &mut Vec<u32>, prover: &Prover, clause: u32) {
    for &literal in prover.clauses.get(clause) {
        record(words, LITERAL, literal.code, 0);
    }
}

fn record_pairs(words: &mut Vec<u32>, kind: u32, pairs: &[u32]) {
    for pair in 0..pairs.len() / 2 {
        let second = pairs[2 * pair + 1];
        let b = if second == NO_CLAUSE { NONE } else { second };
        record(words, kind, pairs[2 * pair], b);
    }
}
