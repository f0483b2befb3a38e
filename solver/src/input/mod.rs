//! Reading a formula's bytes, however they were saved.

mod compression;
#[cfg(feature = "compression")]
mod decompressors;
mod encoding;
mod explain;
mod icnf;
mod preamble;
mod read;
mod trailer;
#[cfg(feature = "compression")]
mod zstd;

pub use compression::decompressed;
pub(crate) use compression::is_lack_of_memory;
pub(crate) use encoding::decoded;
pub(crate) use icnf::{Call, Calls};
pub(crate) use read::read_text;
pub use read::{Input, MAX_INPUT_BYTES, ReadError, read, read_file};
#[cfg(feature = "cli")]
pub(crate) use read::{Job, read_job};
