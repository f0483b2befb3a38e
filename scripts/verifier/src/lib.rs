//! Proves the solver's core.
//!
//! `translate` and `proof` turn its Rust and its proof text into the declarations of a `Program`.
//! That is parted into `units`, which a `Checker` has Dafny check, with `z3_filter` in front of Z3.
//! All of this is trusted. `planted` and `vacuity` test the result.

pub mod cache;
pub mod checker;
pub mod dafny;
mod fault;
mod known;
mod listing;
mod logic;
mod manifests;
pub mod names;
pub mod planted;
mod primitives;
mod program;
mod proof;
pub mod size;
pub mod sources;
mod translate;
pub mod units;
pub mod vacuity;

pub use checker::Checker;
pub use listing::{Listing, Origin};
pub use program::Program;
pub use sources::Sources;
