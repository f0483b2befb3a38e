//! What steps mean, above all where checkers differ.

use solver::{CheckError, StopRequest};

use crate::{SQUARE, assert_rejected, parse, verified};

/// `SQUARE` over 2 and 3, beside clauses that make 1 a pivot.
const WITH_PIVOT: &str = "2 3 0  2 -3 0  -2 3 0  -2 -3 0  -1 4 0  -1 5 0  4 6 0  5 7 0  -7 6 0\n";

#[test]
fn a_rejection_names_step_line_and_cause() {
    for (proof, expected) in [
        (
            "5 0 0\n",
            "step 1, line 1: clause 5 does not follow: there are no hints",
        ),
        (
            "c\n\n5 1 0 1 0\n",
            "step 1, line 3: clause 5 does not follow: the hints end without",
        ),
        (
            "5 1 0 1 2 0\r\n6 0 9 0\r\n",
            "step 2, line 2: clause 6 does not follow: hint 9 was",
        ),
        (
            "5 1 0 1 2 0\r6 0 3 0\r",
            "step 2, line 2: clause 6 does not follow: hint 3 is neither",
        ),
        (
            "5 1 0 1 2 0\n5 d 3 0\n6 0 5 3 4 0\n",
            "step 3, line 3: clause 6 does not follow: hint 3 was",
        ),
        (
            "5 1 0 1 2 0\n",
            "step 2, line 2: the proof ends without the empty clause",
        ),
        (
            "5 1 0 1 2 0\n6 0 5 3",
            "step 2, line 2: the proof ends inside",
        ),
        (
            "5 1 0 1 2x 0\n",
            "step 1, line 1: found `x` in place of a digit",
        ),
        ("5 1 0 9223372036854775808 0\n", "63 bits"),
        ("5 1 0 1 2 0\n0 0 5 3 4 0\n", "must be positive"),
        ("5 d -1 0\n", "must be positive"),
        ("1 -0 0\n", "-0 is not a literal"),
        (
            "d 1 2 0\n0\n",
            "step 2, line 2: the empty clause does not follow",
        ),
        ("", "the proof is empty"),
        ("c nothing\n", "the proof is empty"),
        ("<html>", "found `<`"),
    ] {
        assert_rejected(SQUARE, proof, expected);
    }
    assert_rejected(
        SQUARE,
        b"a\x0a\x02\0\x02\x04\0a\x0c\0\x06\0",
        "step 2, byte 7: clause 6",
    );
}

#[test]
fn a_drat_lemma_is_blamed_only_if_it_is_used() {
    assert_rejected(
        "1 2 0  -1 2 0  1 -2 0\n",
        "c\n-1 0\n0\n",
        "step 1, line 2: the clause follows neither",
    );
    verified(WITH_PIVOT, "-4 0\n2 0\n0\n");
}

#[test]
fn what_follows_the_empty_clause_is_ignored() {
    assert_eq!(
        verified(SQUARE, "5 1 0 1 2 0\n6 0 5 3 4 0\n7 0 junk").steps,
        2
    );
    assert_eq!(verified(SQUARE, "1 0\n0\ns UNSATISFIABLE\n").steps, 2);
}

#[test]
fn clauses_are_sets() {
    let formula = "1 1 2 1 2 2 1 0  1 -2 -2 0  -1 2 -1 0  -1 -2 0\n";
    verified(formula, "5 1 1 0 1 2 0\n6 2 -2 0 0\n7 0 5 3 4 0\n");
    assert!(verified(formula, "1 1 0\n0\n").warnings.is_empty());
    assert_rejected(formula, "d 2 2 1 0\n1 0\n0\n", "step 2");
}

#[test]
fn a_drat_proof_may_end_at_its_conflict_but_not_inside_a_step() {
    verified(SQUARE, "1 0\n");
    assert_rejected(SQUARE, "1 2 0\n", "ends without the empty clause");
    assert_rejected(SQUARE, "1 0\nd 1", "ends inside");
    assert_rejected(SQUARE, "1 0\n?\n0\n", "found `?`");
}

#[test]
fn an_empty_proof_does_if_propagation_refutes_the_formula() {
    assert_rejected("1 0  -1 2 0\n", "", "the proof is empty");
    for proof in ["", "c nothing\n", "s UNSATISFIABLE\n"] {
        verified("1 0  -1 2 0  -2 -1 0\n", proof);
    }
    for proof in ["", "0\n", "3 0 2 0\n"] {
        verified("p cnf 1 2\n1 0\n0\n", proof);
    }
}

#[test]
fn deleting_an_absent_clause_is_a_warning() {
    let warnings = verified(SQUARE, "c\nd 1 3 0\nd 4 0\n1 0\n0\n").warnings;
    assert_eq!(
        warnings,
        ["step 1, line 2: deletes a clause that is not there (2 such deletions in all)"]
    );
    assert_eq!(
        verified(SQUARE, "4 d 9 0\n5 1 0 1 2 0\n6 0 5 3 4 0\n")
            .warnings
            .len(),
        1
    );
}

#[test]
fn drat_keeps_units_and_reasons() {
    let formula = "3 0  -3 4 0  -4 1 2 0  -4 1 -2 0  -4 -1 2 0  -4 -1 -2 0\n";
    assert!(
        verified(formula, "d 3 0\nd -3 4 0\n1 0\n0\n")
            .warnings
            .is_empty()
    );
    // Only the deletion would make this lemma RAT.
    assert_rejected("1 0\n", "d 1 0\n-1 0\n0\n", "step 2");
}

#[test]
fn drat_deletes_one_copy_at_a_time() {
    verified(SQUARE, "1 2 0\nd 2 1 0\n1 0\n0\n");
    assert_rejected(SQUARE, "1 2 0\nd 2 1 0\nd 1 2 0\n1 0\n0\n", "step 4");
}

#[test]
fn rat_needs_every_live_clause_with_the_negated_pivot() {
    let end = "11 2 0 1 2 0\n12 0 11 3 4 0\n";
    for start in [
        "10 1 6 0 -5 7 -6 8 9 0\n",
        "10 1 6 0 -6 8 9 -5 7 0\n",
        // After the shared hint, the first partner is true.
        "10 1 6 0 7 -6 8 9 0\n",
        "9 d 6 0\n10 1 6 0 -5 7 0\n",
        "9 d 5 6 0\n10 1 0 0\n",
    ] {
        verified(WITH_PIVOT, format!("{start}{end}"));
    }
    for (start, expected) in [
        (
            "10 1 6 0 -5 7 0\n",
            "resolvent on 1 with clause 6, there are no hints",
        ),
        ("10 1 6 0 -5 7 -5 7 0\n", "with clause 6"),
        (
            "10 1 6 0 -5 7 -6 8 0\n",
            "with clause 6, the hints end without a conflict",
        ),
        // What one resolvent assumes does not hold for the next.
        ("10 1 6 0 -5 7 -6 7 0\n", "with clause 6"),
        ("10 6 1 0 -5 7 -6 8 9 0\n13 -6 0 0\n", "clause 13"),
        // The partner came after the first RAT step.
        ("10 8 0 0\n13 -9 7 0 0\n14 9 0 0\n", "clause 14"),
    ] {
        assert_rejected(WITH_PIVOT, format!("{start}{end}"), expected);
    }
}

#[test]
fn numbers_may_be_huge_reused_and_out_of_order() {
    let huge = i64::MAX;
    verified(SQUARE, format!("{huge} 1 0 1 2 0\n5 0 {huge} 3 4 0\n"));
    verified(SQUARE, "2 1 0 1 2 0\n1 0 2 3 4 0\n");
    verified(SQUARE, format!("{huge} -1 0\n-{huge} 1 0\n{huge} 0\n0\n"));
    // All of these want the same place in a table.
    let copies: String = (1..50)
        .map(|n| format!("{} 1 0 1 2 0\n", n << 20))
        .collect();
    let delete_one = format!("5 d {} 0\n", 1 << 20);
    verified(
        SQUARE,
        format!("{copies}{delete_one}5 0 {} 3 4 0\n", 7 << 20),
    );
    assert_rejected(
        SQUARE,
        format!("{copies}{delete_one}5 0 {} 3 4 0\n", 1 << 20),
        "was deleted",
    );
}

#[test]
fn a_request_to_stop_is_no_rejection() {
    let stop = StopRequest::new();
    stop.request();
    for proof in ["1 0\n0\n", "5 1 0 1 2 0\n6 0 5 3 4 0\n"] {
        let result = solver::check(&parse(SQUARE), proof.as_bytes(), None, &stop);
        assert!(matches!(result, Err(CheckError::Stopped)));
    }
}
