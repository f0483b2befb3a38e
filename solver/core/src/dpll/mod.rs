//! The paper's DPLL.

mod dive;
mod log;
mod moms;
mod propagate;
mod search;
mod shortest;
mod state;
mod vote;

pub(crate) use dive::dive;
pub(crate) use search::{Rule, search};
pub(crate) use state::State;
