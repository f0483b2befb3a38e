//! What to tell a user whose flag we do not have. Most such flags are another solver's.

use clap::Command;

use crate::Options;

/// Other solvers' flags, of which `*` ends a family, and what we lack or have in their place.
const TIPS: &[(&str, &str)] = &[
    (
        "cores jobs parallel nthreads -j",
        "`--threads N` searches on N threads",
    ),
    ("cube*", "`--split N` makes cubes"),
    (
        "frat* veripb* idrup",
        "this solver writes only DRAT, LRAT, DSR and LSR, and LIDRUP for iCNF; give `FILE PROOF`, with `--lrat` for LRAT",
    ),
    ("dsr lsr", "end the proof's name in .dsr or .lsr"),
    (
        "drat drup rup",
        "give `FILE PROOF`, which writes DRAT, or `--proof NAME.drat`",
    ),
    (
        "checkproof checkwitness externallrat -r",
        "check an answer with `solver --check PROOF FILE` or `--check-model OUTPUT FILE`",
    ),
    (
        "timeout maxtime cpu-lim*",
        "`--time=S` limits the wall-clock seconds",
    ),
    (
        "mem* maxmem*",
        "this solver sets no limit on memory; use `ulimit -v`",
    ),
    (
        "strict* pedantic",
        "the header is already held to the clauses unless `--relaxed` is given; leave the flag out",
    ),
    (
        "partial",
        "a model always gives every variable; leave the flag out, or leave the model out with `-n`",
    ),
    (
        "status -w",
        "the answer always goes to standard output; redirect that with `>`",
    ),
    (
        "-o -e",
        "this solver does not write the simplified formula; leave the flag out",
    ),
    (
        "-O -P -L",
        "this solver has no such levels or rounds; `--list-options` has each technique's effort",
    ),
    (
        "color* colour*",
        "the answer is never coloured; leave the flag out",
    ),
    (
        "log* -l profile report* verb verbosity",
        "`-v` prints progress, and `-s` statistics",
    ),
    (
        "banner build compiler copyright id",
        "`--version` prints the version",
    ),
    ("range embedded", "`--list-options` lists the options"),
    ("bva", "use Kissat's name, `--factor`"),
    ("elim", "use Kissat's name, `--eliminate`"),
    (
        "stabilize*",
        "use Kissat's `--stable`: 0 is focused mode alone, and 2 stable mode alone",
    ),
    ("decompose*", "use Kissat's name, `--substitute`"),
    ("inprocessing inprobing", "use Kissat's name, `--simplify`"),
    ("subsume* strengthen", "see `--forward` and `--otfs`"),
    (
        "gates ands equivalences ifthenelse",
        "`--extract` switches all gates in elimination",
    ),
    ("wander*", "use Kissat's name, `--randec`"),
    ("supersede", "use Kissat's name, `--eagersubsume`"),
    ("focused", "`--stable=2` leaves out focused mode"),
    ("least-effort", "use Kissat's `--mineffort`, in millions"),
];

/// The peers' options for techniques that we lack.
const ABSENT: &[(&str, &str)] = &[
    ("backbone*", "search for backbones"),
    ("block* cover* condition*", "blocked clause elimination"),
    ("compact*", "compacting of variables"),
    ("definition*", "search for definitions"),
    ("fastel*", "elimination before the search"),
    ("instantiate*", "variable instantiation"),
    ("jumpreasons", "jumping over binary reasons"),
    ("shuffle* tumble", "shuffling of variables"),
    ("ternary*", "ternary resolution"),
    ("transitive* transred*", "transitive reduction"),
    ("walkinitially warmup", "initial local search or warm-up"),
];

/// The peers' parameters for which we have constants.
const FIXED: &str = "arena* bigbig* bump decay defrag* ema* flush* focusedtiers incremental promote \
                     score* smallclauses tier*";

/// A name is suggested only if it is this alike, by the share of letters that need no edit.
const LEAST_LIKENESS: f64 = 0.7;
/// A name that starts like an option in this many letters is about the same technique.
const STEM: usize = 4;

/// The message for an argument that the parser has not taken.
pub(super) fn explain(argument: &str, command: &Command) -> String {
    if !argument.starts_with('-') || argument == "-" {
        return format!("`{argument}` is one file too many; give the formula, and then the proof");
    }
    let name = argument.strip_prefix("--").unwrap_or(argument);
    let name = name.split('=').next().unwrap_or(name);
    let is_negated = name.starts_with("no-");
    let name = name.strip_prefix("no-").unwrap_or(name);
    let flags = (command.get_arguments()).filter_map(|it| it.get_long_and_visible_aliases());
    let mut known: Vec<String> = flags.flatten().map(String::from).collect();
    known.extend(Options::describe().map(|(name, ..)| name));
    let tip = if is_negated && known.iter().any(|it| it == name) {
        format!("see `--{name}` in `solver --help`")
    } else {
        tip(name, &known)
    };
    format!("there is no flag `{argument}`; {tip}")
}

/// The message for a `--set` of an option that we do not have.
pub(super) fn explain_option(name: &str) -> String {
    let known: Vec<_> = Options::describe().map(|(name, ..)| name).collect();
    format!("there is no option `{name}`; {}", tip(name, &known))
}

fn tip(name: &str, known: &[String]) -> String {
    let is_among = |names: &str| {
        (names.split_whitespace()).any(|it| {
            it.strip_suffix('*')
                .map_or(it == name, |it| name.starts_with(it))
        })
    };
    let look_up = |table: &'static [(&str, &str)]| table.iter().find(|(names, _)| is_among(names));
    let lists = "`--help` lists the flags, and `--list-options` the options";
    if let Some((_, tip)) = look_up(TIPS) {
        return (*tip).into();
    } else if let Some((_, technique)) = look_up(ABSENT) {
        return format!("this solver has no {technique}; leave the flag out");
    } else if is_among(FIXED) {
        return format!("in this solver that cannot be changed; {lists}");
    }
    let squeezed = name.replace(['-', '_'], "").replace("interval", "int");
    let likeness = |it: &str| strsim::normalized_damerau_levenshtein(&squeezed, it);
    let nearest = (known.iter()).max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    let stem = squeezed.get(..STEM);
    let related = (known.iter()).filter(|it| stem.is_some_and(|stem| it.starts_with(stem)));
    let related: Vec<_> = related.map(|it| format!("`--{it}`")).collect();
    match nearest {
        Some(it) if likeness(it) >= LEAST_LIKENESS => format!("did you mean `--{it}`? {lists}"),
        _ if related.is_empty() => lists.into(),
        _ => format!("the nearest here: {}", related.join(", ")),
    }
}
