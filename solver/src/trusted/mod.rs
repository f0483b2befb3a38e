//! The primitives that the core builds on.

mod stop;

pub use stop::StopRequest;
