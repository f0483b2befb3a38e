//! The one table of what `--set` can change.

use std::ops::RangeInclusive;

/// Makes the defaults and `SETTINGS` from rows of `field = default, range, help;`. The fields are
/// the core's, and a `bool` has the range `0..=1`.
macro_rules! options {
    ($($field:ident = $default:literal, $range:expr, $help:literal;)*) => {
        const DEFAULTS: solver_core::Options = solver_core::Options { $($field: $default),* };

        const SETTINGS: &[Setting] = &[$(Setting {
            field: stringify!($field),
            default: DEFAULTS.$field as u64,
            range: $range,
            help: $help,
            assign: |options, number| options.$field = Value::of(number),
        }),*];
    };
}

options! {
    seed = 0, 0..=u64::MAX, "starts the random choices";
}

/// The seed, and the switches and parameters that `solver --list-options` describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    pub(crate) core: solver_core::Options,
}

/// Why an option could not be set.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OptionError {
    #[error("there is no option `{0}`; `solver --list-options` lists them")]
    Unknown(String),
    #[error("`{name}` cannot be {value}; give a whole number from {} to {}", range.start(), range.end())]
    OutOfRange {
        name: String,
        value: u64,
        range: RangeInclusive<u64>,
    },
}

impl Default for Options {
    fn default() -> Options {
        Options { core: DEFAULTS }
    }
}

impl Options {
    /// Sets an option, such as `seed`. A switch is off at 0 and on at 1.
    pub fn set(&mut self, name: &str, value: u64) -> Result<(), OptionError> {
        let field = name.replace('-', "_");
        let setting = SETTINGS.iter().find(|it| it.field == field);
        let setting = setting.ok_or_else(|| OptionError::Unknown(name.to_owned()))?;
        if !setting.range.contains(&value) {
            let (name, range) = (setting.name(), setting.range.clone());
            return Err(OptionError::OutOfRange { name, value, range });
        }
        (setting.assign)(&mut self.core, value);
        Ok(())
    }

    /// Each option's name, default, range and help.
    pub fn describe() -> impl Iterator<Item = (String, u64, RangeInclusive<u64>, &'static str)> {
        (SETTINGS.iter()).map(|it| (it.name(), it.default, it.range.clone(), it.help))
    }
}

struct Setting {
    field: &'static str,
    default: u64,
    range: RangeInclusive<u64>,
    help: &'static str,
    assign: fn(&mut solver_core::Options, u64),
}

impl Setting {
    fn name(&self) -> String {
        self.field.replace('_', "-")
    }
}

trait Value {
    fn of(number: u64) -> Self;
}

impl Value for u64 {
    fn of(number: u64) -> u64 {
        number
    }
}

impl Value for bool {
    fn of(number: u64) -> bool {
        number != 0
    }
}
