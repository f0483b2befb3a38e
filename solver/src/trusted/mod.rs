//! The primitives that the core builds on.

mod stop;

pub use stop::StopRequest;

// The proof takes `usize` to have 64 bits.
const _: () = assert!(usize::BITS == 64);
