//! The referee: a proved engine decides the instances whose answers nothing bears out.

use std::collections::HashSet;

use anyhow::Result;

use super::Options;
use super::recorder::Recorder;
use crate::interrupt::Interrupt;
use crate::plan::Plan;
use crate::records::{Check, Unsettled};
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
    let (limits, is_thorough) = (options.referee_limits(), options.grounds.referee);
    let is_futile = |Unsettled { limits: old, .. }: &&Unsettled| {
        !is_thorough
            && old.cpu_s >= limits.cpu_s
            && old.wall_s >= limits.wall_s
            && old.memory_bytes >= limits.memory_bytes
    };
    let futile = store.experiment().unsettled.iter().filter(is_futile);
    let futile: HashSet<_> = futile.map(|it| &it.instance).collect();
    let is_open = |set: &Set, instance: &Instance| match store.ground(&set.key_of(instance)) {
        Some(Check::None) => !futile.contains(&set.key_of(instance)),
        Some(Check::Expected) => is_thorough,
        _ => false,
    };
    // Identifying its program takes a moment, which most commands are spared.
    if options.grounds.no_referee
        || !plan
            .instances()
            .any(|(set, instance)| is_open(set, instance))
    {
        return Ok(());
    }
    let plan = plan.for_referee(solvers::referee()?, is_open);
    let rounds = plan.remaining(&[], &[]);
    say(format!(
        "The referee, {}, takes the {} with unchecked answers, for up to {} s each (--no-referee skips that).",
        plan.solvers[0].record().name,
        counted(rounds.len(), "instance"),
        limits.cpu_s
    ));
    let scheduler = options.site(&plan.solvers, limits).start_scheduler()?;
    scheduler.tidy_up_on(interrupt);
    let folder = store.folder().to_owned();
    let work = Work {
        plan: &plan,
        rounds: &rounds,
        folder: &folder,
        interrupt,
    };
    scheduler.carry_out(work, &mut Recorder::new(store, rounds.len(), Some(limits))?)
}
