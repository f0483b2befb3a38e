//! The program behind `scripts/verify`.

use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Result, bail};
use clap::Parser;
use verifier::Sources;
use verifier::dafny::Dafny;

/// Translates the solver's core to Dafny, and checks its proof.
#[derive(Parser)]
#[command(name = "scripts/verify")]
struct Options {
    /// Check only the functions and lemmas whose names contain one of these words
    #[arg(long, value_name = "WORD", num_args = 1..)]
    only: Vec<String>,
    /// Print the Dafny program instead of checking it
    #[arg(long)]
    print: bool,
}

fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Result<()> {
    let started = Instant::now();
    let sources = Sources::of_checkout()?;
    let program = verifier::program(&sources)?;
    sources.check_with_rustc()?;
    if options.print {
        print!("{program}");
        return Ok(());
    }
    let dafny = Dafny::from_environment()?;
    let report = if options.only.is_empty() {
        dafny.verify(&program)?
    } else {
        dafny.verify_part(&program, &options.only)?
    };
    for complaint in &report.complaints {
        eprintln!("{complaint}");
    }
    if !report.complaints.is_empty() || report.verified == 0 {
        bail!("not proved");
    }
    println!("{} verified in {:.0?}", report.verified, started.elapsed());
    Ok(())
}
