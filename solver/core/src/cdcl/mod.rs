//! Conflict-driven clause learning with inprocessing.
//!
//! Only `store` can make a clause, and it proves that each follows. Of everything else it is proved
//! that it ends and cannot panic. `run` checks a model before it gives it.

mod assume;
mod base;
mod calls;
mod cores;
mod course;
mod derive;
mod export;
mod garbage;
mod implied;
mod intake;
mod load;
mod model;
mod propagate;
mod restore;
mod run;
mod schedule;
mod search;
mod simplify;
mod solver;
mod store;
mod trail;
mod variables;
mod visit;
mod watches;

pub(crate) use base::Lit;
pub(crate) use course::Progress;
pub(crate) use run::{Run, Turn};
pub(crate) use solver::Solver;
