//! The paper's DPLL.

mod dive;
mod moms;
mod propagate;
mod search;
mod shortest;
mod state;
mod vote;

pub(super) use dive::dive;
pub(super) use search::{Rule, search};
pub(super) use state::State;
