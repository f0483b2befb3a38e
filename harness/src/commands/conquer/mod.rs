//! `harness conquer`: certified cube-and-conquer, from the stages of `bench`.
//!
//! A cube is an instance, and its row in the store says that it is settled. The open cubes are made in a `wave`, after
//! which the hard ones are split again. Once none is open, their cover is checked, and `answer` reports.

mod answer;
mod findings;
mod list;
mod options;
mod wave;

use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use solver::cubes::{Cover, Cube};

use super::site::Opened;
use crate::executor::Kind;
use crate::runner::Whole;
use crate::schedule::slurm;
use crate::terminal::say;
use crate::text::number::counted;
use findings::{Findings, State};
use list::List;
pub use options::Arguments;
use wave::{Ending, Wave};

/// After so many waves in a row that refute no cube, splitting further is unlikely to help.
const MOST_BARREN_WAVES: usize = 3;

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let plan = arguments.plan()?;
    let file = arguments.file.display();
    let whole = Whole::at(&arguments.absolute_file()?).with_context(|| file.to_string())?;
    (whole.warnings.iter()).for_each(|it| say(format!("warning: {file}: {it}")));
    let given = (arguments.cubes.as_deref()).map(|path| list::read(path, &whole.formula));
    let given = given.transpose()?;
    let (site, folder) = (arguments.site(), arguments.folder());
    ensure!(
        site.executor == Kind::Slurm || arguments.fresh || !slurm::is_under_way(&folder)?,
        "{} has Slurm jobs; add --executor slurm to follow them, or end them with `harness cancel`",
        folder.display()
    );
    let Opened {
        mut store,
        scheduler,
        what_is_kept,
        interrupt,
        ..
    } = site.open(&folder, &plan, arguments.fresh, Some(whole.sha256.clone()))?;
    let mut scheduler = Some(scheduler);
    let mut list = List::open(&folder, &whole.formula, given, arguments)?;
    let (mut barren_waves, mut are_all_hard) = (0, false);
    let mut conquer = || loop {
        let findings = Findings::of(&store, arguments.proof.is_some());
        answer::plot(arguments, &store)?;
        if let Some(model) = findings.model() {
            return answer::satisfiable(&whole.formula, model, &folder);
        }
        if barren_waves == MOST_BARREN_WAVES {
            return answer::unknown(&what_is_kept);
        }
        list.split_again(|cube| match findings.state(cube) {
            State::Refuted => false,
            State::Open => are_all_hard,
            State::Hard => true,
        })?;
        let is_open = |cube: &&Cube| findings.state(cube) != State::Refuted;
        let open = Vec::from_iter(list.cubes.iter().filter(is_open));
        if open.is_empty() {
            match Cover::check(&list.cubes)? {
                Some(cover) => {
                    return answer::unsatisfiable(&whole.formula, &cover, &findings, arguments);
                }
                None => list.fill_gaps()?,
            }
            continue;
        }
        say(format!(
            "Solving {} with {}, of {} in all.",
            counted(open.len(), "cube"),
            plan.solvers[0].record().name,
            list.cubes.len()
        ));
        let ready = scheduler
            .take()
            .map_or_else(|| site.start_scheduler(), Ok)?;
        let wave = Wave::new(&plan, arguments, open, &findings)?;
        let Ending {
            refuted,
            is_too_hard,
        } = wave.carry_out(ready, &mut store, &interrupt)?;
        barren_waves = if refuted == 0 { barren_waves + 1 } else { 0 };
        are_all_hard = is_too_hard;
    };
    let ended = conquer();
    interrupt.halt_if_arrived();
    let closed = ended.and_then(|code| store.close().map(|_| code));
    closed.inspect_err(|_| say(format!("Stopped. {what_is_kept}")))
}
