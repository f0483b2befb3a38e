//! The answer, with its model or certificate, and the plot of the cubes' times.

use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result};
use solver::cubes::{Cover, Cube};
use solver::{Formula, ProofFile};

use super::findings::{Findings, is_at_limit, is_refutation};
use super::{Arguments, list};
use crate::files::{self, cannot_read, cannot_write};
use crate::records::{Evidence, Run};
use crate::report::draw_cubes;
use crate::schedule::logs;
use crate::store::{RUNS_FILE, Store};
use crate::terminal::{print, say};

const MODEL_FILE: &str = "model.txt";
const PLOT_FILE: &str = "cubes.svg";

/// `stored` is the model of a cube.
pub fn satisfiable(formula: &Formula, stored: &Path, folder: &Path) -> Result<ExitCode> {
    let text = fs::read_to_string(stored).with_context(|| cannot_read(stored))?;
    solver::check_model(formula, text.as_bytes()).with_context(|| {
        format!(
            "{} is damaged (remove it, and its cube is solved again)",
            stored.display()
        )
    })?;
    let path = folder.join(MODEL_FILE);
    files::replace(&path, text.as_bytes())?;
    say(format!(
        "A cube has a model, which is checked. It is in {}.",
        path.display()
    ));
    print(&text)?;
    Ok(ExitCode::from(10))
}

/// Each cube of the cover is refuted.
pub fn unsatisfiable(
    formula: &Formula,
    cover: &Cover,
    findings: &Findings,
    arguments: &Arguments,
) -> Result<ExitCode> {
    let folder = arguments.folder();
    say(format!(
        "Every cube is refuted, and they cover all cases; the proved checker has seen both. {} has {}, \
         {RUNS_FILE} and {PLOT_FILE}.",
        folder.display(),
        list::FILE
    ));
    if let Some((path, format)) = arguments.proof.as_deref().zip(arguments.proof_format()?) {
        let open = |cube: &Cube| File::open(findings.fragment(cube).ok_or(ErrorKind::NotFound)?);
        let mut file = ProofFile::create(path)?;
        cover.join(formula, open, &mut file, format).with_context(|| {
            let kept = folder.join(logs::FOLDER);
            format!("cannot join the proofs in {} (a cube whose proof is removed there is solved again)", kept.display())
        })?;
        file.close().with_context(|| cannot_write(path))?;
        say(format!(
            "The certificate is in {}, and is checked too.",
            path.display()
        ));
    }
    print("s UNSATISFIABLE\n")?;
    Ok(ExitCode::from(20))
}

pub fn unknown(what_is_kept: &str) -> Result<ExitCode> {
    say(format!(
        "Cubes still pass their limits, though they were split again and again; raise --time-limit or \
         --memory-limit, as {RUNS_FILE} suggests. {what_is_kept}"
    ));
    print("s UNKNOWN\n")?;
    Ok(ExitCode::SUCCESS)
}

/// Draws nothing before the first run.
pub fn plot(arguments: &Arguments, store: &Store) -> Result<()> {
    let limits = store.experiment().limits;
    let times = |is_in: fn(&Run) -> bool| {
        Vec::from_iter((store.runs().iter().filter(|it| is_in(it))).map(|it| limits.time_of(it)))
    };
    let groups = vec![
        ("refuted", times(is_refutation)),
        (
            "with a model",
            times(|it| it.evidence == Some(Evidence::Model)),
        ),
        ("stopped at a limit", times(is_at_limit)),
    ];
    if groups.iter().all(|it| it.1.is_empty()) {
        return Ok(());
    }
    let svg = draw_cubes(&arguments.formula_name(), groups, limits)?;
    files::replace(&store.folder().join(PLOT_FILE), svg.as_bytes())
}
