//! Compiled to C# and run on Mono, the translation must behave as the Rust does.

mod texts;

use std::process::Command;

use solver::{Answer, Engine, Formula, Options, StopRequest, Strictness};
use verifier::dafny::Dafny;
use verifier::{Listing, Program, Sources};

/// The dive with which `lookahead` begins may backtrack once for this many clauses.
const CLAUSES_PER_BACKTRACK: usize = 200;

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn the_translation_gives_the_same_answers_models_and_decisions() {
    let texts = texts::all();
    let output = run_on_mono(&texts);
    let runs: usize = (0..texts.len()).map(|number| engines(number).len()).sum();
    assert_eq!(output.lines().count(), runs);
    let mut lines = output.lines();
    for (number, (text, strictness)) in texts.iter().enumerate() {
        let input = solver::read(&text[..], *strictness);
        for (&engine, line) in engines(number).iter().zip(&mut lines) {
            let case = format!("{engine:?}, {strictness:?}, \"{}\"", text.escape_ascii());
            match &input {
                Ok(input) => compare(line, &input.formula, engine, &case),
                Err(_) => assert_eq!(line, "malformed", "{case}"),
            }
        }
    }
    for kind in ["malformed", "; satisfiable", "; unsatisfiable"] {
        let count = output.matches(kind).count() * texts.len() / runs;
        assert!(count >= 40, "only {count} texts are `{kind}`");
    }
    let decisions = output.lines().filter_map(|line| line.split("; ").nth(2));
    let searches = decisions
        .filter(|count| count.parse::<u64>().unwrap() >= 5)
        .count();
    assert!(searches >= 100, "only {searches} runs search much");
    let inputs = (texts.iter()).flat_map(|(text, strictness)| solver::read(&text[..], *strictness));
    let in_lanes = inputs.filter(|input| needs_lanes(&input.formula)).count();
    assert!(
        in_lanes >= 40,
        "only {in_lanes} texts surely reach the lanes"
    );
}

/// On Mono, setting up clause learning takes long, so only some texts get it.
fn engines(text_number: usize) -> &'static [Engine] {
    match text_number % 11 {
        0 => Engine::ALL,
        _ => &[Engine::Paper, Engine::Moms, Engine::Lookahead],
    }
}

/// True if units do not refute the formula, and the dive may not backtrack to do so.
fn needs_lanes(formula: &Formula) -> bool {
    let outcome = solver::solve(formula, Engine::Moms, &StopRequest::new());
    outcome.answer == Answer::Unsatisfiable
        && outcome.decisions > 0
        && formula.clause_count() < CLAUSES_PER_BACKTRACK
}

/// Holds a line of the driver's against the Rust.
fn compare(line: &str, formula: &Formula, engine: Engine, case: &str) {
    let [read, answer, decisions, bits] = line.split("; ").collect::<Vec<_>>()[..] else {
        panic!("Mono gave `{line}` for {case}");
    };
    let mut numbers = formula.variable_count().to_string();
    for clause in formula.iter() {
        numbers.extend(clause.map(|literal| format!(" {literal}")));
        numbers += " 0";
    }
    assert_eq!(read, numbers, "{case}");

    let outcome = solver::solve(formula, engine, &StopRequest::new());
    let model: Vec<_> = bits.chars().map(|bit| bit == '1').collect();
    let answer = match answer {
        "satisfiable" => {
            let assignment: Vec<_> = model.iter().copied().map(Some).collect();
            assert_eq!(model.len(), formula.variable_count(), "{case}");
            assert!(formula.is_satisfied_by(&assignment), "{case}");
            Answer::Satisfiable(model)
        }
        "unsatisfiable" => Answer::Unsatisfiable,
        _ => panic!("Mono gave `{answer}` for {case}"),
    };
    assert_eq!(answer, outcome.answer, "{case}");
    assert_eq!(decisions, outcome.decisions.to_string(), "{case}");
}

/// Returns a line for each text and engine.
fn run_on_mono(texts: &[(Vec<u8>, Strictness)]) -> String {
    let mut sources = Sources::of_checkout().unwrap();
    let model = sources.files.get_mut("solver/core/src/trusted/lanes.dfy");
    *model.unwrap() = include_str!("fast_lanes.dfy").to_owned();
    let program = Program::of(&sources).unwrap();
    let driver = include_str!("driver.dfy").to_owned() + &main_method(texts);
    let listing = program.listing(Listing::of_dafny("driver.dfy", &driver));
    let folder = tempfile::tempdir().unwrap();
    let dafny = Dafny::from_environment(env!("CARGO_BIN_EXE_verifier").into()).unwrap();
    let compiled = dafny.compile(listing, folder.path()).unwrap();
    let output = Command::new("mono")
        .arg(compiled)
        .env("MONO_GC_PARAMS", "nursery-size=32m")
        .output()
        .expect("mono is on PATH");
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// The values come in the order of the core's fields, as `Debug` prints them.
fn default_options() -> String {
    let printed = format!("{:?}", Options::default());
    let values: Vec<_> = (printed.split([',', '}']))
        .filter_map(|field| Some(field.rsplit_once(": ")?.1.trim()))
        .collect();
    format!(
        "function method DefaultOptions(): options'Options' {{ options'Options'({}) }}\n",
        values.join(", ")
    )
}

fn main_method(texts: &[(Vec<u8>, Strictness)]) -> String {
    let mut module = default_options();
    module += "method RunAll(text: string, strictness: dimacs'reader'Strictness', count: nat) {\n";
    for (place, engine) in Engine::ALL.iter().enumerate() {
        let run = format!("Run(text, strictness, engines'Engine'{engine:?}');");
        module += &format!("if {place} < count {{ {run} }}\n");
    }
    module += "}\nmethod Main() {\n";
    for (number, (text, strictness)) in texts.iter().enumerate() {
        let escaped: String = text.iter().map(|byte| format!("\\u{byte:04x}")).collect();
        let count = engines(number).len();
        module +=
            &format!("RunAll(\"{escaped}\", dimacs'reader'Strictness'{strictness:?}', {count});\n");
    }
    module + "}"
}
