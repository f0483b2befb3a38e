//! Inprocessing: making the formula simpler between spells of search.

mod circuit;
mod congruence;
mod eliminate;
mod failed;
mod gates;
mod occurrences;
mod probe;
mod resolvents;
mod substitute;
mod subsume;
mod tarjan;
mod vivify;
mod vivify_order;
