//! Finds the core's files, and makes sure that a name in them can mean only one thing.

use anyhow::{Result, bail};
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Attribute, Item, Token, UseTree};

use super::annotations::{self, Annotation};
use super::declarations::{Declarations, checked_name};
use super::types::Type;
use super::{in_file, refuse};
use crate::Sources;
use crate::audit::is_listed;
use crate::sources::{CRATE, PROOFS, PROVED, TRUSTED};

pub struct File<'a> {
    pub path: &'a str,
    pub items: Vec<Item>,
    pub annotations: Vec<Annotation>,
}

/// Follows `mod` from the core's root. No file in the folder may be left out.
pub fn core<'a>(sources: &'a Sources, primitives: &Declarations) -> Result<Vec<File<'a>>> {
    let mut files: Vec<File> = Vec::new();
    let mut modules = vec![vec!["proved".to_owned()]];
    while let Some(module) = modules.pop() {
        let stem = format!("{CRATE}{}", module.join("/"));
        let find = |ending| sources.files.get_key_value(&format!("{stem}{ending}"));
        let Some((path, text)) = find(".rs").or(find("/mod.rs")) else {
            bail!("{stem}.rs is missing");
        };
        let items = items(text, &module, &mut modules, primitives).map_err(in_file(path))?;
        let annotations = annotations::read(path, text)?;
        files.push(File {
            path,
            items,
            annotations,
        });
    }
    // Dafny 2.3 must meet a type with an invariant before a struct that holds it, and basic types
    // lie nearest the root.
    files.sort_by_key(|file| (file.path.matches('/').count(), file.path));
    for path in sources.files.keys() {
        let is_checked = if path.ends_with(".dfy") {
            path.starts_with(PROOFS) || path.starts_with(TRUSTED)
        } else {
            !path.starts_with(PROVED) || files.iter().any(|file| file.path == path)
        };
        if !is_checked {
            bail!("{path}:1: nothing checks this file; declare its module, or move it");
        }
    }
    Ok(files)
}

fn items(
    text: &str,
    module: &[String],
    found: &mut Vec<Vec<String>>,
    primitives: &Declarations,
) -> syn::Result<Vec<Item>> {
    let file = syn::parse_file(text)?;
    let mut everywhere = Everywhere(Ok(()));
    everywhere.visit_file(&file);
    everywhere.0?;
    let mut items = Vec::new();
    for item in file.items {
        match &item {
            Item::Mod(child) if child.content.is_none() => {
                // A module could answer to a path such as `Vec::new` or `u8::MAX`.
                let name = checked_name(&child.ident, false)?;
                if Type::integer(&name).is_some() {
                    return refuse(&child.ident, "this name");
                }
                found.push([module, &[name]].concat());
            }
            Item::Use(import) if import.leading_colon.is_none() => {
                check_import(&import.tree, module.to_vec(), primitives)?;
            }
            // There, `pub(super)` would reach the shell.
            _ if module.len() == 1 => return refuse(&item, "this item in the core's root"),
            _ => items.push(item),
        }
    }
    Ok(items)
}

/// Imports keep their names, and come from the core or the primitives. A path that starts with
/// another crate's name passes here, but not the compiling of the core alone.
fn check_import(
    tree: &UseTree,
    mut module: Vec<String>,
    primitives: &Declarations,
) -> syn::Result<()> {
    let is_below = |top: &str| module.first().is_some_and(|first| first == top);
    match tree {
        UseTree::Path(path) => {
            match path.ident.to_string().as_str() {
                "crate" => module.clear(),
                "self" => {}
                "super" => _ = module.pop(),
                "std" | "core" | "alloc" => return refuse(path, "imports from outside the core"),
                name if name.starts_with(char::is_uppercase) => {
                    return refuse(path, "imports of variants");
                }
                name => module.push(name.to_owned()),
            }
            check_import(&path.tree, module, primitives)
        }
        UseTree::Group(group) => {
            (group.items.iter()).try_for_each(|tree| check_import(tree, module.clone(), primitives))
        }
        UseTree::Name(_) if is_below("proved") => Ok(()),
        UseTree::Name(it) if is_below("trusted") => {
            let name = it.ident.to_string();
            let has_contract =
                primitives.shapes.contains_key(&name) || primitives.signatures.contains_key(&name);
            if has_contract || name == super::calls::WRAPPER {
                Ok(())
            } else {
                refuse(tree, "a primitive that has no contract")
            }
        }
        UseTree::Name(_) => refuse(tree, "imports from outside the core"),
        UseTree::Rename(_) | UseTree::Glob(_) => refuse(tree, "`use ... as` or `use ...::*`"),
    }
}

pub fn derived(attribute: &Attribute) -> syn::Result<Vec<String>> {
    if !attribute.path().is_ident("derive") {
        return Ok(Vec::new());
    }
    let names = attribute.parse_args_with(Punctuated::<syn::Ident, Token![,]>::parse_terminated)?;
    Ok(names.iter().map(ToString::to_string).collect())
}

fn check_attribute(attribute: &Attribute) -> syn::Result<()> {
    let name = attribute.path().get_ident().map(ToString::to_string);
    let harmless = "default derive doc forbid inline must_use non_exhaustive";
    let is_structural = |name: &String| is_listed(name, "Clone Copy Debug Default Eq PartialEq");
    if is_listed(&name.unwrap_or_default(), harmless)
        && derived(attribute)?.iter().all(is_structural)
    {
        Ok(())
    } else {
        refuse(attribute, "this attribute")
    }
}

/// For the inside of a macro, which a walk over the file does not enter.
pub fn check_expression(expression: &syn::Expr) -> syn::Result<()> {
    let mut everywhere = Everywhere(Ok(()));
    everywhere.visit_expr(expression);
    everywhere.0
}

/// Finds the first fault among the things that can stand almost anywhere.
struct Everywhere(syn::Result<()>);

impl Everywhere {
    fn note(&mut self, finding: syn::Result<()>) {
        self.0 = self.0.clone().and(finding);
    }
}

impl Visit<'_> for Everywhere {
    fn visit_attribute(&mut self, attribute: &Attribute) {
        self.note(check_attribute(attribute));
    }

    fn visit_generic_param(&mut self, parameter: &syn::GenericParam) {
        self.note(refuse(parameter, "generics"));
    }

    fn visit_qself(&mut self, qualifier: &syn::QSelf) {
        self.note(refuse(&qualifier.ty, "qualified paths"));
    }

    fn visit_label(&mut self, label: &syn::Label) {
        self.note(refuse(label, "labels"));
    }

    fn visit_angle_bracketed_generic_arguments(
        &mut self,
        arguments: &syn::AngleBracketedGenericArguments,
    ) {
        if arguments.colon2_token.is_some() {
            self.note(refuse(arguments, "`::<...>`"));
        }
        visit::visit_angle_bracketed_generic_arguments(self, arguments);
    }
}
