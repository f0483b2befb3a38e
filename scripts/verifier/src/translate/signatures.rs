//! Makes the items of a file known, and hands each function its annotations.

use syn::spanned::Spanned;
use syn::{FnArg, ImplItem, Item, ItemFn, Pat, ReturnType};

use super::annotations::{self, Annotation};
use super::context::Context;
use super::files::{File, function_name, small_name};
use super::{data, line_of, refuse};
use crate::fault::Checked;
use crate::known::{Callable, Known, Parameter, Role, Signature, Type};
use crate::names;
use crate::proof::Parser;

pub struct Function<'a> {
    pub path: &'a str,
    pub module: Vec<String>,
    pub owner: Option<String>,
    /// In Dafny.
    pub name: String,
    pub syntax: ItemFn,
    pub annotations: Vec<Annotation>,
}

/// Leaves the file the annotations above its structs.
pub fn add<'a>(file: &mut File<'a>, known: &mut Known) -> Checked<Vec<Function<'a>>> {
    let mut notes = std::mem::take(&mut file.annotations);
    let mut found = Vec::new();
    for item in &file.items {
        file.annotations
            .extend(data::add(item, &file.module, &mut notes, known)?);
        let (owner, functions) = functions_in(item, Context::new(known, &file.module))?;
        for syntax in functions {
            let name = function_name(&syntax.sig.ident)?;
            let name = match &owner {
                Some(owner) => names::member(owner, &name),
                None => names::item(&file.module, &name),
            };
            let ghosts = annotations::take(&mut notes, line_of(&syntax.sig), &["ghost"]);
            let context = Context {
                owner: owner.as_deref(),
                ..Context::new(known, &file.module)
            };
            let signature = read(&syntax.sig, &ghosts, context)?;
            if known.signatures.insert(name.clone(), signature).is_some() {
                return refuse(&syntax.sig.ident, "two functions of one name");
            }
            let end = syntax.block.span().end().line;
            found.push(Function {
                path: file.path,
                module: file.module.clone(),
                owner: owner.clone(),
                name,
                syntax,
                annotations: notes.extract_if(.., |note| note.line < end).collect(),
            });
        }
        annotations::none_left(&notes, item.span().end().line)?;
    }
    annotations::none_left(&notes, usize::MAX)?;
    Ok(found)
}

/// The type that the item's functions belong to, and the functions.
fn functions_in(item: &Item, context: Context) -> Checked<(Option<String>, Vec<ItemFn>)> {
    let block = match item {
        Item::Fn(free) => return Ok((None, vec![free.clone()])),
        Item::Impl(block) => block,
        _ => return Ok((None, Vec::new())),
    };
    let owner = match context.read_type(&block.self_ty)? {
        Type::Named(owner) if !names::is_primitive(&owner) => owner,
        _ => return refuse(block, "methods of a type from outside the core"),
    };
    let as_free = |member: &ImplItem| match member.clone() {
        ImplItem::Fn(method) => Ok(ItemFn {
            attrs: method.attrs,
            vis: method.vis,
            sig: method.sig,
            block: Box::new(method.block),
        }),
        _ => refuse(member, "this item"),
    };
    let methods = block.items.iter().map(as_free).collect::<Checked<_>>()?;
    Ok((Some(owner), methods))
}

/// The ghost parameters come last.
pub fn read(
    syntax: &syn::Signature,
    ghosts: &[Annotation],
    context: Context,
) -> Checked<Signature> {
    if syntax.unsafety.is_some() || syntax.asyncness.is_some() || syntax.abi.is_some() {
        return refuse(syntax, "`unsafe`, `async` or `extern` functions");
    }
    let mut parameters = Vec::new();
    for input in &syntax.inputs {
        let (name, written) = match input {
            FnArg::Receiver(it)
                if it.colon_token.is_none()
                    && (it.reference.is_some() || it.mutability.is_none()) =>
            {
                ("self".to_owned(), &*it.ty)
            }
            FnArg::Typed(typed)
                if let Pat::Ident(it) = &*typed.pat
                    && it.mutability.is_none()
                    && it.by_ref.is_none()
                    && it.subpat.is_none() =>
            {
                (small_name(&it.ident)?, &*typed.ty)
            }
            _ => return refuse(input, "a parameter that is not a plain name"),
        };
        let (written, role) = match written {
            syn::Type::Reference(it) if it.mutability.is_some() => (&*it.elem, Role::Lent),
            _ => (written, Role::Plain),
        };
        let ty = context.read_type(written)?;
        parameters.push(Parameter { name, ty, role });
    }
    for note in ghosts {
        let ghost = note.parse(Parser::typed)?;
        parameters.push(Parameter {
            ty: context.proof_scope(Vec::new()).read_type(&ghost.ty)?,
            name: ghost.name,
            role: Role::Ghost,
        });
    }
    let results = match &syntax.output {
        ReturnType::Default => Vec::new(),
        ReturnType::Type(_, written) => vec![context.read_type(written)?],
    };
    Ok(Signature {
        kind: Callable::Rust,
        generics: Vec::new(),
        parameters,
        results,
    })
}
