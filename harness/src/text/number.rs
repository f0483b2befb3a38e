//! Numbers as tables and plots show them.

const SIGNIFICANT_DIGITS: i32 = 3;
const SMALLEST_P_SHOWN: f64 = 0.001;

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

/// A statistic: `7`, `0.250`, `12345`, `1.23M`.
pub fn quantity(value: Option<f64>) -> String {
    let multiples = [(1e15, "P"), (1e12, "T"), (1e9, "G"), (1e6, "M")];
    let size = value.map_or(0.0, f64::abs);
    match (value, multiples.iter().find(|(factor, _)| size >= *factor)) {
        (Some(value), _) if size >= 1e18 || (f64::MIN_POSITIVE..1e-6).contains(&size) => {
            format!("{value:.2e}")
        }
        (Some(value), Some((factor, letter))) => seconds(Some(value / factor)) + letter,
        (Some(value), None) if value.fract() == 0.0 => value.to_string(),
        _ => seconds(value),
    }
}

/// Two or three instances can give an interval that spans many powers of ten.
pub fn factor(ratio: f64) -> String {
    if (1e-3..1e6).contains(&ratio) {
        seconds(Some(ratio))
    } else {
        format!("{ratio:.1e}")
    }
}

/// `0.046` or `<0.001`
pub fn p_value(p: f64) -> String {
    match p < SMALLEST_P_SHOWN {
        true => format!("<{SMALLEST_P_SHOWN}"),
        false => format!("{p:.3}"),
    }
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

    #[test]
    fn quantities_stay_short() {
        let values = [7.0, -0.25, 12_345.5, 1_234_567.0, 5e10, 1e300];
        let shown = ["7", "-0.250", "12346", "1.23M", "50.0G", "1.00e300"];
        assert_eq!(values.map(Some).map(quantity), shown);
    }
}
