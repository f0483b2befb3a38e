//! The one table of options. A technique that Kissat has too goes by Kissat's names.

use std::ops::RangeInclusive;

/// Makes the defaults, `SETTINGS` and the setters from rows of `"name" field: type = default, range, help;`,
/// grouped by their `Scope`. The fields are the core's.
macro_rules! options {
    ($($scope:ident { $($name:literal $field:ident: $type:tt = $default:literal, $range:expr, $help:literal;)* })*) => {
        const DEFAULTS: solver_core::Options = solver_core::Options { $($($field: $default,)*)* defines_late: false, check: false };

        const SETTINGS: &[Setting] = &[$($(Setting {
            name: $name,
            scope: Scope::$scope,
            default: DEFAULTS.$field as u64,
            range: $range,
            help: $help,
            assign: |options, number| options.$field = Value::of(number),
            read: |options| options.$field as u64,
        },)*)*];

        impl Options {
            $($(setter!($type, $name, $field, $help);)*)*
        }
    };
}

macro_rules! setter {
    (bool, $name:literal, $field:ident, $help:literal) => {
        #[doc = concat!("`", $name, "`: ", $help, ".")]
        #[must_use]
        pub fn $field(mut self, is_on: bool) -> Options {
            self.core.$field = is_on;
            self
        }
    };
    (u64, $name:literal, $field:ident, $help:literal) => {
        #[doc = concat!("`", $name, "`: ", $help, ".")]
        pub fn $field(mut self, value: u64) -> Result<Options, OptionError> {
            self.set($name, value).map(|()| self)
        }
    };
}

const MOST_THREADS: u64 = 4096;
const BILLION: u64 = 1_000_000_000;
const TRILLION: u64 = 1000 * BILLION;

options! {
    Random {
        "seed" seed: u64 = 0, 0..=u64::MAX, "starts the random choices";
    }
    Threads {
        "threads" threads: u64 = 1, 1..=MOST_THREADS, "how many workers search one formula side by side; `Solver` and iCNF have one";
        "share-glue" share_glue: u64 = 6, 0..=255, "the highest glue of a clause that they share; with over four workers it is at most 2";
    }
    Auto {
        "lookahead-share" lookahead_share: u64 = 50, 0..=999, "`auto`: the least thousandths of the work that go to the lookahead; 0 leaves it out";
        "turn-ticks" turn_ticks: u64 = 200_000, 1..=TRILLION, "`auto`: the ticks in a turn of clause learning";
        "parity" parity: bool = true, 0..=1, "`auto`: recovers XORs, and eliminates among them; with `factor` at 0 it only solves them";
        "counting" counting: bool = true, 0..=1, "`auto`: recovers cardinality constraints, and refutes by counting, unless `factor` is 0";
        "symmetry" symmetry: bool = true, 0..=1, "`auto`: breaks symmetries, unless a proof is LRAT or DRAT";
        "structure-delay" structure_delay: u64 = 3_200_000, 0..=TRILLION, "`auto`: the ticks of search before those three, which grow with the formula";
        "structure-ticks" structure_ticks: u64 = 1_500_000_000, 0..=TRILLION, "`auto`: the most work that they do together";
    }
    Learning {
        "phase" phase: bool = true, 0..=1, "tries true first for a variable that has had no value";
        "forcephase" force_phase: bool = false, 0..=1, "always tries that value first";
        "reverse" reverse: bool = false, 0..=1, "decides the first variable first, and not the last";
        "phasesaving" phase_saving: bool = true, 0..=1, "tries a variable's last value first";
        "target" target: u64 = 1, 0..=2, "follows the longest consistent trail: 1 in stable mode, 2 in both modes";
        "lucky" lucky: bool = true, 0..=1, "first tries deciding all variables the same way";
        "stable" stable: u64 = 1, 0..=2, "0 is focused mode alone, 2 stable mode alone, and 1 switches between them";
        "modeinit" mode_init: u64 = 1000, 1..=BILLION, "conflicts in the first focused phase";
        "modeint" mode_interval: u64 = 1000, 1..=BILLION, "the base of the conflicts in later ones";
        "stableeffort" stable_effort: u64 = 1000, 1..=100_000, "the ticks of a stable phase, in thousandths of those of the focused one before it";
        "restart" restart: bool = true, 0..=1, "restarts";
        "restartint" restart_interval: u64 = 1, 1..=BILLION, "least conflicts between restarts in focused mode";
        "restartmargin" restart_margin: u64 = 10, 0..=1000, "by how many percent recent glue must exceed the usual for such a restart";
        "restartreusetrail" reuse_trail: bool = true, 0..=1, "keeps the decisions that a restart would make again";
        "reluctant" reluctant: bool = true, 0..=1, "restarts in stable mode, by reluctant doubling";
        "reluctantint" reluctant_interval: u64 = 1024, 1..=BILLION, "least conflicts between those restarts";
        "reduce" reduce: bool = true, 0..=1, "forgets learned clauses";
        "reduceinit" reduce_init: u64 = 1000, 1..=BILLION, "conflicts before that is first done";
        "reduceint" reduce_interval: u64 = 1000, 1..=BILLION, "the base of the conflicts between later times";
        "minimize" minimize: bool = true, 0..=1, "minimises learned clauses";
        "shrink" shrink: u64 = 3, 0..=3, "shrinks them too: 1 along binary reasons, 2 along all, 3 with minimising on the way";
        "otfs" otfs: bool = true, 0..=1, "strengthens a reason on the fly if a resolvent subsumes it";
        "eagersubsume" eager_subsume: u64 = 4, 0..=4, "how many of the last learned clauses a new one may subsume";
        "bumpreasons" bump_reasons: bool = true, 0..=1, "bumps the reasons of a learned clause's literals";
        "chrono" chrono: bool = true, 0..=1, "backtracks chronologically in place of a long jump";
        "chronolevels" chrono_levels: u64 = 100, 0..=BILLION, "the most levels that are jumped over";
        "rephase" rephase: bool = true, 0..=1, "resets the phases in stable mode";
        "rephaseinit" rephase_init: u64 = 1000, 1..=BILLION, "conflicts before that is first done";
        "rephaseint" rephase_interval: u64 = 1000, 1..=BILLION, "the base of the conflicts between later times";
        "walk" walk: bool = true, 0..=1, "looks for such phases by local search";
        "walkeffort" walk_effort: u64 = 50, 0..=100_000, "its work, in thousandths of the search's";
        "reorder" reorder: bool = true, 0..=1, "puts the variables of short clauses first";
        "reorderinit" reorder_init: u64 = 10_000, 0..=BILLION, "conflicts before that is first done";
        "reorderint" reorder_interval: u64 = 10_000, 1..=BILLION, "the base of the conflicts between later times";
        "randec" randec: bool = true, 0..=1, "makes bursts of random decisions in focused mode";
        "randecinit" randec_init: u64 = 500, 0..=BILLION, "conflicts before that is first done";
        "randecint" randec_interval: u64 = 500, 0..=BILLION, "the base of the conflicts between later times";
        "simplify" simplify: bool = true, 0..=1, "probes and eliminates, and in `auto` looks for parities, counts and symmetries";
        "preprocess" preprocess: bool = true, 0..=1, "looks for failed literals and merges equal gates before the first conflict";
        "fraig" fraig: bool = true, 0..=1, "among them those that simulation suggests and a sub-solver proves to be equal";
        "fraig-ticks" fraig_ticks: u64 = 10_000_000, 0..=TRILLION, "the most that it spends in vain before its first find; it ends after 40 times as many";
        "probe" probe: bool = true, 0..=1, "runs rounds of the next six techniques";
        "probeinit" probe_init: u64 = 3000, 0..=BILLION, "conflicts before that is first done";
        "probeint" probe_interval: u64 = 3000, 1..=BILLION, "the base of the conflicts between later times";
        "congruence" congruence: bool = true, 0..=1, "merges gates that have equal inputs";
        "congruenceeffort" congruence_effort: u64 = 20, 0..=100_000, "its work, in thousandths of the search's";
        "sweep" sweep: bool = true, 0..=1, "finds equal variables by solving small parts of the formula";
        "sweepeffort" sweep_effort: u64 = 50, 0..=100_000, "its work, in thousandths of the search's";
        "substitute" substitute: bool = true, 0..=1, "substitutes equivalent literals";
        "failed" failed: bool = true, 0..=1, "probes for failed literals";
        "failedeffort" failed_effort: u64 = 20, 0..=100_000, "its work, in thousandths of the search's";
        "vivify" vivify: bool = true, 0..=1, "vivifies clauses";
        "vivifyeffort" vivify_effort: u64 = 100, 0..=100_000, "its work, in thousandths of the search's";
        "factor" factor: u64 = 1, 0..=2, "adds variables that save clauses, but not in `Solver` or iCNF: 1 unless a proof is LRAT or named .drup or .rup, and 2 then too";
        "factorstructural" factor_structural: bool = true, 0..=1, "breaks its ties by the formula's structure, and not by number";
        "factoreffort" factor_effort: u64 = 50, 0..=100_000, "its work, in thousandths of the search's";
        "eliminate" eliminate: bool = true, 0..=1, "eliminates variables";
        "eliminateinit" eliminate_init: u64 = 3000, 0..=BILLION, "conflicts before that is first done";
        "eliminateint" eliminate_interval: u64 = 3000, 1..=BILLION, "the base of the conflicts between later times";
        "eliminateeffort" eliminate_effort: u64 = 100, 0..=100_000, "its work, in thousandths of the search's";
        "eliminatebound" eliminate_bound: u64 = 16, 0..=8192, "how many clauses an elimination may add in the end";
        "extract" extract: bool = true, 0..=1, "extracts gates to save resolvents";
        "forward" forward: bool = true, 0..=1, "subsumes and strengthens clauses before elimination";
        "simplify-ticks" simplify_ticks: u64 = 3, 0..=BILLION, "ticks of search for each word of the formula, after which it is simplified however few the conflicts";
        "mineffort" min_effort: u64 = 10, 0..=BILLION, "the millions of search ticks that each effort is at least taken of";
    }
    Incremental {
        "opening" opening: u64 = 200, 0..=BILLION, "`Solver` and iCNF: a call opens with so many conflicts in MiniSat's manner, and as many again for each assumption";
        "lookahead" lookahead: bool = true, 0..=1, "leaves a hard call to the lookahead if the clauses look random";
        "shrink-core" shrink_core: bool = true, 0..=1, "leaves out failed assumptions without which the others still propagate to a conflict";
        "repair" repair: bool = true, 0..=1, "first tries to mend the last model";
        "repair-conflicts" repair_conflicts: u64 = 4, 0..=BILLION, "the conflicts after which that is given up";
    }
}

/// Which searches read an option.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    /// Any that makes random choices.
    Random,
    /// `auto`, `cdcl` and `lookahead`, on one formula.
    Threads,
    Auto,
    /// `cdcl`, by itself, in `auto` or in `Solver`.
    Learning,
    /// `Solver` alone.
    Incremental,
}

/// The seed, and the switches and parameters that `solver --list-options` describes.
///
/// Each has a method of its own type, and [`Options::set`] takes any by its name.
///
/// ```
/// let options = solver::Options::default().eliminate(false).seed(7)?;
/// assert_eq!(options.get("seed"), Some(7));
/// # Ok::<(), solver::OptionError>(())
/// ```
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
        let setting = Setting::named(name).ok_or_else(|| OptionError::Unknown(name.to_owned()))?;
        if !setting.range.contains(&value) {
            let (name, range) = (name.to_owned(), setting.range.clone());
            return Err(OptionError::OutOfRange { name, value, range });
        }
        (setting.assign)(&mut self.core, value);
        Ok(())
    }

    /// Sets `threads` to the number of cores that the process may use.
    #[must_use]
    pub fn all_cores(mut self) -> Options {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        self.core.threads = MOST_THREADS.min(cores as u64);
        self
    }

    /// `None` if there is no such option.
    pub fn get(&self, name: &str) -> Option<u64> {
        Setting::named(name).map(|it| (it.read)(&self.core))
    }

    /// For our tests: with debug assertions, the engine checks its state before each decision.
    #[doc(hidden)]
    #[must_use]
    pub fn checked(mut self) -> Options {
        self.core.check = true;
        self
    }

    pub(crate) fn scope_of(name: &str) -> Option<Scope> {
        Setting::named(name).map(|it| it.scope)
    }

    /// Each option's name, default, range and help.
    pub fn describe() -> impl Iterator<Item = (String, u64, RangeInclusive<u64>, &'static str)> {
        (SETTINGS.iter()).map(|it| (it.name.to_owned(), it.default, it.range.clone(), it.help))
    }
}

struct Setting {
    name: &'static str,
    scope: Scope,
    default: u64,
    range: RangeInclusive<u64>,
    help: &'static str,
    assign: fn(&mut solver_core::Options, u64),
    read: fn(&solver_core::Options) -> u64,
}

impl Setting {
    fn named(name: &str) -> Option<&'static Setting> {
        let name = name.replace('_', "-");
        SETTINGS.iter().find(|it| it.name == name)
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
