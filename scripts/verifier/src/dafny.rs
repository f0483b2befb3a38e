//! Runs Dafny, and takes nothing but a clean report as success.

use std::fmt;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};

use crate::{Listing, Origin};

/// Z3's effort on one obligation, in its own steps. Unlike seconds, these do not depend on load.
/// Z3 takes between one and thirty million of them a second, by the kind of problem.
const RESOURCE_LIMIT: u32 = 30_000_000;

/// Dafny's exit code when it has verified a program and written its C#, but made no assembly.
const NOT_COMPILED: i32 = 3;

const FILE: &str = "core.dfy";
const BANNER: &str = "Dafny 2.3.0.10506";

/// The programs that `scripts/verify` has found.
pub struct Dafny {
    pub program: PathBuf,
    pub z3: PathBuf,
}

/// A line of Dafny's output that is neither its banner nor its summary.
#[derive(Clone, Debug)]
pub struct Complaint {
    pub origin: Option<Origin>,
    pub message: String,
}

impl fmt::Display for Complaint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(origin) = &self.origin {
            write!(f, "{origin}: ")?;
        }
        write!(f, "{}", self.message)
    }
}

#[derive(Debug)]
pub struct Report {
    pub verified: usize,
    /// Errors, warnings, time-outs and crashes alike. The proof holds only if there is none.
    pub complaints: Vec<Complaint>,
}

impl Dafny {
    pub fn from_environment() -> Result<Dafny> {
        let path = |name| {
            let remedy = format!("{name} is not set; run this through scripts/verify");
            std::env::var_os(name).map(PathBuf::from).context(remedy)
        };
        Ok(Dafny {
            program: path("DAFNY")?,
            z3: path("Z3")?,
        })
    }

    /// Checks everything. Dafny takes a declaration without a body on trust unless it also writes
    /// C#, so it is asked to. Compiling that would fail on mere warnings about the C#.
    pub fn verify(&self, listing: &Listing) -> Result<Report> {
        let folder = tempfile::tempdir()?;
        let flags = ["/compile:0", "/spillTargetCode:2"];
        let mut report = self.run(listing, folder.path(), &flags, NOT_COMPILED)?;
        let is_complete = report.verified > 0 && folder.path().join("core.cs").exists();
        if report.complaints.is_empty() && !is_complete {
            let message = "Dafny ended before it had checked everything".to_owned();
            report.complaints.push(Complaint {
                origin: None,
                message,
            });
        }
        Ok(report)
    }

    /// Checks the functions and lemmas whose names contain one of the words. That proves nothing
    /// by itself, but finds faults sooner.
    pub fn verify_part(&self, listing: &Listing, words: &[String]) -> Result<Report> {
        // Dafny doubles each `_` in its own names.
        let select = |word: &String| format!("/proc:*{}*", word.replace('_', "__"));
        let selected: Vec<_> = words.iter().map(select).collect();
        let mut flags = vec!["/compile:0", "/errorLimit:100"];
        flags.extend(selected.iter().map(String::as_str));
        self.run(listing, tempfile::tempdir()?.path(), &flags, 0)
    }

    /// Compiles a listing that has a `Main`, unchecked, and gives the program for Mono to run.
    pub fn compile(&self, listing: &Listing, folder: &Path) -> Result<PathBuf> {
        let report = self.run(listing, folder, &["/noVerify", "/compile:2"], 0)?;
        let program = folder.join("core.exe");
        if !program.exists() {
            bail!("Dafny compiled nothing: {:#?}", report.complaints);
        }
        Ok(program)
    }

    fn run(
        &self,
        listing: &Listing,
        folder: &Path,
        flags: &[&str],
        exit_code: i32,
    ) -> Result<Report> {
        fs::write(folder.join(FILE), listing.to_string())?;
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let output = Command::new(&self.program)
            .arg(format!("/z3exe:{}", self.z3.display()))
            .args([
                format!("/rlimit:{RESOURCE_LIMIT}"),
                format!("/vcsCores:{cores}"),
            ])
            .args(["/noCheating:1", "/errorTrace:0"])
            .args(flags)
            .arg(FILE)
            // Mono's small default nursery makes Dafny spend much of its time collecting garbage.
            .env("MONO_GC_PARAMS", "nursery-size=128m")
            .current_dir(folder)
            .output()
            .with_context(|| format!("cannot run {}", self.program.display()))?;
        let text =
            String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
        let mut report = interpret(&text, listing);
        if report.complaints.is_empty() && output.status.code() != Some(exit_code) {
            let message = format!("Dafny failed with {}", output.status);
            report.complaints.push(Complaint {
                origin: None,
                message,
            });
        }
        Ok(report)
    }
}

fn interpret(output: &str, listing: &Listing) -> Report {
    let mut report = Report {
        verified: 0,
        complaints: Vec::new(),
    };
    for line in output.lines().map(str::trim) {
        let count = (line.strip_prefix("Dafny program verifier finished with "))
            .and_then(|rest| rest.strip_suffix(" verified, 0 errors")?.parse().ok());
        if let Some(count) = count {
            report.verified = count;
        } else if !["", BANNER, "Compiled program written to core.cs"].contains(&line) {
            report.complaints.push(locate(line, listing));
        }
    }
    report
}

/// Turns `core.dfy(LINE,COLUMN): MESSAGE` into the place that the line came from.
fn locate(line: &str, listing: &Listing) -> Complaint {
    let located = || {
        let (place, message) = line
            .strip_prefix(FILE)?
            .strip_prefix('(')?
            .split_once("): ")?;
        let number: usize = place.split_once(',')?.0.parse().ok()?;
        Some((
            listing.lines.get(number.checked_sub(1)?)?.0.clone(),
            message,
        ))
    };
    match located() {
        Some((origin, message)) => Complaint {
            origin: Some(origin),
            message: message.to_owned(),
        },
        None => Complaint {
            origin: None,
            message: line.to_owned(),
        },
    }
}
