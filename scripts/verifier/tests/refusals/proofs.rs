//! Annotations and proof files that could get around Dafny, or that would have no effect.

use verifier::Program;

use crate::common::{PROOF, ROOT, sources};
use crate::{ITEM, STATEMENT, Setting};

const DECLARATION: Setting = Setting {
    path: PROOF,
    text: "// Nothing reads a comment: assume false;\nlemma Fine() {}\n$",
};

const STEP: Setting = Setting {
    path: PROOF,
    text: "lemma Fine() {}
        lemma Give() returns (n: nat) {}
        lemma Host(x: u8, s: seq<u8>, t: seq<int>, o: Option<u8>) returns (r: int) {
            $
        }",
};

#[test]
fn stray_annotations() {
    const STRAY: &str = "belongs to nothing";
    ITEM.refuses(&[
        ("fn f() {}\n\n§//@ ensures false", STRAY),
        ("//@ invariant false\nenum E { A, B }", STRAY),
        ("//@ ensures false\nstruct S { a: u8 }", STRAY),
        ("//@ ghost g: int\nstruct S { a: u8 }", STRAY),
        ("struct S {\n§//@ invariant false\na: u8 }", STRAY),
        ("//@ ensure false\nfn f() {}", STRAY),
        ("fn f() {\n§//@ ensures false\n}", STRAY),
        (
            "fn f() -> Pair { Pair { a: 1,\n§//@ with b := 1\nb: 2 } }",
            STRAY,
        ),
    ]);
    STATEMENT.refuses(&[
        ("n = 1; //@ assert false;", "a line of its own"),
        ("//@ invariant false\nn = 1;", STRAY),
        ("//@ decreases 1\nfor _ in 0..n {}", STRAY),
        ("n =\n§//@ assert false;\n1;", STRAY),
    ]);
}

#[test]
fn what_is_not_in_the_language() {
    STEP.refuses(&[
        ("assume false;", "not `assume`"),
        ("var y: int :| assume false;", "not `false`"),
        ("return;", "not `return`"),
        ("while true {}", "not `while`"),
        ("forall i: int ensures false;", "wants `{`"),
        ("assert {:start_checking_here} true;", "not `{:`"),
        ("assert forall i: int {:nowarn} :: true;", "not `nowarn`"),
        ("assert var y :| false; true;", "not `:|`"),
        ("assert 0 == 0free;", "`0free;` is not allowed"),
        ("var c := '{';", "is not allowed"),
        ("var c := \"{\";", "is not allowed"),
        ("var r' := 1;", "is not allowed"),
        ("/* { */", "not `/`"),
        ("assert x == 0 && true || false;", "need brackets"),
    ]);
    DECLARATION.refuses(&[
        ("lemma L() free ensures false {}", "not `free`"),
        ("lemma L() ensures false", "wants `{`"),
        ("function F(): int ensures false", "wants `{`"),
        ("lemma {:verify false} L() {}", "not `{:`"),
        ("function {:axiom} F(): int { 0 }", "not `axiom`"),
        ("function method F(): int { 1 }", "not `F`"),
        ("method M() {}", "not `method`"),
        ("type Byte", "not `type`"),
        ("module Inner {}", "not `module`"),
        ("colemma L() ensures false { L(); }", "not `colemma`"),
        ("} lemma L() {", "not `}`"),
        ("lemma Größe() {}", "is not allowed"),
    ]);
    STATEMENT.refuses(&[
        ("//@ } n := 1; {", "not `}`"),
        ("//@ if false {\nn = 1;\n//@ }", "wants `}`"),
        ("//@ ghost g := 0; n := 1", "not `;`"),
    ]);
    ITEM.refuses(&[(
        "//@ ensures true) requires (false\npub fn f() {}",
        "not `)`",
    )]);
}

#[test]
fn shortcuts_in_a_primitive() {
    let primitive = Setting {
        path: "solver/core/src/trusted/more.dfy",
        text: "module More {\n$\n}",
    };
    primitive.refuses(&[
        ("method M() ensures false { assume false; }", "`assume`"),
        ("method {:verify false} M() {}", "the attribute `verify`"),
    ]);
}

#[test]
fn reasoning_in_a_circle() {
    const CIRCLE: &str = "nothing may rest on itself";
    const MISPLACED: &str = "recursion is not allowed in a contract or a quantifier";
    STATEMENT.refuses(&[("//@ decreases *\nloop {}", "not `*`")]);
    DECLARATION.refuses(&[
        ("lemma L() { L(); }", "needs a `decreases`"),
        (
            "lemma L(s: seq<u8>) decreases s { L(s); }",
            "`int` is wanted",
        ),
        ("lemma A() { B(); }\nlemma B() { A(); }", CIRCLE),
        ("predicate A() { B() }\npredicate B() { !A() }", CIRCLE),
        ("predicate P() ensures !P() { true }", MISPLACED),
        (
            "predicate P() decreases 0 { forall i: int :: P() }",
            MISPLACED,
        ),
        ("datatype Tree(children: seq<Tree>)", "recursive types"),
    ]);
    ITEM.refuses(&[
        (
            "//@ ensures result != f()\n§fn f() -> bool { true }",
            CIRCLE,
        ),
        (
            "//@ invariant var it := self; true\nstruct S { a: u8 }",
            "`self` as a whole",
        ),
        (
            "//@ invariant f(self.a)\n§struct S { a: u8 }\nfn f(a: u8) -> bool { S { a }.a > 0 }",
            CIRCLE,
        ),
        (
            "struct S { a: u8,\n§//@ ghost g: seq<S>\n}",
            "recursive types",
        ),
    ]);
}

#[test]
fn types_that_do_not_fit() {
    STEP.refuses(&[
        ("assert s + t == s;", "`seq<u8>` is wanted"),
        ("assert s == if x > 0 then s else t;", "`seq<u8>` is wanted"),
        ("assert x;", "`bool` is wanted"),
        ("assert o + o == o;", "an integer or a sequence"),
        ("assert [] == [];", "is not known"),
        ("assert forall i :: true;", "`i` needs its type written"),
        (
            "assert match o case None => true;",
            "one case for each variant",
        ),
        ("assert Fine();", "cannot stand in an expression"),
        ("Give();", "need a `var`"),
        ("Min(1, 2);", "only a lemma"),
        ("assert forall x: int :: true;", "shadowing"),
        ("assert old(x) == x;", "there is no `old(x)`"),
    ]);
}

#[test]
fn assignments_to_what_a_proof_does_not_own() {
    const FIXED: &str = "cannot be assigned here";
    STEP.refuses(&[
        ("x := 1;", FIXED),
        ("var y := 1; y := 2;", FIXED),
        ("assert true by { r := 1; }", FIXED),
        ("forall i: int ensures true { r := Give(); }", FIXED),
    ]);
    STATEMENT.refuses(&[
        ("//@ n := 1;", FIXED),
        ("//@ n :| n > 0;", "not `n`"),
        ("//@ bump(n);", "only a lemma"),
        ("//@ ghost n := 1", "only to ghosts"),
        ("//@ ghost p.a := 1", "only to ghosts"),
        ("//@ ghost result := 1", "shadowing"),
        ("//@ ghost g := 1\n§let g = x;", "shadowing"),
        ("//@ ghost g := 1\n§let y = g;", "this name"),
    ]);
    ITEM.refuses(&[
        (
            "struct S { a: u8,\n//@ ghost g: u8\n}\n§fn f(s: S) -> u8 { s.g }",
            "this field",
        ),
        (
            "struct S { a: u8,\n//@ ghost g: u8\n}\n§fn f() -> S { S { a: 1 } }",
            "`//@ with g := value`",
        ),
        ("struct S { a: u8,\n§//@ ghost a: u8\n}", "a new name"),
        (
            "//@ ghost g: nat\nfn f() {}\n§fn h() { f(); }",
            "a ghost `g: nat`",
        ),
    ]);
}

/// A proof may rely on the contracts alone, as only those are trusted.
#[test]
fn looking_into_a_primitive() {
    let setting = Setting {
        path: PROOF,
        text: "lemma Host(a: Lanes, b: Scores) {\n$\n}",
    };
    setting.refuses(&[
        ("reveal Lanes_has();", "only an opaque function"),
        ("assert |b.values| >= 0;", "a field `values`"),
        ("assert ValueAt(b, 0) == 0;", "nothing is named `ValueAt`"),
    ]);
}

#[test]
fn names_that_are_taken_or_unclear() {
    DECLARATION.refuses(&[
        ("predicate Ghost() { false }", "`Ghost` is declared twice"),
        (
            "predicate IsEverMade(s: StopRequest) { true }",
            "declared twice",
        ),
        ("lemma Fine() {}", "`Fine` is declared twice"),
        ("predicate yes() { false }", "cannot name a definition"),
    ]);
    let refusal = |files: &[(&str, &str)]| {
        let paths: Vec<_> = files
            .iter()
            .map(|(path, _)| ROOT.replace("lib.rs", path))
            .collect();
        let files: Vec<_> = paths
            .iter()
            .zip(files)
            .map(|(path, it)| (&**path, it.1))
            .collect();
        Program::of(&sources(&files))
            .err()
            .map(|it| it.to_string())
            .unwrap_or_default()
    };
    let (valid, uses) = ("predicate Valid() { true }", "lemma L() ensures Valid() {}");
    let specified = refusal(&[("specification.dfy", valid), ("a.dfy", valid)]);
    assert!(
        specified.contains("`Valid` is declared twice"),
        "{specified}"
    );
    let borrowed = refusal(&[("specification.dfy", uses), ("a.dfy", valid)]);
    assert!(borrowed.contains("must be whole in itself"), "{borrowed}");
    let limit = "pub const LIMIT: u8 = 1;";
    let captured = refusal(&[
        ("lib.rs", "mod case; mod other; mod trusted;"),
        ("case.rs", limit),
        ("other.rs", limit),
        (
            "case/specification.dfy",
            "predicate Small(x: u8) { x <= LIMIT }",
        ),
    ]);
    assert!(captured.contains("`LIMIT` is ambiguous"), "{captured}");
    let unclear = refusal(&[("a/x.dfy", valid), ("b/x.dfy", valid), ("c.dfy", uses)]);
    assert!(
        unclear.ends_with("write `a::x::Valid` or `b::x::Valid`"),
        "{unclear}"
    );
    assert_eq!(
        refusal(&[("a/x.dfy", valid), ("b/x.dfy", valid), ("b/y.dfy", uses)]),
        ""
    );
}
