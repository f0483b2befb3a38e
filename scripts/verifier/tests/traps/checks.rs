//! What surrounds Dafny: the guards, the limit on effort, the cache and the search for vacuity.

use std::fs;

use verifier::cache::Cache;
use verifier::dafny::Dafny;
use verifier::units::Unit;
use verifier::{Checker, Listing, Program, vacuity};

use crate::common::{CORE, PROOF, sources};
use crate::verdicts::{assert_found, assert_proved, dafny};

/// The translator never prints such a chain, so this is Dafny as a slip of it might leave it.
#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn the_guards_stop_what_dafny_alone_proves() {
    let text = "datatype Watch = Watch(blocker: int)
        function Top(s: seq<Watch>): (at: nat) requires |s| > 0 ensures at < |s| { 0 }
        predicate Blocks(s: seq<Watch>, b: bool) { |s| > 0 && b && s[Top(s)].blocker == 0 }
        lemma Wrong(s: seq<Watch>, b: bool) requires b { if !Blocks(s, b) { var first := s[0]; } }";
    let unit = Unit {
        name: "chain".to_owned(),
        context: Listing::default(),
        own: Listing::of_dafny("chain.dfy", text),
    };
    let guarded = dafny();
    let unguarded = Dafny {
        filter: guarded.z3.clone(),
        ..dafny()
    };
    assert!(unguarded.verify(&unit).unwrap().is_empty());
    let complaint = guarded.verify(&unit).unwrap().remove(0).to_string();
    assert!(complaint.starts_with("chain.dfy:4: ") && complaint.contains("index out of range"));
}

/// Dafny's summary says "0 errors" here, and only its other lines tell.
#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn a_proof_that_takes_too_much_effort_fails() {
    const HOLES: usize = 12;
    let each = |suffix: &str| {
        (0..=HOLES)
            .map(|i| format!("p{i}{suffix}"))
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
        &sources(&[(PROOF, &proof)]),
        &[(PROOF, 1, "out of resource")],
    );
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn the_cache_keeps_only_what_is_proved_and_unchanged() {
    let folder = tempfile::tempdir().unwrap();
    let libraries = folder.path().join("libraries");
    fs::create_dir(&libraries).unwrap();
    let open = || Cache::open(folder.path().join("cache"), &dafny(), &libraries).unwrap();
    let checker = Checker {
        dafny: dafny(),
        cache: Some(open()),
    };
    let program = |claim: &str, body: &str| {
        let proof = format!("lemma Fact(x: u8) ensures {claim} {{ {body} }}");
        let core = "pub fn check(x: u8) {\n//@ Fact(x); assert x < 256;\n}";
        Program::of(&sources(&[(PROOF, &proof), (CORE, core)])).unwrap()
    };
    let unknown = |program: &Program, cache: &Cache| {
        let units = program.units().into_iter().filter(|unit| !cache.has(unit));
        units.map(|unit| unit.name).collect::<Vec<_>>()
    };
    let (right, wrong) = (program("x >= 0", ""), program("x >= 0", "assert x > 0;"));
    assert!(checker.prove(&right).unwrap().is_empty());
    assert_eq!(unknown(&right, &open()), [""; 0]);

    assert!(!checker.prove(&wrong).unwrap().is_empty());
    assert_eq!(
        unknown(&wrong, &open()),
        [PROOF],
        "a body concerns its own file, and stays unproved"
    );
    assert_eq!(
        unknown(&program("true", ""), &open()),
        [PROOF, CORE],
        "a contract concerns its callers"
    );
    fs::write(libraries.join("DafnyPrelude.bpl"), "").unwrap();
    assert_eq!(
        unknown(&right, &open()).len(),
        right.units().len(),
        "another Dafny concerns all"
    );
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn vacuity_is_found_in_methods_functions_and_lemmas() {
    let check = |bound: &str| {
        let core = format!(
            "//@ requires x > {bound}\nfn pure(x: u8) -> u8 {{ x }}
            //@ requires x > {bound}\nfn method(x: &mut u8) {{}}"
        );
        let proof = format!(
            "function Defined(x: u8): int requires x > {bound} {{ 0 }}
            lemma Stated(x: u8) requires x > {bound} {{}}"
        );
        let sources = sources(&[(CORE, &core), (PROOF, &proof)]);
        vacuity::check(&sources, &Program::of(&sources).unwrap(), &dafny())
    };
    assert_eq!(check("254").unwrap(), 4);
    let error = check("255").unwrap_err().to_string();
    let mut places: Vec<_> = error.lines().skip(1).collect();
    places.sort_unstable();
    let wanted = [(PROOF, 1), (PROOF, 2), (CORE, 2), (CORE, 4)];
    assert_eq!(places, wanted.map(|(file, line)| format!("{file}:{line}")));
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn vacuity_is_found_under_any_kind_of_contract() {
    let cores = [
        "//@requires x > 255\nfn method(x: &mut u8) {}",
        "//@ invariant self.value > 255\nstruct S { value: u8 }\nfn method(s: &mut S) {}",
    ];
    for core in cores {
        let sources = sources(&[(CORE, core)]);
        let error =
            vacuity::check(&sources, &Program::of(&sources).unwrap(), &dafny()).unwrap_err();
        let place = format!("{CORE}:{}", core.lines().count());
        assert!(error.to_string().ends_with(&place), "{error}");
    }
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn vacuity_is_found_in_each_block_and_result() {
    let core = "//@ requires x <= BOUND
        fn method(x: u8, v: &mut Vec<u8>) -> u8 {
            if x > 9 { v.push(x - 1); }
            else { v.clear(); }
            for i in 0..x {
                if i > 9 { v.push(i); }
            }
            if x <= 9 { return 0; }
            1
        }";
    let check = |bound| {
        let sources = sources(&[(CORE, &core.replace("BOUND", bound))]);
        vacuity::check(&sources, &Program::of(&sources).unwrap(), &dafny())
    };
    assert_eq!(check("20").unwrap(), 5);
    let error = check("9").unwrap_err().to_string();
    let places: Vec<_> = error.lines().skip(1).collect();
    assert_eq!(places, [3, 6, 9].map(|line| format!("{CORE}:{line}")));
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn the_example_in_the_docs_is_proved() {
    let page = include_str!("../../../../docs/proof-language.md");
    let example = page
        .split("```dafny")
        .nth(1)
        .and_then(|it| it.split("```").next());
    let sequences = include_str!("../../../../solver/core/src/sequences.dfy");
    let files = [
        (PROOF, example.unwrap()),
        ("solver/core/src/sequences.dfy", sequences),
    ];
    assert_proved(&sources(&files));
}
