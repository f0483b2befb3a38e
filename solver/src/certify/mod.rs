//! Writes a certificate of unsatisfiability from the events of the core's journal.
//!
//! Nothing here is proved, and no answer rests on it: a checker judges what it writes.

mod crew;
mod encoder;
mod ids;
mod input;
mod learning;
mod replay;
mod session;
mod structure;
#[cfg(test)]
mod tests;
mod tree;

use std::io::{self, Write};

use solver_core::StopRequest;
use solver_core::journal::{
    ARRIVED, CREW, DEFINED, DISCARDED, DPLL_BEGUN, DPLL_REFUTED, HELD, IMPORTED, LOOKAHEAD_BEGUN,
    LOOKAHEAD_REFUTED, RELEASED, SHARED, SIMPLIFIED, WORKER,
};

use self::crew::Crew;
use self::encoder::{Encoder, Fresh};
use self::input::InputIds;
use self::learning::Learning;
use self::replay::Replay;
pub(crate) use self::session::SessionCertifier;
use self::structure::Structure;
use self::tree::Tree;
use crate::{Answer, Formula, ProofFormat};

/// The replay stays this many nodes behind the search, and two more for each variable. So memory is
/// bounded, and yet a short search that finds a model pays for no replay.
const LAG: usize = 24_000;

pub(crate) struct Certifier<'a> {
    formula: &'a solver_core::Formula,
    encoder: Encoder<&'a mut dyn Write>,
    learning: Learning,
    crew: Option<Crew>,
    /// While its steps come.
    structure: Option<Structure>,
    /// What it has left to the search, in the engines' numbering.
    simplified: Option<solver_core::Formula>,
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
            crew: None,
            structure: None,
            simplified: None,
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
                [CREW, size, first_fresh] => {
                    self.structure = None;
                    self.crew = Some(Crew::new(size, first_fresh, &mut self.learning));
                }
                [WORKER | SHARED | ARRIVED | IMPORTED, ..] => {
                    let crew = self.crew.as_mut().ok_or_else(gap)?;
                    crew.take(event, &mut self.learning, &mut self.encoder)?;
                }
                [HELD, ..] => self.encoder.hold()?,
                [RELEASED, ..] => self.encoder.release(),
                [DISCARDED, ..] => self.begin_structure(),
                [SIMPLIFIED, ..] => self.end_structure()?,
                _ => match &mut self.structure {
                    Some(it) => it.take(event, &mut self.learning.literals, &mut self.encoder)?,
                    None => (self.tree.iter_mut()).try_for_each(|tree| tree.take(event))?,
                },
            }
            events = rest;
        }
    }

    fn begin_structure(&mut self) {
        self.encoder.discard();
        self.encoder.fresh = Fresh::ALONE;
        self.learning = Learning::new();
        self.structure = Some(Structure::new(self.formula.clause_count(), &self.encoder));
    }

    fn end_structure(&mut self) -> io::Result<()> {
        let structure = self.structure.take().ok_or_else(gap)?;
        self.simplified = Some(structure.into_formula(&mut self.encoder)?);
        Ok(())
    }

    /// The formula that a tree refutes, and its variable for each of the engines', if they differ.
    fn searched(&self) -> (&solver_core::Formula, &[u32]) {
        match &self.simplified {
            Some(formula) => (formula, &[]),
            None => (self.formula, &self.encoder.names),
        }
    }

    fn begin_tree(&mut self) {
        self.structure = None;
        self.learning.keep_input();
        self.tree = self.learning.is_input_live().then(Tree::new);
        self.replay = None;
        let (formula, names) = self.searched();
        self.lag = LAG + 2 * replay::variable_count(formula, names);
    }

    /// Replays while the tree has at least so many nodes.
    fn replay_down_to(&mut self, lag: usize, stop: &StopRequest) -> io::Result<()> {
        if self.replay.is_none() && self.tree.as_ref().is_some_and(|tree| tree.len() >= lag) {
            let (formula, names) = self.searched();
            self.replay = Replay::new(formula, names, stop);
            if lag > 0 {
                (self.tree.iter_mut()).for_each(Tree::make_room_for_turnover);
            }
        }
        let Some(tree) = &mut self.tree else {
            return Ok(());
        };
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
