//! The flips. Each variable's count of breaks is kept up to date, so choosing one reads no other clause.

use super::weights::MOST_BREAKS;
use crate::base::{Bytes, Lit, Numbers, Random};
use crate::numbers::{add, narrow};
use crate::trusted::prefetch;

#[derive(Clone, Copy)]
pub(super) struct Tally {
    pub(super) true_count: u32,
    /// The XOR of the variables that make the clause true, which is the one if there is just one. If
    /// there is none, the clause's place in `broken`.
    pub(super) link: u32,
}

/// The clauses of each literal one after another, where each literal's start, and the end.
pub(super) struct Occurrences {
    pub(super) clauses: Vec<u32>,
    pub(super) starts: Vec<u32>,
}

impl Occurrences {
    #[inline(always)]
    fn of(&self, literal: Lit) -> &[u32] {
        let end = start_of(&self.starts, literal.index() + 1).min(self.clauses.len());
        &self.clauses[start_of(&self.starts, literal.index()).min(end)..end]
    }
}

pub(crate) struct Walker {
    /// By variable, 1 if it is true.
    pub(crate) values: Bytes,
    /// By variable, how many clauses only it makes true.
    pub(super) breaks: Numbers,
    /// The clauses one after another, where each starts, and the end.
    pub(super) literals: Vec<Lit>,
    pub(super) starts: Vec<u32>,
    pub(super) occurrences: Occurrences,
    /// By clause.
    pub(super) tallies: Vec<Tally>,
    pub(crate) broken: Vec<u32>,
    pub(super) weights: Numbers,
    pub(super) random: Random,
    pub(crate) ticks: u64,
}

impl Walker {
    /// Goes on for at most so many flips. True if no clause is false.
    pub(crate) fn advance(&mut self, flips: usize) -> bool {
        for _ in 0..flips {
            let flipped = self.step();
            if flipped.is_none() {
                break;
            }
        }
        self.broken.is_empty()
    }

    /// Returns the literal that it has made true, or none if no clause is false, or an empty one.
    #[inline(always)]
    pub(crate) fn step(&mut self) -> Option<Lit> {
        let literal = self.pick()?;
        self.flip_to(literal);
        Some(literal)
    }

    /// Variables that it does not know are false.
    //@ requires variable_count <= MAX_VARIABLES
    //@ ensures |result| == variable_count
    pub(crate) fn model(&self, variable_count: usize) -> Vec<bool> {
        let mut model = vec![false; variable_count];
        for variable in 0..variable_count.min(self.occurrences.starts.len() / 2) {
            model[variable] = self.values.get(variable) == 1;
        }
        model
    }

    #[inline(always)]
    fn pick(&mut self) -> Option<Lit> {
        let place = self.random.below(narrow(self.broken.len()));
        if place as usize >= self.broken.len() {
            return None;
        }
        let clause = self.broken[place as usize] as usize;
        let end = start_of(&self.starts, clause + 1).min(self.literals.len());
        let literals = &self.literals[start_of(&self.starts, clause).min(end)..end];
        if literals.is_empty() {
            return None;
        }
        let mut total: u32 = 0;
        for &literal in literals {
            total = total.saturating_add(weight_of(literal, &self.breaks, &self.weights));
        }
        let ticket = self.random.below(total);
        // Counts rather than stops early, as that branch would be mispredicted.
        let mut chosen: usize = 0;
        total = 0;
        //@ invariant chosen <= position
        for position in 0..literals.len() - 1 {
            total =
                total.saturating_add(weight_of(literals[position], &self.breaks, &self.weights));
            chosen += usize::from(total <= ticket);
        }
        add(&mut self.ticks, literals.len());
        Some(literals[chosen])
    }

    /// Gains come before losses, so a tautology is never listed.
    #[inline(always)]
    fn flip_to(&mut self, literal: Lit) {
        let variable = literal.code / 2;
        self.values
            .set(literal.variable(), u8::from(literal.is_positive()));
        let gaining = self.occurrences.of(literal);
        let losing = self.occurrences.of(literal.negated());
        prefetch(losing);
        let mended = gain(
            gaining,
            variable,
            &mut self.tallies,
            &mut self.breaks,
            &mut self.broken,
        );
        lose(
            losing,
            variable,
            &mut self.tallies,
            &mut self.breaks,
            &mut self.broken,
        );
        self.breaks.set(literal.variable(), mended);
        add(&mut self.ticks, 2 + gaining.len() / 4 + losing.len() / 4);
    }
}

#[inline(always)]
fn weight_of(literal: Lit, breaks: &Numbers, weights: &Numbers) -> u32 {
    weights.get(MOST_BREAKS.min(breaks.get(literal.variable()) as usize))
}

#[inline(always)]
pub(super) fn start_of(starts: &[u32], index: usize) -> usize {
    debug_assert!(index < starts.len());
    if index < starts.len() {
        starts[index] as usize
    } else {
        0
    }
}

/// Returns how many of the clauses were false. The variable's own breaks take the changes that are due to
/// no other, which spares a branch.
#[inline(always)]
fn gain(
    clauses: &[u32],
    variable: u32,
    tallies: &mut [Tally],
    breaks: &mut Numbers,
    broken: &mut Vec<u32>,
) -> u32 {
    let mut mended: u32 = 0;
    for &clause in clauses {
        if clause as usize >= tallies.len() {
            continue;
        }
        let mut tally = tallies[clause as usize];
        if tally.true_count == 0 {
            unlist(tally.link as usize, tallies, broken);
            mended = mended.saturating_add(1);
            tally.link = 0;
        }
        let relieved = (if tally.true_count == 1 {
            tally.link
        } else {
            variable
        }) as usize;
        breaks.set(relieved, breaks.get(relieved).saturating_sub(1));
        tallies[clause as usize] = Tally {
            true_count: tally.true_count.saturating_add(1),
            link: tally.link ^ variable,
        };
    }
    mended
}

#[inline(always)]
fn lose(
    clauses: &[u32],
    variable: u32,
    tallies: &mut [Tally],
    breaks: &mut Numbers,
    broken: &mut Vec<u32>,
) {
    for &clause in clauses {
        if clause as usize >= tallies.len() {
            continue;
        }
        let true_count = tallies[clause as usize].true_count.saturating_sub(1);
        let mut link = tallies[clause as usize].link ^ variable;
        breaks.add((if true_count == 1 { link } else { variable }) as usize, 1);
        if true_count == 0 {
            link = narrow(broken.len());
            broken.push(clause);
        }
        tallies[clause as usize] = Tally { true_count, link };
    }
}

/// Moves the last false clause into this place.
#[inline(always)]
fn unlist(place: usize, tallies: &mut [Tally], broken: &mut Vec<u32>) {
    let Some(last) = broken.pop() else {
        return;
    };
    if place < broken.len() && (last as usize) < tallies.len() {
        broken[place] = last;
        tallies[last as usize].link = narrow(place);
    }
}
