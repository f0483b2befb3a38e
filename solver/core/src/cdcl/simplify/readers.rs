//! For each variable, the gates that have it as an input.

use super::circuit::Circuit;
use crate::base::Numbers;
use crate::limits::is_stopped_at;
use crate::numbers::narrow;
use crate::trusted::StopRequest;

#[derive(Clone, Copy)]
struct Reader {
    gate: u32,
    previous: u32,
}

pub(super) struct Readers {
    /// By variable, one more than the place of its last reader, or 0.
    last: Numbers,
    pub(super) counts: Numbers,
    items: Vec<Reader>,
}

impl Readers {
    /// None after a stop request.
    pub(super) fn new(
        circuit: &Circuit,
        variable_count: usize,
        stop: &StopRequest,
    ) -> Option<Readers> {
        let mut readers = Readers {
            last: Numbers::new(variable_count),
            counts: Numbers::new(variable_count),
            items: Vec::with_capacity(circuit.inputs.len().min(0xffff_ffff)),
        };
        for gate in 0..circuit.len() {
            if is_stopped_at(gate, stop) {
                return None;
            }
            for &input in circuit.inputs_of(gate) {
                readers.items.push(Reader {
                    gate: narrow(gate),
                    previous: readers.last.get(input.variable()),
                });
                readers
                    .last
                    .set(input.variable(), narrow(readers.items.len()));
                readers.counts.add(input.variable(), 1);
            }
        }
        Some(readers)
    }

    /// Takes a reader from the variable's list, and gives it to the heir's, if there is one.
    #[inline(always)]
    pub(super) fn pop(&mut self, variable: usize, heir: Option<usize>) -> Option<usize> {
        let link = self.last.get(variable);
        if link == 0 || link as usize > self.items.len() {
            return None;
        }
        let reader = self.items[link as usize - 1];
        self.last.set(variable, reader.previous);
        if let Some(other) = heir {
            self.items[link as usize - 1].previous = self.last.get(other);
            self.last.set(other, link);
            self.counts.add(other, 1);
        }
        Some(reader.gate as usize)
    }
}
