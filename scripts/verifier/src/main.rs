//! The program behind `scripts/verify`.

use std::env;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Result, bail, ensure};
use clap::{Parser, ValueEnum};
use verifier::cache::Cache;
use verifier::dafny::Dafny;
use verifier::{Checker, Listing, Program, Sources, names, planted, size, sources, vacuity};

const FEW_BUGS: usize = 4;

/// Translates the solver's core to Dafny, and checks its proof.
#[derive(Parser)]
#[command(
    name = "scripts/verify",
    bin_name = "scripts/verify",
    after_help = "As the first argument:
      --install         Install Dafny and Z3 if they are missing, then go on
      --tests [FILTER]  Run the verifier's tests that need Dafny and Mono"
)]
struct Options {
    /// Check only the functions and lemmas whose names, like `dpll::state::State::new`, contain one
    /// of these words
    #[arg(long, value_name = "WORD", num_args = 1.., conflicts_with_all = ["plant", "vacuity"])]
    only: Vec<String>,
    /// Check everything again, whatever has been proved before
    #[arg(long)]
    cold: bool,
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
    let outcome = match env::var_os(z3_filter::REAL_Z3) {
        Some(z3) => z3_filter::serve(&z3),
        None => run(&Options::parse()),
    };
    match outcome {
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
    let program = Program::of(&sources)?;
    if options.print {
        return Ok(write!(
            io::stdout(),
            "{}",
            program.listing(Listing::default())
        )?);
    }

    let checker = checker(options.cold)?;
    let verdict = prove(&program, &checker, &options.only)?;
    println!("{verdict} in {:.0} s.", started.elapsed().as_secs_f64());
    let mut bugs = planted::bugs()?;
    bugs.truncate(match options.plant {
        None => 0,
        Some(HowMany::Few) => FEW_BUGS,
        Some(HowMany::All) => usize::MAX,
    });
    planted::catch(&bugs, &sources, &program, &checker, |bug, complaint| {
        println!("Caught: {}\n  {complaint}", bug.name);
    })?;
    if options.vacuity {
        let count = vacuity::check(&sources, &program, &checker.dafny)?;
        println!("No contract is vacuous: `false` cannot be proved at any of {count} places.");
    }
    Ok(())
}

/// Without Dafny's libraries to tell its build by, nothing is remembered.
fn checker(is_cold: bool) -> Result<Checker> {
    let dafny = Dafny::from_environment(env::current_exe()?)?;
    let libraries = env::var_os("DAFNY_LIBRARIES").filter(|_| !is_cold);
    let folder = sources::checkout()?.join("target/proved");
    let cache = libraries.map(|it| Cache::open(folder, &dafny, &PathBuf::from(it)));
    Ok(Checker {
        cache: cache.transpose()?,
        dafny,
    })
}

fn prove(program: &Program, checker: &Checker, only: &[String]) -> Result<String> {
    let (complaints, verdict) = if only.is_empty() {
        let count = program.declarations.len();
        (
            checker.prove(program)?,
            format!("Proved: {count} declarations verified"),
        )
    } else {
        let units = program.units_of(|it| {
            // `State_new` names `State::new` too.
            let name = names::readable(&it.name).replace("::", "_");
            only.iter()
                .any(|word| name.contains(&word.replace("::", "_")))
        });
        ensure!(!units.is_empty(), "no function or lemma has such a name");
        (
            checker.check(units)?,
            "Checked in part, so not yet proved,".to_owned(),
        )
    };
    for complaint in &complaints {
        eprintln!("{complaint}");
    }
    if !complaints.is_empty() {
        bail!("not proved; docs/proof.md says how to mend a proof");
    }
    Ok(verdict)
}
