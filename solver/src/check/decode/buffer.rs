//! A window on a stream, which decoders may read past the end of.

use std::io::Read;

use super::Fault;

/// Small enough to leave the cache to the clauses.
const CAPACITY: usize = 1 << 16;

/// How many bytes `ahead` shows.
const AHEAD: usize = 16;

/// Follows the data. It is no digit or blank, and ends no binary number.
const FILLER: u8 = 0x80;

pub(super) struct Buffer<'a> {
    source: Box<dyn Read + 'a>,
    bytes: Vec<u8>,
    next: usize,
    end: usize,
    /// How many bytes came before the window.
    passed: u64,
    /// Kept by the text decoder.
    pub(super) line: u64,
}

impl<'a> Buffer<'a> {
    pub(super) fn new(source: Box<dyn Read + 'a>) -> Buffer<'a> {
        let mut bytes = vec![0; CAPACITY + AHEAD];
        bytes[..AHEAD].fill(FILLER);
        Buffer {
            source,
            bytes,
            next: 0,
            end: 0,
            passed: 0,
            line: 1,
        }
    }

    pub(super) fn offset(&self) -> u64 {
        self.passed + self.next as u64
    }

    /// What can be had without a refill.
    #[inline]
    pub(super) fn data(&self) -> &[u8] {
        &self.bytes[self.next..self.end]
    }

    /// The next bytes, and filler where the window has no more.
    #[inline]
    pub(super) fn ahead(&self) -> &[u8; AHEAD] {
        (self.bytes[self.next..].first_chunk()).expect("filler follows the data")
    }

    #[inline]
    pub(super) fn advance(&mut self, count: usize) {
        self.next += count;
    }

    #[inline]
    pub(super) fn peek(&mut self) -> Result<Option<u8>, Fault> {
        let has_byte = self.next < self.end || self.refill()?;
        Ok(has_byte.then(|| self.bytes[self.next]))
    }

    /// Reads once, so as never to wait for more of a pipe than is needed. False at the end.
    #[cold]
    pub(super) fn refill(&mut self) -> Result<bool, Fault> {
        self.bytes.copy_within(self.next..self.end, 0);
        self.passed += self.next as u64;
        self.end -= self.next;
        self.next = 0;
        let count = (self.source.read(&mut self.bytes[self.end..CAPACITY])).map_err(Fault::Io)?;
        self.end += count;
        self.bytes[self.end..][..AHEAD].fill(FILLER);
        Ok(count > 0)
    }
}
