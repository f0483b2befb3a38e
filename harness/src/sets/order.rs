//! Orders names as people do, reading runs of digits as numbers.

use std::cmp::Ordering;

/// `uf200-02` comes before `uf200-010`. Only identical names are equal.
pub fn natural_order(left: &str, right: &str) -> Ordering {
    pieces(left)
        .cmp(pieces(right))
        .then_with(|| left.cmp(right))
}

/// A key for each number and each other byte. A number compares by its length and then its digits,
/// so none is too long.
fn pieces(name: &str) -> impl Iterator<Item = (u8, usize, &[u8])> {
    name.as_bytes()
        .chunk_by(|left, right| left.is_ascii_digit() && right.is_ascii_digit())
        .map(|piece| {
            if !piece[0].is_ascii_digit() {
                return (piece[0], 0, piece);
            }
            let zeros = piece.iter().take_while(|&&digit| digit == b'0').count();
            (b'0', piece.len() - zeros, &piece[zeros..])
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_compare_by_value() {
        let sorted = [
            "",
            "a",
            "a-01.cnf",
            "a-1.cnf",
            "a-02.cnf",
            "a-010.cnf",
            "a-0100.cnf",
            "a-100000000000000000000000.cnf",
            "a-b",
            "uf20",
            "uf100",
            "é",
        ];
        for (left_place, left) in sorted.iter().enumerate() {
            for (right_place, right) in sorted.iter().enumerate() {
                let expected = left_place.cmp(&right_place);
                assert_eq!(natural_order(left, right), expected, "{left} and {right}");
            }
        }
    }
}
