//! How Kissat and CaDiCaL spell options and numbers.

use std::ffi::OsString;
use std::time::Duration;

use crate::Options;

/// The flags that take `true` or `false`.
const SWITCHES: [&str; 9] = [
    "binary",
    "force",
    "lrat",
    "quiet",
    "relaxed",
    "statistics",
    "stats",
    "verbose",
    "witness",
];

/// Turns `--no-NAME` into `--NAME=0`, and an option into a `--set`. The parser then need not be told
/// of each option, which would slow every start.
pub(super) fn for_parser(arguments: impl IntoIterator<Item = OsString>) -> Vec<OsString> {
    let mut are_flags_over = false;
    let respell = |argument: OsString| {
        are_flags_over |= argument == "--";
        let flag = argument.to_str().filter(|_| !are_flags_over);
        (flag.and_then(respelled)).map_or(argument, OsString::from)
    };
    arguments.into_iter().map(respell).collect()
}

fn respelled(argument: &str) -> Option<String> {
    let flag = argument.strip_prefix("--")?;
    let (name, value) = match (flag.split_once('='), flag.strip_prefix("no-")) {
        (Some(pair), _) => pair,
        (None, Some(name)) => (name, "0"),
        (None, None) => (flag, "1"),
    };
    if SWITCHES.contains(&name) {
        Some(format!("--{name}={value}"))
    } else {
        // These are flags of their own, whose value may be the next argument.
        let is_option = !["seed", "threads"].contains(&name) && Options::scope_of(name).is_some();
        is_option.then(|| format!("--set={name}={value}"))
    }
}

/// In digits, or as `1e6` or `2^20`.
pub(super) fn whole_number(text: &str) -> Result<u64, &'static str> {
    let power = |base: u64, exponent: &str| base.checked_pow(exponent.parse().ok()?);
    let number = || match (text.split_once('e'), text.split_once('^')) {
        (Some((factor, exponent)), _) => power(10, exponent)?.checked_mul(factor.parse().ok()?),
        (_, Some((base, exponent))) => power(base.parse().ok()?, exponent),
        _ => text.parse().ok(),
    };
    number().ok_or("give a whole number from 0 to 18446744073709551615, such as 1000 or 1e6")
}

pub(super) fn option_value(text: &str) -> Result<u64, &'static str> {
    match text {
        "true" | "on" => Ok(1),
        "false" | "off" => Ok(0),
        _ => {
            whole_number(text).map_err(|_| "give a whole number, or `true` or `false` for a switch")
        }
    }
}

pub(super) fn switch(text: &str) -> Result<bool, &'static str> {
    (option_value(text).map(|number| number > 0)).map_err(|_| "give `true` or `false`")
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse().or(whole_number(text).map(|it| it as f64)) {
        Ok(seconds) if seconds > 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("give a number of seconds above 0, such as 60 or 0.5"),
    }
}
