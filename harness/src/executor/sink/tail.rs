//! The last bytes of a stream.

use std::io::{self, Write};

const TAIL_BYTES: usize = 32 * 1024;

#[derive(Default)]
pub struct Tail {
    /// Up to twice the tail, so that bytes are seldom moved.
    recent: Vec<u8>,
    seen: u64,
}

impl Tail {
    pub fn add(&mut self, bytes: &[u8]) {
        self.seen += bytes.len() as u64;
        let bytes = last_of(bytes);
        if self.recent.len() + bytes.len() > 2 * TAIL_BYTES {
            self.recent.drain(..self.recent.len() - TAIL_BYTES);
        }
        self.recent.extend_from_slice(bytes);
    }

    pub fn is_empty(&self) -> bool {
        self.seen == 0
    }

    pub fn write_to(&self, output: &mut impl Write) -> io::Result<()> {
        let tail = last_of(&self.recent);
        let left_out = self.seen - tail.len() as u64;
        // A tail that lacks its start may begin in the middle of a line.
        let separator = if left_out > 0 { ' ' } else { '\n' };
        write!(output, "[{left_out} bytes left out]{separator}")?;
        output.write_all(tail)
    }
}

fn last_of(bytes: &[u8]) -> &[u8] {
    &bytes[bytes.len().saturating_sub(TAIL_BYTES)..]
}
