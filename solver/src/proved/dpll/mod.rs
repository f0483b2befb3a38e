//! The paper's DPLL.

mod moms;
mod propagate;
mod search;
mod shortest;
mod state;
mod vote;

pub(super) use search::{Rule, search};
