//! The traits of literals and formulas.

use std::collections::{BTreeSet, HashSet};

use solver::{Formula, FormulaError, Literal};

#[test]
fn a_literal_is_a_dimacs_integer() {
    let literal = Literal::try_from(-3).unwrap();
    assert_eq!((i32::from(literal), i64::from(!literal)), (-3, 3));
    assert_eq!(format!("{literal} {:>3}", !literal), "-3   3");
    assert!(literal.holds_in(&[true]) && !literal.holds_in(&[true; 3]));
    for number in [0, 100_000_001, i64::MIN] {
        let error = Literal::try_from(number).unwrap_err().to_string();
        assert!(
            error.starts_with(&format!("{number} is no literal; give")),
            "{error}"
        );
    }
}

#[test]
fn literals_are_ordered_by_variable_and_hashed() {
    let literals = [-2, 1, 2, -1, 2].map(|it| Literal::try_from(it).unwrap());
    let sorted = BTreeSet::from(literals).into_iter().map(i32::from);
    assert_eq!(Vec::from_iter(sorted), [1, -1, 2, -2]);
    assert_eq!(HashSet::from(literals).len(), 4);
}

#[test]
fn a_formula_is_collected_from_clauses() {
    let formula = Formula::from_clauses([vec![1, -5], vec![]]).unwrap();
    assert_eq!((formula.variable_count(), formula.clause_count()), (5, 2));
    assert_eq!(formula.iter().collect::<Formula>(), formula);
    assert!(matches!(
        Formula::from_clauses([[1, 0]]),
        Err(FormulaError::NoLiteral(_))
    ));
}
