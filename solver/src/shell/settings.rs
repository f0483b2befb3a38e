//! The flags that tune the search: a configuration, and single options on top of it.

use clap::Args;

use super::spelling::{option_value, whole_number};
use super::tips;
use crate::api::Scope;
use crate::input::Job;
use crate::{Engine, Options};

type Configuration = &'static [(&'static str, u64)];

// docs/solver.md says how these two were chosen.
const SAT: Configuration = &[
    ("stable", 2),
    ("reluctantint", 256),
    ("mineffort", 2),
    ("simplify-ticks", 20),
    ("sweepeffort", 20),
    ("vivifyeffort", 30),
    ("turn-ticks", 2_000_000),
];
const UNSAT: Configuration = &[
    ("stable", 0),
    ("eliminateinit", 0),
    ("probeinit", 300),
    ("turn-ticks", 2_000_000),
];

const PLAIN: Configuration = &[
    ("lookahead-share", 0),
    ("bumpreasons", 0),
    ("eagersubsume", 0),
    ("otfs", 0),
    ("reorder", 0),
    ("rephase", 0),
    ("restartreusetrail", 0),
    ("simplify", 0),
    ("stable", 2),
];
/// On top of `PLAIN`.
const BASIC: Configuration = &[("minimize", 0), ("reduce", 0), ("restart", 0)];

#[derive(Args, Default)]
#[command(next_help_heading = "Options of the search")]
#[group(id = "settings", conflicts_with = "checking")]
pub(super) struct SettingFlags {
    /// Expect a satisfiable formula
    #[arg(long, group = "configuration")]
    sat: bool,
    /// Expect an unsatisfiable formula
    #[arg(long, group = "configuration")]
    unsat: bool,
    /// Expect either
    #[arg(long, group = "configuration")]
    default: bool,
    /// Learn clauses without inprocessing or other advanced techniques
    #[arg(long, group = "configuration")]
    plain: bool,
    /// Like --plain, and never restart, minimise or reduce
    #[arg(long, group = "configuration")]
    basic: bool,
    /// Start the random choices from this number; the same seed gives the same search
    #[arg(long, value_name = "N", value_parser = whole_number, allow_negative_numbers = true)]
    seed: Option<u64>,
    /// Search on this many threads, or with `auto` on every core that the process may use [default: 1]
    #[arg(long, value_name = "N", value_parser = thread_count, allow_negative_numbers = true)]
    threads: Option<u64>,
    /// Set an option, which outweighs the configuration; also --NAME=VALUE, --NAME and --no-NAME
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, String)>,
}

fn setting(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = (text.split_once('='))
        .ok_or("write NAME=VALUE; `solver --list-options` lists the names")?;
    Ok((name.into(), value.into()))
}

fn thread_count(text: &str) -> Result<u64, &'static str> {
    match text {
        "auto" => Ok(Options::default().all_cores().core.threads),
        _ => whole_number(text).map_err(|_| "give a whole number, or `auto` for every core"),
    }
}

impl SettingFlags {
    /// What the engine would not heed is an error.
    pub(super) fn options(&self, engine: Engine) -> Result<Options, String> {
        let mut options = Options::default();
        let usual_glue = options.core.share_glue;
        if let Some((flag, parts)) = self.configuration() {
            refuse_unless_read(flag, Scope::Learning, engine)?;
            for &(name, value) in parts.iter().copied().flatten() {
                options.set(name, value).expect("it is in the table");
            }
        }
        for (name, text) in &self.set {
            let scope = Options::scope_of(name).ok_or_else(|| tips::explain_option(name))?;
            refuse_unless_read(name, scope, engine)?;
            let value = option_value(text)
                .map_err(|remedy| format!("`{name}` cannot be `{text}`; {remedy}"))?;
            (options.set(name, value)).map_err(|error| error.to_string())?;
        }
        if let Some(seed) = self.seed {
            options.core.seed = seed;
        }
        if let Some(count) = self.threads {
            options = options.threads(count).map_err(|error| error.to_string())?;
        }
        if options.core.threads > 1 {
            refuse_unless_read("threads", Scope::Threads, engine)?;
        } else if self.threads.is_none() && options.core.share_glue != usual_glue {
            return Err(
                "one thread shares no clause; add --threads, or leave out --share-glue".into(),
            );
        }
        Ok(options)
    }

    /// What is an error for only one kind of input.
    pub(super) fn refuse_unread(
        &self,
        engine: Engine,
        options: &Options,
        job: &Job,
    ) -> Result<(), String> {
        if matches!(job, Job::Calls(_)) && options.core.threads > 1 {
            return Err(
                "the queries of iCNF are answered on one thread; leave out --threads, or \
                        solve cubes side by side with `harness conquer`"
                    .into(),
            );
        }
        let (unread, reader) = match job {
            Job::Formula(_) => (
                Scope::Incremental,
                "iCNF and the library's incremental `Solver`",
            ),
            Job::Calls(_) if matches!(engine, Engine::Auto | Engine::Cdcl) => {
                (Scope::Auto, "the engine `auto` on DIMACS")
            }
            Job::Calls(_) => return Err("only `cdcl` answers iCNF; leave out --engine".into()),
        };
        match (self.set.iter()).find(|it| Options::scope_of(&it.0) == Some(unread)) {
            Some((name, _)) => Err(format!(
                "`--{name}` is for {reader}, and would not change this search; leave it out"
            )),
            None => Ok(()),
        }
    }

    fn configuration(&self) -> Option<(&'static str, &'static [Configuration])> {
        let all: [(bool, &str, &[Configuration]); 4] = [
            (self.sat, "sat", &[SAT]),
            (self.unsat, "unsat", &[UNSAT]),
            (self.plain, "plain", &[PLAIN]),
            (self.basic, "basic", &[PLAIN, BASIC]),
        ];
        (all.into_iter()).find_map(|(is_given, flag, parts)| is_given.then_some((flag, parts)))
    }
}

fn refuse_unless_read(name: &str, scope: Scope, engine: Engine) -> Result<(), String> {
    let reader = match (scope, engine) {
        (Scope::Random, _) | (_, Engine::Auto) => return Ok(()),
        (Scope::Threads, Engine::Paper | Engine::Moms) => {
            "the engines `auto`, `cdcl` and `lookahead`"
        }
        (Scope::Threads, _) => return Ok(()),
        (Scope::Auto, _) => "the engine `auto`",
        (_, Engine::Cdcl) => return Ok(()),
        _ => "the engines `auto` and `cdcl`",
    };
    let engine = engine.name();
    Err(format!(
        "`--{name}` is for {reader}, and would not change this search by `{engine}`; leave it out"
    ))
}
