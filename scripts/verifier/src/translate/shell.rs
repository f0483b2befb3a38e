//! Makes sure that the unproved part of the crate cannot change what the core's text means.

use anyhow::Result;
use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Item, UseRename};

use super::{in_file, refuse};
use crate::Sources;
use crate::audit::is_listed;
use crate::sources::{CRATE, PROVED, TRUSTED};

/// No operator, copy or drop in the core calls one of these.
const HARMLESS_TRAITS: &str = "Debug Display Error Read Write";

pub fn check(sources: &Sources) -> Result<()> {
    for (path, text) in sources.below(CRATE, ".rs") {
        if !path.starts_with(PROVED) && !path.starts_with(TRUSTED) {
            let mut shell = Shell(Ok(()));
            shell.visit_file(&syn::parse_file(text).map_err(in_file(path))?);
            shell.0.map_err(in_file(path))?;
        }
    }
    Ok(())
}

/// A walk over the file does not enter a macro's arguments.
fn could_hide_items(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => could_hide_items(group.stream()),
        TokenTree::Ident(word) => is_listed(&word.to_string(), "impl include mod"),
        _ => false,
    })
}

struct Shell(syn::Result<()>);

impl Visit<'_> for Shell {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Impl(block) => {
                let name = (block.trait_.as_ref()).and_then(|(_, path, _)| path.segments.last());
                if name.is_some_and(|name| !is_listed(&name.ident.to_string(), HARMLESS_TRAITS)) {
                    self.0 = refuse(block, "this trait to be written by hand, even in the shell");
                }
            }
            Item::Macro(_) | Item::ExternCrate(_) => {
                self.0 = refuse(item, "macros that make items, even in the shell");
            }
            Item::Mod(module) => {
                let is_core = module.ident == "proved" || module.ident == "trusted";
                let is_moved = (module.attrs.iter())
                    .any(|it| it.path().is_ident("path") || it.path().is_ident("cfg_attr"));
                if is_moved || is_core && (module.content.is_some() || !module.attrs.is_empty()) {
                    self.0 = refuse(module, "a module to come from anywhere but its own file");
                }
            }
            _ => {}
        }
        visit::visit_item(self, item);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let is_include = call.path.segments.iter().any(|it| it.ident == "include");
        if is_include || could_hide_items(call.tokens.clone()) {
            self.0 = refuse(call, "macros that make items, even in the shell");
        }
    }

    fn visit_use_rename(&mut self, rename: &UseRename) {
        self.0 = refuse(rename, "`use ... as`, even in the shell");
    }
}
