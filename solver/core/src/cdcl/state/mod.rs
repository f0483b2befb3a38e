//! What the search keeps between conflicts, beside its clauses.

mod activity;
mod check;
mod phases;
mod queue;
mod schedule;
mod tiers;
mod trail;
mod variables;
mod watches;

pub(crate) use activity::{Activity, VARIABLES_PER_STEP};
pub(crate) use phases::{Phases, phase_of};
pub(crate) use queue::{NO_VARIABLE, Queue};
pub(crate) use schedule::Schedule;
pub(crate) use tiers::Tiers;
pub(crate) use trail::{FALSE, TRUE, Trail, UNSET};
pub(crate) use variables::Variables;
pub(crate) use watches::{Move, Watch, Watches, shift_down};
