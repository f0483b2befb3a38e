//! Paired tests. Each gives the two-sided p-value of "neither side tends to be greater".

use distrs::Normal;

/// Up to so many pairs, the signed-rank test counts every way in which the signs could fall.
const MOST_FOR_EXACT: usize = 50;

/// The exact sign test. Absent if every pair is tied.
pub fn sign_test(positive: usize, negative: usize) -> Option<f64> {
    let count = (positive + negative) as f64;
    // As logarithms, since 2 to the minus thousands is no float.
    let mut term = -count * 2_f64.ln();
    let mut tail = 0.0;
    for taken in 0..=positive.min(negative) {
        tail += term.exp();
        term += ((count - taken as f64) / (taken + 1) as f64).ln();
    }
    (count > 0.0).then_some((2.0 * tail).min(1.0))
}

/// Wilcoxon's signed-rank test. Zeros are dropped, and equal sizes share their ranks.
pub fn signed_rank_test(differences: &[f64]) -> Option<f64> {
    let mut sorted = Vec::from_iter(differences.iter().copied().filter(|&it| it != 0.0));
    sorted.sort_by(|left, right| left.abs().total_cmp(&right.abs()));
    // Doubled, so that a shared rank is whole too.
    let mut ranks = Vec::new();
    for equals in sorted.chunk_by(|left, right| left.abs() == right.abs()) {
        let shared = 2 * ranks.len() + equals.len() + 1;
        ranks.extend(equals.iter().map(|_| shared));
    }
    let total: usize = ranks.iter().sum();
    let of_positive = ranks.iter().zip(&sorted).filter(|&(_, &it)| it > 0.0);
    let positive: usize = of_positive.map(|(rank, _)| rank).sum();
    let smaller = positive.min(total - positive);
    let tail = match ranks.len() {
        0 => return None,
        1..=MOST_FOR_EXACT => chance_of_at_most(smaller, &ranks),
        _ => {
            let variance: f64 = ranks.iter().map(|&rank| (rank as f64 / 2.0).powi(2)).sum();
            Normal::cdf(smaller as f64, total as f64 / 2.0, variance.sqrt())
        }
    };
    Some((2.0 * tail).min(1.0))
}

/// That the ranks which a coin picks add up to no more than `sum`.
fn chance_of_at_most(sum: usize, ranks: &[usize]) -> f64 {
    let mut chances = vec![0.0; sum + 1];
    chances[0] = 1.0;
    for &rank in ranks {
        for reached in (0..=sum).rev() {
            let with_rank = reached
                .checked_sub(rank)
                .map_or(0.0, |before| chances[before]);
            chances[reached] = (chances[reached] + with_rank) / 2.0;
        }
    }
    chances.iter().sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_close(found: Option<f64>, expected: f64) {
        assert!(
            (found.unwrap() / expected - 1.0).abs() < 1e-7,
            "{found:?}, not {expected}"
        );
    }

    /// The expected values are those of SciPy's `binomtest`.
    #[test]
    fn the_sign_test_agrees_with_scipy() {
        assert_close(sign_test(9, 1), 0.021484375);
        assert_close(sign_test(5, 5), 1.0);
        assert_close(sign_test(0, 6), 0.03125);
        assert_close(sign_test(1250, 1350), 0.05217074508615728);
        assert_eq!(sign_test(0, 0), None);
    }

    /// The expected values are those of SciPy's `wilcoxon`, with its defaults.
    #[test]
    fn the_signed_rank_test_agrees_with_scipy() {
        // Small moduli make ties and zeros.
        for (count, modulus, shift, expected) in [
            (1, 101, 3.25, 1.0),
            (12, 7, 2.0, 0.109375),
            (50, 101, 40.25, 0.02616696817119646),
            (51, 101, 40.25, 0.019110588960474614),
            (400, 11, 4.0, 2.74809231655839e-09),
        ] {
            let differences = (1..=count).map(|n: i32| f64::from(n * 37 % modulus) - shift);
            assert_close(signed_rank_test(&Vec::from_iter(differences)), expected);
        }
        assert_eq!(signed_rank_test(&[0.0, 0.0]), None);
    }
}
