//! The DIMACS reader: bytes in, a formula or a fault out.

mod fault;
mod header;
mod reader;
mod words;

pub use fault::Fault;
pub use reader::Strictness;
pub use reader::{Parsed, parse};
