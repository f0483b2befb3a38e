//! Splits output into lines of words, in constant memory however long either is.
//! Colours are dropped.

use std::io::{self, BufRead};

use anstream::adapter::StripBytes;

use crate::executor::colour::ESCAPE;

/// Longer than any keyword or literal; the rest of a longer word is dropped.
const LONGEST_WORD: usize = 32;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

pub(super) struct Words<R> {
    reader: R,
    word: Vec<u8>,
}

impl<R: BufRead> Words<R> {
    pub fn new(mut reader: R) -> io::Result<Self> {
        // Programs on .NET may start their output with one.
        if reader.fill_buf()?.starts_with(BYTE_ORDER_MARK) {
            reader.consume(BYTE_ORDER_MARK.len());
        }
        let word = Vec::with_capacity(LONGEST_WORD);
        Ok(Words { reader, word })
    }

    /// The next word of this line, or `None` at the line's end.
    pub fn next_in_line(&mut self) -> io::Result<Option<&[u8]>> {
        self.word.clear();
        // Few words have any, and looking for them is slow.
        let mut colours = None::<StripBytes>;
        loop {
            let buffer = self.reader.fill_buf()?;
            let mut used = 0;
            while used < buffer.len() {
                let byte = buffer[used];
                if byte == ESCAPE {
                    colours.get_or_insert_default();
                }
                let is_colour = |it: &mut StripBytes| it.strip_next(&[byte]).next().is_none();
                match byte {
                    b'\n' => break,
                    _ if colours.as_mut().is_some_and(is_colour) => {}
                    b' ' | b'\t' | b'\r' if self.word.is_empty() => {}
                    b' ' | b'\t' | b'\r' => break,
                    byte if self.word.len() < LONGEST_WORD => self.word.push(byte),
                    _ => {}
                }
                used += 1;
            }
            let has_ended = used < buffer.len() || buffer.is_empty();
            self.reader.consume(used);
            if has_ended {
                return Ok((!self.word.is_empty()).then_some(&self.word));
            }
        }
    }

    /// Some of what follows the last word.
    pub fn peek(&mut self) -> io::Result<&[u8]> {
        self.reader.fill_buf()
    }

    /// Skips the rest of this line, and says whether another follows.
    pub fn next_line(&mut self) -> io::Result<bool> {
        self.reader.skip_until(b'\n')?;
        Ok(!self.reader.fill_buf()?.is_empty())
    }
}
