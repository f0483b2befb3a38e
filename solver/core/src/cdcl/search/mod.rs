//! Deciding, learning, restarting and forgetting, much as Biere's Kissat and CaDiCaL do them.

mod activity;
mod analyze;
mod bump;
mod decide;
mod learn;
mod lucky;
mod minimize;
mod mode;
mod phases;
mod queue;
mod reduce;
mod reorder;
mod rephase;
mod restart;
mod shrink;
mod strengthen;
mod supersede;
mod tiers;
mod walk;
mod wander;

pub(super) use activity::Activity;
pub(super) use analyze::Analysis;
pub(super) use phases::Phases;
pub(super) use queue::Queue;
pub(super) use restart::Restarts;
pub(super) use tiers::Tiers;
