//! The formula as the engines read it: sorted clauses without repeats, and occurrence lists.

mod buckets;
mod build;

pub(crate) use build::Index;
