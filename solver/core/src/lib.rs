//! Everything that decides an answer, in a plain subset of safe Rust. Use it through `solver`, whose
//! interface is the stable one.
//!
//! Comments that start with `@` are contracts and proof steps, and `.dfy` files hold the definitions
//! and lemmas. `scripts/verify` checks all but `trusted`, which has the primitives.

#![deny(unsafe_code)]
// What these suggest is outside the subset that the verifier translates.
#![allow(
    clippy::manual_find,
    clippy::manual_is_multiple_of,
    clippy::manual_swap,
    clippy::needless_range_loop,
    clippy::question_mark
)]

mod answer;
mod auto;
mod base;
mod cdcl;
mod dimacs;
mod dpll;
mod engines;
mod formula;
mod incremental;
mod index;
pub mod journal;
mod limits;
mod lookahead;
mod lrat;
mod numbers;
mod options;
mod renaming;
mod solve;
mod statistics;
mod structure;
mod trusted;
mod walk;

pub use answer::{Answer, Outcome, Verdict};
pub use dimacs::{Fault, Parsed, Strictness, parse};
pub use engines::Engine;
pub use formula::{Formula, FormulaError, Literal, MAX_CLAUSES, MAX_LITERALS, MAX_VARIABLES};
pub use incremental::{MAX_ADDED_CLAUSES, Propagation, Session};
pub use limits::Limits;
pub use lrat::{Added, Flaw, Ground, Group, Kernel, Mapping, Refusal, Repair};
pub use options::Options;
pub use solve::solve;
pub use statistics::Statistics;
pub use trusted::{Sink, StopRequest};
