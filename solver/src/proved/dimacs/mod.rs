//! The DIMACS reader: bytes in, a formula or a fault out.

mod fault;
mod header;
mod reader;
mod words;

pub(crate) use fault::Fault;
pub use reader::Strictness;
pub(crate) use reader::{Parsed, parse};
