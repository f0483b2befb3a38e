//! The kernel of the proof checker: clauses that a new one joins only with hints that justify it.

mod assignment;
mod code;
mod export;
mod image;
mod kernel;
mod occurrences;
mod redundancy;
mod refusal;
mod repair;
mod store;
mod substitution;

pub(crate) use code::LONGEST;
pub use kernel::{Added, Ground, Kernel};
pub use refusal::{Flaw, Refusal};
pub use repair::{Group, Mapping, Repair};
