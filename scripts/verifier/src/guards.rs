//! Stands between Dafny and Z3, and weakens the axioms about functions.
//!
//! Dafny guards each by `f#canCall(x) || (HEIGHT && PRE)`, where PRE is the arguments' types and the
//! precondition, and version 2.3 assumes `canCall` in places where PRE does not hold. With PRE as a
//! further condition, an axiom only says less, and no wrong `canCall` can grant a precondition.

use std::ffi::OsStr;
use std::fmt;
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};

/// Where this is set, the verifier runs as the filter in front of the Z3 that it names.
pub const REAL_Z3: &str = "VERIFIER_REAL_Z3";

/// Five minutes for an obligation, which no proof comes near: some of Z3's work counts no steps. Given
/// this limit itself, Dafny would report a lack of steps as a lack of time.
const TIME_LIMIT: &str = "-t:300000";

const CAN_CALL: &str = "#canCall";
/// Dafny's axioms on these are dropped. No proof needs them, and some contradict each other.
const UNUSED: [&str; 5] = ["|Map#", "|IMap#", "|ISet#", "|MultiSet#", "|ORD#"];
const HEIGHT: &str = "$FunctionContextHeight";

/// Runs Z3 with this program's arguments, and passes it this program's input.
pub fn serve(z3: &OsStr) -> Result<()> {
    let mut command = Command::new(z3);
    command
        .args(std::env::args_os().skip(1))
        .arg(TIME_LIMIT)
        .stdin(Stdio::piped());
    let mut child = command.spawn().context("cannot run Z3")?;
    let to_z3 = child.stdin.take().context("Z3 has no input")?;
    if !std::env::args().any(|it| it.ends_with("-version")) {
        filter(
            &mut BufReader::with_capacity(1 << 16, io::stdin()),
            BufWriter::new(to_z3),
        )?;
    }
    ensure!(child.wait()?.success(), "Z3 failed");
    Ok(())
}

/// Boogie starts each command on a line of its own, and states a goal after `(push 1)`.
fn filter(input: &mut BufReader<impl io::Read>, mut output: impl Write) -> Result<()> {
    let (mut command, mut depth, mut is_goal) = (String::new(), 0, false);
    loop {
        if input.buffer().is_empty() {
            output.flush()?;
        }
        let start = command.len();
        if input.read_line(&mut command)? == 0 {
            return Ok(output.flush()?);
        }
        depth += nesting(&command[start..]);
        if depth != 0 {
            continue;
        }
        is_goal &= !command.starts_with("(pop") && !command.starts_with("(reset");
        is_goal |= command.starts_with("(push");
        if !is_goal
            && command.starts_with("(assert (forall")
            && UNUSED.iter().any(|it| command.contains(it))
        {
            command.clear();
        } else if !is_goal && command.contains(CAN_CALL) && !command.starts_with("(declare-fun") {
            command = guarded(&command)?;
        }
        output.write_all(command.as_bytes())?;
        command.clear();
    }
}

/// How many more brackets the line opens than it closes.
fn nesting(line: &str) -> isize {
    let (mut depth, mut is_quoted) = (0, false);
    for byte in line.bytes() {
        match byte {
            b'|' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            b'(' => depth += 1,
            b')' => depth -= 1,
            b';' => break,
            _ => {}
        }
    }
    depth
}

#[derive(Clone)]
enum Term<'a> {
    Atom(&'a str),
    List(Vec<Term<'a>>),
}

impl<'a> Term<'a> {
    fn parse(text: &mut &'a str) -> Option<Term<'a>> {
        *text = text.trim_start();
        if let Some(inside) = text.strip_prefix('(') {
            *text = inside;
            let items = std::iter::from_fn(|| Term::parse(text)).collect();
            *text = text.strip_prefix(')')?;
            return Some(Term::List(items));
        }
        let length = match text.strip_prefix('|') {
            Some(quoted) => quoted.find('|')? + 2,
            None => text.find(|c: char| c.is_whitespace() || c == '(' || c == ')')?,
        };
        let atom;
        (atom, *text) = text.split_at(length);
        (length > 0).then_some(Term::Atom(atom))
    }

    fn mentions(&self, part: &str) -> bool {
        match self {
            Term::Atom(atom) => atom.contains(part),
            Term::List(items) => items.iter().any(|it| it.mentions(part)),
        }
    }

    fn is_can_call(&self) -> bool {
        match self {
            Term::Atom(_) => self.mentions(CAN_CALL),
            Term::List(items) => {
                matches!(items.first(), Some(it @ Term::Atom(_)) if it.is_can_call())
            }
        }
    }

    /// The operator and the operands.
    fn application(&mut self) -> Option<(&'a str, &mut [Term<'a>])> {
        let Term::List(items) = self else { return None };
        match items.split_first_mut()? {
            (Term::Atom(operator), operands) => Some((operator, operands)),
            _ => None,
        }
    }

    /// Finds the conditions of an axiom, and what it finally claims.
    fn guard(&mut self) -> Result<()> {
        let has_guard = self.has_guard();
        match self.application() {
            Some(("assert" | "!", [inner, ..]) | ("forall", [_, inner])) => inner.guard(),
            Some(("=>", [condition, claim])) => {
                condition.strengthen()?;
                claim.guard()
            }
            _ if has_guard => bail!("an axiom has its guard in an unknown place"),
            _ => Ok(()),
        }
    }

    fn has_guard(&self) -> bool {
        match self {
            Term::Atom(_) => false,
            Term::List(items) => {
                matches!(&items[..], [Term::Atom("or"), first, ..] if first.is_can_call())
                    || items.iter().any(Term::has_guard)
            }
        }
    }

    fn strengthen(&mut self) -> Result<()> {
        if !self.mentions(CAN_CALL) {
            return Ok(());
        }
        match self.application() {
            Some(("and", conjuncts)) => conjuncts.iter_mut().try_for_each(Term::strengthen),
            Some(("or", [can_call, other])) if can_call.is_can_call() => {
                let precondition = other.without_height();
                *self = Term::List(vec![Term::Atom("and"), self.clone(), precondition]);
                Ok(())
            }
            _ => bail!("an axiom has a guard of an unknown form"),
        }
    }

    fn without_height(&self) -> Term<'a> {
        match self {
            Term::List(items) if matches!(items.first(), Some(Term::Atom("and"))) => {
                Term::List(items.iter().map(Term::without_height).collect())
            }
            _ if self.mentions(HEIGHT) => Term::Atom("true"),
            _ => self.clone(),
        }
    }
}

impl fmt::Display for Term<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Term::Atom(atom) => write!(f, "{atom}"),
            Term::List(items) => {
                write!(f, "(")?;
                items.iter().try_for_each(|item| write!(f, "{item} "))?;
                write!(f, ")")
            }
        }
    }
}

fn guarded(mut command: &str) -> Result<String> {
    let mut axiom = Term::parse(&mut command).context("an axiom cannot be read")?;
    ensure!(command.trim().is_empty(), "two commands share a line");
    axiom.guard().with_context(|| axiom.to_string())?;
    Ok(format!("{axiom}\n"))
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
        let goal = format!("(push 1)\n{unused}{}(pop 1)\n", axiom(guard));
        let weakened = axiom(&format!("(and {guard} (and true (P x)))"));
        let input = format!("{unused}{goal}{}", axiom(guard));
        assert_eq!(filtered(&input).unwrap(), goal + &weakened);
    }

    #[test]
    fn a_guard_of_another_form_is_an_error() {
        for axiom in ["(=> |f#canCall| Q)", "(or (not (or |f#canCall| P)) Q)"] {
            assert!(filtered(&format!("(assert {axiom})\n")).is_err(), "{axiom}");
        }
    }
}
