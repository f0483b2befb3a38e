//! Local search, after Balint and Schöning's probSAT: take a false clause at random, and flip one of its
//! variables, the more likely the fewer clauses that breaks. Every engine that walks uses this one.
//!
//! Only safety and termination are proved, so the caller has to check a model.

mod setup;
mod walker;
mod weights;

pub(crate) use walker::Walker;
