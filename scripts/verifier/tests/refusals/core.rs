//! Rust that is outside the subset.

use crate::{ITEM, STATEMENT};

#[test]
fn macros() {
    STATEMENT.refuses(&[
        ("assert!(x > 0);", "this statement"),
        ("std::debug_assert!(x > 0);", "this statement"),
        (
            "debug_assert!(x > 0, \"{}\", v.remove(0));",
            "one condition",
        ),
        ("debug_assert!(v.pop().is_some());", "changes something"),
        ("debug_assert!({ n = 1; true });", "statements inside"),
        ("debug_assert!(x > 0 || return);", "this expression"),
        ("debug_assert!(unsafe { x > 0 });", "this expression"),
        ("#[cfg(test)] debug_assert!(x > 0);", "this attribute"),
        ("let y: u8 = todo!();", "this expression"),
        ("let y = cfg!(test);", "this expression"),
        ("let y: Vec<u8> = vec![1, 2];", "any macro but"),
        ("let y: Vec<u8> = std::vec![1; 2];", "this expression"),
        ("let y: Vec<u8> = vec![line!(); 2];", "this expression"),
    ]);
    ITEM.refuses(&[
        ("macro_rules! vec { () => {} }", "this item"),
        ("include!(\"more.rs\");", "this item"),
        ("impl Pair { more!(); }", "this item"),
    ]);
}

#[test]
fn attributes() {
    ITEM.refuses(&[
        ("#[cfg(test)] fn f() {}", "this attribute"),
        (
            "#[allow(clippy::all, unsafe_code)] fn f() {}",
            "this attribute",
        ),
        ("#[cfg(not(test))] mod tests {}", "this item"),
        ("#[cfg(debug_assertions)] mod tests {}", "this item"),
        ("#[cfg(test)] mod tests;", "this attribute"),
        ("#[cfg(test)] mod u8 {}", "this item"),
        ("#[cfg(test)] #[macro_use] mod tests {}", "this item"),
        ("#[cfg(test)] mod tests {} fn f() {}", "this item"),
        ("#[cfg_attr(test, inline)] fn f() {}", "this attribute"),
        ("#[path = \"other.rs\"] mod inner;", "this attribute"),
        ("#[derive(PartialOrd)] struct S { a: u8 }", "this attribute"),
        ("struct S {\n§#[cfg(test)] a: u8 }", "this attribute"),
    ]);
    STATEMENT.refuses(&[
        ("#[cfg(test)] return;", "this attribute"),
        (
            "let y = vec![{ #[cfg(test)] let z = x; x }; 2];",
            "this attribute",
        ),
    ]);
}

#[test]
fn unsafe_code() {
    STATEMENT.refuses(&[("unsafe { n = 1; }", "this expression")]);
    ITEM.refuses(&[
        ("unsafe fn f() {}", "`unsafe`"),
        ("extern \"C\" fn f() {}", "`extern`"),
        ("unsafe extern \"C\" { fn f(); }", "this item"),
        ("static mut COUNT: u8 = 0;", "this item"),
        ("fn f(p: *const u8) {}", "this type"),
    ]);
}

#[test]
fn unknown_functions_and_methods() {
    STATEMENT.refuses(&[
        ("v.sort();", "this method"),
        ("let y = x.wrapping_add(1);", "this method"),
        ("let y = x.pow(2);", "this method"),
        ("let y = o.unwrap();", "this method"),
        ("let y = p.clone();", "from outside the core"),
        ("drop(p);", "from outside the core"),
        ("std::process::abort();", "from outside the core"),
        ("stop.request();", "from outside the core"),
        ("let y = <u8>::from(x);", "qualified paths"),
        ("let y = Vec::<u8>::new();", "`::<...>`"),
    ]);
}

#[test]
fn other_types_and_operators() {
    ITEM.refuses(&[
        ("fn f(x: i32) {}", "this type"),
        ("fn f(x: f64) {}", "this type"),
        ("fn f(x: (u8, u8)) {}", "this type"),
        ("fn f(x: Box<u8>) {}", "this type"),
        ("fn f<T>(x: T) {}", "generics"),
        ("struct S(u8);", "without field names"),
        ("struct S {}", "take no room"),
        ("enum E { A(), B }", "empty brackets"),
        ("enum E { Only }", "fewer than two"),
        ("enum E { A = 1, B }", "numbers for variants"),
        ("fn f() where u8: Copy {}", "generics"),
        ("const N: u8 = 1 + 1;", "not a literal"),
    ]);
    STATEMENT.refuses(&[
        ("let y = x << x;", "a shift by"),
        ("let y = x >> 64;", "a shift by"),
        ("let y = 1 << 2;", "not plainly"),
        ("n <<= 1;", "this operator"),
        ("let y = x > 0 && (x > 1) ^ true;", "this operator"),
        ("let y = -x;", "this expression"),
        ("let y = *o < Some(x);", "this operator"),
        ("let y = x as i8;", "this type"),
        ("let y = &v[1..=2];", "a range other than"),
        ("v[1..].swap(0, 1);", "this expression"),
        ("let y = std::mem::take(&mut n);", "anything but a vector"),
        ("let y = Pair { a: 1, ..p };", "`..` in a struct"),
        ("let y = || x;", "this expression"),
    ]);
    ITEM.refuses(&[("fn f(s: Side) -> u8 { s as u8 }", "this cast")]);
}

#[test]
fn types_so_large_that_a_capacity_could_overflow() {
    let double = |n| format!("struct S{} {{ a: S{n}, b: S{n} }} ", n + 1);
    let types = "struct S0 { a: u64 } ".to_owned() + &(0..13).map(double).collect::<String>();
    ITEM.refuses(&[(&types, "more than 64 KiB")]);
}

#[test]
fn other_control_flow() {
    STATEMENT.refuses(&[
        ("'outer: loop { break 'outer; }", "labels"),
        ("while let Some(y) = v.pop() && y > 0 {}", "this expression"),
        ("for y in v.iter().rev() {}", "this method"),
        ("for (i, y) in (0..n).enumerate() {}", "this expression"),
        (
            "for (mut i, y) in v.iter().enumerate() {}",
            "this pattern in a `for`",
        ),
        ("for &mut y in v.iter_mut() {}", "this pattern"),
        ("for y in v.iter_mut() { let z = y; }", "a second name"),
        ("for i in 0..=n {}", "a range other than"),
        ("for mut i in 0..n {}", "this pattern in a `for`"),
        ("match *o { Some(y) if y > 0 => {} _ => {} }", "guards"),
        ("match x { 0 => {} _ => {} }", "this pattern"),
        ("let y: u8;", "without a value"),
        ("let y = x > 0 && return;", "this expression"),
        ("let y = v.pop()?;", "`?` on anything but"),
        ("fn inner() {}", "this statement"),
    ]);
}

#[test]
fn recursion() {
    ITEM.refuses(&[
        ("fn f(n: u8) -> u8 {\n§f(n) }", "recursion"),
        ("fn f() { g(); }\n§fn g() { f(); }", "recursion"),
        ("impl Pair { fn f(&self) {\n§self.f(); } }", "recursion"),
        ("struct Tree {\n§children: Vec<Tree> }", "recursive types"),
        (
            "struct A { b: Vec<B> }\n§enum B { Of(Option<A>), Nothing }",
            "recursive types",
        ),
    ]);
}

#[test]
fn values_whose_type_rust_would_infer() {
    STATEMENT.refuses(&[
        ("let mut y = 0;", "not plainly of an unsigned type"),
        ("let y = 1 + 2;", "not plainly of an unsigned type"),
        ("let y = 300 as u8;", "not plainly of an unsigned type"),
        ("let y: u8 = 256;", "not plainly of an unsigned type"),
        ("let y = 1i32;", "not plainly of an unsigned type"),
        ("let y = Some(1);", "not plainly of an unsigned type"),
        ("let y = vec![0; n];", "not plainly of an unsigned type"),
        ("for i in 0..10 {}", "not plainly of an unsigned type"),
        ("let y = 1.5;", "this literal"),
        ("let y = None;", "needs its type written"),
        ("let y = Vec::new();", "needs its type written"),
    ]);
}

#[test]
fn second_names_for_what_can_change() {
    STATEMENT.refuses(&[
        ("let y = &mut n;", "this expression"),
        ("let y: &mut Vec<u8> = v;", "this type"),
        ("let y = v;", "a second name"),
        ("if let Some(q) = o { *q = 1; }", "a second name"),
        ("if let Some(q) = &mut *o { *q = 1; }", "this expression"),
        ("if let Some(ref mut q) = *o { *q = 1; }", "this pattern"),
        ("for q in v { *q = 1; }", "a second name"),
        ("(if x > 0 { v } else { v }).push(1);", "a second name"),
        ("vec![x; 1].push(1);", "changing anything but"),
        ("(n, n) = (1, 2);", "this expression"),
    ]);
    ITEM.refuses(&[
        ("fn f(x: &mut u8) -> &mut u8 { x }", "this type"),
        ("fn f(x: Option<&mut u8>) {}", "this type"),
        ("fn f(mut x: u8) {}", "not a plain name"),
        ("struct S { x: &'static mut u8 }", "this type"),
    ]);
}

#[test]
fn changes_inside_expressions() {
    const NESTED: &str = "a call that changes something inside a larger expression";
    STATEMENT.refuses(&[
        ("let y = n + bump(&mut n);", NESTED),
        ("n += bump(&mut n);", NESTED),
        ("v[bump(&mut n)] = 1;", NESTED),
        ("v.truncate(bump(&mut n));", NESTED),
        ("let y = x > 0 && bump(&mut n) > 0;", NESTED),
        ("let y = v.pop().is_some();", NESTED),
        ("let y = std::mem::take(v).len();", NESTED),
        ("for i in 0..bump(&mut n) {}", NESTED),
        (
            "let y = n + { n = 1; n };",
            "statements inside an expression",
        ),
        (
            "let y = x > 0 || stop.is_requested();",
            "skipped or repeated",
        ),
        ("while !stop.is_requested() {}", "skipped or repeated"),
    ]);
}

/// No contract says when two values of a primitive are equal, and Rust compares no ghosts.
#[test]
fn comparing_primitives_and_ghosts() {
    ITEM.refuses(&[
        ("fn f(a: &StopRequest) -> bool { a == a }", "this operator"),
        (
            "fn f(a: &[Option<StopRequest>]) -> bool { a != a }",
            "this operator",
        ),
        (
            "struct S { a: u8,\n//@ ghost g: int\n}\n§fn f(s: &S) -> bool { s == s }",
            "this operator",
        ),
        (
            "struct S { a: StopRequest }\n§fn f(s: &S) -> bool { s == s }",
            "this operator",
        ),
    ]);
}

#[test]
fn promises_that_unproved_code_could_break() {
    const PRECONDITION: &str = "a precondition that code outside the core could break";
    const INVARIANT: &str = "an invariant or a ghost that code outside the core could break";
    ITEM.refuses(&[
        ("//@ requires x > 0\n§pub fn f(x: u8) {}", PRECONDITION),
        ("//@ ghost g: nat\n§pub fn f() {}", PRECONDITION),
        ("pub struct S { pub a: u8,\n//@ ghost g: nat\n}", INVARIANT),
        (
            "impl Pair {\n//@ requires self.a > 0\n§pub fn f(&self) {} }",
            PRECONDITION,
        ),
        (
            "//@ invariant self.a < 9\n§pub struct S { pub a: u8 }",
            INVARIANT,
        ),
        (
            "//@ maintains self.a < 9\n§pub struct S { pub a: u8 }",
            INVARIANT,
        ),
        (
            "//@ invariant self.a < 9\n#[derive(Default)]\n§pub struct S { a: u8 }",
            INVARIANT,
        ),
        (
            "//@ maintains self.a < 9\n#[derive(Default)]\n§pub struct S { a: u8 }",
            INVARIANT,
        ),
    ]);
}

#[test]
fn tracking_a_field_that_is_not_there() {
    ITEM.refuses(&[("§//@ tracks b\nstruct S { a: u8 }", "no field `b`")]);
}
