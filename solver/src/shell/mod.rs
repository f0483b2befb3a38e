//! Files, flags, signals and printing. Nothing here decides an answer.

mod answer;
mod check;
mod cli;
mod decode;
mod explain;
mod memory;
mod output;
mod preamble;
mod proof_file;
mod read;
mod signals;
mod zstd;

pub use cli::{answer_if_asked, main};
pub use decode::decompressed;
pub(crate) use decode::{is_lack_of_memory, narrowed};
pub use read::{Input, MAX_INPUT_BYTES, ReadError, read, read_file};
