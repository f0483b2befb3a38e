//! A binary heap of variables, with the highest score on top.

use super::tables::{Longs, Numbers};
use crate::numbers::narrow;

/// The score is repeated here, so that sifting stays within the heap's own memory.
#[derive(Clone, Copy)]
struct Entry {
    score: u64,
    variable: usize,
}

#[derive(Clone)]
pub(crate) struct Heap {
    entries: Vec<Entry>,
    /// One more than a variable's place in `entries`, or 0.
    places: Numbers,
    scores: Longs,
}

impl Heap {
    pub(crate) fn new(variable_count: usize) -> Heap {
        Heap {
            entries: Vec::new(),
            places: Numbers::new(variable_count),
            scores: Longs::new(variable_count),
        }
    }

    pub(crate) fn resize(&mut self, variable_count: usize) {
        self.places.resize(variable_count);
        self.scores.resize(variable_count);
    }

    #[inline(always)]
    pub(crate) fn score(&self, variable: usize) -> u64 {
        self.scores.get(variable)
    }

    #[inline(always)]
    pub(crate) fn top(&self) -> Option<usize> {
        if self.entries.is_empty() {
            None
        } else {
            Some(self.entries[0].variable)
        }
    }

    /// Does nothing if the variable is there.
    #[inline(always)]
    pub(crate) fn push(&mut self, variable: usize) {
        if self.places.get(variable) == 0 {
            let entry = Entry {
                score: self.score(variable),
                variable,
            };
            self.entries.push(entry);
            self.sift_up(self.entries.len() - 1, entry);
        }
    }

    pub(crate) fn pop(&mut self) {
        let Some(last) = self.entries.pop() else {
            return;
        };
        if self.entries.is_empty() {
            self.places.set(last.variable, 0);
        } else {
            self.places.set(self.entries[0].variable, 0);
            self.sift_down(0, last);
        }
    }

    #[inline(always)]
    pub(crate) fn set_score(&mut self, variable: usize, score: u64) {
        let rises = score > self.score(variable);
        self.scores.set(variable, score);
        let place = self.places.get(variable) as usize;
        if place == 0 || place > self.entries.len() {
            return;
        }
        if rises {
            self.sift_up(place - 1, Entry { score, variable });
        } else {
            self.sift_down(place - 1, Entry { score, variable });
        }
    }

    //@ requires start < |self.entries|
    fn sift_up(&mut self, start: usize, entry: Entry) {
        let mut place = start;
        //@ invariant place <= start
        //@ decreases place
        while place > 0 && self.entries[(place - 1) / 2].score < entry.score {
            self.put(place, self.entries[(place - 1) / 2]);
            place = (place - 1) / 2;
        }
        self.put(place, entry);
    }

    //@ requires start < |self.entries|
    fn sift_down(&mut self, start: usize, entry: Entry) {
        let length = self.entries.len();
        let mut place = start;
        //@ invariant place < |self.entries|
        //@ decreases length - place
        while place < length / 2 {
            let left = 2 * place + 1;
            let right = (left + 1).min(length - 1);
            let child = if self.entries[right].score > self.entries[left].score {
                right
            } else {
                left
            };
            if self.entries[child].score <= entry.score {
                break;
            }
            self.put(place, self.entries[child]);
            place = child;
        }
        self.put(place, entry);
    }

    //@ requires place < |self.entries|
    #[inline(always)]
    fn put(&mut self, place: usize, entry: Entry) {
        self.entries[place] = entry;
        self.places
            .set(entry.variable, narrow(place.saturating_add(1)));
    }
}
