//! Prints connectives and quantifiers in the forms that Dafny 2.3 gets right.
//!
//! For `(A && B) && C`, and likewise with `||` and `==>`, it assumes that `C` is well-formed whenever
//! `B` holds. So no connective may stand directly to the left of another.

/// Without these, Dafny splits a quantifier into such a chain, and can drop cases of it while it
/// rewrites the terms for a trigger.
pub const AS_WRITTEN: &str = "{:split false} {:matchinglooprewrite false}";

/// Each operand must be in brackets, or need none.
pub fn connect(left: &str, connective: &str, right: &str) -> String {
    format!("({} {connective} {right})", as_left_operand(left))
}

pub fn conjunction(claims: &[String]) -> String {
    let joined = claims.iter().rev().cloned();
    (joined.reduce(|right, left| connect(&left, "&&", &right))).unwrap_or("true".to_owned())
}

/// Hides a connective behind two negations. A variable counts as one, as Dafny may substitute it.
pub fn as_left_operand(claim: &str) -> String {
    if claim.starts_with('(') && has_outer_connective(claim) || !claim.contains(['(', '.', '[']) {
        format!("(!(!{claim}))")
    } else {
        claim.to_owned()
    }
}

/// Whether no operator or call lies further out than some connective.
fn has_outer_connective(claim: &str) -> bool {
    let mut depth = 0;
    let mut operators = Vec::new();
    for word in claim.split(' ') {
        if !word.contains(['(', ')']) {
            operators.push((depth, !matches!(word, "&&" | "||" | "==>")));
        }
        depth = depth + word.matches('(').count() - word.matches(')').count();
    }
    operators
        .iter()
        .min()
        .is_some_and(|&(_, is_other)| !is_other)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_could_be_a_connective_is_hidden() {
        for claim in ["(a && b)", "((a < b) || F(c, d))", "(((a) ==> (b)))", "a'"] {
            assert_eq!(as_left_operand(claim), format!("(!(!{claim}))"));
        }
        for claim in ["((a && b) == c)", "F((a && b))", "(a < b)", "a.Some?"] {
            assert_eq!(as_left_operand(claim), claim);
        }
    }
}
