//! Lists of numbers, one after another, each in as few bytes a number as its largest needs.

const WORD: usize = 4;

/// The bytes grow by this much at a time, so that spare capacity is never touched.
const GROWTH: usize = 1 << 14;

/// A list starts with a word that has its length, and in the lowest two bits its width less one.
#[derive(Default)]
pub(super) struct Lists {
    /// A whole word can be read wherever a number starts.
    bytes: Vec<u8>,
    end: usize,
}

impl Lists {
    /// Where the next list will start.
    pub(super) fn end(&self) -> usize {
        self.end
    }

    /// There must be fewer than 2^30 numbers.
    #[inline]
    pub(super) fn push(&mut self, numbers: &[u32]) {
        let width = numbers.iter().fold(1, |bits, it| bits | it).ilog2() as usize / 8 + 1;
        let end = self.end + WORD + width * numbers.len();
        if end + WORD > self.bytes.len() {
            self.bytes.resize(end + GROWTH, 0);
        }
        let (header, room) = self.bytes[self.end..end].split_at_mut(WORD);
        header.copy_from_slice(&((numbers.len() << 2 | (width - 1)) as u32).to_le_bytes());
        match width {
            1 => store::<1>(room, numbers),
            2 => store::<2>(room, numbers),
            3 => store::<3>(room, numbers),
            _ => store::<4>(room, numbers),
        }
        self.end = end;
    }

    /// Returns the list that starts at `start`, and moves that on to the next.
    #[inline]
    pub(super) fn read(&self, start: &mut usize) -> impl ExactSizeIterator<Item = u32> + use<'_> {
        let header = word(&self.bytes, *start) as usize;
        let (length, width) = (header >> 2, header % 4 + 1);
        let list = &self.bytes[*start + WORD..];
        *start += WORD + length * width;
        let mask = u32::MAX >> (8 * (WORD - width));
        (0..length).map(move |index| word(list, index * width) & mask)
    }
}

#[inline]
fn store<const WIDTH: usize>(room: &mut [u8], numbers: &[u32]) {
    for (bytes, number) in room.chunks_exact_mut(WIDTH).zip(numbers) {
        bytes.copy_from_slice(&number.to_le_bytes()[..WIDTH]);
    }
}

#[inline]
fn word(bytes: &[u8], at: usize) -> u32 {
    u32::from_le_bytes(bytes[at..at + WORD].try_into().expect("that is a word"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_of_every_width_come_back() {
        let given =
            (0..32).flat_map(|bits| [vec![], vec![1, u32::MAX >> bits, 0], vec![bits; 9000]]);
        let mut lists = Lists::default();
        given.clone().for_each(|list| lists.push(&list));
        let mut start = 0;
        for list in given {
            assert_eq!(Vec::from_iter(lists.read(&mut start)), list);
        }
        assert_eq!(start, lists.end());
    }
}
