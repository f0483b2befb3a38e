//! The lines that a verdict rests on, which an executor must keep however much else is written.

use crate::executor::Wanted;

/// Enough for a solver that repeats its answer, or has messages that start alike.
const SPARE_BYTES: u64 = 256 * 1024;
/// Twice what a literal of a billion variables takes on a line of its own.
const BYTES_PER_VARIABLE: u64 = 32;

pub fn wanted_lines(variable_count: usize) -> Vec<Wanted> {
    let model_bytes = SPARE_BYTES + BYTES_PER_VARIABLE * variable_count as u64;
    let starts = |list: &'static str| Vec::from_iter(list.split('|'));
    let bare_literals = starts("-|0|1|2|3|4|5|6|7|8|9");
    let bare_answers = starts("SAT |UNSAT |SATISFIABLE |UNSATISFIABLE |INDET|UNKNOWN ");
    // A give-up that is worded as a comment comes last, where a flood leaves it.
    let loose_answers = starts("sat|unsat|Sat|Unsat|SAT|UNSAT|ASSIGNMENT ");
    vec![
        Wanted::new(&["v "], model_bytes),
        Wanted::new(&bare_literals, model_bytes),
        Wanted::new(&["s "], SPARE_BYTES),
        Wanted::new(&bare_answers, SPARE_BYTES),
        Wanted::new(&["Result:"], SPARE_BYTES),
        Wanted::new(&loose_answers, SPARE_BYTES),
    ]
}
