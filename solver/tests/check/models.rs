//! The model in a solver's output is found, and accepted exactly if it satisfies the formula.

use proptest::prelude::*;
use solver::{ModelError, VerifiedModel, check_model};

use crate::common::{satisfies, small_formula};
use crate::foreign::saved;
use crate::formats::packed;
use crate::parse;
use crate::properties::cases;

/// Variable 1 must be true and 2 false. 3 and 4 do not matter.
const FORMULA: &str = "p cnf 4 4\n1 2 0\n-2 0\n1 3 0\n4 -4 0\n";

fn judge(output: impl AsRef<[u8]>) -> Result<VerifiedModel, ModelError> {
    check_model(&parse(FORMULA), output.as_ref())
}

/// A model of two literals in each layout, with `{}` for the second.
const LAYOUTS: [&str; 12] = [
    "c v 2 0\ns SATISFIABLE\nv 1\nc between\nv {} 0\nc exit 10\n",
    "s SATISFIABLE\nv 1 0\nv {} 0\n",
    "v 1 {} 0\ns SATISFIABLE",
    "SAT\n1 {} 0\n",
    "SAT\n1\n{}\n0",
    "sat\n1 {}\n",
    "SAT 1 {} 0\n",
    "1 {} 0\n",
    "[1, {}]\n",
    "2 0\n-2 99 0\ns SATISFIABLE\nv 1 {} 0\n7 8\n",
    "250 1065\n12 conflicts\nSATISFIABLE\n1 {} 0\n",
    "s SATISFIABLE\nv 1 -2 3 0\ns SATISFIABLE\nv 1 {} -3 0\ns UNSATISFIABLE\n",
];

#[test]
fn every_layout_is_read_however_it_was_saved() {
    for layout in LAYOUTS {
        for bytes in saved(&layout.replace("{}", "-2")) {
            judge(bytes).expect(layout);
        }
        for bytes in saved(&layout.replace("{}", "2")) {
            let result = judge(bytes);
            assert!(
                matches!(result, Err(ModelError::Unsatisfied { clause: 2, .. })),
                "{layout}: {result:?}"
            );
        }
    }
    for bytes in packed(b"v 1 -2 0\nv 1 -2 3 0\n") {
        let verified = judge(bytes).unwrap();
        assert_eq!((verified.models, verified.assigned), (2, 3));
    }
}

#[test]
fn a_bad_output_is_explained() {
    for (output, expected) in [
        (
            "s SATISFIABLE\nv -2 0\n",
            "no literal of clause 1 true (1 2 0)",
        ),
        ("v -1 -2 0\nv 1 -2 0\n", "clause 1"),
        (
            "c\r\nv 1 -2\r\nv -1 0\r\n",
            "line 3: the model has both 1 and -1",
        ),
        (
            "v 1 -2 5 0\n",
            "line 1: `5` is no literal of the formula's 4 variables",
        ),
        ("v 1 -2 99999999999999999999 0\n", "is no literal"),
        ("v 1 -2 x\u{7f} 0\n", "`x\\x7f` is no literal"),
        ("s UNSATISFIABLE\nv 1 -2 0\n", "says UNSATISFIABLE"),
        ("UNSAT\n", "says UNSATISFIABLE"),
        ("s SATISFIABLE\n", "there is no model"),
        ("s UNKNOWN\n", "there is no model"),
        ("", "there is no model"),
    ] {
        let error = judge(output).unwrap_err().to_string();
        assert!(error.contains(expected), "{output}: {error}");
    }
}

#[test]
fn a_formula_without_clauses_needs_only_the_answer() {
    let formula = parse("p cnf 3 0\n");
    assert!(check_model(&formula, &b"s SATISFIABLE\n"[..]).is_ok());
    assert!(check_model(&formula, &b""[..]).is_err());
}

proptest! {
    #![proptest_config(cases(500))]

    #[test]
    fn a_partial_model_passes_exactly_if_each_completion_does(
        formula in small_formula(),
        values in prop::collection::vec(prop::option::weighted(0.8, any::<bool>()), 9),
    ) {
        let count = formula.variable_count();
        let literals = (1..=count).zip(&values).filter_map(|(variable, value)| {
            value.map(|it| format!("{}{variable} ", if it { "" } else { "-" }))
        });
        let output = format!("s SATISFIABLE\nv {}0\n", String::from_iter(literals));
        let is_model = (0..1 << count).all(|bits: u32| {
            satisfies(&formula, |variable, sign| values[variable].unwrap_or(bits >> variable & 1 == 1) == sign)
        });
        prop_assert_eq!(check_model(&formula, output.as_bytes()).is_ok(), is_model);
    }
}
