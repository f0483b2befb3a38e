//! Breaks ties in factoring by structure, as Haberlandt, Green and Heule do. Of equally good factors, the best has
//! the most paths of three clauses to the first. Earlier products make such paths, so like parts of a formula are
//! split alike, however its variables are numbered.

use super::occurrences::Occurrences;
use crate::base::{Lit, Numbers};
use crate::cdcl::solver::Solver;
use crate::numbers::add;

/// With more literals to read, ties go by number.
const MOST_READ: usize = 100_000;

/// By variable, how many paths of some length lead to it.
pub(super) struct Paths {
    counts: Numbers,
    ends: Vec<usize>,
}

impl Paths {
    pub(super) fn new() -> Paths {
        Paths {
            counts: Numbers::new(0),
            ends: Vec::new(),
        }
    }

    fn reset(&mut self, variable_count: usize) {
        for &variable in &self.ends {
            self.counts.set(variable, 0);
        }
        self.ends.clear();
        self.counts.resize(variable_count);
    }

    #[inline(always)]
    fn add(&mut self, variable: usize, count: u32) {
        if self.counts.get(variable) == 0 {
            self.ends.push(variable);
        }
        self.counts.add(variable, count);
    }
}

impl Solver {
    /// Of each tied literal, or of none if there is no tie or they cost too much. `near` and `far` are room to work in.
    pub(super) fn affinities(
        &mut self,
        occurrences: &Occurrences,
        first: Lit,
        tied: &[Lit],
        near: &mut Paths,
        far: &mut Paths,
    ) -> Vec<u32> {
        let mut affinities: Vec<u32> = Vec::new();
        let count = occurrences.of(first).len();
        if tied.len() < 2 || count.saturating_mul(count) > MOST_READ / 2 {
            return affinities;
        }
        let mut read: usize = 0;
        near.reset(self.variables.count);
        far.reset(self.variables.count);
        self.extend_paths(occurrences, first.variable(), 1, near, &mut read);
        for &variable in &near.ends {
            self.extend_paths(
                occurrences,
                variable,
                near.counts.get(variable),
                far,
                &mut read,
            );
        }
        for &column in tied {
            near.reset(self.variables.count);
            self.extend_paths(occurrences, column.variable(), 1, near, &mut read);
            let mut sum: u32 = 0;
            for &variable in &near.ends {
                let paths = near
                    .counts
                    .get(variable)
                    .saturating_mul(far.counts.get(variable));
                sum = sum.saturating_add(paths);
            }
            affinities.push(sum);
        }
        add(&mut self.statistics.ticks, read / 4);
        if read > MOST_READ {
            affinities.clear();
        }
        affinities
    }

    /// Lengthens so many paths that end in the variable by a clause.
    fn extend_paths(
        &self,
        occurrences: &Occurrences,
        variable: usize,
        count: u32,
        paths: &mut Paths,
        read: &mut usize,
    ) {
        for sign in 0..2usize {
            for &clause in occurrences.of(Lit::positive(variable).negated_if(sign == 1)) {
                if *read > MOST_READ {
                    return;
                }
                let literals = self.store.literals(clause);
                *read = read.saturating_add(literals.len());
                if self.store.header(clause).is_garbage || *read > MOST_READ {
                    continue;
                }
                for &literal in literals {
                    if literal.variable() != variable {
                        paths.add(literal.variable(), count);
                    }
                }
            }
        }
    }
}
