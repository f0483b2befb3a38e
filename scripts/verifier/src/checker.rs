//! Checks units side by side, one on each core.

use std::sync::Mutex;
use std::thread;

use anyhow::Result;

use crate::cache::Cache;
use crate::dafny::{Complaint, Dafny};
use crate::units::Unit;
use crate::{Program, names};

pub struct Checker {
    pub dafny: Dafny,
    pub cache: Option<Cache>,
}

impl Checker {
    /// The program is proved if there is no complaint.
    pub fn prove(&self, program: &Program) -> Result<Vec<Complaint>> {
        self.check(program.units())
    }

    pub fn check(&self, mut units: Vec<Unit>) -> Result<Vec<Complaint>> {
        // The longest come first, so that none is left to run alone at the end.
        units.sort_by_key(|unit| std::cmp::Reverse(unit.own.lines.len()));
        let mut complaints = side_by_side(&units, |unit| self.check_one(unit))?.concat();
        for complaint in &mut complaints {
            complaint.message = names::readable_in(&complaint.message);
        }
        Ok(complaints)
    }

    pub(crate) fn has_proved(&self, unit: &Unit) -> bool {
        self.cache.as_ref().is_some_and(|cache| cache.has(unit))
    }

    fn check_one(&self, unit: &Unit) -> Result<Vec<Complaint>> {
        if self.has_proved(unit) {
            return Ok(Vec::new());
        }
        let complaints = self.dafny.verify(unit)?;
        if let Some(cache) = self.cache.as_ref().filter(|_| complaints.is_empty()) {
            cache.note_proved(unit)?;
        }
        Ok(complaints)
    }
}

/// The results are in the order of the items.
pub fn side_by_side<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(&T) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    let mut results: Vec<Result<R>> = items
        .iter()
        .map(|_| Err(anyhow::anyhow!("a check was not made")))
        .collect();
    let waiting = Mutex::new(items.iter().zip(&mut results));
    let next = || waiting.lock().ok()?.next();
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some((item, result)) = next() {
                    *result = work(item);
                }
            });
        }
    });
    results.into_iter().collect()
}
