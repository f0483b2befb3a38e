//! The store and its invariant.

use super::marks::{Mark, Role};
use crate::base::Lit;
use crate::formula::MAX_VARIABLES;
use crate::journal::record;
use crate::trusted::Sink;

/// Few enough words to be written from the cache.
const FULL_JOURNAL: usize = 30_000;

//@ invariant AllFollow(self.given, self.arena) && AllFollow(self.given, self.extension)
//@ invariant |self.marks| <= 2 * MAX_VARIABLES && Grounded(self.given, self.marks)
//@ invariant AreSeen(self.seen, self.marks)
//@ invariant self.is_resolving ==> Entails(self.given, self.marks)
//@ invariant self.is_refuted ==> Follows(self.given, [])
#[derive(Clone)]
pub(crate) struct Store {
    /// The clauses, one after another. A clause's reference is where it starts.
    pub(super) arena: Vec<Lit>,
    /// No clause before the one is garbage, and none before the other is learned and not binary. They are
    /// references, but a struct with an invariant can hold no other struct.
    pub(super) first_garbage: u32,
    pub(super) first_reducible: u32,
    /// The extension stack: those that left with a variable, oldest first. Each starts with that variable.
    pub(crate) extension: Vec<Lit>,
    /// By literal. The open ones make up the resolvent.
    pub(super) marks: Vec<Mark>,
    /// The literals that the resolvent has or had, in the order in which they came.
    pub(crate) seen: Vec<Lit>,
    pub(super) is_resolving: bool,
    pub(crate) is_refuted: bool,
    /// How many steps did not meet their conditions. Any is a bug.
    pub(crate) refusals: u64,
    pub(crate) keeps_journal: bool,
    /// The events from which a certificate is made.
    pub(crate) journal: Vec<u32>,
    //@ ghost given: seq<seq<Literal>>
}

impl Store {
    //@ ghost given: seq<seq<Literal>>
    //@ ensures result.given == given
    pub(crate) fn new(keeps_journal: bool) -> Store {
        Store {
            arena: Vec::new(),
            first_garbage: u32::MAX,
            first_reducible: 0,
            extension: Vec::new(),
            marks: Vec::new(),
            seen: Vec::new(),
            is_resolving: false,
            is_refuted: false,
            refusals: 0,
            keeps_journal,
            journal: Vec::new(),
            //@ with given := given
        }
    }

    pub(crate) fn grow(&mut self, variable_count: usize) {
        let length = 2 * variable_count.min(MAX_VARIABLES);
        if length > self.marks.len() {
            let absent = Mark::new(Role::Absent, 0);
            //@ MoreAreAbsent(self.given, self.seen, self.marks, Resized(self.marks, length, absent));
            self.marks.resize(length, absent);
        }
    }

    /// Changes nothing that runs: whatever followed from fewer clauses still follows.
    //@ ghost more: seq<Literal>
    //@ ensures self.given == old(self).given + [more]
    pub(crate) fn allow(&mut self) {
        //@ AllStillFollow(self.given, more, self.arena); AllStillFollow(self.given, more, self.extension);
        //@ MarksStillHold(self.given, more, self.marks); StillFollows(self.given, more, self.arena[..0]);
        //@ ghost self.given := self.given + [more]
    }

    #[inline(always)]
    pub(crate) fn note(&mut self, kind: u32, first: u32, second: u32) {
        if self.keeps_journal {
            record(&mut self.journal, kind, first, second);
        }
    }

    /// Hands on the journal if it is full. Every long loop that adds to it calls this, so that its
    /// memory does not grow with the search.
    #[inline(always)]
    pub(crate) fn drain_journal(&mut self, sink: &Sink) {
        if self.journal.len() > FULL_JOURNAL {
            sink.write(&self.journal);
            self.journal.clear();
        }
    }

    /// Hands on whatever the journal has.
    pub(crate) fn flush_journal(&mut self, sink: &Sink) {
        if !self.journal.is_empty() {
            sink.write(&self.journal);
            self.journal.clear();
        }
    }

    pub(crate) fn end_journal(&mut self) {
        self.keeps_journal = false;
        self.journal.clear();
    }

    #[cold]
    pub(super) fn refuse(&mut self) {
        self.refusals = self.refusals.saturating_add(1);
    }
}
