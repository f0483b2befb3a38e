//! Files, flags, signals and printing. Nothing here decides an answer.

mod cli;
mod decode;
mod explain;
mod notation;
mod output;
mod read;
mod signals;

pub use cli::{answer_if_asked, main};
pub use read::{Input, MAX_INPUT_BYTES, ReadError, read, read_file};
