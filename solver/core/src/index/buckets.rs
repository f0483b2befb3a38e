//! A bucket for each clause, to be filled in any order. Each lies where its clause does.

use crate::formula::{Clauses, Literal};

pub(super) struct Buckets {
    literals: Vec<Literal>,
    /// Where the next literal of each goes.
    ends: Vec<usize>,
    //@ ghost all: seq<seq<Literal>>
}

impl Buckets {
    //@ requires IsFlat(given)
    //@ ensures AreBuckets(result, given) && forall i :: 0 <= i < |result.all| ==> result.all[i] == []
    pub(super) fn new(given: &Clauses) -> Self {
        let mut ends: Vec<usize> = Vec::with_capacity(given.len());
        //@ invariant ends == given.starts.all[..bucket]
        for bucket in 0..given.len() {
            ends.push(given.starts.get(bucket));
        }
        let empty = Self {
            literals: given.literals.to_vec(),
            ends,
            //@ with all := Repeat(given.open[..0], |given.all|)
        };
        //@ NothingFilled(empty, given);
        empty
    }

    //@ ghost given: Clauses
    //@ requires AreBuckets(self, given) && bucket < |self.all| && |self.all[bucket]| < |given.all[bucket]|
    //@ ensures AreBuckets(self, given)
    //@ ensures self.all == old(self).all[bucket := old(self).all[bucket] + [literal]]
    pub(super) fn push(&mut self, bucket: usize, literal: Literal) {
        //@ BucketLiesAt(self, given, bucket);
        let end = self.ends[bucket];
        self.literals[end] = literal;
        self.ends[bucket] = end + 1;
        //@ ghost self.all := self.all[bucket := self.all[bucket] + [literal]]
        //@ OneMoreFilled(old(self), self, given, bucket, literal);
    }

    /// Closes the gaps that remain.
    //@ requires AreBuckets(self, given)
    //@ ensures IsFlat(result) && result.all == self.all
    pub(super) fn to_clauses(&self, given: &Clauses) -> Clauses {
        let mut clauses = Clauses::new();
        //@ invariant IsFlat(clauses) && clauses.open == [] && clauses.all == self.all[..bucket]
        //@ invariant |clauses.literals| <= given.starts.all[bucket]
        for (bucket, &end) in self.ends.iter().enumerate() {
            //@ BucketLiesAt(self, given, bucket); PrefixGrows(self.all, bucket);
            clauses.push(&self.literals[given.starts.get(bucket)..end]);
        }
        clauses
    }
}
