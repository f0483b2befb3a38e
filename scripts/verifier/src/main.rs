//! The program behind `scripts/verify`.

use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Context, Result, bail};
use clap::{Parser, ValueEnum};
use verifier::dafny::Dafny;
use verifier::{Sources, planted, size, vacuity};

const FEW_BUGS: usize = 4;

/// Translates the solver's core to Dafny, and checks its proof.
#[derive(Parser)]
#[command(
    name = "scripts/verify",
    bin_name = "scripts/verify",
    after_help = "As the first argument:
      --install         Install Dafny and Z3 if they are missing, then go on
      --tests [FILTER]  Run the translator's tests that need Dafny and Mono"
)]
struct Options {
    /// Check only the functions and lemmas whose names contain one of these words
    #[arg(long, value_name = "WORD", num_args = 1.., conflicts_with_all = ["plant", "vacuity"])]
    only: Vec<String>,
    /// After the proof, show that planted bugs make it fail
    #[arg(long, value_name = "HOW_MANY")]
    plant: Option<HowMany>,
    /// After the proof, show that no contract is vacuous
    #[arg(long)]
    vacuity: bool,
    /// Print the Dafny program, and check nothing
    #[arg(long, exclusive = true)]
    print: bool,
    /// Print the size of the code and its proof, and check nothing
    #[arg(long, exclusive = true)]
    size: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum HowMany {
    Few,
    All,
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
    if options.size {
        for (name, count) in size::measures(&sources) {
            println!("{count:5} {name}");
        }
        return Ok(());
    }
    sources.check_with_rustc()?;
    let program = verifier::program(&sources)?;
    if options.print {
        return Ok(write!(io::stdout(), "{program}")?);
    }

    let dafny = Dafny::from_environment()?;
    let (report, verdict) = if options.only.is_empty() {
        (dafny.verify(&program)?, "Proved")
    } else {
        (
            dafny.verify_part(&program, &options.only)?,
            "Checked in part, so not yet proved",
        )
    };
    for complaint in &report.complaints {
        eprintln!("{complaint}");
    }
    if !report.complaints.is_empty() {
        bail!("not proved; docs/proof.md says how to mend a proof");
    } else if report.verified == 0 {
        bail!("no function or lemma has such a name; --print shows the names");
    }
    let seconds = started.elapsed().as_secs_f64();
    println!(
        "{verdict}: {} definitions verified in {seconds:.0} s.",
        report.verified
    );

    let bug_count = match options.plant {
        None => 0,
        Some(HowMany::Few) => FEW_BUGS,
        Some(HowMany::All) => usize::MAX,
    };
    for bug in planted::bugs()?.iter().take(bug_count) {
        let complaint = bug.catch(&sources, &dafny).context(bug.name)?;
        println!("Caught: {}\n  {complaint}", bug.name);
    }
    if options.vacuity {
        let count = vacuity::check(&program, &dafny)?;
        println!("No contract is vacuous: `false` cannot be proved at any of {count} places.");
    }
    Ok(())
}
