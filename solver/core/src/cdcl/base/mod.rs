//! Small tools that know nothing of clauses.

mod average;
mod heap;
mod lists;
mod lit;
mod random;
mod sort;
mod spans;
mod tables;

pub(super) use average::Average;
pub(super) use heap::Heap;
pub(super) use lists::Lists;
pub(crate) use lit::Lit;
pub(super) use random::Random;
pub(super) use sort::{Keyed, sort, sort_many};
pub(super) use spans::{Span, Spans};
pub(super) use tables::{Bytes, Flags, Longs, Numbers};
