//! Bugs that need a feature which the subset and the proof language lack. Each is refused.

use verifier::Program;

use crate::common::{CORE, PROOF, sources};

/// Each case is one line of a file, and the cause to be given for refusing it.
#[track_caller]
fn assert_refused(path: &str, cases: &[(&str, &str)]) {
    let wrong_verdict = |&(text, cause): &(&str, &str)| {
        let said = match Program::of(&sources(&[(path, text)])) {
            Ok(_) => "accepted".to_owned(),
            Err(refusal) => refusal.to_string(),
        };
        let is_right = said.starts_with(&format!("{path}:1: ")) && said.contains(cause);
        (!is_right).then(|| format!("{text}\n    {said}"))
    };
    let wrong: Vec<_> = cases.iter().filter_map(wrong_verdict).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// 408
#[test]
fn a_subproof_has_no_effect() {
    assert_refused(
        PROOF,
        &[
            (
                "lemma L() returns (r: int) { assert r == 1 by { r := 1; } }",
                "`r` cannot be assigned",
            ),
            (
                "lemma L() { var x := 0; assert x == 1 by { x := 1; } }",
                "`x` cannot be assigned",
            ),
            (
                "lemma L() returns (r: int) { assert r == 1 by { r :| r == 1; } }",
                "a step of a proof here, not `r`",
            ),
            (
                "lemma L() returns (r: int) { forall i: int ensures r == i { r := i; } }",
                "`r` cannot be assigned",
            ),
            ("lemma L() { assert false by { return; } }", "not `return`"),
        ],
    );
}

/// 1676 and 495
#[test]
fn only_integers_change_their_type() {
    assert_refused(
        PROOF,
        &[
            (
                "function F(s: seq<nat>, t: seq<int>): seq<nat> { s + t }",
                "not `seq<int>`",
            ),
            (
                "function F(c: bool, s: seq<nat>, t: seq<int>): seq<nat> { if c then s else t }",
                "not `seq<int>`",
            ),
            (
                "function F(c: bool, s: Option<u8>, t: Option<int>): Option<u8> { if c then s else t }",
                "not `Option<int>`",
            ),
            (
                "function F(o: Option<int>): nat { match o case Some(n: nat) => n case None => 0 }",
                "not `:`",
            ),
        ],
    );
}

/// 1479 and 6089
#[test]
fn proofs_have_no_datatype_update() {
    assert_refused(
        PROOF,
        &[(
            "function F(s: seq<Option<u8>>): Option<u8> { s[0].(value := 0) }",
            "not `(`",
        )],
    );
}

/// 921, 922, 851, 1127, 1182, 1958, 2506, 5520, 5521 and 6341
#[test]
fn no_type_is_empty_or_a_subset_of_sequences() {
    assert_refused(
        PROOF,
        &[
            (
                "type Single = s: seq<int> | |s| == 1 witness [0]",
                "`=` is not allowed",
            ),
            (
                "type Empty = n: int | false witness *",
                "`=` is not allowed",
            ),
            ("newtype Empty = n: int | false", "`=` is not allowed"),
            ("datatype Endless(next: Endless)", "recursive types"),
            ("datatype Unit(n: int) { const a := a + 1 }", "not `{`"),
        ],
    );
    assert_refused(
        CORE,
        &[
            ("pub enum Empty {}", "fewer than two variants"),
            (
                "pub struct Endless { next: Vec<Endless> }",
                "recursive types",
            ),
            (
                "pub fn first(items: [u8; 1]) -> u8 { items[0] }",
                "this type",
            ),
        ],
    );
}

/// 1172, 1049, 3243, 847 and 6043
#[test]
fn recursion_is_direct_and_measured_in_integers() {
    assert_refused(
        PROOF,
        &[
            ("lemma L() ensures false decreases * { L(); }", "not `*`"),
            (
                "lemma L<T>(x: T) ensures false decreases x { L(x); }",
                "`int` is wanted",
            ),
            (
                "lemma L(s: seq<int>) ensures false { L(s); }",
                "needs a `decreases`",
            ),
            (
                "function F(n: nat): nat decreases F(n) { 0 }",
                "recursion is not allowed",
            ),
            (
                "function F(n: nat): nat ensures F(n) < 0 decreases n { 0 }",
                "recursion is not allowed",
            ),
            (
                "predicate P(n: nat) decreases n { forall i: int :: !P(n) }",
                "recursion is not allowed",
            ),
            (
                "predicate P(n: nat) decreases n { !Q(n) } predicate Q(n: nat) decreases n { P(n) }",
                "rest on itself",
            ),
            (
                "lemma A() ensures false { B(); } lemma B() ensures false { A(); }",
                "rest on itself",
            ),
            ("lemma L() { while true invariant false }", "not `while`"),
        ],
    );
}

/// 1290
#[test]
fn no_invariant_rests_on_its_own_type() {
    let core = "//@ invariant Unlike(self.x)\npub struct Odd { x: u8 }";
    let proof = "predicate Unlike(x: u8) { x == 0 || forall other: Odd :: other.x != x }";
    let said = Program::of(&sources(&[(CORE, core), (PROOF, proof)]))
        .err()
        .unwrap()
        .to_string();
    assert!(said.contains("rest on itself"), "{said}");
}

/// 6366 and 6158
#[test]
fn no_attribute_brings_back_what_is_switched_off() {
    assert_refused(
        PROOF,
        &[
            ("lemma {:induction n} L(n: nat) {}", "not `{:`"),
            (
                "predicate P() { forall n: nat {:induction} :: n == n }",
                "not `induction`",
            ),
            (
                "predicate P() { forall n: nat {:matchinglooprewrite true} :: n == n }",
                "not `matchinglooprewrite`",
            ),
            (
                "predicate P() { forall n: nat {:split true} :: n == n }",
                "not `split`",
            ),
        ],
    );
}

/// 384, 2299, 2752, 3605, 4035, 6164, 2110 and 6060
#[test]
fn there_is_no_heap_refinement_or_opaque_block() {
    assert_refused(
        PROOF,
        &[
            ("class Cell { var n: int }", "not `class`"),
            ("trait Shape {}", "not `trait`"),
            ("lemma L(cell: object) {}", "named `object`"),
            ("lemma L(items: array<int>) {}", "named `array`"),
            ("twostate predicate P() { true }", "not `twostate`"),
            ("module B refines A {}", "not `module`"),
            ("lemma L() { opaque ensures false {} }", "not `opaque`"),
        ],
    );
}

/// 2178, 2750, 4489, 697, 1159, 4400, 2511 and 4053
#[test]
fn there_are_no_values_of_other_theories() {
    assert_refused(
        PROOF,
        &[
            ("lemma L(f: int -> int) {}", "not `-`"),
            ("lemma L() { var f := n => n; }", "not `=>`"),
            (
                "predicate P(n: int) { true } lemma L() { var f := P; }",
                "`P` is not a value",
            ),
            ("lemma L(items: set<int>) {}", "named `set`"),
            (
                "lemma L(s: seq<int>) { var items := set n: nat | n in s; }",
                "not `n`",
            ),
            ("lemma L(items: multiset<int>) {}", "named `multiset`"),
            ("lemma L(items: map<int, int>) {}", "named `map`"),
            ("lemma L(bits: bv8) {}", "named `bv8`"),
            ("lemma L(x: real) {}", "named `real`"),
            ("lemma L(x: ORDINAL) {}", "named `ORDINAL`"),
        ],
    );
}
