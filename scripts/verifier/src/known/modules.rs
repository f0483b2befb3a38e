//! Resolves Rust's paths as rustc does. Without globs and renaming, a name in a module is either
//! declared or imported there, once.

use std::collections::BTreeMap;

#[derive(Default)]
pub struct Module {
    /// Types, constants and functions, with their names in Dafny.
    pub items: BTreeMap<String, String>,
    /// For each imported name, the path of the module that it comes from, as written.
    pub imports: BTreeMap<String, Vec<String>>,
}

/// Each module by its path from the crate's root.
#[derive(Default)]
pub struct Modules(pub BTreeMap<Vec<String>, Module>);

/// rustc refuses imports that go round in a circle, and this ends the search in one.
const MOST_HOPS: usize = 16;

impl Modules {
    /// The Dafny name of the item that a path names, seen from a module.
    pub fn item(&self, from: &[String], path: &[String]) -> Option<String> {
        let (name, parents) = path.split_last()?;
        let mut home = self.module(from, parents)?;
        for _ in 0..MOST_HOPS {
            let module = self.0.get(&home)?;
            if let Some(item) = module.items.get(name) {
                return Some(item.clone());
            }
            home = self.module(&home, module.imports.get(name)?)?;
        }
        None
    }

    /// Modules cannot be imported, so a path follows the tree.
    fn module(&self, from: &[String], path: &[String]) -> Option<Vec<String>> {
        let mut module = from.to_vec();
        for segment in path {
            match segment.as_str() {
                "crate" => module.clear(),
                "self" => {}
                "super" => _ = module.pop()?,
                _ => module.push(segment.clone()),
            }
            self.0.get(&module)?;
        }
        Some(module)
    }
}
