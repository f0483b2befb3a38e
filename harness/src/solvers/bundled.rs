//! The solvers inside the harness, which it runs by executing itself.
//!
//! Under `cargo run` this crate is not optimised, so all their work is done in crates that are. That
//! includes reading the arguments: unoptimised generic code is strewn over many pages to fault in.

use std::env;
use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::OnceLock;

use anyhow::{Context, Result};
use solver::Engine;

use super::placeholders::{CNF, PROOF};
#[cfg(feature = "minisat")]
use super::{MINISAT, placeholders::MODEL};
use super::{Solver, program};
use crate::records::SolverRecord;

const FLAG: &str = "--bundled-solver";
const VERSION: &str = concat!("solver ", env!("CARGO_PKG_VERSION"), ", built in");

/// Acts as a bundled solver if the arguments ask for one. Whatever precedes this call is timed.
pub fn run_bundled_if_asked() -> Option<ExitCode> {
    if let Some(exit_code) = solver::answer_if_asked(FLAG) {
        return Some(exit_code);
    }
    #[cfg(feature = "minisat")]
    if let Some(exit_code) = built_in_minisat::answer_if_asked(FLAG, MINISAT) {
        return Some(exit_code);
    }
    (env::args_os().nth(1)? == FLAG).then(|| {
        let _ = writeln!(
            io::stderr(),
            "error: {FLAG} takes ENGINE CNF or, if MiniSat is built in, minisat CNF MODEL"
        );
        ExitCode::FAILURE
    })
}

pub(super) fn engine(engine: Engine) -> Result<Solver> {
    this_program_as(engine.name(), &[CNF], VERSION)
}

/// For cubes. Its proofs have hints, and may have new variables.
pub(super) fn proving_engine(engine: Engine, may_have_witnesses: bool) -> Result<Solver> {
    let mut arguments = vec![CNF, PROOF, "--proof-format"];
    arguments.push(if may_have_witnesses { "lsr" } else { "lrat" });
    if matches!(engine, Engine::Auto | Engine::Cdcl) {
        arguments.push("--factor=2");
        // Most cubes are unsatisfiable: decide by scores, restart often, and chase no model.
        arguments.extend(["--stable=2", "--no-reorder", "--reluctantint=100"]);
        arguments.extend(["--target=0", "--no-rephase"]);
        // They end too soon to repay many learned clauses, or much simplifying.
        arguments.extend(["--reduceinit=300", "--reduceint=100"]);
        arguments.extend(["--probeinit=30000", "--probeint=30000"]);
        arguments.extend(["--simplify-ticks=1000", "--mineffort=1"]);
    }
    if engine == Engine::Auto {
        arguments.push("--structure-delay=30000000");
    }
    this_program_as(engine.name(), &arguments, VERSION)
}

#[cfg(feature = "minisat")]
pub(super) fn minisat() -> Result<Solver> {
    this_program_as(MINISAT, &[CNF, MODEL], built_in_minisat::VERSION)
}

#[cfg(not(feature = "minisat"))]
pub(super) fn minisat() -> Result<Solver> {
    anyhow::bail!(
        "there is no `minisat` on PATH, and this harness was built without its own; install \
         MiniSat, build with `--features minisat`, or leave it out with `--solvers`"
    )
}

fn this_program_as(name: &str, files: &[&str], version: &str) -> Result<Solver> {
    // The file is large, and the same for every bundled solver.
    static OWN_SHA256: OnceLock<String> = OnceLock::new();

    let program = own_program()?;
    let sha256 = match OWN_SHA256.get() {
        Some(known) => known,
        None => {
            let sum = program::sha256(&program, &[])?;
            OWN_SHA256.get_or_init(|| sum)
        }
    };
    let words = [&["harness", FLAG, name], files].concat();
    let record = SolverRecord {
        name: name.into(),
        command: words.into_iter().map(String::from).collect(),
        version: version.into(),
        sha256: sha256.clone(),
        ..SolverRecord::default()
    };
    Ok(Solver::new(program, record))
}

/// Whether a stored solver was one of those inside the harness.
pub fn is_bundled(record: &SolverRecord) -> bool {
    record
        .command
        .starts_with(&["harness", FLAG, &record.name].map(String::from))
}

/// The name alone does not tell, as a user's solver may be called `cdcl`.
pub fn is_proved(record: &SolverRecord) -> bool {
    is_bundled(record) && Engine::from_name(&record.name).is_some()
}

/// The lookahead propagates hundreds of probes at once, and leaves that counter at zero.
pub fn is_counted(record: &SolverRecord, statistic: &str) -> bool {
    !(statistic == "propagations" && record.name == Engine::Lookahead.name())
}

/// The proved engine that settles unchecked answers.
pub fn referee() -> Result<Solver> {
    Ok(Solver {
        is_referee: true,
        ..engine(Engine::default())?
    })
}

/// The command of the proved checker, but for the proof's path and then the formula's.
pub fn checker() -> Result<Vec<OsString>> {
    Ok(vec![own_program()?.into(), FLAG.into(), "--check".into()])
}

fn own_program() -> Result<PathBuf> {
    env::current_exe().context("cannot find the harness's own executable")
}
