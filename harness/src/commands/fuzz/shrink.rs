//! `harness shrink`: makes a formula on which a solver fails as small as it can be.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};

use super::options::Options;
use super::{check_usable, read, witness};
use crate::fuzz::Outcome;
use crate::terminal::print;

#[derive(clap::Args)]
pub struct Arguments {
    /// A formula on which the solver fails
    #[arg(value_name = "FILE")]
    file: PathBuf,

    /// Where to write the small formula: a new file
    #[arg(long, value_name = "FILE")]
    out: PathBuf,

    #[command(flatten)]
    options: Options,
}

pub fn run(Arguments { file, out, options }: Arguments) -> Result<()> {
    let [solver] = &options.solvers()?[..] else {
        bail!("a formula is shrunk for one solver; name only one");
    };
    let cnf = read(&file)?;
    check_destination(&out)?;
    let mut tester = options.start_tester()?;
    let (name, shown) = (&solver.record().name, file.display());
    let failure = match tester.test(solver, &cnf)? {
        Outcome::Failed(failure) => failure,
        Outcome::Undecided => bail!(
            "the answer of {name} on {shown} could not be judged within {} s; a larger \
             --wall-limit gives the proved solver and the proof checker that long",
            tester.patience().as_secs_f64()
        ),
        outcome => {
            let how = if outcome == Outcome::GaveUp {
                "gives up"
            } else {
                "is right"
            };
            return Ok(print(&format!(
                "{name} {how} on {shown}, so there is nothing to shrink\n"
            ))?);
        }
    };
    if witness::announce(solver, &failure, &format!("{shown} ({cnf})"))? {
        witness::shrink_into(&[out], (cnf, failure), solver, &mut tester, &options)?;
    }
    bail!("{name} failed")
}

fn check_destination(out: &Path) -> Result<()> {
    let shown = out.display();
    // It is replaced by renaming, which would do away with a device or a pipe.
    let found = fs::metadata(out).ok();
    ensure!(
        found.as_ref().is_none_or(fs::Metadata::is_file)
            && !out.as_os_str().as_encoded_bytes().ends_with(b"/"),
        "{shown} is not an ordinary file; give --out a file's name, like small.cnf"
    );
    ensure!(
        found.is_none_or(|file| file.len() == 0),
        "{shown} exists, and would be lost; remove it, or give --out another name"
    );
    check_usable(out.parent().unwrap_or(out))
}
