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
    lookahead_share = 50, 0..=999, "`auto`: the least thousandths of the work that go to the lookahead; 0 leaves it out";
    turn_ticks = 200_000, 1..=1_000_000_000_000, "`auto`: the ticks in a turn of clause learning";
    phase = true, 0..=1, "tries true first for a variable that has had no value";
    lucky = true, 0..=1, "first tries deciding all variables the same way";
    focused = true, 0..=1, "uses focused mode; without it, stable mode is used";
    stable = true, 0..=1, "uses stable mode";
    mode_interval = 1000, 1..=1_000_000_000, "conflicts in the first focused spell";
    restart_interval = 1, 1..=1_000_000_000, "least conflicts between restarts in focused mode";
    restart_margin = 10, 0..=1000, "by how many percent recent glue must exceed the usual for such a restart";
    reluctant_interval = 1024, 1..=1_000_000_000, "least conflicts between restarts in stable mode";
    reduce_interval = 1000, 1..=1_000_000_000, "conflicts before learned clauses are first reduced";
    minimize = true, 0..=1, "minimises learned clauses";
    shrink = true, 0..=1, "shrinks them too";
    strengthen = true, 0..=1, "shortens a reason that a resolvent subsumes on the way";
    supersede = true, 0..=1, "forgets the last learned clauses if a new one subsumes them";
    bump_reasons = true, 0..=1, "bumps the reasons of a learned clause's literals";
    target = true, 0..=1, "follows the longest consistent trail in stable mode";
    rephase_interval = 1000, 1..=1_000_000_000, "conflicts before the phases are first reset";
    walk = true, 0..=1, "looks for phases by local search";
    walk_effort = 50, 0..=100_000, "its work, in thousandths of the search's";
    reorder = true, 0..=1, "now and then puts the variables of short clauses first";
    reorder_interval = 10_000, 1..=1_000_000_000, "conflicts before that is first done";
    wander = true, 0..=1, "now and then decides at random in focused mode";
    wander_interval = 500, 1..=1_000_000_000, "conflicts before that is first done";
    probe_interval = 3000, 1..=1_000_000_000, "conflicts before the first round of the next five techniques";
    congruence = true, 0..=1, "merges gates that have equal inputs";
    congruence_effort = 20, 0..=100_000, "its work, in thousandths of the search's";
    sweep = true, 0..=1, "finds equal variables by solving small parts of the formula";
    sweep_effort = 50, 0..=100_000, "its work, in thousandths of the search's";
    substitute = true, 0..=1, "substitutes equivalent literals";
    failed = true, 0..=1, "probes for failed literals";
    failed_effort = 20, 0..=100_000, "its work, in thousandths of the search's";
    vivify = true, 0..=1, "vivifies clauses";
    vivify_effort = 100, 0..=100_000, "its work, in thousandths of the search's";
    eliminate = true, 0..=1, "eliminates variables";
    eliminate_interval = 3000, 1..=1_000_000_000, "conflicts before the first elimination";
    eliminate_effort = 100, 0..=100_000, "its work, in thousandths of the search's";
    eliminate_bound = 16, 0..=1000, "how many clauses an elimination may add in the end";
    gates = true, 0..=1, "uses gates to save resolvents";
    subsume = true, 0..=1, "subsumes and strengthens clauses before elimination";
    simplify_ticks = 3, 0..=1_000_000_000, "ticks of search for each word of the formula, after which it is simplified however few the conflicts";
    least_effort = 10000000, 0..=1_000_000_000_000, "the ticks of search that each share is at least taken of";
    repair = true, 0..=1, "`Solver`: first tries to mend the last model";
    repair_conflicts = 4, 0..=1_000_000_000, "the conflicts after which that is given up";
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
