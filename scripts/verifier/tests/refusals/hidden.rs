//! Code in places that a translator is apt to pass over.

use crate::{ITEM, STATEMENT, Setting};

/// It holds for the whole crate, wherever it stands.
const DROP: &str = "{ impl Drop for Pair { fn drop(&mut self) {} } 1 }";

/// In each case, `@` is a block with an item in it.
fn refuses_items(setting: &Setting, cases: &[(&str, &str)]) {
    for (case, cause) in cases {
        setting.refuses(&[(&case.replace('@', DROP), cause)]);
    }
}

#[test]
fn items_in_expressions() {
    let places = [
        "let y = x else { @; return; };",
        "let y = x + { let z = x else { @; return; }; z };",
        "let y: Vec<u8> = vec![@; 0];",
        "let y = vec![{ let z = x else { @; return; }; z }; 1];",
        "if false { @; }",
        "return; @;",
        "for _ in 0..@ {}",
        "let y = &v[..@];",
        "let y = Pair { a: 1, b: @ };",
        "let y = || @;",
    ];
    refuses_items(&STATEMENT, &places.map(|it| (it, "this statement")));
    refuses_items(
        &STATEMENT,
        &[
            ("let y = const @;", "this expression"),
            ("let y = [x; @];", "this expression"),
            ("let y = Pair { ..@ };", "`..` in a struct"),
            ("let y = x.min::<@>(x);", "`::<...>`"),
            ("match x { _ if @ > 0 => {} _ => {} }", "guards"),
            ("let y = x else { more!(); };", "this statement"),
            ("let y = x else { more!() };", "this expression"),
        ],
    );
    refuses_items(
        &ITEM,
        &[
            (
                "fn f(n: u8) -> u8 { let x = n else { @; loop {} }; x }",
                "this statement",
            ),
            ("const N: u8 = @;", "this statement"),
            ("enum E { A = @, B }", "numbers for variants"),
        ],
    );
}

#[test]
fn items_in_types_and_patterns() {
    refuses_items(
        &ITEM,
        &[
            ("fn f(x: &[[u8; @]]) {}", "this type"),
            ("fn f(x: crate::case::Pair<@>) {}", "this type"),
            ("fn f(x: more!()) {}", "this type"),
            ("struct S { a: Option<[u8; @]> }", "this type"),
            ("impl Pair where [u8; @]: Copy {}", "generics"),
            ("fn f<const N: u8 = @>() {}", "generics"),
        ],
    );
    refuses_items(
        &STATEMENT,
        &[
            ("let y = || -> [u8; @] { loop {} };", "this expression"),
            ("let y = |z: [u8; @]| z;", "this type"),
            ("let y = <[u8; @]>::len(v);", "qualified paths"),
            ("if let const @ = x {}", "this pattern"),
            ("if let Side::<@>::Left = x {}", "`::<...>`"),
            ("let more!() = x;", "this pattern"),
        ],
    );
}

#[test]
fn code_in_attributes() {
    let places = [
        "#[doc = @] fn f() {}",
        "#[doc = more!()] fn f() {}",
        "#[must_use = @] fn f() {}",
        "#[inline(@)] fn f() {}",
        "#[deny(warnings, reason = @)] fn f() {}",
        "#[deny(more::<@>)] fn f() {}",
        "#[derive(more::Clone)] struct S { a: u8 }",
        "fn f(#[doc = @] x: u8) {}",
    ];
    refuses_items(&ITEM, &places.map(|it| (it, "this attribute")));
}

#[test]
fn words_that_the_translator_would_pass_over() {
    ITEM.refuses(&[
        ("const fn f() {}", "`const`"),
        ("fn f(x: u8, ...) {}", "`extern`"),
        ("unsafe impl Pair {}", "this item"),
        ("default impl Pair {}", "this item"),
        ("impl Pair { default fn f() {} }", "this item"),
        ("unsafe mod inner;", "this item"),
    ]);
    STATEMENT.refuses(&[
        ("let y = Pair { a: 1, b: 1, .. };", "`..` in a struct"),
        ("loop { break 'outer; }", "labels"),
        ("loop { continue 'outer; }", "labels"),
    ]);
}

/// rustc would refuse most of these. The translator does not rely on that.
#[test]
fn expressions_that_are_not_read() {
    let places = [
        "let y = x + { let z = x else { return; }; z };",
        "let y = vec![{ let z = x else { return; }; z }; 1];",
        "let y: Option<u8> = Some(x, bump(&mut n));",
        "bump(&mut n, x);",
        "let y = Pair { a: 1, b: 1, c: x };",
    ];
    STATEMENT.refuses(&places.map(|it| (it, "would not read it")));
}
