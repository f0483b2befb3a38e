//! Literals as plain numbers.

use solver_core::Literal;

/// A literal as tables are indexed by it: twice the variable, plus one if negated.
pub(super) type Code = u32;

pub(super) fn code(literal: Literal) -> Code {
    literal.index() as Code
}

pub(super) fn variable(code: Code) -> usize {
    code as usize / 2
}

pub(super) fn literal(code: Code) -> Literal {
    Literal::new(variable(code), code & 1 == 0).expect("codes come from literals")
}

/// Whether the clause has a literal and its negation.
pub(super) fn is_tautology(clause: &[Literal]) -> bool {
    // Up to this length, comparing all pairs is quicker than sorting.
    if clause.len() <= 16 {
        return (1..clause.len()).any(|at| clause[..at].contains(&clause[at].negated()));
    }
    let mut codes = Vec::from_iter(clause.iter().copied().map(code));
    codes.sort_unstable();
    codes.windows(2).any(|pair| pair[0] ^ 1 == pair[1])
}
