//! Inprocessing: making the formula simpler between phases of search.

mod circuit;
mod congruence;
mod eliminate;
mod environment;
mod failed;
mod gates;
mod lists;
mod occurrences;
mod probe;
mod resolvents;
mod subsolver;
mod substitute;
mod subsume;
mod sweep;
mod tarjan;
mod vivify;
mod vivify_order;

pub(crate) use lists::Lists;
