//! DPLL with bit-parallel lookahead. It works on 16 nodes of the search tree at once, each in a slot
//! of a vector, and in each it probes 16 variables both ways, each probe in a lane of the slot.

mod batch;
mod branch;
mod candidates;
mod lists;
mod nodes;
mod probe;
mod residual;
mod search;
mod walk;
mod weights;

pub(super) use search::lookahead;
