//! Conflict-driven clause learning with inprocessing, much as Biere's Kissat and CaDiCaL do it.
//!
//! Only `store` can make a clause, and it proves that each follows. Of everything else it is proved
//! that it ends and that its indices and arithmetic are in range. `run` checks a model before it
//! returns it. Start reading at `search`, which has the loop.

mod clauses;
mod incremental;
mod learn;
mod run;
mod search;
mod share;
mod simplify;
mod solver;
mod state;
mod store;

pub(crate) use run::{Run, Turn};
pub(crate) use search::Progress;
pub(crate) use solver::Solver;
