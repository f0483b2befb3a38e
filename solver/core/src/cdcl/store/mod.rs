//! Everything that an answer of "unsatisfiable" rests on.
//!
//! The invariant of `Store` says that each of its clauses follows from the given ones. A clause gets
//! in only by resolution or as a definition, and each step checks its own conditions. So the rest of the
//! engine can waste time, but cannot make the store wrong.

mod arena;
mod collect;
mod conclude;
mod consequences;
mod define;
mod header;
mod marks;
mod reference;
mod resolve;
mod state;

pub(crate) use conclude::Conclusion;
pub(crate) use header::{Header, SEARCHED_POSITIONS};
pub(crate) use marks::Role;
pub(crate) use reference::ClauseRef;
pub(crate) use state::Store;
