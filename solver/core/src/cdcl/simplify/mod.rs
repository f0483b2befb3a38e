//! Inprocessing: making the formula simpler between spells of search.

mod circuit;
mod congruence;
mod eliminate;
mod failed;
mod gates;
mod neighbourhood;
mod occurrences;
mod probe;
mod question;
mod resolvents;
mod substitute;
mod subsume;
mod sweep;
mod tarjan;
mod vivify;
mod vivify_order;
