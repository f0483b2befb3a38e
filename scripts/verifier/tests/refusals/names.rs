//! Each name must mean to the translator what it means to rustc.

use verifier::Program;

use crate::common::{CORE, ROOT, sources};
use crate::{ITEM, STATEMENT, Setting};

#[test]
fn shadowing() {
    STATEMENT.refuses(&[
        ("let x = x;", "shadowing is not allowed, here of `x`"),
        (
            "{ let n: usize = 1; }",
            "shadowing is not allowed, here of `n`",
        ),
        (
            "for n in 0..v.len() {}",
            "shadowing is not allowed, here of `n`",
        ),
        (
            "if let Some(x) = *o {}",
            "shadowing is not allowed, here of `x`",
        ),
        (
            "match *o {\n§Some(x) => {} None => {} }",
            "shadowing is not allowed, here of `x`",
        ),
        (
            "let y = x + { let x: u8 = 1; x };",
            "shadowing is not allowed, here of `x`",
        ),
        (
            "let result = x;",
            "shadowing is not allowed, here of `result`",
        ),
    ]);
}

#[test]
fn imports() {
    const FOREIGN: &str = "imports of anything but";
    ITEM.refuses(&[
        ("use super::other::f as g;", "`use ... as`"),
        ("use super::other::{f, g as h};", "`use ... as`"),
        ("use super::other::*;", "`use ...::*`"),
        ("use std::cmp::min;", FOREIGN),
        ("use crate::shell::f;", FOREIGN),
        ("use super::super::shell::f;", FOREIGN),
        ("use self::super::super::f;", FOREIGN),
        ("use crate::case;", FOREIGN),
        ("use crate::trusted::{self};", FOREIGN),
        ("use crate::case::Pair;", FOREIGN),
        (
            "use crate::trusted::StopRequest;",
            "two imports of one name",
        ),
        ("use r#std::cmp::min;", "raw or not ASCII"),
        ("use ::other::f;", "this item"),
        ("use Side::Left;", FOREIGN),
        ("use crate::trusted::host;", FOREIGN),
        ("extern crate other;", "this item"),
        ("type Byte = u16;", "this item"),
    ]);
}

#[test]
fn names_that_rust_has_a_meaning_for() {
    ITEM.refuses(&[
        ("struct Vec { a: u8 }", "this name"),
        ("struct u8 { a: u16 }", "this name"),
        ("enum Maybe { Some(u8), Other }", "this name"),
        ("const limit: u8 = 1;", "this name"),
        ("fn drop(x: u8) {}", "this name"),
        ("impl Pair { fn into(&self) {} }", "this name"),
        ("mod u8;", "this name"),
        ("mod Vec;", "this name"),
        ("mod std;", "this name"),
        ("fn r#drop(x: u8) {}", "raw or not ASCII"),
        ("fn größe() {}", "raw or not ASCII"),
        ("fn f(x: ::other::Pair) {}", "start with `::`"),
        (
            "const ONE: u8 = 1;\n§fn f(x: u8) { match x { ONE => {} _ => {} } }",
            "this name",
        ),
    ]);
}

#[test]
fn names_that_are_taken() {
    ITEM.refuses(&[
        ("fn f() {}\n§fn f() {}", "`f` is declared twice"),
        (
            "impl Pair { fn f() {}\n§fn f() {} }",
            "two functions of one name",
        ),
        ("struct Pair { c: u8 }", "`Pair` is declared twice"),
        (
            "struct StopRequest { a: u8 }",
            "`StopRequest` is declared twice",
        ),
        (
            "impl StopRequest { fn is_requested(&self) {} }",
            "a type from outside the core",
        ),
    ]);
}

#[test]
fn traits_written_by_hand() {
    for name in "PartialEq Clone Drop Default std::ops::Deref Add Not Index<usize>".split(' ') {
        let text = format!("impl {name} for Pair {{}}");
        ITEM.refuses(&[(&text, "this item")]);
    }
    ITEM.refuses(&[("trait Length {}", "this item")]);
}

#[test]
fn another_core_than_the_one_that_is_checked() {
    ITEM.refuses(&[("mod inner {}", "this item")]);
    let root = Setting {
        path: ROOT,
        text: "$\nmod case; mod trusted;",
    };
    root.refuses(&[
        ("pub fn f() {}", "in the core's root"),
        ("mod inner {}", "this item"),
        ("#[macro_use] extern crate other;", "this item"),
        ("#[path = \"other.rs\"] mod other;", "this attribute"),
        ("#![cfg(test)]", "this attribute"),
        ("#!\u{a0}[doc = \"\"] /*\nfn f() {} // */", "for a shell"),
    ]);
}

#[test]
fn unchecked_and_missing_files() {
    let refusal = |path, text| {
        Program::of(&sources(&[(path, text)]))
            .map(drop)
            .unwrap_err()
            .to_string()
    };
    let stray = "solver/core/src/stray.rs";
    assert!(refusal(stray, "").starts_with(&format!("{stray}:1: nothing checks this file")));
    assert!(refusal("solver/core/src/a'b.dfy", "").contains("as Rust names modules"));
    assert_eq!(
        refusal(CORE, "mod absent;"),
        "solver/core/src/case/absent.rs is missing"
    );
}

#[test]
fn what_only_rustc_can_see() {
    sources(&[]).check_with_rustc().unwrap();
    for (text, cause) in [
        ("\nuse other::f;", "unresolved import"),
        (
            "\nfn f(a: &mut u8, b: &mut u8) {} fn g(a: &mut u8) { f(a, a); }",
            "cannot borrow",
        ),
    ] {
        let error = sources(&[(CORE, text)])
            .check_with_rustc()
            .unwrap_err()
            .to_string();
        assert!(
            error.contains(&format!("{CORE}:2:")) && error.contains(cause),
            "{error}"
        );
    }
}
