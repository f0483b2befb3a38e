//! How long the search goes before a formula is analysed, if it is at all.
//!
//! The analysis takes about as long as 100 ticks of search for each literal. What it finds in a circuit seldom
//! helps, and a circuit has few occurrences of each variable, and not equally many of both signs.

use crate::base::Numbers;
use crate::formula::Formula;
use crate::options::Options;

/// The analysis takes about 60 bytes for each literal.
const MOST_LITERALS: usize = 2_000_000;
/// A formula of mostly binary clauses, with so many literals for each variable, may be larger. That is the mark of large
/// at-most-one constraints.
const VERY_DENSE: usize = 120;
const MOST_VERY_DENSE_LITERALS: usize = 8_000_000;
/// The delay grows by its base for so many literals.
const LITERALS_PER_DELAY: u64 = 80_000;

/// With so many literals for each variable, a formula is no circuit.
const DENSE: usize = 24;
/// Nor if at most one variable in so many occurs more often with one sign, since then it is made of XORs.
const VARIABLES_PER_UNBALANCED: usize = 10;
/// For what may be a circuit, the delay grows so many times as fast. A certificate waits in memory
/// meanwhile, so the formula must be smaller.
const CIRCUIT_FACTOR: u64 = 32;
const MOST_CIRCUIT_LITERALS: usize = 200_000;

/// Where new variables are a last resort, the search gets so many more bases, which is about a second.
const LATE_FACTOR: u64 = 20;

/// In ticks.
//@ requires ValidFormula(formula)
pub(super) fn delay_of(formula: &Formula, options: &Options) -> Option<u64> {
    let size = formula.clauses.literals.len();
    let is_wanted = options.parity || options.counting || options.symmetry;
    let mut most = MOST_LITERALS;
    let is_binary = size / 3 < formula.clauses.len();
    if is_binary && size / VERY_DENSE >= formula.variable_count {
        most = MOST_VERY_DENSE_LITERALS;
    }
    if !options.simplify || !is_wanted || size > most {
        return None;
    }
    let mut growth = options.structure_delay.saturating_mul(size as u64) / LITERALS_PER_DELAY;
    let is_circuit = may_be_circuit(formula);
    if is_circuit && size > MOST_CIRCUIT_LITERALS {
        return None;
    }
    if is_circuit {
        growth = growth.saturating_mul(CIRCUIT_FACTOR);
    }
    if options.defines_late {
        growth = growth.saturating_add(options.structure_delay.saturating_mul(LATE_FACTOR));
    }
    Some(options.structure_delay.saturating_add(growth))
}

fn may_be_circuit(formula: &Formula) -> bool {
    let mut counts = Numbers::new(formula.variable_count.saturating_mul(2));
    for &literal in &formula.clauses.literals {
        counts.add(literal.index(), 1);
    }
    let mut used: usize = 0;
    let mut unbalanced: usize = 0;
    for variable in 0..formula.variable_count.min(0x7fff_ffff) {
        let positive = counts.get(2 * variable);
        let negative = counts.get(2 * variable + 1);
        used = used.saturating_add(usize::from(positive > 0 || negative > 0));
        unbalanced = unbalanced.saturating_add(usize::from(positive != negative));
    }
    formula.clauses.literals.len() / DENSE < used && unbalanced > used / VARIABLES_PER_UNBALANCED
}
