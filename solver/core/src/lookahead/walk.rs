//! Local search, after Balint and Schöning's probSAT: take a false clause at random, and flip one
//! of its variables, the more likely the fewer clauses that breaks.
//!
//! Only safety and termination are proved, so the caller has to check a model.

use crate::formula::Literal;
use crate::index::Index;

/// Park and Miller's generator, whose products fit in 64 bits.
const LEHMER_MODULUS: u64 = 2_147_483_647;
const LEHMER_MULTIPLIER: u64 = 48_271;
/// The weight of a flip that breaks nothing: far enough below the modulus for fair draws.
const FULL_WEIGHT: u64 = 4_000_000;
/// Flips that break more clauses than this are all as unlikely.
const MOST_BREAKS: usize = 63;

pub(super) struct Walk {
    /// The value of each variable.
    pub(super) values: Vec<bool>,
    true_counts: Vec<u32>,
    false_clauses: Vec<u32>,
    /// Where each false clause is in `false_clauses`.
    places: Vec<usize>,
    /// The weight of a flip, by how many clauses it breaks.
    weights: Vec<u64>,
    /// Running totals of the weights in the clause at hand, kept here to save allocations.
    totals: Vec<u64>,
    random: u64,
}

impl Walk {
    /// Starts with each variable at its more frequent sign.
    //@ requires ValidIndex(index)
    //@ ensures ValidWalk(index, result)
    pub(super) fn new(index: &Index, seed: u64) -> Walk {
        let mut walk = Walk {
            values: vec![false; index.variable_count],
            true_counts: vec![0; index.clauses.len()],
            false_clauses: Vec::new(),
            places: vec![0; index.clauses.len()],
            weights: break_weights(mean_clause_length(index)),
            totals: Vec::new(),
            random: seed % (LEHMER_MODULUS - 1) + 1,
        };
        //@ invariant ValidWalk(index, walk)
        for variable in 0..index.variable_count {
            //@ FewOccurrences(index, Literal::of(variable, true));
            let positive = index.occurrences[Literal::of(variable, true).index()].len();
            let negative = index.occurrences[Literal::of(variable, false).index()].len();
            walk.values[variable] = positive > negative;
        }
        //@ invariant ValidWalk(index, walk)
        for clause in 0..index.clauses.len() {
            let mut count: u32 = 0;
            for &literal in index.clauses.get(clause) {
                //@ assert literal in index.clauses.all[clause];
                let holds = walk.values[literal.variable()] == literal.is_positive();
                count = count.saturating_add(u32::from(holds));
            }
            walk.true_counts[clause] = count;
            if count == 0 {
                walk.list_false(clause as u32);
            }
        }
        walk
    }

    /// Goes on for at most `flips` flips. Returns true if no clause is false.
    //@ requires ValidIndex(index) && ValidWalk(index, self)
    //@ ensures ValidWalk(index, self)
    pub(super) fn advance(&mut self, index: &Index, flips: usize) -> bool {
        let mut flips_left = flips;
        //@ invariant ValidWalk(index, self)
        //@ decreases flips_left
        while flips_left > 0 && !self.false_clauses.is_empty() {
            flips_left -= 1;
            let place = self.draw_below(self.false_clauses.len() as u64);
            let clause = self.false_clauses[place as usize] as usize;
            let choice = self.pick_literal(index, index.clauses.get(clause));
            let Some(literal) = choice else {
                return false;
            };
            self.flip_to(index, literal);
        }
        self.false_clauses.is_empty()
    }

    /// Draws a literal of a false clause by weight. Only the empty clause gives `None`.
    //@ requires ValidIndex(index) && ValidWalk(index, self)
    //@ requires |clause| <= 2 * MAX_VARIABLES
    //@ requires forall literal :: literal in clause ==> Variable(literal) < index.variable_count
    //@ ensures result.Some? ==> result.value in clause
    fn pick_literal(&mut self, index: &Index, clause: &[Literal]) -> Option<Literal> {
        if clause.is_empty() {
            return None;
        }
        let mut total: u64 = 0;
        self.totals.clear();
        //@ invariant |self.totals| == #literal
        for &literal in clause {
            //@ assert literal in clause; OccurrencesOf(index, Negated(literal));
            //@ FewOccurrences(index, literal);
            let at_risk = &index.occurrences[literal.negated().index()];
            let breaks = count_breaks(&self.true_counts, at_risk);
            total = total.saturating_add(self.weights[breaks.min(MOST_BREAKS)]);
            self.totals.push(total);
        }
        let ticket = self.draw_below(total.max(1));
        // Counts rather than stops early, as that branch would be mispredicted.
        let mut chosen: usize = 0;
        //@ invariant chosen <= position
        for position in 0..clause.len() - 1 {
            chosen += usize::from(self.totals[position] <= ticket);
        }
        Some(clause[chosen])
    }

    /// Makes a false literal true. Gains come before losses, so a tautology is never listed.
    //@ requires ValidIndex(index) && ValidWalk(index, self) && Variable(literal) < index.variable_count
    //@ ensures ValidWalk(index, self)
    fn flip_to(&mut self, index: &Index, literal: Literal) {
        //@ OccurrencesOf(index, literal); OccurrencesOf(index, Negated(literal));
        self.values[literal.variable()] = literal.is_positive();
        //@ invariant ValidWalk(index, self)
        for &clause in &index.occurrences[literal.index()] {
            let count = self.true_counts[clause as usize];
            self.true_counts[clause as usize] = count.saturating_add(1);
            if count == 0 {
                self.unlist_false(clause);
            }
        }
        //@ invariant ValidWalk(index, self)
        for &clause in &index.occurrences[literal.negated().index()] {
            let count = self.true_counts[clause as usize];
            self.true_counts[clause as usize] = count.saturating_sub(1);
            if count == 1 {
                self.list_false(clause);
            }
        }
    }

    //@ requires ListsClauses(self) && clause < |self.places|
    //@ ensures ListsClauses(self) && |self.places| == |old(self).places|
    fn list_false(&mut self, clause: u32) {
        // Always so, but testing it spares a proof that no clause is listed twice.
        if self.false_clauses.len() < self.places.len() {
            self.places[clause as usize] = self.false_clauses.len();
            self.false_clauses.push(clause);
        }
    }

    /// Moves the last false clause into this one's place.
    //@ requires ListsClauses(self) && clause < |self.places|
    //@ ensures ListsClauses(self) && |self.places| == |old(self).places|
    fn unlist_false(&mut self, clause: u32) {
        let place = self.places[clause as usize];
        let Some(last) = self.false_clauses.pop() else {
            return;
        };
        if place < self.false_clauses.len() {
            self.false_clauses[place] = last;
            self.places[last as usize] = place;
        }
    }

    //@ requires bound > 0
    //@ ensures result < bound
    fn draw_below(&mut self, bound: u64) -> u64 {
        self.random = self.random.min(LEHMER_MODULUS) * LEHMER_MULTIPLIER % LEHMER_MODULUS;
        self.random % bound
    }
}

/// How many of the clauses have just one true literal.
//@ requires AscendingBelow(clauses, |true_counts|) && |clauses| <= MAX_CLAUSES
fn count_breaks(true_counts: &[u32], clauses: &[u32]) -> usize {
    let mut breaks: usize = 0;
    //@ invariant breaks <= #clause
    for &clause in clauses {
        breaks += usize::from(true_counts[clause as usize] == 1);
    }
    breaks
}

/// Rounded to the nearest whole number.
//@ requires ValidIndex(index)
fn mean_clause_length(index: &Index) -> usize {
    let count = index.clauses.len();
    (count / 2).saturating_add(index.clauses.literals.len()) / count.max(1)
}

/// probSAT's tuning for random formulas. Up to three literals a clause, weights fall as
/// (breaks + 6/7)^-2, which is close to its (breaks + 0.9)^-2.06. Beyond, they fall exponentially,
/// and the faster the longer the clauses.
//@ ensures |result| == MOST_BREAKS + 1
fn break_weights(clause_length: usize) -> Vec<u64> {
    let base_in_tenths: u64 = if clause_length <= 4 {
        29
    } else if clause_length == 5 {
        37
    } else if clause_length == 6 {
        51
    } else {
        54
    };
    let mut weights: Vec<u64> = Vec::new();
    let mut exponential = FULL_WEIGHT;
    //@ invariant |weights| == breaks
    for breaks in 0..MOST_BREAKS as u64 + 1 {
        let sevenths = 7 * breaks + 6;
        let polynomial = 36 * FULL_WEIGHT / sevenths / sevenths;
        weights.push(if clause_length <= 3 {
            polynomial
        } else {
            exponential
        });
        exponential = (exponential.min(FULL_WEIGHT) * 10 / base_in_tenths).max(1);
    }
    weights
}
