//! Where each lemma stood in the proof, and under which number. Only a rejection asks, so each takes
//! just a few bytes, for its differences from the one before.

use crate::check::error::{Place, Position};

#[derive(Default)]
pub(super) struct Origins {
    /// In groups of seven bits from the lowest, with the top bit set in all bytes but the last.
    differences: Vec<u8>,
    latest: [u64; 3],
    is_text: bool,
}

impl Origins {
    #[inline]
    pub(super) fn push(&mut self, number: u64, place: Place) {
        let (Position::Line(position) | Position::Byte(position)) = place.position;
        self.is_text = matches!(place.position, Position::Line(_));
        for (value, latest) in [number, place.step, position]
            .into_iter()
            .zip(&mut self.latest)
        {
            let mut difference = value.wrapping_sub(std::mem::replace(latest, value));
            while difference >= 0x80 {
                self.differences.push(difference as u8 | 0x80);
                difference >>= 7;
            }
            self.differences.push(difference as u8);
        }
    }

    /// The number and place of the lemma that came after `index` others.
    pub(super) fn get(&self, index: usize) -> (u64, Place) {
        let mut sums = [0_u64; 3];
        let differences = self.differences.split_inclusive(|&byte| byte < 0x80);
        for (at, bytes) in differences.take(3 * (index + 1)).enumerate() {
            let difference =
                (bytes.iter().rev()).fold(0, |high, byte| high << 7 | u64::from(byte & 0x7f));
            sums[at % 3] = sums[at % 3].wrapping_add(difference);
        }
        let [number, step, position] = sums;
        let position = if self.is_text {
            Position::Line(position)
        } else {
            Position::Byte(position)
        };
        (number, Place { step, position })
    }
}
