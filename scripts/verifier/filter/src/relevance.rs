//! Picks the axioms that a goal can use. Z3 takes far longer to read all of them than to prove most
//! goals, and it applies one only to terms that match a trigger. Leaving one out is always sound.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use anyhow::{Result, bail};

use super::term::Term;

/// A declared function or constant, by its number.
type Symbol = usize;

pub struct Axiom {
    pub text: String,
    symbols: Vec<Symbol>,
    /// It can apply once all symbols of one of these have come up.
    triggers: Vec<Vec<Symbol>>,
}

#[derive(Default)]
pub struct Background {
    symbols: HashMap<String, Symbol>,
    axioms: Vec<Rc<Axiom>>,
    /// What has come up for the present goal, and the positions of the axioms that it was given.
    reached: HashSet<Symbol>,
    given: HashSet<usize>,
}

impl Background {
    /// `declaration` starts with the name.
    pub fn declare(&mut self, mut declaration: &str) -> Result<()> {
        let Some(Term::Atom(name)) = Term::parse(&mut declaration) else {
            bail!("a declaration has no name");
        };
        let next = self.symbols.len();
        self.symbols.entry(name.to_owned()).or_insert(next);
        Ok(())
    }

    pub fn extend(&mut self, axioms: &[Rc<Axiom>]) {
        self.axioms.extend_from_slice(axioms);
    }

    pub fn forget_goal(&mut self) {
        self.reached.clear();
        self.given.clear();
    }

    /// Symbols keep their numbers, so that an axiom need be read only once.
    pub fn reset(&mut self) {
        self.forget_goal();
        self.axioms.clear();
    }

    pub fn conjuncts(&self, claim: &Term) -> Vec<Rc<Axiom>> {
        match claim.parts() {
            Some(("and", parts)) => parts.iter().flat_map(|it| self.conjuncts(it)).collect(),
            _ => vec![Rc::new(Axiom {
                text: claim.to_string(),
                symbols: self.symbols_in(claim),
                triggers: self.triggers(claim),
            })],
        }
    }

    /// Those that this part of the goal adds, in their order.
    pub fn take_relevant(&mut self, goal: &Term) -> impl Iterator<Item = &Axiom> {
        self.reached.extend(self.symbols_in(goal));
        let mut taken = Vec::new();
        loop {
            let before = taken.len();
            for (position, axiom) in self.axioms.iter().enumerate() {
                let is_met = |it: &Vec<Symbol>| it.iter().all(|it| self.reached.contains(it));
                if axiom.triggers.iter().any(is_met) && self.given.insert(position) {
                    self.reached.extend(&axiom.symbols);
                    taken.push(position);
                }
            }
            if taken.len() == before {
                break;
            }
        }
        taken.sort_unstable();
        taken.into_iter().map(|position| &*self.axioms[position])
    }

    fn triggers(&self, claim: &Term) -> Vec<Vec<Symbol>> {
        match claim.parts() {
            Some(("=>", [_, inner]) | ("forall", [_, inner])) => self.triggers(inner),
            Some(("!", [body, attributes @ ..])) => {
                let written = attributes.windows(2).filter_map(|pair| match pair {
                    [Term::Atom(":pattern"), trigger] => Some(self.symbols_in(trigger)),
                    _ => None,
                });
                let written = Vec::from_iter(written);
                // Z3 would make one up from the body.
                if written.is_empty() {
                    vec![self.symbols_in(body)]
                } else {
                    written
                }
            }
            _ => vec![Vec::new()],
        }
    }

    fn symbols_in(&self, term: &Term) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        term.for_each_atom(&mut |atom| symbols.extend(self.symbols.get(atom)));
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }
}
