//! Makes a formula smaller, step by step, for as long as it keeps a property.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use super::cnf::{Clause, Cnf};

/// Trying each pair of variables takes too many runs above this.
const MOST_MERGED_VARIABLES: usize = 24;
/// Repeated literals in a witness suggest that they are the cause. So they are brought in only to
/// get it down to this many clauses.
const READABLE_CLAUSES: usize = 12;

/// Returns once no single step keeps the property, or when `keeps` fails. Each formula that `keeps`
/// accepts is the smallest so far.
pub fn minimise<E>(start: Cnf, keeps: impl FnMut(&Cnf) -> Result<bool, E>) -> Result<Cnf, E> {
    let mut search = Search {
        best: start,
        keeps,
        rejected: HashSet::new(),
        hasher: RandomState::new(),
    };
    loop {
        let before = search.best.clone();
        search.remove_runs(|cnf| &mut cnf.clauses)?;
        search.remove_unused_variables()?;
        search.assign_variables()?;
        for at in 0..search.best.clauses.len() {
            search.remove_runs(|cnf| &mut cnf.clauses[at])?;
        }
        if search.best == before {
            search.merge_variables()?;
        }
        if search.best == before {
            return Ok(before);
        }
    }
}

struct Search<F> {
    best: Cnf,
    keeps: F,
    rejected: HashSet<u64>,
    hasher: RandomState,
}

impl<E, F: FnMut(&Cnf) -> Result<bool, E>> Search<F> {
    fn attempt(&mut self, candidate: Cnf) -> Result<bool, E> {
        let hash = self.hasher.hash_one(&candidate);
        if candidate == self.best || self.rejected.contains(&hash) {
            return Ok(false);
        }
        let is_kept = (self.keeps)(&candidate)?;
        if is_kept {
            self.best = candidate;
        } else {
            self.rejected.insert(hash);
        }
        Ok(is_kept)
    }

    /// Delta debugging, after Zeller and Hildebrandt: removes ever shorter runs of a list's items.
    fn remove_runs<T>(&mut self, list: impl Fn(&mut Cnf) -> &mut Vec<T>) -> Result<(), E> {
        let mut length = list(&mut self.best).len();
        while length > 0 {
            length = length.div_ceil(2);
            let mut end = list(&mut self.best).len();
            while end > 0 {
                let start = end.saturating_sub(length);
                let mut candidate = self.best.clone();
                list(&mut candidate).drain(start..end);
                self.attempt(candidate)?;
                end = start;
            }
            if length == 1 {
                break;
            }
        }
        Ok(())
    }

    fn remove_unused_variables(&mut self) -> Result<(), E> {
        let used = self.best.used_variables();
        let rank = |variable| used.partition_point(|&other| other <= variable) as i64;
        if self.attempt(self.best.renamed(used.len() as i64, rank))? {
            return Ok(());
        }
        // The failure needs some of them: narrow each gap in the numbers as far as it goes.
        let bounds = [&[0], &used[..], &[self.best.variables + 1]].concat();
        for &[below, above] in bounds.array_windows().rev() {
            let (mut unused, mut step) = (above - below - 1, above - below - 1);
            while step > 0 {
                let lowered = |variable| variable - if variable > below { step } else { 0 };
                if self.attempt(self.best.renamed(self.best.variables - step, lowered))? {
                    unused -= step;
                }
                step = if step == 1 {
                    0
                } else {
                    ((step + 1) / 2).min(unused)
                };
            }
        }
        Ok(())
    }

    fn assign_variables(&mut self) -> Result<(), E> {
        for variable in self.best.used_variables().into_iter().rev() {
            for literal in [variable, -variable] {
                let open = self.best.clauses.iter().filter(|it| !it.contains(&literal));
                let rest = |clause: &Clause| {
                    Vec::from_iter(clause.iter().copied().filter(|&it| it != -literal))
                };
                self.attempt(self.best.with_clauses(open.map(rest).collect()))?;
            }
        }
        Ok(())
    }

    /// Makes one variable stand for another, which leads out of many a local minimum.
    fn merge_variables(&mut self) -> Result<(), E> {
        let used = self.best.used_variables();
        if used.len() > MOST_MERGED_VARIABLES {
            return Ok(());
        }
        for (place, &from) in used.iter().enumerate().rev() {
            for to in used[..place].iter().flat_map(|&other| [other, -other]) {
                let image = |variable| if variable == from { to } else { variable };
                let merged = self.best.renamed(self.best.variables, image);
                let may_repeat = merged.clauses.len() > READABLE_CLAUSES;
                if self.attempt(tidied(&self.best, &merged))?
                    || (may_repeat && self.attempt(merged)?)
                {
                    return Ok(());
                }
            }
        }
        Ok(())
    }
}

/// Without the repeated literals and tautologies that a merge has made of `before`.
fn tidied(before: &Cnf, merged: &Cnf) -> Cnf {
    let variables_in =
        |clause: &Clause| HashSet::<i64>::from_iter(clause.iter().map(|it| it.abs())).len();
    let tidy = |(old, new): (&Clause, &Clause)| {
        let (mut clause, mut seen) = (new.clone(), HashSet::new());
        if variables_in(new) < variables_in(old) {
            clause.retain(|&literal| seen.insert(literal));
        }
        (!seen.iter().any(|literal| seen.contains(&-literal))).then_some(clause)
    };
    let pairs = before.clauses.iter().zip(&merged.clauses);
    merged.with_clauses(pairs.filter_map(tidy).collect())
}

#[cfg(test)]
mod tests {
    use std::convert::Infallible;

    use super::*;

    fn minimal(variables: i64, clauses: &[&[i64]], keeps: impl Fn(&Cnf) -> bool) -> Cnf {
        let clauses = clauses.iter().map(|clause| clause.to_vec()).collect();
        let Ok(cnf) = minimise(Cnf { variables, clauses }, |cnf| {
            Ok::<_, Infallible>(keeps(cnf))
        });
        cnf
    }

    #[test]
    fn only_what_the_property_needs_is_left() {
        let clauses: &[&[i64]] = &[&[1, 2], &[9, -4, 7, 9], &[], &[-4, 4]];
        let repeats = |it: &Clause| (1..it.len()).any(|at| it[..at].contains(&it[at]));
        let cnf = minimal(12, clauses, |cnf| cnf.clauses.iter().any(repeats));
        assert_eq!(cnf, Cnf::new(vec![vec![1, 1]]));
        assert_eq!(minimal(12, clauses, |_| true), Cnf::new(Vec::new()));
    }

    #[test]
    fn unused_variables_stay_as_far_as_they_are_needed() {
        let has_high = |cnf: &Cnf| cnf.used_variables().last() > Some(&64);
        let cnf = minimal(1000, &[&[3, -900], &[500]], has_high);
        assert_eq!((cnf.variables, cnf.used_variables()), (65, vec![65]));
    }

    #[test]
    fn merging_brings_in_no_repeated_literal() {
        let has_long = |cnf: &Cnf| cnf.clauses.iter().any(|clause| clause.len() > 2);
        let cnf = minimal(5, &[&[1, 2, 3, 4, 5]], has_long);
        assert_eq!(cnf, Cnf::new(vec![vec![1, 2, 3]]));
    }
}
