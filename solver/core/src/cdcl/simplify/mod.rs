//! Inprocessing: making the formula simpler between phases of search.

mod circuit;
mod congruence;
mod eliminate;
mod environment;
mod equivalences;
mod failed;
mod forcings;
mod fraig;
mod gates;
mod levelize;
mod lists;
mod netlist;
mod normal;
mod occurrences;
mod probe;
mod readers;
mod resolvents;
mod simulation;
mod subsolver;
mod substitute;
mod subsume;
mod sweep;
mod tarjan;
mod vivify;
mod vivify_order;
mod xors;
