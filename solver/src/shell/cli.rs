//! The `solver` command: its flags, and what they ask for.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgGroup, Parser};

use super::certificate::CertificateFlags;
use super::check::CheckFlags;
use super::output::complain;
use super::settings::SettingFlags;
use super::spelling::{seconds, switch, whole_number};
use super::split::cube_count;
use crate::input::{Job, read_job};
use crate::{Engine, Input, Limits, ProofFormat, ReadError, Strictness, read, read_file};

/// Decides whether a formula in DIMACS CNF is satisfiable, answers the queries of an iCNF file, or checks a solver's proof or model.
#[derive(Default, Parser)]
#[command(
    name = "solver",
    version,
    override_usage = "solver [OPTIONS] [FILE [PROOF]]\n       \
                      solver --check PROOF [--trim OUT] [--core OUT] [OPTIONS] [FILE]\n       \
                      solver --check-model OUTPUT [OPTIONS] [FILE]\n       \
                      solver --split N [FILE]",
    group = ArgGroup::new("certificate").args(["proof", "proof_argument", "check"]),
    group = ArgGroup::new("solving")
        .args(["engine", "conflicts", "decisions", "verbose", "no_model", "witness"])
        .multiple(true)
        .conflicts_with("checking"),
    mut_arg("quiet", as_switch),
    mut_arg("verbose", as_switch),
    mut_arg("stats", as_switch),
    mut_arg("relaxed", as_switch),
    mut_arg("force", as_switch),
    after_help = "Exit code: 10 satisfiable, 20 unsatisfiable, 0 unknown, 1 error.\n\
                  With --check or --check-model: 0 verified, 1 anything else. With --split: 0 done, 1 error."
)]
pub(super) struct Flags {
    /// DIMACS or iCNF; plain, gzip, xz, lzma, bzip2 or zstd; standard input if absent or `-`
    #[arg(index = 1)]
    file: Option<PathBuf>,
    /// How to search
    #[arg(long, default_value = Engine::default().name(), value_parser = engine_parser())]
    pub(super) engine: Engine,
    /// Give up after this many seconds of wall-clock time
    #[arg(short, long = "time", visible_alias = "time-limit", value_name = "S")]
    #[arg(value_parser = seconds, allow_negative_numbers = true)]
    pub(super) time_limit: Option<Duration>,
    /// Give up after this many conflicts
    #[arg(short, long, value_name = "N", value_parser = whole_number, allow_negative_numbers = true)]
    pub(super) conflicts: Option<u64>,
    /// Give up after this many decisions
    #[arg(short, long, value_name = "N", value_parser = whole_number, allow_negative_numbers = true)]
    pub(super) decisions: Option<u64>,
    /// Print no comment lines, whatever other flags ask for
    #[arg(short, long)]
    pub(super) quiet: bool,
    /// Print progress as comment lines
    #[arg(short, long)]
    verbose: bool,
    /// Print statistics as comment lines
    #[arg(short, long = "statistics", visible_alias = "stats")]
    pub(super) stats: bool,
    /// Print no model
    #[arg(short, long, overrides_with_all = ["no_model", "witness"])]
    no_model: bool,
    /// CaDiCaL's opposite of -n
    #[arg(long, hide = true, value_parser = switch, overrides_with = "witness")]
    witness: Option<bool>,
    /// Never colour a message
    #[arg(long, alias = "no-colors")]
    no_color: bool,
    /// Believe the clauses where the header is missing or disagrees with them
    #[arg(long)]
    relaxed: bool,
    /// Replace an output file that holds no proof, unless it is an input; implies --relaxed
    #[arg(short, long)]
    pub(super) force: bool,
    /// Solve nothing, but print the formula and about N cubes as iCNF
    #[arg(long, value_name = "N", value_parser = cube_count, allow_negative_numbers = true)]
    #[arg(conflicts_with_all = ["solving", "settings", "writing", "checking"])]
    #[arg(conflicts_with_all = ["time_limit", "stats", "binary", "proof_format"])]
    pub(super) split: Option<usize>,
    /// List the options of the search
    #[arg(long, exclusive = true)]
    pub(super) list_options: bool,
    #[command(flatten)]
    pub(super) settings: SettingFlags,
    #[command(flatten)]
    pub(super) certificate: CertificateFlags,
    /// Write the binary form of a proof, or with --no-binary text
    #[arg(long, value_name = "B", value_parser = switch, num_args = 0..=1, require_equals = true)]
    #[arg(overrides_with = "binary", help_heading = "Certificates")]
    pub(super) binary: Option<bool>,
    /// Outweighs a proof's name, and with --check its content; `lrat` and `drat` are binary
    #[arg(long, value_name = "F", value_parser = format_parser(), requires = "certificate")]
    #[arg(help_heading = "Certificates")]
    pub(super) proof_format: Option<ProofFormat>,
    #[command(flatten, next_help_heading = "Checking")]
    pub(super) checking: CheckFlags,
}

/// As in the peers, the flag may be given as `--NAME=true` or `--NAME=false`, and the last counts.
fn as_switch(flag: Arg) -> Arg {
    let id = flag.get_id().clone();
    flag.action(ArgAction::Set)
        .value_name("B")
        .value_parser(switch)
        .num_args(0..=1)
        .require_equals(true)
        .default_value("false")
        .default_missing_value("true")
        .hide_default_value(true)
        .overrides_with(id)
}

fn engine_parser() -> impl TypedValueParser<Value = Engine> {
    PossibleValuesParser::new(Engine::ALL.iter().map(|engine| engine.name()))
        .try_map(|name| Engine::from_name(&name).ok_or("no such engine"))
}

fn format_parser() -> impl TypedValueParser<Value = ProofFormat> {
    PossibleValuesParser::new(ProofFormat::ALL.iter().map(|format| format.name()))
        .try_map(|name| ProofFormat::from_name(&name).ok_or("no such format"))
}

impl Flags {
    /// Those of `solver FILE`.
    pub(super) fn of_file(file: PathBuf) -> Flags {
        Flags {
            file: Some(file),
            ..Flags::default()
        }
    }

    /// Those of `solver --engine ENGINE --statistics FILE`.
    pub(super) fn with_statistics(engine: Engine, file: PathBuf) -> Flags {
        Flags {
            engine,
            stats: true,
            ..Flags::of_file(file)
        }
    }

    /// The time limit is a signal's, as it also holds while the input is read.
    pub(super) fn limits(&self) -> Limits<'static> {
        (Limits::none().conflicts(self.conflicts)).decisions(self.decisions)
    }

    pub(super) fn shows_progress(&self) -> bool {
        self.verbose && !self.quiet
    }

    pub(super) fn shows_model(&self) -> bool {
        self.witness.unwrap_or(!self.no_model)
    }

    /// The formula's file, unless it comes from standard input.
    pub(super) fn formula_file(&self) -> Option<&Path> {
        self.file.as_deref().filter(|&file| file != Path::new("-"))
    }

    /// `-` for standard input.
    pub(super) fn formula_path(&self) -> &Path {
        self.file.as_deref().unwrap_or(Path::new("-"))
    }

    /// Reports warnings on standard error.
    pub(super) fn read_input(&self) -> Result<Input, String> {
        let input = match self.formula_file() {
            Some(file) => read_file(file, self.strictness()),
            None => read(io::stdin().lock(), self.strictness()),
        };
        self.reported(input, |it| &it.warnings)
    }

    /// Likewise, and takes iCNF too.
    pub(super) fn read_job(&self) -> Result<Job, String> {
        let job = read_job(self.formula_file(), self.strictness());
        self.reported(job, |job| match job {
            Job::Formula(input) => &input.warnings,
            Job::Calls(calls) => &calls.warnings,
        })
    }

    fn strictness(&self) -> Strictness {
        if self.relaxed || self.force {
            Strictness::Relaxed
        } else {
            Strictness::Strict
        }
    }

    fn reported<T>(
        &self,
        read: Result<T, ReadError>,
        warnings: fn(&T) -> &[String],
    ) -> Result<T, String> {
        let name = (self.formula_file().unwrap_or(Path::new("standard input"))).display();
        let read = read.map_err(|error| format!("{name}: {error}"))?;
        for warning in warnings(&read) {
            complain(format_args!("warning: {name}: {warning}"));
        }
        Ok(read)
    }
}
