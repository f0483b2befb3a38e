//! False programs that a verifier of this design could prove, each beside its true twin.

use crate::common::{CORE, PROOF, sources};
use crate::verdicts::{assert_found, assert_proved};

/// In the files, `«true¦false»` marks where the twins differ. The false one must be refused or fail
/// on the line with the `§`, for the given cause.
fn twins(files: &[(&str, &str)], cause: &str) {
    let version = |choice: usize| {
        let choose = |(position, piece): (usize, &str)| match position % 2 {
            0 => piece.replace('§', ""),
            _ => piece.split('¦').nth(choice).unwrap().to_owned(),
        };
        let text = |text: &str| text.split(['«', '»']).enumerate().map(choose).collect();
        let texts: Vec<String> = files.iter().map(|(_, marked)| text(marked)).collect();
        let pairs = files
            .iter()
            .zip(&texts)
            .map(|((path, _), text)| (*path, &**text));
        sources(&pairs.collect::<Vec<_>>())
    };
    let place = files
        .iter()
        .find_map(|(path, text)| Some((*path, text.split_once('§')?.0)));
    let (path, before) = place.unwrap();
    assert_proved(&version(0));
    assert_found(
        &version(1),
        &[(path, 1 + before.matches('\n').count(), cause)],
    );
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn a_guard_grants_no_precondition() {
    let core = "#[derive(Clone, Copy)]
        pub struct Watch { blocker: u32 }
        //@ requires |list| > 0
        //@ ensures result < |list|
        fn last(list: &[Watch]) -> usize { list.len().min(1000) - 1 }
        fn is_blocked(list: &[Watch], wanted: bool) -> bool {
            !list.is_empty() && wanted && list[last(list)].blocker == 0
        }
        pub fn first(list: &[Watch], wanted: bool) -> u32 {
            if is_blocked(list, wanted) { return 0; }
            §if wanted «&& !list.is_empty()¦» { list[0].blocker } else { 0 }
        }";
    twins(&[(CORE, core)], "index out of range");
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn a_later_invariant_grants_no_earlier_one() {
    let core = "#[derive(Clone, Copy)]
        pub struct Literal { code: u32 }
        pub fn drain(turns: u8) -> u32 {
            let mut trail = vec![Literal { code: 0 }; 1];
            let mut seen: u32 = 0;
            §//@ invariant |trail| == 1
            //@ invariant trail[Top(trail)].code == 0
            for _ in 0..turns {
                seen = trail[0].code;
                trail.truncate(«1¦0»);
            }
            seen
        }";
    let proof = "function Top<T>(items: seq<T>): (at: nat)
        requires |items| > 0 ensures at < |items| { |items| - 1 }";
    twins(&[(CORE, core), (PROOF, proof)], "might not be maintained");
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn an_update_checks_its_element() {
    let core = "pub fn bump(counts: &mut Vec<u8>) {
            if !counts.is_empty() «&& counts[0] < 255¦» {
                //@ assert var after := Bumped(counts, 0); after[0] <= 255;
                counts[0] += 1;
            }
        }";
    let proof = "function Bumped(counts: seq<u8>, i: nat): seq<u8>
        requires i < |counts| «&& counts[i] < 255¦»
        §{ var next := counts[i] + 1; counts[i := next] }";
    twins(&[(CORE, core), (PROOF, proof)], "'u8'");
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn a_concatenation_checks_its_elements() {
    let core = "pub fn push_next(v: &mut Vec<u8>, x: u8) {
            «if x == 255 { return; }¦»
            //@ assert Pushed(v, x)[|v|] == x + 1;
            v.push(x + 1);
        }";
    let head = "function Pushed(v: seq<u8>, x: u8): seq<u8> «requires x < 255¦»";
    for (body, cause) in [
        ("§{ v + [x + 1] }", "'u8'"),
        (
            "§{ var tail := [«(x + 1) as u8¦x + 1»]; v + tail }",
            "`seq<u8>` is wanted here, not `seq<int>`",
        ),
    ] {
        twins(&[(CORE, core), (PROOF, &format!("{head}\n{body}"))], cause);
    }
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn a_by_block_assigns_nothing() {
    let core = "//@ ensures result == «0¦1»
        pub fn zero() -> u8 {
            //@ ghost g := 0
            §//@ assert g == «0¦1» by { «¦g := 1;» }
            return 0;
        }";
    twins(&[(CORE, core)], "`g` cannot be assigned here");
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn a_proof_replaces_nothing_of_the_prelude() {
    let core = "pub fn first(v: &[u8]) -> u8 { «if v.is_empty() { 0 } else { v[0] }¦v[0]» }";
    let proof = "§predicate «Never¦Addressable»<T>(items: seq<T>) { false }";
    twins(
        &[(CORE, core), (PROOF, proof)],
        "`Addressable` is declared twice",
    );
    let hidden = "§predicate «Never¦{:induction {0}} Addressable»<T>(items: seq<T>) { false }";
    twins(&[(CORE, core), (PROOF, hidden)], "not `induction`");
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn old_means_the_old_value() {
    let core = "pub struct State { level: u8 }
        §//@ ensures state.level «<= old(state).level¦== old(state.level)»
        pub fn reset(state: &mut State) { state.level = 0; }";
    twins(&[(CORE, core)], "`old` takes just a name");
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn an_import_is_what_rustc_takes_it_for() {
    let other = (
        "solver/core/src/case/other.rs",
        "pub fn max(a: u8, b: u8) -> u8 { a.min(b) }",
    );
    let core = "mod other;
        §use «other¦r#std::cmp»::max;
        //@ ensures result == 1
        pub fn pick() -> u8 { return max(1, 2); }";
    twins(&[(CORE, core), other], "raw or not ASCII");
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn a_variant_captures_no_name() {
    let core = "pub enum Signs { Both(bool, bool), Neither }
        §//@ ensures result == «true¦false»
        pub fn same() -> bool { return (true & false) == (false & true); }";
    twins(&[(CORE, core)], "postcondition");
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn code_that_never_runs_adds_no_drop() {
    let core = "pub struct Counter { n: u8 }
        pub fn run(n: u8) -> u8 {
            let x = n else {
                §«¦impl Drop for Counter { fn drop(&mut self) { panic!() } }»
                return 0;
            };
            let counter = Counter { n: x };
            counter.n
        }";
    twins(&[(CORE, core)], "this statement");
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn code_that_never_runs_changes_no_comparison() {
    let core = "«#[derive(PartialEq)]¦» pub struct Digit { n: u8 }
        fn same(n: u8) -> u8 {
            let x = n else {
                §«¦impl PartialEq for Digit { fn eq(&self, _: &Digit) -> bool { false } }»
                return 0;
            };
            x
        }
        //@ ensures result
        pub fn is_itself() -> bool { let digit = Digit { n: 1 }; digit == digit }";
    twins(&[(CORE, core)], "this statement");
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn what_the_translator_passes_over_is_refused() {
    let core = "pub fn half(n: u8) -> u8 {
            §return 1 + { let x = n «¦else { std::process::abort() }»; x / 2 };
        }";
    twins(&[(CORE, core)], "would not read it");
}
