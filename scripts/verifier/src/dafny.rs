//! Runs Dafny, and takes nothing but a clean report as success.

use std::fmt;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};
use z3_filter::REAL_Z3;

use crate::units::{CONTEXT_FILE, Unit};
use crate::{Listing, Origin};

const FLAGS: [&str; 6] = [
    // Z3's effort on one obligation, in its own steps. Unlike seconds, these do not depend on load.
    // Z3 takes between one and thirty million of them a second, by the kind of problem.
    "/rlimit:30000000",
    // No proof may rest on what Dafny or Boogie would find out unasked.
    "/induction:0",
    "/noinfer",
    "/noCheating:1",
    "/errorTrace:0",
    "/compile:0",
];

const MOST_ERRORS: usize = 100;

/// Writes what Boogie is to check.
const PRINT: &str = "/print:unit.bpl";

/// Dafny's exit code when it has verified a program and written its C#, but made no assembly.
const NOT_COMPILED: i32 = 3;

const ABORTED: &str = "System.Threading.ThreadAbortException";
const ATTEMPTS: usize = 3;

const FILE: &str = "unit.dfy";
const BANNER: &str = "Dafny 2.3.0.10506";

/// The programs that check a unit.
pub struct Dafny {
    pub program: PathBuf,
    pub z3: PathBuf,
    /// The verifier's own executable, which Dafny takes for Z3.
    pub filter: PathBuf,
}

/// An error, a warning, a time-out or a crash. A proof holds only if there is none.
#[derive(Clone, Debug)]
pub struct Complaint {
    pub origin: Option<Origin>,
    pub message: String,
}

impl From<String> for Complaint {
    fn from(message: String) -> Complaint {
        let origin = None;
        Complaint { origin, message }
    }
}

impl fmt::Display for Complaint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(origin) = &self.origin {
            write!(f, "{origin}: ")?;
        }
        write!(f, "{}", self.message)
    }
}

impl Dafny {
    /// Takes the programs that `scripts/verify` has found.
    pub fn from_environment(filter: PathBuf) -> Result<Dafny> {
        let path = |name| {
            let remedy = format!("{name} is not set; run this through scripts/verify");
            std::env::var_os(name).map(PathBuf::from).context(remedy)
        };
        Ok(Dafny {
            program: path("DAFNY")?,
            z3: path("Z3")?,
            filter,
        })
    }

    pub fn verify(&self, unit: &Unit) -> Result<Vec<Complaint>> {
        self.verify_up_to(unit, MOST_ERRORS)
    }

    /// Leaves each body after so many errors.
    ///
    /// Now and then Mono crashes as it ends, by aborting the thread that reads from Z3. Such a run
    /// proves nothing, so it is made again from the start, unless it has found a fault.
    pub fn verify_up_to(&self, unit: &Unit, errors: usize) -> Result<Vec<Complaint>> {
        for _ in 1..ATTEMPTS {
            let complaints = self.verify_once(unit, errors)?;
            let is_aborted = complaints.iter().any(|it| it.message.contains(ABORTED));
            if !is_aborted || complaints.iter().any(|it| it.origin.is_some()) {
                return Ok(complaints);
            }
        }
        self.verify_once(unit, errors)
    }

    fn verify_once(&self, unit: &Unit, errors: usize) -> Result<Vec<Complaint>> {
        let folder = tempfile::tempdir()?;
        let limit = format!("/errorLimit:{errors}");
        if !unit.is_trusted() {
            return self.run(unit, folder.path(), &[PRINT, &limit], 0);
        }
        // Dafny takes a declaration without a body on trust unless it also writes C#. Only the
        // primitives could have one.
        let mut complaints = self.run(
            unit,
            folder.path(),
            &[PRINT, &limit, "/spillTargetCode:2"],
            NOT_COMPILED,
        )?;
        if complaints.is_empty() && !folder.path().join("unit.cs").exists() {
            complaints.push(UNFINISHED.to_owned().into());
        }
        Ok(complaints)
    }

    /// Compiles a listing that has a `Main`, unchecked, and returns the program for Mono to run.
    pub fn compile(&self, listing: Listing, folder: &Path) -> Result<PathBuf> {
        let unit = Unit {
            name: FILE.to_owned(),
            context: Listing::default(),
            own: listing,
        };
        let complaints = self.run(&unit, folder, &["/noVerify", "/compile:2"], 0)?;
        let program = folder.join("unit.exe");
        if !program.exists() {
            bail!("Dafny compiled nothing: {complaints:#?}");
        }
        Ok(program)
    }

    fn run(
        &self,
        unit: &Unit,
        folder: &Path,
        flags: &[&str],
        exit_code: i32,
    ) -> Result<Vec<Complaint>> {
        fs::write(folder.join(CONTEXT_FILE), unit.context.to_string())?;
        fs::write(folder.join(FILE), unit.own.to_string())?;
        let precompiled = std::env::var("DAFNY_PRECOMPILED").map(|it| format!("--aot-path={it}"));
        let precompiled = precompiled.unwrap_or_default();
        let output = Command::new(&self.program)
            .arg(format!("/z3exe:{}", self.filter.display()))
            .args(FLAGS)
            .args(flags)
            .arg(FILE)
            .env(REAL_Z3, &self.z3)
            // Mono's small default nursery makes Dafny spend much of its time collecting garbage.
            .env("MONO_GC_PARAMS", "nursery-size=32m")
            // On a small unit, Mono spends longer compiling Dafny than running it.
            .env(
                "MONO_ENV_OPTIONS",
                format!("--optimize=-inline {precompiled}").trim_end(),
            )
            .env("MONO_THREADS_SUSPEND", "preemptive")
            .current_dir(folder)
            .output()
            .with_context(|| format!("cannot run {}", self.program.display()))?;
        let text =
            String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
        let harmless = ["", BANNER, "Compiled program written to unit.cs"];
        let lines = text
            .lines()
            .map(str::trim)
            .filter(|line| !harmless.contains(line));
        let (summaries, others): (Vec<_>, Vec<_>) = lines.partition(|it| verified(it).is_some());
        let counts: Vec<_> = summaries.into_iter().filter_map(verified).collect();
        let mut complaints: Vec<_> = others.iter().map(|line| locate(line, unit)).collect();
        if complaints.is_empty() && output.status.code() != Some(exit_code) {
            complaints.push(format!("Dafny failed with {}", output.status).into());
        } else if complaints.is_empty() && counts != [obligations(folder)?] {
            complaints.push(UNFINISHED.to_owned().into());
        }
        Ok(complaints)
    }
}

const UNFINISHED: &str = "Dafny ended before it had checked everything";

/// The count in a summary that names no error.
fn verified(line: &str) -> Option<usize> {
    let rest = line.strip_prefix("Dafny program verifier finished with ")?;
    rest.strip_suffix(" verified, 0 errors")?.parse().ok()
}

/// How many bodies Dafny has handed to Boogie, which can drop a failed one from both of its counts.
fn obligations(folder: &Path) -> Result<usize> {
    let mut count = 0;
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.extension().is_some_and(|ending| ending == "bpl") {
            count += fs::read_to_string(path)?
                .matches("\nimplementation ")
                .count();
        }
    }
    Ok(count)
}

/// Turns `FILE(LINE,COLUMN): MESSAGE` into the place that the line came from.
fn locate(line: &str, unit: &Unit) -> Complaint {
    let within = |(file, listing): (&str, &Listing)| {
        let (path, rest) = line.split_once('(')?;
        let (place, message) = rest.split_once("): ").filter(|_| path.ends_with(file))?;
        let number: usize = place.split_once(',')?.0.parse().ok()?;
        Some(Complaint {
            origin: Some(listing.lines.get(number.checked_sub(1)?)?.0.clone()),
            message: message.to_owned(),
        })
    };
    let files = [(FILE, &unit.own), (CONTEXT_FILE, &unit.context)];
    files
        .into_iter()
        .find_map(within)
        .unwrap_or_else(|| line.to_owned().into())
}
