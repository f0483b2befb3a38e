//! Annotations and proof files that could get around Dafny, or that would have no effect.

use crate::common::PROOF;
use crate::{ITEM, STATEMENT, Setting};

const DECLARATION: Setting = Setting {
    path: PROOF,
    text: "// The audit reads no comments: assume false;\nlemma {:induction false} Fine() {}\n$",
};

#[test]
fn stray_annotations() {
    ITEM.refuses(&[
        ("fn f() {}\n\n§//@ ensures false", "belongs to nothing"),
        (
            "//@ invariant false\n§enum E { A }",
            "on line 4 belongs to nothing",
        ),
        (
            "//@ ensures false\n§struct S { a: u8 }",
            "on line 4 belongs to nothing",
        ),
        (
            "//@ ensure false\n§fn f() {}",
            "on line 4 belongs to nothing",
        ),
        (
            "fn f() {\n//@ ensures false\n}",
            "on line 5 belongs to nothing",
        ),
    ]);
    STATEMENT.refuses(&[
        ("n = 1; //@ assert false;", "a line of its own"),
        (
            "//@ invariant false\n§n = 1;",
            "on line 6 belongs to nothing",
        ),
        ("n =\n//@ assert false;\n1;", "on line 7 belongs to nothing"),
    ]);
}

#[test]
fn assumptions() {
    STATEMENT.refuses(&[
        ("//@ assume false;", "`assume`"),
        ("//@ var y: int :| assume false;", "`assume`"),
    ]);
    DECLARATION.refuses(&[
        ("lemma L() {\n§assume false; }", "`assume`"),
        ("lemma L() { var y: int :| assume false; }", "`assume`"),
        ("lemma L() free ensures false {}", "`free`"),
        ("lemma L() requires 0 == 0free ensures false {}", "`free`"),
        ("lemma L() requires 0 == 0x0include {}", "`include`"),
        ("include \"other.dfy\"", "`\"`"),
        ("colemma L() ensures false { L(); }", "`colemma`"),
        ("inductive predicate P() { P() }", "`inductive`"),
        ("class C {}", "`class`"),
        ("trait T {}", "`trait`"),
    ]);
    let primitive = Setting {
        path: "solver/src/trusted/more.dfy",
        text: "module More {\n$\n}",
    };
    primitive.refuses(&[("method M() ensures false { assume false; }", "`assume`")]);
}

#[test]
fn waivers_of_termination() {
    STATEMENT.refuses(&[("//@ decreases *\nloop {}", "termination")]);
    DECLARATION.refuses(&[
        ("lemma L() decreases * { L(); }", "termination"),
        ("lemma L() decreases 1, * { L(); }", "termination"),
        ("lemma L() decreases\n* { L(); }", "termination"),
    ]);
}

#[test]
fn attributes() {
    for name in "verify ignore selective_checking axiom extern compile rlimit timeLimit".split(' ')
    {
        let cause = format!("the attribute `{name}`");
        DECLARATION.refuses(&[(&format!("lemma {{:{name} false}} L() {{}}"), &cause)]);
    }
    DECLARATION.refuses(&[("lemma {\n: verify false} L() {}", "the attribute `verify`")]);
    STATEMENT.refuses(&[("//@ assert {:start_checking_here} true;", "the attribute")]);
}

#[test]
fn escapes_from_the_translators_brackets() {
    STATEMENT.refuses(&[
        ("//@ } n := 1; {", "closes nothing"),
        ("//@ if false {\nn = 1;\n//@ }", "a `}` is missing"),
        ("//@ ghost g := 0); n := (1", "closes nothing"),
        ("//@ assert (true];", "closes nothing"),
        ("//@ var c := '{'; } n := 1; { var d := '}';", "`'{`"),
        ("//@ var s := \"{\"; } n := 1; { var t := \"}\";", "`\"`"),
        ("//@ /* { */ } n := 1; { /* } */", "`/*`"),
        ("//@ assert true; // hides the closing brace", "`//`"),
    ]);
    ITEM.refuses(&[(
        "//@ ensures true) requires (false\npub fn f() {}",
        "closes nothing",
    )]);
    DECLARATION.refuses(&[
        ("} lemma L() {", "closes nothing"),
        ("#if NEVER", "`#`"),
        ("lemma L() {\r}", "printable ASCII"),
        ("lemma Größe() {}", "printable ASCII"),
    ]);
}

#[test]
fn ghosts_that_take_a_variables_name() {
    STATEMENT.refuses(&[
        ("//@ ghost n := 1\n§n = 1;", "the ghost above"),
        ("//@ ghost result := 1\n§n = 1;", "the ghost above"),
        ("//@ ghost value'1 := 1\n§n = 1;", "the ghost above"),
        ("//@ ghost g, n := 1\n§n = 1;", "the ghost above"),
        ("//@ ghost g := 1\n§let g = x;", "shadowing, here of `g`"),
    ]);
}

#[test]
fn proofs_that_declare_more_than_ghosts() {
    DECLARATION.refuses(&[
        ("method M() {}", "`method`"),
        ("function method F(): int { 1 }", "`method`"),
        ("type u8 = int", "`type`"),
        ("const LIMIT := 1", "`const`"),
        ("module Inner {}", "`module`"),
        ("import opened Other", "`import`"),
    ]);
}

#[test]
fn proofs_that_redeclare_a_name() {
    DECLARATION.refuses(&[
        ("predicate Ghost() { false }", "`Ghost` is declared twice"),
        (
            "predicate Addressable<T>(items: seq<T>) { false }",
            "`Addressable` is declared twice",
        ),
        (
            "predicate {:opaque} IsEverMade(s: StopRequest) { true }",
            "`IsEverMade` is declared twice",
        ),
        ("lemma StopRequest_is_requested() {}", "declared twice"),
        ("predicate yes() { false }", "`yes` is declared twice"),
    ]);
}
