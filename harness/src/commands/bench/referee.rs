//! `--referee`: a proved engine decides the instances whose answers nothing bears out.

use anyhow::Result;

use super::Options;
use super::recorder::Recorder;
use crate::interrupt::Interrupt;
use crate::plan::Plan;
use crate::schedule::Work;
use crate::sets::{Instance, Set};
use crate::solvers;
use crate::store::Store;
use crate::terminal::say;
use crate::text::number::counted;

/// Its runs go where the others went, so on a cluster the login node gets none.
pub fn settle(
    plan: &Plan,
    options: &Options,
    store: &mut Store,
    interrupt: &Interrupt,
) -> Result<()> {
    let plan = plan.for_referee(solvers::referee()?);
    let is_open = |set: &Set, instance: &Instance| {
        store.has_unchecked_answer(&(set.name.clone(), instance.name.clone()))
    };
    let rounds = plan.referee_rounds(is_open);
    if rounds.is_empty() {
        return Ok(());
    }
    let (engine, instances) = (
        &plan.solvers[0].record().name,
        counted(rounds.len(), "instance"),
    );
    say(format!(
        "The referee, {engine}, takes the {instances} with unchecked answers."
    ));
    let scheduler = options.start_scheduler(&plan.solvers, plan.check_limits)?;
    scheduler.tidy_up_on(interrupt);
    let folder = store.folder().to_owned();
    let work = Work {
        plan: &plan,
        rounds: &rounds,
        folder: &folder,
        interrupt,
    };
    scheduler.carry_out(work, &mut Recorder::new(store, rounds.len())?)
}
