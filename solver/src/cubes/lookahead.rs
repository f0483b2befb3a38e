//! Chooses the variable to split on, as march does: by the weight of the clauses that each value shortens.
//!
//! Nothing here is proved. It only chooses cubes, and whether they cover every case is checked.

use rustc_hash::FxHashMap;

use super::Cube;
use crate::{Formula, Literal};

/// Twice a variable's place among those that occur, plus one if it is negated.
pub(super) type Code = usize;

/// Of a clause, by how many open literals it has. A longer one counts only in choosing candidates.
const WEIGHTS: [f64; 7] = [0.0, 0.0, 1.0, 0.2, 0.05, 0.01, 0.003];
/// For each literal that a probe implies. It decides where all clauses are binary or long.
const IMPLIED_GAIN: f64 = 0.05;
/// One in so many open variables is probed, within these bounds.
const VARIABLES_PER_CANDIDATE: usize = 8;
const FEWEST_CANDIDATES: usize = 10;
const MOST_CANDIDATES: usize = 200;
/// Beyond the fewest, candidates are probed while a node has read the formula less often than this.
const MOST_PASSES: usize = 20;

#[derive(Clone, Copy)]
pub(super) struct Side {
    pub(super) literal: Code,
    /// How many variables have a value with it.
    pub(super) assigned: usize,
    gain: f64,
}

pub(super) struct Lookahead {
    /// The positive literal of each variable.
    names: Vec<Literal>,
    clauses: Vec<Vec<Code>>,
    /// By clause: how many literals are not known to be false.
    lengths: Vec<usize>,
    /// By literal.
    occurrences: Vec<Vec<usize>>,
    is_true: Vec<bool>,
    weights: Vec<f64>,
    trail: Vec<Code>,
    /// How much of the trail the lengths reflect, and how much the units imply.
    head: usize,
    root: usize,
    /// Literals: in the formula, and read in this node.
    size: usize,
    work: usize,
}

impl Lookahead {
    /// `None` if propagation refutes the case.
    pub(super) fn new(formula: &Formula, within: &Cube) -> Option<Lookahead> {
        let (mut names, mut places) = (Vec::new(), FxHashMap::default());
        let mut code = |literal: Literal| {
            let place = *places.entry(literal.variable()).or_insert_with(|| {
                names.push(literal.min(!literal));
                names.len() - 1
            });
            2 * place + usize::from(!literal.is_positive())
        };
        let mut clauses = Vec::from_iter(within.0.iter().map(|&it| vec![code(it)]));
        for clause in formula.iter() {
            let mut codes = Vec::from_iter(clause.map(&mut code));
            codes.sort_unstable();
            codes.dedup();
            if codes.windows(2).all(|pair| pair[0] ^ 1 != pair[1]) {
                clauses.push(codes);
            }
        }
        let mut occurrences = vec![Vec::new(); 2 * names.len()];
        for (place, clause) in clauses.iter().enumerate() {
            clause.iter().for_each(|&it| occurrences[it].push(place));
        }
        let lengths = Vec::from_iter(clauses.iter().map(Vec::len));
        let units = clauses.iter().filter(|it| it.len() < 2);
        let units: Vec<_> = units.map(|it| it.first().copied()).collect::<Option<_>>()?;
        let mut lookahead = Lookahead {
            size: lengths.iter().sum(),
            is_true: vec![false; occurrences.len()],
            weights: vec![0.0; occurrences.len()],
            names,
            clauses,
            lengths,
            occurrences,
            trail: Vec::new(),
            head: 0,
            root: 0,
            work: 0,
        };
        (units.into_iter()).try_for_each(|it| lookahead.assume(it).map(drop))?;
        lookahead.root = lookahead.trail.len();
        Some(lookahead)
    }

    pub(super) fn literal(&self, code: Code) -> Literal {
        let positive = self.names[code / 2];
        if code.is_multiple_of(2) {
            positive
        } else {
            !positive
        }
    }

    /// Adds to what is `implied`. `None` if the node is refuted, or has no open clause.
    pub(super) fn branch(
        &mut self,
        decisions: &[Code],
        implied: &mut Vec<Code>,
    ) -> Option<[Side; 2]> {
        self.undo(self.root);
        (decisions.iter().chain(&*implied)).try_for_each(|&it| self.assume(it).map(drop))?;
        loop {
            self.work = 0;
            let candidates = self.candidates()?;
            let mut probed = Vec::new();
            for (rank, literal) in candidates.into_iter().enumerate() {
                if rank >= FEWEST_CANDIDATES && self.work > MOST_PASSES * self.size {
                    break;
                }
                match [literal, literal ^ 1].map(|it| self.probe(it)) {
                    [Some(first), Some(second)] => probed.push([first, second]),
                    [Some(side), None] | [None, Some(side)] => {
                        implied.extend(self.is_open(literal).then_some(side.literal));
                        self.assume(side.literal)?;
                    }
                    [None, None] => return None,
                }
            }
            let score = |[a, b]: &[Side; 2]| a.gain * b.gain;
            let open = probed.into_iter().filter(|it| self.is_open(it[0].literal));
            if let Some(best) = open.max_by(|a, b| score(a).total_cmp(&score(b))) {
                // Literals may have failed since its probes.
                return Some(best.map(|it| self.probe(it.literal).unwrap_or(it)));
            }
        }
    }

    /// Weighs the literals, and gives the positive ones of the heaviest variables. `None` if there are none.
    fn candidates(&mut self) -> Option<Vec<Code>> {
        self.weights.fill(0.0);
        for (clause, &length) in self.clauses.iter().zip(&self.lengths) {
            if !clause.iter().any(|&it| self.is_true[it]) {
                let weight = WEIGHTS[length.min(WEIGHTS.len() - 1)];
                let open = clause.iter().filter(|&it| !self.is_true[it ^ 1]);
                open.for_each(|&it| self.weights[it] += weight);
            }
        }
        let weights = &mut self.weights;
        let positives = (0..weights.len()).step_by(2);
        let mut open = Vec::from_iter(positives.filter(|&it| weights[it] + weights[it ^ 1] > 0.0));
        if open.is_empty() {
            return None;
        }
        let mean = weights.iter().sum::<f64>() / (2 * open.len()) as f64;
        weights.iter_mut().for_each(|it| *it = *it / mean + 0.1);
        let count =
            (open.len() / VARIABLES_PER_CANDIDATE).clamp(FEWEST_CANDIDATES, MOST_CANDIDATES);
        let rank = |&it: &Code| weights[it] * weights[it ^ 1];
        let heavier = |a: &Code, b: &Code| rank(b).total_cmp(&rank(a)).then(a.cmp(b));
        if open.len() > count {
            open.select_nth_unstable_by(count, heavier);
            open.truncate(count);
        }
        open.sort_unstable_by(heavier);
        Some(open)
    }

    fn is_open(&self, literal: Code) -> bool {
        !self.is_true[literal] && !self.is_true[literal ^ 1]
    }

    /// `None` if it fails.
    fn probe(&mut self, literal: Code) -> Option<Side> {
        let start = self.trail.len();
        let gain = self.assume(literal);
        let assigned = self.trail.len();
        self.undo(start);
        gain.map(|gain| Side {
            literal,
            assigned,
            gain: gain + IMPLIED_GAIN * (assigned - start) as f64,
        })
    }

    /// Propagates it, and returns the weight of the shortened clauses. `None` after a conflict.
    fn assume(&mut self, literal: Code) -> Option<f64> {
        if !self.is_open(literal) {
            return self.is_true[literal].then_some(0.0);
        }
        self.is_true[literal] = true;
        self.trail.push(literal);
        let (mut gain, mut has_conflict) = (0.0, false);
        while !has_conflict && let Some(&next) = self.trail.get(self.head) {
            self.head += 1;
            self.work += self.occurrences[next ^ 1].len();
            for &place in &self.occurrences[next ^ 1] {
                self.lengths[place] -= 1;
                let (clause, length) = (&self.clauses[place], self.lengths[place]);
                if length >= WEIGHTS.len() || clause.iter().any(|&it| self.is_true[it]) {
                    continue;
                }
                let mut open = clause.iter().filter(|&it| !self.is_true[it ^ 1]);
                match (open.next(), open.next()) {
                    (None, _) => has_conflict = true,
                    (Some(&unit), None) => {
                        self.is_true[unit] = true;
                        self.trail.push(unit);
                    }
                    (Some(a), Some(b)) => {
                        let pull = |it: &Code| self.weights[it ^ 1];
                        gain +=
                            WEIGHTS[length] * pull(a) * pull(b) * open.map(pull).product::<f64>();
                    }
                }
            }
        }
        (!has_conflict).then_some(gain)
    }

    fn undo(&mut self, length: usize) {
        for &literal in &self.trail[length.min(self.head)..self.head] {
            (self.occurrences[literal ^ 1].iter()).for_each(|&it| self.lengths[it] += 1);
        }
        self.head = self.head.min(length);
        (self.trail.drain(length..)).for_each(|it| self.is_true[it] = false);
    }
}
