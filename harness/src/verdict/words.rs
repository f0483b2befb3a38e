//! Splits output into lines of words, in constant memory however long either is.

use std::io::{self, BufRead};

/// Longer than any keyword or literal; the rest of a longer word is dropped.
const LONGEST_WORD: usize = 32;

pub(super) struct Words<R> {
    reader: R,
    word: Vec<u8>,
}

impl<R: BufRead> Words<R> {
    pub fn new(reader: R) -> Self {
        let word = Vec::with_capacity(LONGEST_WORD);
        Words { reader, word }
    }

    /// The next word of this line, or `None` at the line's end.
    pub fn next_in_line(&mut self) -> io::Result<Option<&[u8]>> {
        self.word.clear();
        while let Some(&byte) = self.reader.fill_buf()?.first() {
            if byte.is_ascii_whitespace() {
                if byte == b'\n' || !self.word.is_empty() {
                    break;
                }
            } else if self.word.len() < LONGEST_WORD {
                self.word.push(byte);
            }
            self.reader.consume(1);
        }
        Ok((!self.word.is_empty()).then_some(&self.word))
    }

    /// Skips the rest of this line, and says whether another follows.
    pub fn next_line(&mut self) -> io::Result<bool> {
        self.reader.skip_until(b'\n')?;
        Ok(!self.reader.fill_buf()?.is_empty())
    }
}
