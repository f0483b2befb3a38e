//! Stands between Dafny and Z3. It weakens axioms and drops some, and never changes a goal.

mod guards;
mod relevance;
mod term;

use std::collections::HashMap;
use std::ffi::OsStr;
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::process::{self, Command, Stdio};
use std::rc::Rc;
use std::thread;

use anyhow::{Context, Result, bail, ensure};

use relevance::{Axiom, Background};
use term::{Term, nesting};

/// Where this is set, the verifier runs as the filter in front of the Z3 that it names.
pub const REAL_Z3: &str = "VERIFIER_REAL_Z3";

/// This crate's text. What was proved through another filter counts for nothing.
pub const SOURCES: &[&str] = &[
    include_str!("guards.rs"),
    include_str!("lib.rs"),
    include_str!("relevance.rs"),
    include_str!("term.rs"),
];

/// Makes Cargo build this crate anew for each checkout that shares a target folder.
const _: Option<&str> = option_env!("CHECKOUT");

/// Five minutes for an obligation, which no proof comes near: some of Z3's work counts no steps. Given
/// this limit itself, Dafny would report a lack of steps as a lack of time.
const TIME_LIMIT: &str = "-t:300000";

/// Dafny's axioms on these are dropped. No proof needs them, and some contradict each other.
const UNUSED: [&str; 5] = ["|Map#", "|IMap#", "|ISet#", "|MultiSet#", "|ORD#"];

/// Runs Z3 with this program's arguments, and passes it this program's input.
pub fn serve(z3: &OsStr) -> Result<()> {
    let mut command = Command::new(z3);
    command
        .args(std::env::args_os().skip(1))
        .arg(TIME_LIMIT)
        .stdin(Stdio::piped());
    let mut child = command.spawn().context("cannot run Z3")?;
    let to_z3 = child.stdin.take().context("Z3 has no input")?;
    // Dafny and the filter would wait for each other if Z3 died, as for lack of memory.
    let watcher = thread::spawn(move || {
        if !child.wait().is_ok_and(|it| it.success()) {
            eprintln!("error: Z3 failed; it may lack memory");
            process::exit(1);
        }
    });
    if !std::env::args().any(|it| it.ends_with("-version")) {
        filter(
            &mut BufReader::with_capacity(1 << 16, io::stdin()),
            BufWriter::new(to_z3),
        )?;
    }
    ensure!(watcher.join().is_ok(), "Z3 failed");
    Ok(())
}

/// Boogie starts each command on a line of its own. For each obligation it resets Z3, repeats all
/// declarations and axioms, and states the goal after `(push 1)`.
fn filter(input: &mut BufReader<impl io::Read>, mut output: impl Write) -> Result<()> {
    let mut background = Background::default();
    let mut seen_before: HashMap<String, Vec<Rc<Axiom>>> = HashMap::new();
    let mut is_goal = false;
    while let Some(command) = next_command(input, &mut output)? {
        if command.starts_with("(assert") && !is_goal {
            if !seen_before.contains_key(&command) {
                seen_before.insert(command.clone(), axioms(&command, &background)?);
            }
            background.extend(&seen_before[&command]);
            continue;
        } else if command.starts_with("(assert") {
            for axiom in background.take_relevant(&parse(&command)?) {
                writeln!(output, "(assert {})", axiom.text)?;
            }
        } else if let Some(rest) = command.strip_prefix("(declare-fun ") {
            background.declare(rest)?;
        } else if command.starts_with("(push") {
            is_goal = true;
        } else if command.starts_with("(pop") {
            is_goal = false;
            background.forget_goal();
        } else if command.starts_with("(reset") {
            is_goal = false;
            background.reset();
        }
        output.write_all(command.as_bytes())?;
    }
    Ok(())
}

/// Boogie waits for Z3's replies, so `output` is flushed before any read that could block.
fn next_command(
    input: &mut BufReader<impl io::Read>,
    output: &mut impl Write,
) -> Result<Option<String>> {
    let (mut command, mut depth) = (String::new(), 0);
    loop {
        if input.buffer().is_empty() {
            output.flush()?;
        }
        let start = command.len();
        if input.read_line(&mut command)? == 0 {
            return Ok(None);
        }
        depth += nesting(&command[start..]);
        if depth == 0 {
            return Ok(Some(command));
        }
    }
}

fn parse(mut command: &str) -> Result<Term<'_>> {
    let term = Term::parse(&mut command).context("an assertion cannot be read")?;
    ensure!(command.trim().is_empty(), "two commands share a line");
    Ok(term)
}

/// What Z3 may be told of an assertion outside a goal.
fn axioms(command: &str, background: &Background) -> Result<Vec<Rc<Axiom>>> {
    if command.starts_with("(assert (forall") && UNUSED.iter().any(|it| command.contains(it)) {
        return Ok(Vec::new());
    }
    let mut assertion = parse(command)?;
    assertion.guard().with_context(|| command.to_owned())?;
    match assertion.parts() {
        Some(("assert", [claim])) => Ok(background.conjuncts(claim)),
        _ => bail!("an assertion has an unknown form: {command}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn filtered(input: &str) -> Result<String> {
        let mut output = Vec::new();
        filter(&mut BufReader::new(input.as_bytes()), &mut output)?;
        Ok(String::from_utf8(output)?.replace(" )", ")"))
    }

    #[test]
    fn axioms_are_weakened_and_goals_stay() {
        let guard = "(or (|f#canCall| x) (and (not (= 2 $FunctionContextHeight)) (P x)))";
        let axiom =
            |condition: &str| format!("(assert (forall ((x Int)) (=> {condition} (Q x))))\n");
        let unused = "(assert (forall ((m U))\n(|Map#Card| m)))\n";
        let goal = format!("{unused}{}(pop 1)\n", axiom(guard));
        let weakened = axiom(&format!("(and {guard} (and true (P x)))"));
        let input = format!("{unused}{}(push 1)\n{goal}", axiom(guard));
        assert_eq!(
            filtered(&input).unwrap(),
            format!("(push 1)\n{weakened}{goal}")
        );
    }

    #[test]
    fn the_sources_leave_out_no_file() {
        for entry in std::fs::read_dir("src").unwrap() {
            let path = entry.unwrap().path();
            let text = std::fs::read_to_string(&path).unwrap();
            assert!(SOURCES.contains(&&*text), "{}", path.display());
        }
    }

    #[test]
    fn a_guard_of_another_form_is_an_error() {
        for axiom in ["(=> |f#canCall| Q)", "(or (not (or |f#canCall| P)) Q)"] {
            assert!(filtered(&format!("(assert {axiom})\n")).is_err(), "{axiom}");
        }
    }

    #[test]
    fn each_goal_gets_the_axioms_that_it_can_trigger() {
        let declared = ["f", "g", "h"].map(|name| format!("(declare-fun {name} (Int) Int)\n"));
        let declared = declared.concat();
        let axiom = |trigger: &str, other: &str| {
            let claim = format!("(= ({trigger} x) ({other} x))");
            format!("(assert (forall ((x Int)) (! {claim} :pattern (({trigger} x)))))\n")
        };
        let goal = |name: &str, axioms: &str| {
            format!("(push 1)\n{axioms}(assert (= ({name} 1) 2))\n(pop 1)\n")
        };
        let (g_to_h, f_to_g) = (axiom("g", "h"), axiom("f", "g"));
        let both = format!("{g_to_h}{f_to_g}");
        let after_reset = format!("(reset)\n{declared}{}", goal("f", ""));
        let goals = [goal("h", ""), goal("g", ""), goal("f", "")].concat();
        let served = [goal("h", ""), goal("g", &g_to_h), goal("f", &both)].concat();
        assert_eq!(
            filtered(&format!("{declared}{both}{goals}{after_reset}")).unwrap(),
            format!("{declared}{served}{after_reset}")
        );
    }
}
