//! Shares the time between clause learning and the lookahead, by the formula's shape and counted work.

mod delay;
mod outlook;
mod shape;
mod shift;
mod structured;
mod turns;
mod variety;
mod walking;
mod workers;

pub(crate) use shape::{is_small, is_uniform, is_unstructured};
pub(crate) use structured::search_by_shape;
pub(crate) use workers::search_anew;
