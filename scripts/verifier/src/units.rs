//! Parts the program into units that Dafny checks one by one.
//!
//! A unit holds its own declarations, and the interfaces of just those others that they need. That
//! keeps each of Z3's problems small, and a unit's text stays the same while other bodies change.

use std::collections::{BTreeMap, BTreeSet};

use crate::program::{Declaration, Program};
use crate::sources::{self, TRUSTED};
use crate::{Listing, Origin};

pub const CONTEXT_FILE: &str = "context.dfy";

#[derive(Clone)]
pub struct Unit {
    pub name: String,
    /// What it takes for granted, as other units prove it.
    pub context: Listing,
    pub own: Listing,
}

impl Unit {
    pub fn is_trusted(&self) -> bool {
        self.name == TRUSTED
    }
}

fn frame(text: String) -> (Origin, String) {
    let file = "scripts/verifier/src/units.rs".to_owned();
    (Origin { file, line: 1 }, text)
}

fn module(name: &str, imports: &[&str], contents: impl Iterator<Item = Listing>) -> Listing {
    let imports: String = imports
        .iter()
        .map(|it| format!(" import opened {it}"))
        .collect();
    let mut lines = vec![frame(format!("module {name} {{{imports}"))];
    lines.extend(contents.flat_map(|it| it.lines));
    lines.push(frame("}".to_owned()));
    Listing { lines }
}

impl Program {
    /// Every declaration is in one of these.
    pub fn units(&self) -> Vec<Unit> {
        let mut trusted = Unit {
            name: TRUSTED.to_owned(),
            context: Listing::default(),
            own: Listing::default(),
        };
        self.primitives
            .iter()
            .for_each(|it| trusted.own.append(&it.listing));
        let groups = self.groups().into_iter();
        let units = groups.map(|(name, own)| self.unit(&name, &own));
        units.chain([trusted]).collect()
    }

    /// The lemmas or the methods of each file, and the definitions of each part.
    ///
    /// While Dafny checks one definition, it may use the axioms of any in the context. So parts whose
    /// definitions use each other's become one group, in which Dafny fixes an order.
    pub(crate) fn groups(&self) -> BTreeMap<String, Vec<Declaration>> {
        let part = |it: &Declaration| sources::module_of(&it.origin().file).swap_remove(0);
        let mut reached: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
        for it in self.declarations.iter().filter(|it| it.is_definition()) {
            let used = self.named_in(&it.whole()).into_iter();
            let used = used.map(|position| part(&self.declarations[position]));
            reached.entry(part(it)).or_default().extend(used);
        }
        for via in reached.clone().into_keys() {
            let further = reached[&via].clone();
            for parts in reached.values_mut().filter(|parts| parts.contains(&via)) {
                parts.extend(further.iter().cloned());
            }
        }
        let mut groups: BTreeMap<String, Vec<Declaration>> = BTreeMap::new();
        for it in &self.declarations {
            let name = if it.is_definition() {
                let circle = reached
                    .iter()
                    .filter(|(_, parts)| **parts == reached[&part(it)]);
                let circle: Vec<_> = circle.map(|(name, _)| name.as_str()).collect();
                format!("the definitions of {}", circle.join(", "))
            } else {
                it.origin().file.clone()
            };
            groups.entry(name).or_default().push(it.clone());
        }
        groups
    }

    pub(crate) fn unit(&self, name: &str, own: &[Declaration]) -> Unit {
        let mut needed = BTreeSet::new();
        let mut waiting: Vec<_> = own
            .iter()
            .flat_map(|it| self.named_in(&it.whole()))
            .collect();
        while let Some(position) = waiting.pop() {
            let used = &self.declarations[position];
            if own.iter().all(|it| it.name != used.name) && needed.insert(position) {
                waiting.extend(self.named_in(&used.interface()));
            }
        }
        let interfaces = || needed.iter().map(|&it| self.declarations[it].interface());
        let wholes = || own.iter().map(Declaration::whole);

        let mut all = module("", &["Prelude"], interfaces().chain(wholes()));
        let mut primitives = Vec::new();
        for primitive in self.primitives.iter().rev() {
            if primitive.is_named_in(&all) {
                all.append(&primitive.listing);
                primitives.insert(0, primitive);
            }
        }
        let mut imports: Vec<_> = primitives.iter().map(|it| it.module.as_str()).collect();
        let mut context = Listing::default();
        primitives.iter().for_each(|it| context.append(&it.listing));
        context.append(&module("Context", &imports, interfaces()));
        imports.push("Context");
        let mut own = module("Unit", &imports, wholes());
        own.lines
            .insert(0, frame(format!("include \"{CONTEXT_FILE}\"")));
        Unit {
            name: name.to_owned(),
            context,
            own,
        }
    }

    /// Units for the declarations that pass the test. They prove nothing by themselves.
    pub fn units_of(&self, is_wanted: impl Fn(&Declaration) -> bool) -> Vec<Unit> {
        let mut groups = self.groups();
        groups.retain(|_, own| own.iter().any(&is_wanted));
        // Definitions stay together, as the context cannot use a unit's own.
        (groups.values_mut()).for_each(|own| own.retain(|it| it.is_definition() || is_wanted(it)));
        groups
            .iter()
            .map(|(name, own)| self.unit(name, own))
            .collect()
    }

    /// All of it as one text, with further declarations in the same module.
    pub fn listing(&self, further: Listing) -> Listing {
        let mut listing = Listing::default();
        self.primitives
            .iter()
            .for_each(|it| listing.append(&it.listing));
        let imports: Vec<_> = self
            .primitives
            .iter()
            .map(|it| it.module.as_str())
            .collect();
        let contents = self.declarations.iter().map(Declaration::whole);
        listing.append(&module("Core", &imports, contents.chain([further])));
        listing
    }
}
