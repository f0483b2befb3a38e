//! The translated core: its declarations, and which of them rest on which.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Result, bail};

use crate::listing::Lines;
use crate::primitives::{self, Primitive};
use crate::{Listing, Origin, Sources, names, translate};

#[derive(Clone)]
pub enum Kind {
    /// A type or a constant.
    Datum,
    /// With its parameters in brackets, and a call that passes them on.
    Function {
        inputs: String,
        call: String,
    },
    Lemma,
    Method,
}

#[derive(Clone)]
pub struct Declaration {
    pub name: String,
    pub kind: Kind,
    /// The signature and the contract.
    pub head: Listing,
    pub body: Listing,
}

impl Declaration {
    pub(crate) fn new(name: &str, file: &str, kind: Kind, head: Lines, body: Lines) -> Declaration {
        Declaration {
            name: name.to_owned(),
            kind,
            head: Listing::new(file, head),
            body: Listing::new(file, body),
        }
    }

    pub fn origin(&self) -> &Origin {
        &self.head.lines[0].0
    }

    /// Whether Z3 is given axioms about it. A lemma or a method counts only where it is called.
    pub fn is_definition(&self) -> bool {
        !matches!(self.kind, Kind::Lemma | Kind::Method)
    }

    pub fn whole(&self) -> Listing {
        let mut whole = self.head.clone();
        whole.append(&self.body);
        whole
    }

    /// All that other declarations may know of it.
    pub fn interface(&self) -> Listing {
        if self.is_definition() {
            self.whole()
        } else {
            self.head.clone()
        }
    }
}

pub struct Program {
    pub(crate) primitives: Vec<Primitive>,
    /// Each comes after all that it uses, so no proof can rest on itself.
    pub declarations: Vec<Declaration>,
    positions: BTreeMap<String, usize>,
}

impl Program {
    pub fn of(sources: &Sources) -> Result<Program> {
        let primitives = primitives::read(sources)?;
        let declarations = ordered(&translate::translate(sources, &primitives)?)?;
        let names = declarations.iter().map(|it| it.name.clone());
        Ok(Program {
            primitives,
            positions: names.zip(0..).collect(),
            declarations,
        })
    }

    pub(crate) fn declaration(&self, name: &str) -> Option<&Declaration> {
        Some(&self.declarations[*self.positions.get(name)?])
    }

    /// The positions of the declarations that the text names.
    pub(crate) fn named_in(&self, listing: &Listing) -> BTreeSet<usize> {
        listing
            .words()
            .filter_map(|word| self.positions.get(word).copied())
            .collect()
    }
}

fn ordered(declarations: &[Declaration]) -> Result<Vec<Declaration>> {
    let mut order = Order {
        waiting: declarations
            .iter()
            .map(|it| (it.name.as_str(), it))
            .collect(),
        open: Vec::new(),
        done: Vec::new(),
    };
    declarations
        .iter()
        .try_for_each(|it| order.visit(&it.name))?;
    Ok(order.done)
}

struct Order<'a> {
    waiting: BTreeMap<&'a str, &'a Declaration>,
    /// Each uses the next.
    open: Vec<&'a Declaration>,
    done: Vec<Declaration>,
}

impl Order<'_> {
    fn visit(&mut self, name: &str) -> Result<()> {
        if let Some(start) = self.open.iter().position(|it| it.name == name) {
            let circle = self.open[start..]
                .iter()
                .map(|it| names::readable(&it.name));
            let circle = circle.collect::<Vec<_>>().join("`, `");
            bail!(
                "{}: nothing may rest on itself, as `{circle}` would",
                self.open[start].origin()
            );
        }
        let Some(declaration) = self.waiting.remove(name) else {
            return Ok(());
        };
        self.open.push(declaration);
        // The proof language has checked its own recursion, and Rust's contracts may have none.
        let is_rust = declaration.origin().file.ends_with(".rs");
        let may_recur = !is_rust || matches!(declaration.kind, Kind::Datum);
        let mut is_first = true;
        for used in declaration.whole().words() {
            if used != name || !(may_recur || std::mem::take(&mut is_first)) {
                self.visit(used)?;
            }
        }
        self.open.pop();
        self.done.push(declaration.clone());
        Ok(())
    }
}
