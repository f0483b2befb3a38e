//! Proof text that passes the audit, and that Dafny itself must turn down.
//!
//! Dafny stops after the first of its phases that finds a fault, so each phase has its own run.

use crate::common::{CORE, PROOF, sources, with_all_primitives};
use crate::{assert_found, verify};

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn it_cannot_assign_or_jump() {
    let core = "fn bump(n: &mut u8) { *n = 1; }
        fn host(v: &mut Vec<u8>) -> u8 {
            let mut n: u8 = 0;
            //@ n := 1;
            //@ v := [];
            //@ result := 1;
            //@ n :| n > 0;
            //@ n := bump(n);
            //@ return;
            while n < 9 {
                //@ break;
                n += 1;
            }
            n
        }";
    let assigns = (4..=6).map(|line| (CORE, line, "non-ghost variable"));
    let others = [
        (CORE, 7, "ghost"),
        (CORE, 8, "only ghost methods can be called"),
        (CORE, 9, "return statement is not allowed"),
        (CORE, 11, "break statement is not allowed"),
    ];
    let faults: Vec<_> = assigns.chain(others).collect();
    assert_found(&verify(&sources(CORE, core)), &faults);
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn it_cannot_add_a_statement_to_a_ghost() {
    let core = "fn host(n: &mut u8) {
            //@ ghost g := 0; n := 1
        }";
    assert_found(&verify(&sources(CORE, core)), &[(CORE, 2, "Error")]);
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn a_claim_needs_a_body() {
    let proof = "lemma A() ensures false
        function B(): int ensures false
        lemma C() ensures false { forall ensures false }
        lemma D() ensures assert false by { forall ensures false } true {}";
    let faults = [1, 2, 3, 4].map(|line| (PROOF, line, "must have a body"));
    assert_found(&verify(&sources(PROOF, proof)), &faults);
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn so_does_a_loop_and_a_declaration_that_claims_nothing() {
    let proof = "lemma A()
        predicate B()
        lemma C() ensures false { var i := 0; while i < 1 invariant i == 0 }
        lemma D() ensures assert false by { var i := 0; while i < 1 invariant i == 0 } true {}";
    let report = verify(&sources(PROOF, proof));
    assert_found(&report, &[1, 2, 3, 4].map(|line| (PROOF, line, "no body")));
}

/// Dafny's summary says "0 errors" here, and only its other lines tell.
#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn a_proof_that_takes_too_much_effort_fails() {
    const HOLES: usize = 12;
    let pigeons: Vec<_> = (0..=HOLES).map(|i| format!("p{i}")).collect();
    let each = |suffix: &str| {
        pigeons
            .iter()
            .map(|it| format!("{it}{suffix}"))
            .collect::<Vec<_>>()
    };
    let shared = (0..=HOLES).flat_map(|i| (0..i).map(move |j| format!("p{i} == p{j}")));
    let proof = format!(
        "lemma Pigeonhole({}) requires {} ensures {} {{}}",
        each(": nat").join(", "),
        each(&format!(" < {HOLES}")).join(" && "),
        shared.collect::<Vec<_>>().join(" || "),
    );
    assert_found(
        &verify(&sources(PROOF, &proof)),
        &[(PROOF, 1, "out of resource")],
    );
}

/// A proof may rely on the contracts alone, as only those are trusted.
#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn it_cannot_look_into_a_primitive() {
    let proof = "lemma A() { reveal Scores_of(); }
        lemma B() { reveal Lanes_has(); }
        lemma C(a: Scores) ensures |a.values| >= 0 {}
        lemma D(a: Lanes) ensures a.places == a.places {}
        lemma E() ensures ValueAt(Scores_of(0), 0) == 0 {}";
    let report = verify(&with_all_primitives(sources(PROOF, proof)));
    assert_found(&report, &[1, 2, 3, 4, 5].map(|line| (PROOF, line, "Error")));
}
