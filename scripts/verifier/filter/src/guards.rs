//! Weakens the axioms about functions.
//!
//! Dafny guards each by `f#canCall(x) || (HEIGHT && PRE)`, where PRE is the arguments' types and the
//! precondition, and version 2.3 assumes `canCall` in places where PRE does not hold. With PRE as a
//! further condition, an axiom only says less, and no wrong `canCall` can grant a precondition.

use anyhow::{Result, bail};

use super::term::Term;

const CAN_CALL: &str = "#canCall";
const HEIGHT: &str = "$FunctionContextHeight";

impl<'a> Term<'a> {
    fn is_can_call(&self) -> bool {
        match self {
            Term::Atom(_) => self.mentions(CAN_CALL),
            Term::List(_) => self
                .parts()
                .is_some_and(|(name, _)| name.contains(CAN_CALL)),
        }
    }

    /// Finds the conditions of an axiom, and what it finally claims.
    pub fn guard(&mut self) -> Result<()> {
        let has_guard = self.has_guard();
        match self.parts_mut() {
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
                matches!(self.parts(), Some(("or", [first, ..])) if first.is_can_call())
                    || items.iter().any(Term::has_guard)
            }
        }
    }

    fn strengthen(&mut self) -> Result<()> {
        if !self.mentions(CAN_CALL) {
            return Ok(());
        }
        match self.parts_mut() {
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
            Term::List(items) if matches!(self.parts(), Some(("and", _))) => {
                Term::List(items.iter().map(Term::without_height).collect())
            }
            _ if self.mentions(HEIGHT) => Term::Atom("true"),
            _ => self.clone(),
        }
    }
}
