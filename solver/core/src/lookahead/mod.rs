//! DPLL with bit-parallel lookahead. It works on 32 nodes of the search tree at once, each in a slot
//! of a vector, and in each it probes 8 variables both ways, each probe in a lane of the slot.

mod batch;
mod branch;
mod candidates;
mod exploration;
mod fractions;
mod indices;
mod ledger;
mod lists;
mod loans;
mod nodes;
mod probe;
mod propagate;
mod pull_size;
mod pulls;
mod record;
mod residual;
mod search;
mod spread;
mod stealing;
mod twins;
mod weights;

pub(crate) use exploration::{Exploration, Progress};
pub(crate) use search::{lookahead, search_deep};
pub(crate) use stealing::explore_side_by_side;
