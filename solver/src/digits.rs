//! A buffer that takes numbers far faster than `write!` does.
//!
//! A number comes as twice its magnitude, plus one if it is negative, and is below 2^53. Each is
//! stored as a whole word, of which the next overwrites the unused part, so no branch depends on its
//! length.

use std::io::{self, Write};

/// What a pipe holds, and few enough to stay in the cache.
pub(crate) const BYTES_PER_WRITE: usize = 1 << 16;

/// The most bytes that storing one number touches.
const WIDEST: usize = 18;
const EIGHT_DIGITS: u64 = 100_000_000;
const EVERY_BYTE: u64 = 0x0101_0101_0101_0101;

#[derive(Default)]
pub(crate) struct Digits {
    bytes: Vec<u8>,
    used: usize,
}

impl Digits {
    pub(crate) fn len(&self) -> usize {
        self.used
    }

    /// Empties the buffer.
    pub(crate) fn write_to(&mut self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(&self.bytes[..std::mem::take(&mut self.used)])
    }

    #[inline]
    pub(crate) fn push(&mut self, text: &[u8]) {
        self.room(text.len()).copy_from_slice(text);
        self.used += text.len();
    }

    /// In groups of seven bits from the lowest, with the top bit set in all bytes but the last.
    #[inline]
    pub(crate) fn push_binary(&mut self, numbers: impl ExactSizeIterator<Item = u64>) {
        let room = self.room(8 * numbers.len());
        let mut at = 0;
        for number in numbers {
            let halves = number & 0xfff_ffff | number >> 28 << 32;
            let quarters = halves & 0x3fff_0000_3fff | (halves & 0x0fff_c000_0fff_c000) << 2;
            let groups = quarters & 0x007f_007f_007f_007f | (quarters & 0x3f80_3f80_3f80_3f80) << 1;
            let last = (groups | 1).ilog2() / 8;
            let continued = (0x80 * EVERY_BYTE) & ((1 << (8 * last)) - 1);
            room[at..at + 8].copy_from_slice(&(groups | continued).to_le_bytes());
            at += last as usize + 1;
        }
        self.used += at;
    }

    /// With a space after each.
    #[inline]
    pub(crate) fn push_decimal(&mut self, numbers: impl ExactSizeIterator<Item = u64>) {
        let room = self.room(WIDEST * numbers.len());
        let mut at = 0;
        for number in numbers {
            room[at] = b'-';
            at += (number % 2) as usize;
            let magnitude = number / 2;
            if magnitude < EIGHT_DIGITS {
                at += store_significant(&mut room[at..], magnitude);
            } else {
                at += store_significant(&mut room[at..], magnitude / EIGHT_DIGITS);
                store(&mut room[at..], eight_digits(magnitude % EIGHT_DIGITS));
                at += 8;
            }
            room[at] = b' ';
            at += 1;
        }
        self.used += at;
    }

    /// Puts another byte in place of the last.
    pub(crate) fn replace_last(&mut self, byte: u8) {
        self.bytes[self.used - 1] = byte;
    }

    #[inline]
    fn room(&mut self, count: usize) -> &mut [u8] {
        let end = self.used + count;
        if end > self.bytes.len() {
            self.bytes.resize(end, 0);
        }
        &mut self.bytes[self.used..end]
    }
}

/// A digit in each byte, the first in the lowest. The products divide all parts at once, by 100 and
/// then by 10.
#[inline]
fn eight_digits(number: u64) -> u64 {
    let fours = (number / 10_000) | (number % 10_000) << 32;
    let hundreds = (fours * 10_486) >> 20 & 0x7f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (twos * 103) >> 10 & 0x000f_000f_000f_000f;
    tens | (twos - 10 * tens) << 8
}

#[inline]
fn store(room: &mut [u8], digits: u64) {
    room[..8].copy_from_slice(&(digits + u64::from(b'0') * EVERY_BYTE).to_le_bytes());
}

/// Leaves off leading zeros, and returns the length.
#[inline]
fn store_significant(room: &mut [u8], number: u64) -> usize {
    let digits = eight_digits(number);
    let zeros = (digits | 1 << 56).trailing_zeros() / 8;
    store(room, digits >> (8 * zeros));
    8 - zeros as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_length_are_written_as_the_plain_way_does() {
        let powers = (0..53)
            .map(|n| 1 << n)
            .chain((0..16).map(|n| 2 * 10_u64.pow(n)));
        let edges = powers.flat_map(|power: u64| power.saturating_sub(2)..power + 2);
        for number in edges.chain((0..200_000_000).step_by(9973)) {
            let mut expected = Vec::new();
            let mut rest = number;
            while rest >= 0x80 {
                expected.push(rest as u8 | 0x80);
                rest >>= 7;
            }
            expected.push(rest as u8);
            let sign = if number % 2 == 1 { "-" } else { "" };
            write!(expected, "{sign}{} ", number / 2).unwrap();

            let (mut digits, mut written) = (Digits::default(), Vec::new());
            digits.push_binary([number].into_iter());
            digits.push_decimal([number].into_iter());
            digits.write_to(&mut written).unwrap();
            assert_eq!(written, expected, "{number}");
        }
    }
}
