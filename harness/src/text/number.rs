//! Numbers as tables and plots show them.

const SIGNIFICANT_DIGITS: i32 = 3;

/// A time with three significant digits, or in whole seconds from 100 up; `-` if there is none.
pub fn seconds(time: Option<f64>) -> String {
    let Some(time) = time else {
        return "-".into();
    };
    if time == 0.0 {
        return "0".into();
    }
    // The exponent is read after rounding, as 0.9996 has that of 1.00.
    let scientific = format!("{time:.*e}", SIGNIFICANT_DIGITS as usize - 1);
    let exponent = scientific
        .split_once('e')
        .and_then(|(_, exponent)| exponent.parse().ok());
    let decimals = (SIGNIFICANT_DIGITS - 1 - exponent.unwrap_or(0)).max(0) as usize;
    format!("{time:.decimals$}")
}

/// `1 run`, `2 runs`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_keep_three_significant_digits() {
        for (time, shown) in [
            (0.0, "0"),
            (0.000_001_234, "0.00000123"),
            (0.002, "0.00200"),
            (0.9996, "1.00"),
            (43.22, "43.2"),
            (99.96, "100"),
            (10_953.4, "10953"),
        ] {
            assert_eq!(seconds(Some(time)), shown);
        }
        assert_eq!(seconds(None), "-");
    }
}
