//! Writes a certificate of unsatisfiability from the events of the core's journal.
//!
//! Nothing here is proved, and no answer rests on it: a checker judges what it writes.

mod encoder;
mod ids;
mod input;
mod learning;
mod replay;
mod session;
#[cfg(test)]
mod tests;
mod tree;

use std::io::{self, Write};

use solver_core::StopRequest;
use solver_core::journal::{DEFINED, DPLL_BEGUN, DPLL_REFUTED, LOOKAHEAD_BEGUN, LOOKAHEAD_REFUTED};

use self::encoder::Encoder;
use self::input::InputIds;
use self::learning::Learning;
use self::replay::Replay;
pub(crate) use self::session::SessionCertifier;
use self::tree::Tree;
use crate::{Answer, Formula, ProofFormat};

/// The replay stays this many nodes behind the search, and two more for each variable. So memory is
/// bounded, and yet a short search that finds a model pays for no replay.
const LAG: usize = 24_000;

pub(crate) struct Certifier<'a> {
    formula: &'a solver_core::Formula,
    encoder: Encoder<&'a mut dyn Write>,
    learning: Learning,
    /// That of the last search without learning, if the proof can use it.
    tree: Option<Tree>,
    is_tree_whole: bool,
    replay: Option<Replay>,
    lag: usize,
}

impl<'a> Certifier<'a> {
    pub(crate) fn new(
        formula: &'a Formula,
        out: &'a mut dyn Write,
        format: ProofFormat,
    ) -> io::Result<Certifier<'a>> {
        let mut encoder = Encoder::new(out, format, formula.clause_count() as u64);
        encoder.input = InputIds::with_copies(formula, &mut encoder)?;
        Ok(Certifier {
            formula: &formula.core,
            encoder,
            learning: Learning::new(),
            tree: None,
            is_tree_whole: false,
            replay: None,
            lag: LAG,
        })
    }

    /// The work is in proportion to the events, so the search can still heed a stop request.
    pub(crate) fn take(&mut self, words: &[u32]) -> io::Result<()> {
        let mut events = words.as_chunks().0;
        loop {
            events = self.learning.take(events, &mut self.encoder)?;
            let Some((&event, rest)) = events.split_first() else {
                return self.replay_down_to(self.lag, &StopRequest(&|| false));
            };
            match event {
                [DPLL_BEGUN | LOOKAHEAD_BEGUN, ..] => self.begin_tree(),
                [DEFINED, clause, base] => self.learning.define(clause, base, &mut self.encoder)?,
                [DPLL_REFUTED | LOOKAHEAD_REFUTED, ..] => self.is_tree_whole = true,
                _ => (self.tree.iter_mut()).try_for_each(|tree| tree.take(event))?,
            }
            events = rest;
        }
    }

    fn begin_tree(&mut self) {
        self.learning.keep_input();
        self.tree = self.learning.is_input_live().then(Tree::new);
        self.replay = None;
        self.lag = LAG + 2 * replay::variable_count(self.formula, &self.encoder.names);
    }

    /// Replays while the tree has at least so many nodes.
    fn replay_down_to(&mut self, lag: usize, stop: &StopRequest) -> io::Result<()> {
        let Some(tree) = self.tree.as_mut().filter(|tree| tree.len() >= lag) else {
            return Ok(());
        };
        if self.replay.is_none() {
            if lag > 0 {
                tree.make_room_for_turnover();
            }
            self.replay = Replay::new(self.formula, &self.encoder.names, stop);
        }
        while let Some(replay) = &mut self.replay
            && tree.len() >= lag
            && !self.encoder.is_complete()
            && !stop.is_requested()
            && replay.step(tree, &mut self.encoder, stop)?
        {}
        if self.encoder.is_complete() {
            self.tree = None;
        }
        Ok(())
    }

    /// Completes the proof of an `Unsatisfiable`. If a stop request prevents that, the answer
    /// becomes `Stopped`.
    pub(crate) fn finish(mut self, answer: &mut Answer, stop: &StopRequest) -> io::Result<()> {
        if *answer == Answer::Unsatisfiable && self.is_tree_whole {
            self.replay_down_to(0, stop)?;
        }
        if *answer == Answer::Unsatisfiable && !self.encoder.is_complete() {
            if !stop.is_requested() {
                return Err(gap());
            }
            *answer = Answer::Stopped;
        }
        self.encoder.flush()
    }
}

/// The journal does not lead to the empty clause.
fn gap() -> io::Error {
    io::Error::other(
        "the search left too little to complete it, which is a bug; try another engine or seed",
    )
}
