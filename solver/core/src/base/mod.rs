//! Small tools that know nothing of clauses.

mod average;
mod heap;
mod lit;
mod random;
mod rows;
mod sort;
mod spans;
mod tables;

pub(crate) use average::Average;
pub(crate) use heap::Heap;
pub(crate) use lit::Lit;
pub(crate) use random::Random;
pub(crate) use rows::Rows;
pub(crate) use sort::{Keyed, sort, sort_many};
pub(crate) use spans::{Span, Spans};
pub(crate) use tables::{Bytes, Flags, Longs, Numbers};
