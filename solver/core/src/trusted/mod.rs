//! The primitives that the core builds on.

mod crew;
mod lanes;
mod prefetch;
mod scores;
mod sink;
mod stop;
mod vectorised;

pub(crate) use crew::{Crew, side_by_side};
pub use lanes::{Lanes, Word};
pub use prefetch::prefetch;
pub use scores::Scores;
pub use sink::Sink;
pub use stop::StopRequest;
pub use vectorised::vectorised;

// The proof takes `usize` to have 64 bits.
const _: () = assert!(usize::BITS == 64);

#[cfg(test)]
mod tests;
