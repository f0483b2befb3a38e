//! Operators on primitive types, and the one place where a closure may stand.

use verifier::Program;

use crate::Setting;
use crate::common::{CORE, sources, with_all_primitives};

const ITEM: Setting = Setting {
    path: CORE,
    text: "use crate::trusted::{Lanes, Scores, Word, vectorised};
        $",
};

const STATEMENT: Setting = Setting {
    path: CORE,
    text: "use crate::trusted::{Lanes, Scores, Word, prefetch, vectorised};
        fn bump(n: &mut usize) -> usize { *n += 1; *n }
        fn same(n: usize) -> usize { n }
        fn attempt(n: usize) -> Result<usize, u8> { Ok(n) }
        fn host(a: Lanes, s: Scores, w: Word, v: &mut Vec<u8>, t: &mut Scores) -> Result<usize, u8> {
            let mut n: usize = 0;
            $
            Ok(n)
        }",
};

#[test]
fn operators_without_a_contract() {
    STATEMENT.refuses(&[
        ("let y = a ^ a;", "this operator"),
        ("let y = a + a;", "this operator"),
        ("let y = s - s;", "this operator"),
        ("let y = s | s;", "this operator"),
        ("let y = w & w;", "this operator"),
        ("let y = !w;", "this operator"),
        ("let y = s < s;", "this operator"),
        ("*t -= s;", "this operator"),
        ("let y = a & s;", "between different types"),
        ("let y = s * n;", "between different types"),
        ("t.add_assign(s);", "from outside the core"),
        ("let y = s as u32;", "this cast"),
    ]);
    ITEM.refuses(&[(
        "struct S { a: u8 } impl S { fn add(self, b: S) -> S { b } }\n§fn f(a: S, b: S) -> S { a + b }",
        "this operator",
    )]);
}

/// Equal bits need not be equal in the model.
#[test]
fn comparisons() {
    STATEMENT.refuses(&[
        ("let y = a == a;", "this operator"),
        ("let y = s != s;", "this operator"),
        ("let y = w == a.word(0);", "this operator"),
        ("let y = Some(s) == Some(s);", "this operator"),
        (
            "let y = vec![s; n].to_vec() == vec![s; n];",
            "this operator",
        ),
    ]);
}

#[test]
fn copies_of_vectors() {
    STATEMENT.refuses(&[
        ("v.to_vec().push(1);", "changing anything but"),
        ("let y = a.to_vec();", "from outside the core"),
    ]);
}

#[test]
fn closures_that_are_not_one_plain_call() {
    STATEMENT.refuses(&[
        ("vectorised(move || bump(&mut n));", "this expression"),
        ("vectorised(async || bump(&mut n));", "this expression"),
        ("vectorised(same);", "from outside the core"),
        ("vectorised(|| n);", "this call"),
        ("vectorised(|| n = 1);", "this call"),
        ("vectorised(|| { bump(&mut n); });", "this call"),
        ("vectorised(|| same(n) + 1);", "this call"),
        ("vectorised(|| || bump(&mut n));", "this call"),
        ("vectorised(#[cfg(test)] || same(n));", "this attribute"),
        (
            "let y = n + vectorised(|| bump(&mut n));",
            "inside a larger",
        ),
        ("vectorised(|| same(bump(&mut n)));", "inside a larger"),
    ]);
}

/// These would leave the closure in Rust, but the whole function in Dafny.
#[test]
fn jumps_in_a_closure() {
    STATEMENT.refuses(&[
        ("vectorised(|| return Ok(1));", "this call"),
        ("vectorised(|| attempt(n)?);", "this call"),
        ("vectorised(|| attempt(attempt(n)?));", "this expression"),
        ("vectorised(|| same(return 1));", "this expression"),
        (
            "vectorised(|| same(if n > 0 { return 1 } else { n }));",
            "this expression",
        ),
        (
            "vectorised(|| same(if n > 0 { return 1; } else { n }));",
            "statements inside",
        ),
    ]);
}

#[test]
fn work_for_several_threads_that_is_not_one_plain_call() {
    const CREW: Setting = Setting {
        path: CORE,
        text: "use crate::trusted::{Crew, Sink, StopRequest, side_by_side, vectorised};
            fn same(n: usize) -> usize { n }
            fn host(n: usize, stop: &StopRequest, sink: &Sink) {
                //@ ghost has_base := false
                //@ ghost base := [true]
                $
            }",
    };
    CREW.refuses(&[
        (
            "let y = side_by_side(n, stop, sink, |a, b, c| n);",
            "this call",
        ),
        (
            "let y = side_by_side(n, stop, sink, |a, b| same(n));",
            "this call",
        ),
        (
            "let y = side_by_side(n, stop, sink, |a, b, c| { same(n); same(n) });",
            "this call",
        ),
        (
            "let y = side_by_side(n, stop, sink, move |a, b, c| same(n));",
            "this expression",
        ),
        (
            "let y = side_by_side(n, stop, sink, |a, mut b, c| same(n));",
            "plain name",
        ),
        ("vectorised(|a| same(n));", "from outside the core"),
    ]);
}

#[test]
fn closures_elsewhere() {
    STATEMENT.refuses(&[
        ("let work = || same(n);", "this expression"),
        ("same(|| bump(&mut n));", "this expression"),
        ("(|| bump(&mut n))();", "this call"),
    ]);
    ITEM.refuses(&[
        ("fn g(n: u8) {} fn f() { g(|| 1); }", "this expression"),
        ("fn f(work: impl FnOnce()) {}", "this type"),
    ]);
}

#[test]
fn a_precondition_that_unproved_code_could_break() {
    let mut sources = with_all_primitives(sources(&[]));
    let lanes = sources
        .files
        .get_mut("solver/core/src/trusted/lanes.rs")
        .unwrap();
    *lanes = lanes.replace("pub(crate) fn has", "pub fn has");
    let refusal = Program::of(&sources).map(drop).unwrap_err().to_string();
    assert!(
        refusal.contains("lanes.rs:") && refusal.contains("a precondition"),
        "{refusal}"
    );
}

#[test]
fn a_hint_that_is_more_than_a_statement() {
    STATEMENT.refuses(&[
        ("let y = prefetch(v);", "`()` as a value"),
        ("prefetch(&v[bump(&mut n)..]);", "inside a larger"),
    ]);
}
