//! Spreads the harness's own work over the machine's cores, while no solver is being timed.

use std::num::NonZero;
use std::panic::resume_unwind;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use anyhow::Result;

pub fn map<T: Sync, R: Send + Sync>(
    items: &[T],
    work: impl Fn(&T) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    let slots = Vec::from_iter(items.iter().map(|item| (item, OnceLock::new())));
    let next = AtomicUsize::new(0);
    let work_through = || {
        while let Some((item, slot)) = slots.get(next.fetch_add(1, Ordering::Relaxed)) {
            let _ = slot.set(work(item)?);
        }
        anyhow::Ok(())
    };
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    thread::scope(|scope| {
        // This thread works too, so a limit on threads only slows things down.
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, work_through);
        let others = Vec::from_iter((1..cores.min(items.len())).flat_map(spawn));
        work_through()?;
        (others.into_iter()).try_for_each(|it| it.join().unwrap_or_else(|why| resume_unwind(why)))
    })?;
    let results = slots.into_iter().filter_map(|(_, slot)| slot.into_inner());
    Ok(results.collect())
}
