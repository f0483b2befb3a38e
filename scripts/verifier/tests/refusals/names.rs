//! The translator resolves no names, so each must be able to mean only one thing.

use crate::common::{CORE, sources};
use crate::{ITEM, STATEMENT, Setting};

const SHELL: Setting = Setting {
    path: "solver/src/shell.rs",
    text: "impl std::fmt::Display for Pair {}\n$",
};

#[test]
fn shadowing() {
    STATEMENT.refuses(&[
        ("let x = x;", "shadowing, here of `x`"),
        ("{ let n: usize = 1; }", "shadowing, here of `n`"),
        ("for n in 0..v.len() {}", "shadowing, here of `n`"),
        ("if let Some(x) = *o {}", "shadowing, here of `x`"),
        (
            "match *o {\n§Some(x) => {} None => {} }",
            "shadowing, here of `x`",
        ),
        (
            "let y = x + { let x: u8 = 1; x };",
            "shadowing, here of `x`",
        ),
        ("let result = x;", "shadowing, here of `result`"),
    ]);
}

#[test]
fn imports() {
    ITEM.refuses(&[
        ("use super::other::f as g;", "`use ... as`"),
        ("use super::other::{f, g as h};", "`use ... as`"),
        ("use super::other::*;", "`use ...::*`"),
        ("use std::cmp::min;", "outside the core"),
        ("use crate::shell::f;", "outside the core"),
        ("use super::super::shell::f;", "outside the core"),
        ("use self::super::super::f;", "outside the core"),
        ("use ::other::f;", "this item"),
        ("use Side::Left;", "imports of variants"),
        ("use crate::trusted::host;", "no contract"),
        ("extern crate other;", "this item"),
        ("type Byte = u16;", "this item"),
    ]);
}

#[test]
fn names_that_rust_has_a_meaning_for() {
    ITEM.refuses(&[
        ("struct Vec { a: u8 }", "this name"),
        ("struct u8 { a: u16 }", "this name"),
        ("enum Maybe { Some(u8) }", "this name"),
        ("const limit: u8 = 1;", "this name"),
        ("fn drop(x: u8) {}", "this name"),
        ("impl Pair { fn into(&self) {} }", "this name"),
        ("mod u8;", "this name"),
        ("mod Vec;", "this name"),
        (
            "const ONE: u8 = 1;\n§fn f(x: u8) { match x { ONE => {} _ => {} } }",
            "this name",
        ),
    ]);
}

#[test]
fn names_that_are_taken() {
    ITEM.refuses(&[
        ("fn f() {}\n§fn f() {}", "two functions of one name"),
        ("struct Pair { c: u8 }", "`Pair` is declared twice"),
        (
            "struct StopRequest { a: u8 }",
            "`StopRequest` is declared twice",
        ),
        (
            "impl StopRequest { fn is_requested(&self) {} }",
            "two functions of one name",
        ),
    ]);
}

#[test]
fn traits_written_by_hand() {
    for name in "PartialEq Clone Drop Default std::ops::Deref Add Not Index<usize>".split(' ') {
        let text = format!("impl {name} for Pair {{}}");
        ITEM.refuses(&[(&text, "this item")]);
        SHELL.refuses(&[(&text, "written by hand")]);
    }
    ITEM.refuses(&[("trait Length {}", "this item")]);
}

#[test]
fn traits_hidden_in_the_shell() {
    SHELL.refuses(&[
        ("use std::ops::Drop as Display;", "`use ... as`"),
        ("fn f() {\n§impl Drop for Pair {} }", "written by hand"),
        ("mod inner {\n§impl Drop for Pair {} }", "written by hand"),
        ("macro_rules! vec { () => {} }", "macros that make items"),
        ("#[macro_use] extern crate other;", "macros that make items"),
        (
            "fn f() { dbg!({ impl Drop for Pair {} }); }",
            "macros that make items",
        ),
        (
            "const _: () = include!(\"more.txt\");",
            "macros that make items",
        ),
    ]);
}

#[test]
fn another_core_than_the_one_that_is_checked() {
    SHELL.refuses(&[
        ("#[path = \"other.rs\"] mod proved;", "its own file"),
        ("#[cfg(test)] mod proved;", "its own file"),
        ("mod trusted {}", "its own file"),
        ("#[path = \"../more.rs\"] mod more;", "its own file"),
        (
            "#[cfg_attr(unix, path = \"../more.rs\")] mod more;",
            "its own file",
        ),
    ]);
    ITEM.refuses(&[("mod inner {}", "this item")]);
    let root = Setting {
        path: "solver/src/proved/mod.rs",
        text: "mod case;\n$",
    };
    root.refuses(&[("pub(super) fn f() {}", "in the core's root")]);
}

#[test]
fn unchecked_and_missing_files() {
    let refusal = |path, text| {
        verifier::program(&sources(path, text))
            .unwrap_err()
            .to_string()
    };
    for path in [
        "solver/src/proved/stray.rs",
        "solver/src/proved/stray.dfy",
        "solver/src/stray.dfy",
    ] {
        let error = refusal(path, "");
        assert!(
            error.starts_with(&format!("{path}:1: nothing checks this file")),
            "{error}"
        );
    }
    assert_eq!(
        refusal(CORE, "mod absent;"),
        "solver/src/proved/case/absent.rs is missing"
    );
}

#[test]
fn what_only_rustc_can_see() {
    sources(CORE, "").check_with_rustc().unwrap();
    for (text, cause) in [
        ("\nuse other::f;", "unresolved import"),
        (
            "\nfn f(a: &mut u8, b: &mut u8) {} fn g(a: &mut u8) { f(a, a); }",
            "cannot borrow",
        ),
    ] {
        let error = sources(CORE, text)
            .check_with_rustc()
            .unwrap_err()
            .to_string();
        assert!(
            error.contains(&format!("{CORE}:2:")) && error.contains(cause),
            "{error}"
        );
    }
}
