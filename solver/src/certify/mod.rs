//! Writes a certificate of unsatisfiability from the events of the core's journal.
//!
//! Nothing here is proved, and no answer rests on it: a checker judges what it writes.

mod encoder;
mod input;
mod learning;
mod replay;
#[cfg(test)]
mod tests;
mod tree;

use std::io;

use solver_core::journal::RENAMED;

use self::encoder::Encoder;
pub(crate) use self::encoder::Output;
use self::learning::Learning;
use self::tree::Trees;
use crate::{Answer, Formula, ProofFormat, StopRequest};

pub(crate) struct Certifier {
    encoder: Encoder,
    learning: Learning,
    trees: Trees,
}

impl Certifier {
    pub(crate) fn new(
        formula: &Formula,
        out: Box<dyn Output>,
        format: ProofFormat,
    ) -> io::Result<Certifier> {
        Ok(Certifier {
            encoder: Encoder::new(out, format, formula)?,
            learning: Learning::new(),
            trees: Trees::default(),
        })
    }

    pub(crate) fn take(&mut self, words: &[u32]) -> io::Result<()> {
        let mut events = words.as_chunks().0;
        loop {
            events = self.learning.take(events, &mut self.encoder)?;
            let Some((&event, rest)) = events.split_first() else {
                return Ok(());
            };
            if let [RENAMED, variable, _] = event {
                self.encoder.names.push(variable);
            } else {
                self.learning.keep_input();
                self.trees.take(event)?;
            }
            events = rest;
        }
    }

    /// Completes the proof of an `Unsatisfiable`. If a stop request prevents that, the answer
    /// becomes `Stopped`.
    pub(crate) fn finish(
        mut self,
        formula: &Formula,
        answer: &mut Answer,
        stop: &StopRequest,
    ) -> io::Result<Box<dyn Output>> {
        if *answer == Answer::Unsatisfiable && !self.encoder.is_complete() {
            let is_input_live = self.learning.is_input_live();
            drop(self.learning);
            let tree = self.trees.into_refutation().filter(|_| is_input_live);
            replay::replay(formula, &tree.ok_or_else(gap)?, &mut self.encoder, stop)?;
            if !self.encoder.is_complete() {
                *answer = Answer::Stopped;
            }
        }
        self.encoder.finish()
    }
}

/// The journal does not lead to the empty clause.
fn gap() -> io::Error {
    io::Error::other(
        "the search left too little to complete it, which is a bug; try another engine or seed",
    )
}
