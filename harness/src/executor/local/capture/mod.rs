//! Collects what a run writes, within bounds.

mod result_file;
mod stream;

use crate::files::cannot_write;

pub use result_file::ResultFile;
pub use stream::Stream;

/// Small, because the supervisor's size is the least that a run's peak memory can read.
const CHUNK_BYTES: usize = 64 * 1024;
