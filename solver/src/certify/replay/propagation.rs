//! Unit propagation over the input clauses, with two watched literals and a reason for each literal.

use rustc_hash::FxHashMap;
use solver_core::Formula;
use solver_core::StopRequest;

#[derive(Clone, Copy)]
pub(super) enum Clause {
    /// By its position in the formula.
    Input(u32),
    /// By its position among the lemmas.
    Lemma(u32),
}

#[derive(Clone, Copy)]
struct Watch {
    clause: u32,
    /// Another of its literals. If that is true, the clause need not be read.
    blocker: u32,
}

pub(super) struct Assignment {
    /// The clauses one after another, without repeats, each with its watched literals first.
    literals: Vec<u32>,
    starts: Vec<usize>,
    /// By literal.
    watches: Vec<Vec<Watch>>,
    truth: Vec<bool>,
    pub(super) trail: Vec<u32>,
    /// By variable. A decision has no reason.
    reasons: Vec<Option<Clause>>,
    positions: Vec<u32>,
}

/// In the engines' numbering. `names` has the formula's variable for each of theirs, if they differ.
pub(in crate::certify) fn variable_count(formula: &Formula, names: &[u32]) -> usize {
    match names.len() {
        0 => formula.variables_in_use(),
        count => count,
    }
}

impl Assignment {
    /// Returns `None` after a stop request.
    pub(super) fn new(formula: &Formula, names: &[u32], stop: &StopRequest) -> Option<Assignment> {
        let numbers: FxHashMap<u32, u32> = names.iter().copied().zip(0..).collect();
        let variable_count = variable_count(formula, names);
        let mut it = Assignment {
            literals: Vec::new(),
            starts: vec![0],
            watches: vec![Vec::new(); 2 * variable_count],
            truth: vec![false; 2 * variable_count],
            trail: Vec::new(),
            reasons: vec![None; variable_count],
            positions: vec![0; variable_count],
        };
        for clause in (0..).map_while(|position| formula.clause(position)) {
            if stop.is_requested() {
                return None;
            }
            it.add(clause.iter().map(|literal| {
                let code = literal.index() as u32;
                (numbers.get(&(code / 2))).map_or(code, |number| 2 * number + code % 2)
            }));
        }
        Some(it)
    }

    fn add(&mut self, literals: impl Iterator<Item = u32>) {
        let (clause, start) = (self.starts.len() as u32 - 1, self.literals.len());
        for literal in literals {
            if !std::mem::replace(&mut self.truth[literal as usize], true) {
                self.literals.push(literal);
            }
        }
        self.starts.push(self.literals.len());
        for &literal in &self.literals[start..] {
            self.truth[literal as usize] = false;
        }
        if let [first, second, ..] = self.literals[start..] {
            for (watched, blocker) in [(first, second), (second, first)] {
                self.watches[watched as usize].push(Watch { clause, blocker });
            }
        }
    }

    pub(super) fn variable_count(&self) -> usize {
        self.reasons.len()
    }

    pub(super) fn input(&self, clause: u32) -> &[u32] {
        &self.literals[self.starts[clause as usize]..self.starts[clause as usize + 1]]
    }

    pub(super) fn is_true(&self, literal: u32) -> bool {
        self.truth[literal as usize]
    }

    pub(super) fn is_set(&self, literal: u32) -> bool {
        self.is_true(literal) || self.is_true(literal ^ 1)
    }

    /// Where the literal's variable is on the trail.
    pub(super) fn position(&self, literal: u32) -> usize {
        self.positions[literal as usize / 2] as usize
    }

    pub(super) fn reason(&self, literal: u32) -> Option<Clause> {
        self.reasons[literal as usize / 2]
    }

    /// Returns a false clause, if there is a conflict.
    pub(super) fn propagate_units(&mut self) -> Option<Clause> {
        (0..self.starts.len() as u32 - 1).find_map(|clause| match *self.input(clause) {
            [] => Some(Clause::Input(clause)),
            [unit] => self.imply(unit, Some(Clause::Input(clause))),
            _ => None,
        })
    }

    /// Makes the literal true and propagates. Returns a false clause, if there is a conflict.
    pub(super) fn imply(&mut self, literal: u32, reason: Option<Clause>) -> Option<Clause> {
        if self.is_set(literal) {
            return reason.filter(|_| !self.is_true(literal));
        }
        let mut next = self.trail.len();
        self.assign(literal, reason);
        while let Some(&literal) = self.trail.get(next) {
            let mut watches = std::mem::take(&mut self.watches[literal as usize ^ 1]);
            let conflict = self.visit(&mut watches, literal ^ 1);
            self.watches[literal as usize ^ 1] = watches;
            if conflict.is_some() {
                return conflict;
            }
            next += 1;
        }
        None
    }

    pub(super) fn undo(&mut self, trail_length: usize) {
        for literal in self.trail.drain(trail_length..) {
            self.truth[literal as usize] = false;
        }
    }

    fn assign(&mut self, literal: u32, reason: Option<Clause>) {
        self.truth[literal as usize] = true;
        self.reasons[literal as usize / 2] = reason;
        self.positions[literal as usize / 2] = self.trail.len() as u32;
        self.trail.push(literal);
    }

    fn visit(&mut self, watches: &mut Vec<Watch>, falsified: u32) -> Option<Clause> {
        let mut next = 0;
        while let Some(watch) = watches.get_mut(next) {
            next += 1;
            if self.truth[watch.blocker as usize] {
                continue;
            }
            let clause = watch.clause as usize;
            let literals = &mut self.literals[self.starts[clause]..self.starts[clause + 1]];
            let other = literals[0] ^ literals[1] ^ falsified;
            watch.blocker = other;
            if self.truth[other as usize] {
                continue;
            }
            let is_open = |&literal: &u32| !self.truth[literal as usize ^ 1];
            if let Some(offset) = literals[2..].iter().position(is_open) {
                let open = std::mem::replace(&mut literals[2 + offset], falsified);
                (literals[0], literals[1]) = (other, open);
                next -= 1;
                self.watches[open as usize].push(watches.swap_remove(next));
            } else if is_open(&other) {
                self.assign(other, Some(Clause::Input(watch.clause)));
            } else {
                return Some(Clause::Input(watch.clause));
            }
        }
        None
    }
}
