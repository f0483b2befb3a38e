//! The events from which the facade writes a certificate. No theorem speaks of them: a checker
//! judges the certificate.
//!
//! An event is three words: its kind, `a` and `b`. A word that is not described is 0. Literals go by
//! their codes, and the clauses of `cdcl` by references, which are below 2^31 and at least 2 apart.

use crate::trusted::Sink;

/// No reference, or the rank of the conflicting hint.
pub const NONE: u32 = 0xffff_ffff;

/// The next input clause is stored at `a`. Every one is given, in order.
pub const GIVEN: u32 = 0;
/// Clause `a` is a hint of the coming lemma. Hints apply in ascending order of their rank `b`.
pub const STEP: u32 = 1;
/// Literal `a` of a hint is false by an earlier unit lemma. It may be named more than once.
pub const FIXED: u32 = 2;
/// `a` is a literal of the coming lemma or deletion.
pub const LITERAL: u32 = 3;
/// The lemma is complete and stored at `a`, which is `NONE` for a unit or the empty clause.
pub const DERIVED: u32 = 4;
/// The hints so far lead to no lemma.
pub const ABANDONED: u32 = 5;
/// Clause `a`, whose literals came before, is deleted.
pub const DELETED: u32 = 6;
/// Clause `a` moves to `b`, which is no higher. Clauses move in ascending order.
pub const MOVED: u32 = 7;
/// A search tree may follow, and will need the input clauses, whether `cdcl` deletes them or not.
pub const INPUT_KEPT: u32 = 8;

/// The engines' next variable is the formula's `a`. Either each has one before its first use, or none.
pub const RENAMED: u32 = 9;

/// A DPLL search begins, and any before it is given up.
pub const DPLL_BEGUN: u32 = 10;
/// DPLL tries literal `a`, and later its negation. `b` is twice the number of levels above, plus one
/// if the last of them is in its second branch.
pub const DECIDED: u32 = 11;
/// The DPLL search has refuted the formula.
pub const DPLL_REFUTED: u32 = 12;

/// A lookahead search begins, with the root on its stack.
pub const LOOKAHEAD_BEGUN: u32 = 13;
/// The lookahead's next variable is the engines' `a`.
pub const NUMBERED: u32 = 14;
/// The top `a` nodes leave the stack. They are split in turn, the lowest first.
pub const TAKEN: u32 = 15;
/// The node that is split next has probed variables `a` and `b`.
pub const PROBED: u32 = 16;
/// A node is split on literal `a`. If `b` has bit 1, the child in which that is false is pushed.
/// Then, if it has bit 0, the child in which it is true.
pub const SPLIT: u32 = 17;
/// The lookahead search has refuted the formula.
pub const LOOKAHEAD_REFUTED: u32 = 18;

/// A copy of clause `a` is put aside at `b`, among the clauses of removed variables.
pub const WEAKENED: u32 = 19;
/// The clause that was put aside at `b` is stored again, at `a`.
pub const RESTORED: u32 = 20;
/// The hints so far refute the failed assumptions.
pub const ASSUMPTIONS_FAILED: u32 = 21;
/// `a` is the next literal of a learned clause, as the caller names it. Each such clause comes in a
/// call of its own.
pub const EXPORTED: u32 = 22;

/// The clause whose literals came before is stored at `a`, and its first one has a new variable. The only
/// clause with that literal's negation is `b`, which may be `NONE`, and their resolvent is a tautology.
pub const DEFINED: u32 = 23;

/// What follows may yet be discarded, so none of it must be written.
pub const HELD: u32 = 24;
/// It stands.
pub const RELEASED: u32 = 25;
/// It is as if nothing had followed. The next events are those of `structure`, which numbers the input clauses
/// from 0, and then each that it adds.
pub const DISCARDED: u32 = 26;
/// Its clause `a` is the next hint.
pub const HINT: u32 = 27;
/// The witness of the coming lemma makes its first literal true, and takes literal `a` to `b`.
pub const MAPPED: u32 = 28;
/// That witness moves its clause `a`. The image is clause `b`, or needs no hint if that is `NONE`.
pub const OPPOSED: u32 = 29;
/// The lemma is complete.
pub const ADDED: u32 = 30;
/// Its clause `a`, whose literals came before, is deleted.
pub const REMOVED: u32 = 31;
/// Its clause `a`, whose literals came before, is the next one of the simplified formula.
pub const KEPT: u32 = 32;
/// From now on, that formula is the input.
pub const SIMPLIFIED: u32 = 33;

/// `a` workers will search side by side. Each may define variables from `b` on, which the others do not know.
pub const CREW: u32 = 34;
/// The next events are those of worker `a`.
pub const WORKER: u32 = 35;
/// Clause `a`, whose literals came before, is sent to `b` workers. It is a unit if `a` is `NONE`. Each worker numbers
/// what it sends, from 0.
pub const SHARED: u32 = 36;
/// Worker `a`'s clause number `b` has arrived.
pub const ARRIVED: u32 = 37;
/// It is stored at `a`, or is not wanted if that is `NONE`.
pub const IMPORTED: u32 = 38;

#[inline(always)]
pub(crate) fn record(words: &mut Vec<u32>, kind: u32, a: u32, b: u32) {
    words.push(kind);
    words.push(a);
    words.push(b);
}

/// Writes one event at once, if a proof is wanted.
#[inline(always)]
pub(crate) fn announce(sink: &Sink, kind: u32, a: u32, b: u32) {
    if sink.wants_proof() {
        let mut words: Vec<u32> = Vec::with_capacity(3);
        record(&mut words, kind, a, b);
        sink.write(&words);
    }
}
