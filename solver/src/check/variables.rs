//! Gives small numbers to the variables of a sparse formula and to those that a proof introduces, so
//! that tables stay small.

use rustc_hash::FxHashMap;
use solver_core::{Kernel, Literal};

use super::code::{Code, variable};
use super::decode::Number;
use super::error::{CheckError, Place};
use super::progress::Monitor;
use crate::Formula;

/// Fewer new variables than this are not worth a search for unused ones.
const FIRST_SWEEP: usize = 1 << 12;

/// A message shows this many literals of a clause.
const SPELLED: usize = 12;

pub(super) struct Variables {
    /// Variables below this are the formula's, and keep their numbers.
    given: usize,
    /// If the formula is sparse, its variable for each of the first numbers. Then none keeps its own.
    names: Vec<usize>,
    renamed: FxHashMap<u64, usize>,
    unused: Vec<usize>,
    next_sweep: usize,
}

impl Variables {
    /// Numbers the formula's variables as the kernel does.
    pub(super) fn of(formula: &Formula, monitor: &Monitor) -> Result<Variables, CheckError> {
        let stop = solver_core::StopRequest(&|| monitor.stop.is_requested());
        let names = Kernel::names(&formula.core, &stop);
        monitor.heed_stop()?;
        let (given, names) = match names {
            Some(names) => (0, names),
            None => (formula.core.variables_in_use(), Vec::new()),
        };
        Ok(Variables {
            given,
            renamed: names.iter().map(|&name| name as u64 + 1).zip(0..).collect(),
            unused: Vec::new(),
            next_sweep: FIRST_SWEEP + names.len(),
            names,
        })
    }

    /// Above the numbers of the formula's variables.
    pub(super) fn in_formula(&self) -> usize {
        self.given + self.names.len()
    }

    /// What DIMACS calls one of the formula's variables.
    pub(super) fn name(&self, variable: usize) -> u32 {
        self.names.get(variable).map_or(variable, |&name| name) as u32 + 1
    }

    /// The clause as the proof has it. It searches all names, so it suits only a rejection.
    pub(super) fn spell(&self, clause: &[Code]) -> String {
        let names = FxHashMap::from_iter(self.renamed.iter().map(|(&name, &it)| (it, name)));
        let word = |&literal: &Code| {
            let name =
                (names.get(&variable(literal))).map_or(variable(literal) as u64 + 1, |&it| it);
            format!("{}{name} ", if literal & 1 == 1 { "-" } else { "" })
        };
        let more = if clause.len() > SPELLED { "... " } else { "" };
        String::from_iter(clause.iter().take(SPELLED).map(word)) + more + "0"
    }

    /// Whether `name` gives this for some variable.
    pub(super) fn is_of_formula(&self, name: u32) -> bool {
        name as usize <= self.given || self.names.binary_search(&(name as usize - 1)).is_ok()
    }

    /// A literal of the formula under its number.
    #[inline]
    pub(super) fn renumbered(&self, literal: Literal) -> Literal {
        if self.names.is_empty() {
            return literal;
        }
        let variable = self.renamed[&(literal.variable() as u64 + 1)];
        Literal::new(variable, literal.is_positive()).expect("numbers only shrink")
    }

    /// Above every variable that was handed out.
    pub(super) fn count(&self) -> usize {
        self.given + self.renamed.len() + self.unused.len()
    }

    /// Returns whether the first literal comes again.
    #[inline]
    pub(super) fn translate(
        &mut self,
        numbers: &[Number],
        clause: &mut Vec<Literal>,
        place: Place,
    ) -> Result<bool, CheckError> {
        let given = self.given;
        let placeholder = Literal::new(0, true).expect("0 is a variable");
        let (first, mut firsts) = (numbers.first().copied().unwrap_or_default(), 0_u64);
        let mut has_new = false;
        clause.clear();
        clause.extend(numbers.iter().map(|number| {
            let variable = number.magnitude().wrapping_sub(1) as usize;
            has_new |= variable >= given;
            firsts += u64::from(*number == first);
            Literal::new(variable, !number.is_negative()).unwrap_or(placeholder)
        }));
        if has_new {
            for (number, literal) in numbers.iter().zip(clause) {
                if !(1..=given as u64).contains(&number.magnitude()) {
                    *literal = self.rename(*number, place)?;
                }
            }
        }
        Ok(firsts > 1)
    }

    fn rename(&mut self, number: Number, place: Place) -> Result<Literal, CheckError> {
        if number.magnitude() == 0 {
            return Err(place.reject(format!("{number} is not a literal; the proof is damaged")));
        }
        let next = self.count();
        let entry = self.renamed.entry(number.magnitude());
        let variable = *entry.or_insert_with(|| self.unused.pop().unwrap_or(next));
        Literal::new(variable, !number.is_negative()).ok_or(CheckError::TooLarge(
            "the proof uses more than 100 million variables; have the solver add fewer",
        ))
    }

    /// From time to time, takes back the numbers of new variables that no live clause holds.
    #[inline]
    pub(super) fn recycle(&mut self, kernel: &Kernel) {
        if self.renamed.len() >= self.next_sweep {
            self.sweep(kernel);
        }
    }

    #[cold]
    fn sweep(&mut self, kernel: &Kernel) {
        let mut is_used = vec![false; self.count()];
        is_used[..self.in_formula()].fill(true);
        for literal in (0..kernel.slot_count()).flat_map(|slot| kernel.clause(slot)) {
            is_used[literal.variable()] = true;
        }
        let unused = (self.renamed).extract_if(|_, &mut variable| !is_used[variable]);
        self.unused.extend(unused.map(|(_, variable)| variable));
        self.next_sweep = FIRST_SWEEP + 2 * self.renamed.len() + kernel.slot_count();
    }
}
