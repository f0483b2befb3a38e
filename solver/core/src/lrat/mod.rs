//! The kernel of the proof checker: clauses that a new one joins only with hints that justify it.

mod assignment;
mod code;
mod kernel;
mod occurrences;
mod rat;
mod refusal;
mod store;

pub use kernel::{Added, Ground, Kernel};
pub use rat::Resolvent;
pub use refusal::{Flaw, Refusal};
