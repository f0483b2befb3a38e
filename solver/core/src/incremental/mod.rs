//! Incremental solving: clauses are added between calls, and each call has assumptions.

mod assignment;
mod consequences;
mod lookahead;
mod model;
mod prospects;
mod repair;
mod search;
mod session;

pub use consequences::Propagation;
pub use session::{MAX_ADDED_CLAUSES, Session};
