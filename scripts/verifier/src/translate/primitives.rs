//! Makes known those types and functions of `trusted` that have a contract.

use anyhow::Result;
use syn::Item;

use super::boundary::is_exported;
use super::calls::{HINT, WRAPPER};
use super::context::Context;
use super::crew::CREW;
use super::functions::Summary;
use super::{Summaries, refuse, signatures};
use crate::fault::{Checked, fault, in_file};
use crate::known::{Callable, Known, Module, Shape};
use crate::primitives::{Export, Primitive};
use crate::{Sources, names, proof};

pub fn add(sources: &Sources, primitives: &[Primitive], known: &mut Known) -> Result<Summaries> {
    let exports: Vec<_> = primitives.iter().flat_map(|it| &it.exports).collect();
    let mut module = Module::default();
    let types = exports.iter().filter(|it| it.keyword == "datatype");
    for Export { name, .. } in types.filter(|it| names::is_capitalised(&it.name)) {
        known.shapes.insert(name.clone(), Shape::Opaque);
        module.items.insert(name.clone(), name.clone());
    }
    for name in [WRAPPER, HINT, CREW] {
        module.items.insert(name.to_owned(), name.to_owned());
    }
    known.modules.0.insert(vec!["trusted".to_owned()], module);

    for export in &exports {
        let declared = known.proof_names.declare(&[], &export.name, false);
        let declared = declared.or_else(|message| fault(export.origin.line, message));
        declared.map_err(in_file(&export.origin.file))?;
    }
    for it in exports.iter().filter(|it| it.is_function()) {
        // What the proof language has no type for, such as a lambda, it cannot call.
        if let Ok(mut signature) = proof::read_head(it.origin.line, &it.keyword, &it.head, known) {
            if it.is_opaque {
                signature.kind = Callable::Opaque;
            }
            known.signatures.insert(it.name.clone(), signature);
        }
    }
    let mut summaries = Summaries::new();
    for (path, text) in sources.trusted(".rs") {
        add_methods(text, &exports, known, &mut summaries).map_err(in_file(path))?;
    }
    Ok(summaries)
}

/// A primitive may borrow from the caller. The core cannot name a lifetime, so it cannot keep one.
fn drop_lifetime(owner: &mut syn::Type) {
    if let syn::Type::Path(owner) = owner
        && let Some(last) = owner.path.segments.last_mut()
        && let syn::PathArguments::AngleBracketed(list) = &last.arguments
        && (list.args.iter()).all(|it| matches!(it, syn::GenericArgument::Lifetime(_)))
    {
        last.arguments = syn::PathArguments::None;
    }
}

fn add_methods(
    text: &str,
    exports: &[&Export],
    known: &mut Known,
    summaries: &mut Summaries,
) -> Checked<()> {
    let module = ["trusted".to_owned()];
    for item in syn::parse_file(text)?.items {
        let Item::Impl(mut block) = item else {
            continue;
        };
        drop_lifetime(&mut block.self_ty);
        let Ok(owner) = Context::new(known, &module).read_type(&block.self_ty) else {
            continue;
        };
        let owner = owner.to_string();
        for member in &block.items {
            let syn::ImplItem::Fn(method) = member else {
                continue;
            };
            let name = names::member(&owner, &method.sig.ident.to_string());
            let Some(export) = exports.iter().find(|it| it.name == name) else {
                continue;
            };
            if export.has_precondition && (is_exported(&method.vis) || block.trait_.is_some()) {
                return refuse(
                    &method.sig,
                    "a precondition that code outside the core could break",
                );
            }
            let context = Context {
                owner: Some(&owner),
                ..Context::new(known, &module)
            };
            let signature = signatures::read(&method.sig, &[], context)?;
            if export.is_function()
                && block.trait_.is_some()
                && let [result] = &signature.results[..]
            {
                known.operators.insert(name.clone(), result.clone());
            }
            known.signatures.insert(name.clone(), signature);
            let summary = Summary {
                is_function: export.is_function(),
                writes: None,
            };
            summaries.insert(name, summary);
        }
    }
    Ok(())
}
