//! Shares the time between clause learning and the lookahead, by the formula's shape and counted work.

mod outlook;
mod shape;
mod turns;
mod walking;

pub(crate) use shape::{is_small, is_uniform, is_unstructured};
pub(crate) use turns::share_time;
