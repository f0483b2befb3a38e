//! Resolves the names in proof text, which needs no imports.
//!
//! A plain name means the nearest item: in the same module, else in the same part of the core, else
//! anywhere. `part::Name` and `part::module::Name` reach further. The names on which the theorems
//! rest are unique in the whole core, and a specification prefers nothing for being near.

use std::collections::BTreeMap;

use crate::names;

const SPECIFICATION: &str = "specification";

struct Entry {
    /// Empty for the prelude and the primitives.
    module: Vec<String>,
    dafny: String,
    is_proof: bool,
}

impl Entry {
    fn is_protected(&self) -> bool {
        self.module.is_empty() || is_specification(&self.module)
    }
}

fn is_specification(module: &[String]) -> bool {
    module.last().is_some_and(|name| name == SPECIFICATION)
}

#[derive(Default)]
pub struct ProofNames(BTreeMap<String, Vec<Entry>>);

impl ProofNames {
    /// Returns the name in Dafny. `is_proof` tells an item of a proof file from one of Rust.
    pub fn declare(
        &mut self,
        module: &[String],
        name: &str,
        is_proof: bool,
    ) -> Result<String, String> {
        let dafny = match module {
            [] => name.to_owned(),
            _ => names::item(module, name),
        };
        let new = Entry {
            module: module.to_vec(),
            dafny: dafny.clone(),
            is_proof,
        };
        let entries = self.0.entry(name.to_owned()).or_default();
        if (entries.iter()).any(|it| it.module == module || it.is_protected() || new.is_protected())
        {
            return Err(format!(
                "`{name}` is declared twice, in one module or beside the prelude, a primitive or a specification"
            ));
        }
        entries.push(new);
        Ok(dafny)
    }

    pub fn find(&self, from: &[String], path: &[String]) -> Result<&str, String> {
        let written = path.join("::");
        let Some((name, qualifier)) = path.split_last() else {
            return Err("a name is missing".to_owned());
        };
        let entries = self.0.get(name).into_iter().flatten();
        let entries: Vec<_> = entries
            .filter(|it| it.module.starts_with(qualifier))
            .collect();
        let distance = |it: &&Entry| match is_specification(from) {
            true => (false, false),
            false => (it.module != from, it.module.first() != from.first()),
        };
        let Some(least) = entries.iter().map(distance).min() else {
            return Err(format!("nothing is named `{written}`"));
        };
        let nearest = entries.into_iter().filter(|it| distance(it) == least);
        match nearest.collect::<Vec<_>>()[..] {
            [it] if is_specification(from) && it.is_proof && !it.is_protected() => Err(format!(
                "a specification must be whole in itself, but `{written}` belongs to a proof"
            )),
            [it] => Ok(&it.dafny),
            ref several => {
                let full = several.iter().map(|it| names::readable(&it.dafny));
                let full = full.collect::<Vec<_>>().join("` or `");
                Err(format!("`{written}` is ambiguous; write `{full}`"))
            }
        }
    }
}
