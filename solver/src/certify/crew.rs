//! Joins the steps of workers that search side by side into one certificate.
//!
//! A clause that is sent gets a copy, since its worker may delete it at any time. Each worker that takes it in derives
//! its own from that, and the copy is deleted once all have had it.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use solver_core::journal::{ARRIVED, IMPORTED, NONE, SHARED, WORKER};

use super::encoder::{Encoder, Fresh};
use super::gap;
use super::learning::{Learning, Steps};

struct Parcel {
    id: u64,
    literals: Vec<u32>,
    /// How many workers have yet to get it.
    takers: u32,
}

#[derive(Default)]
struct Worker {
    /// But for the current worker's, which the certifier has.
    learning: Learning,
    sent: u32,
    /// The sender and the number of the clause that last arrived.
    arrived: (u32, u32),
}

pub(super) struct Crew {
    workers: Vec<Worker>,
    current: usize,
    first_fresh: u32,
    parcels: FxHashMap<(u32, u32), Parcel>,
}

impl Crew {
    /// `learning` becomes the first worker's.
    pub(super) fn new(size: u32, first_fresh: u32, learning: &mut Learning) -> Crew {
        let worker = |_| Worker {
            learning: Learning::in_crew(),
            ..Worker::default()
        };
        *learning = Learning::in_crew();
        Crew {
            workers: (0..size).map(worker).collect(),
            current: 0,
            first_fresh,
            parcels: FxHashMap::default(),
        }
    }

    pub(super) fn take(
        &mut self,
        [kind, a, b]: [u32; 3],
        learning: &mut Learning,
        encoder: &mut Encoder<impl Write>,
    ) -> io::Result<()> {
        let (size, number) = (self.workers.len() as u32, self.current as u32);
        let worker = &mut self.workers[self.current];
        match kind {
            WORKER => {
                std::mem::swap(learning, &mut worker.learning);
                std::mem::swap(learning, &mut self.workers[a as usize].learning);
                self.current = a as usize;
                encoder.fresh = Fresh {
                    first: self.first_fresh,
                    stride: size,
                    offset: a,
                };
            }
            SHARED => {
                let literals = std::mem::take(&mut learning.literals);
                if b > 0 {
                    let id = encoder.add(&literals, &[learning.id_of(a, &literals)])?;
                    let takers = b;
                    let parcel = Parcel {
                        id,
                        literals,
                        takers,
                    };
                    self.parcels.insert((number, worker.sent), parcel);
                }
                worker.sent += 1;
            }
            ARRIVED => worker.arrived = (a, b),
            IMPORTED => {
                let parcel = self.parcels.get_mut(&worker.arrived).ok_or_else(gap)?;
                if a != NONE {
                    learning.store(a, encoder.add(&parcel.literals, &[parcel.id])?);
                }
                parcel.takers -= 1;
                if parcel.takers == 0 {
                    if parcel.literals.len() > 1 {
                        encoder.delete(parcel.id, &parcel.literals)?;
                    }
                    self.parcels.remove(&worker.arrived);
                }
            }
            _ => return Err(gap()),
        }
        Ok(())
    }
}
