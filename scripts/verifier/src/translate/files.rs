//! Finds the core's files, and the names that each declares and imports.

use anyhow::{Result, bail};
use syn::{Ident, Item, UseTree};

use super::annotations::{self, Annotation};
use super::{line_of, refuse, subset};
use crate::Sources;
use crate::fault::{Checked, fault, in_file};
use crate::known::{Known, Module, Shape, Type};
use crate::names::{self, is_listed};
use crate::sources::{CORE, ROOT};

/// Rust's prelude or a derived trait could answer to one of these in place of the core's own.
const RESERVED_FUNCTIONS: &str = "align_of align_of_val as_mut as_ref assert_fields_are_eq \
    assert_receiver_is_total_eq clone clone_from clone_into default drop eq fmt from into ne \
    size_of size_of_val to_owned to_string try_from try_into";
const RESERVED_MODULES: &str = "alloc bool core std";

pub struct File<'a> {
    pub path: &'a str,
    pub module: Vec<String>,
    pub items: Vec<Item>,
    pub annotations: Vec<Annotation>,
    imports: Vec<Ident>,
}

/// Follows `mod` from the crate's root. No file may be left out.
pub fn read<'a>(sources: &'a Sources, known: &mut Known) -> Result<Vec<File<'a>>> {
    let mut files: Vec<File> = Vec::new();
    let mut waiting = vec![Vec::new()];
    while let Some(module) = waiting.pop() {
        let paths = match module.join("/").as_str() {
            "" => [ROOT, ROOT].map(str::to_owned),
            "trusted" => continue,
            stem => [format!("{CORE}{stem}.rs"), format!("{CORE}{stem}/mod.rs")],
        };
        let Some((path, text)) = paths.iter().find_map(|it| sources.files.get_key_value(it)) else {
            bail!("{} is missing", paths[0]);
        };
        files.push(File::read(path, text, module, &mut waiting, known).map_err(in_file(path))?);
    }
    for (path, _) in sources.proved(".rs") {
        if !files.iter().any(|file| file.path == path) {
            bail!("{path}:1: nothing checks this file; declare its module, or move it");
        }
    }
    for file in &files {
        file.check_imports(known).map_err(in_file(file.path))?;
    }
    files.sort_by_key(|file| file.path);
    Ok(files)
}

/// No build that ships has it, and the rest of the core cannot name what is in it.
fn is_test_module(item: &Item) -> bool {
    let Item::Mod(it) = item else {
        return false;
    };
    let [only] = &it.attrs[..] else {
        return false;
    };
    let is_for_tests = only.parse_args::<Ident>().is_ok_and(|it| it == "test");
    only.path().is_ident("cfg") && is_for_tests && it.ident == "tests" && it.content.is_some()
}

pub fn small_name(ident: &Ident) -> Checked<String> {
    let name = Some(ident.to_string()).filter(|name| names::is_small(name));
    name.map_or_else(|| refuse(ident, "this name"), Ok)
}

pub fn capitalised_name(ident: &Ident) -> Checked<String> {
    let name = Some(ident.to_string()).filter(|name| names::is_capitalised(name));
    name.map_or_else(|| refuse(ident, "this name"), Ok)
}

pub fn function_name(ident: &Ident) -> Checked<String> {
    let name = Some(small_name(ident)?).filter(|name| !is_listed(name, RESERVED_FUNCTIONS));
    name.map_or_else(|| refuse(ident, "this name"), Ok)
}

impl<'a> File<'a> {
    fn read(
        path: &'a str,
        text: &str,
        module: Vec<String>,
        children: &mut Vec<Vec<String>>,
        known: &mut Known,
    ) -> Checked<File<'a>> {
        // rustc may skip such a line where the parser reads on, or the other way round.
        if text.starts_with("#!") && !text.starts_with("#![") {
            return fault(
                1,
                "the proved subset does not allow a first line for a shell",
            );
        }
        let mut syntax = syn::parse_file(text)?;
        syntax.items.pop_if(|last| is_test_module(last));
        subset::check_file(&syntax)?;
        let mut file = File {
            path,
            module,
            items: Vec::new(),
            annotations: annotations::read(text)?,
            imports: Vec::new(),
        };
        let mut names = Module::default();
        for item in syntax.items {
            match &item {
                Item::Mod(child) => {
                    // A module could answer to a path such as `u8::MAX`.
                    let name = small_name(&child.ident)?;
                    if Type::integer(&name).is_some() || is_listed(&name, RESERVED_MODULES) {
                        return refuse(&child.ident, "this name");
                    }
                    children.push([&file.module[..], &[name]].concat());
                }
                Item::Use(import) => {
                    file.add_imports(&import.tree, Vec::new(), &mut names)?;
                }
                _ if file.module.is_empty() => {
                    return refuse(&item, "this item in the core's root");
                }
                _ => {
                    file.add_name(&item, &mut names, known)?;
                    file.items.push(item);
                }
            }
        }
        known.modules.0.insert(file.module.clone(), names);
        Ok(file)
    }

    fn add_name(&self, item: &Item, names: &mut Module, known: &mut Known) -> Checked<()> {
        let name = match item {
            Item::Struct(syn::ItemStruct { ident, .. })
            | Item::Enum(syn::ItemEnum { ident, .. })
            | Item::Const(syn::ItemConst { ident, .. }) => capitalised_name(ident)?,
            Item::Fn(function) => function_name(&function.sig.ident)?,
            Item::Impl(_) => return Ok(()),
            _ => return refuse(item, "this item"),
        };
        let dafny = known.proof_names.declare(&self.module, &name, false);
        let dafny = dafny.or_else(|message| fault(line_of(item), message))?;
        if matches!(item, Item::Struct(_) | Item::Enum(_)) {
            known.shapes.insert(dafny.clone(), Shape::Opaque);
        }
        names.items.insert(name, dafny);
        Ok(())
    }

    fn add_imports(
        &mut self,
        tree: &UseTree,
        from: Vec<String>,
        names: &mut Module,
    ) -> Checked<()> {
        match tree {
            UseTree::Path(path) => {
                let from = [from, vec![path.ident.to_string()]].concat();
                self.add_imports(&path.tree, from, names)
            }
            UseTree::Group(group) => {
                (group.items.iter()).try_for_each(|it| self.add_imports(it, from.clone(), names))
            }
            UseTree::Name(it) if names.imports.insert(it.ident.to_string(), from).is_none() => {
                self.imports.push(it.ident.clone());
                Ok(())
            }
            UseTree::Name(_) => refuse(tree, "two imports of one name"),
            _ => refuse(tree, "this import"),
        }
    }

    fn check_imports(&self, known: &Known) -> Checked<()> {
        let names = &known.modules.0[&self.module];
        for ident in &self.imports {
            let name = ident.to_string();
            let path = [&names.imports[&name][..], std::slice::from_ref(&name)].concat();
            if names.items.contains_key(&name) || known.modules.item(&self.module, &path).is_none()
            {
                let what =
                    "imports of anything but the core's items and primitives with a contract";
                return refuse(ident, what);
            }
        }
        Ok(())
    }
}
