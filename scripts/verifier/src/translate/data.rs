//! Reads the shapes of structs and enums, and the types of constants.

use syn::spanned::Spanned;
use syn::{Expr, Fields, Item, ItemEnum, ItemStruct, Lit};

use super::annotations::{self, Annotation};
use super::attributes::derived;
use super::boundary::is_exported;
use super::context::Context;
use super::files::{capitalised_name, small_name};
use super::{line_of, refuse};
use crate::fault::{Checked, fault};
use crate::known::{Field, Known, Shape, Struct, Type};
use crate::names;
use crate::proof::Parser;

/// Makes the item's shape or type known. Returns the claims that stand above a struct.
pub fn add(
    item: &Item,
    module: &[String],
    notes: &mut Vec<Annotation>,
    known: &mut Known,
) -> Checked<Vec<Annotation>> {
    let context = Context::new(known, module);
    let name = |ident: &syn::Ident| names::item(module, &ident.to_string());
    let mut claims = Vec::new();
    match item {
        Item::Struct(it) => {
            claims = annotations::take(notes, line_of(&it.ident), &["invariant", "maintains"]);
            let tracks = annotations::take(notes, line_of(&it.ident), &["tracks"]);
            annotations::none_left(notes, line_of(&it.ident))?;
            let ghosts = annotations::take(notes, it.span().end().line, &["ghost"]);
            let mut shape = read_struct(it, &name(&it.ident), &claims, &ghosts, context)?;
            if !tracks.is_empty() {
                shape.tracked = named_fields(&tracks, &shape.fields)?;
            }
            known.shapes.insert(name(&it.ident), Shape::Struct(shape));
        }
        Item::Enum(it) => {
            let shape = read_enum(it, &name(&it.ident), context)?;
            known.shapes.insert(name(&it.ident), shape);
        }
        Item::Const(it) => {
            let ty = context.read_type(&it.ty)?;
            known.constants.insert(name(&it.ident), ty);
            if let Expr::Lit(value) = &*it.expr
                && let Lit::Int(number) = &value.lit
            {
                (known.numbers).insert(name(&it.ident), number.base10_parse()?);
            }
        }
        _ => {}
    }
    Ok(claims)
}

/// A vector of values without size could outgrow `usize` long before memory runs out.
const NO_SIZE: &str = "types whose values take no room";

fn read_struct(
    item: &ItemStruct,
    name: &str,
    claims: &[Annotation],
    ghosts: &[Annotation],
    context: Context,
) -> Checked<Struct> {
    if !matches!(item.fields, Fields::Named(_)) {
        return refuse(item, "structs without field names");
    } else if item.fields.is_empty() {
        return refuse(item, NO_SIZE);
    }
    let mut fields = read_fields(name, &item.fields, context)?;
    for note in ghosts {
        let ghost = note.parse(Parser::typed)?;
        if !names::is_small(&ghost.name) || fields.iter().any(|it| it.name == ghost.name) {
            return fault(
                note.line,
                "a ghost field needs a new name with a small letter",
            );
        }
        let ty = context.proof_scope(Vec::new()).read_type(&ghost.ty)?;
        check_not_recursive(note.line, name, &ty, context.known)?;
        fields.push(Field {
            name: ghost.name,
            ty,
            is_ghost: true,
        });
    }
    let derives = item
        .attrs
        .iter()
        .map(derived)
        .collect::<Checked<Vec<_>>>()?;
    let has_default = derives.concat().iter().any(|name| name == "Default");
    // A value that is made out there has no ghosts.
    let is_guarded = !claims.is_empty() || !ghosts.is_empty();
    if is_guarded && (has_default || item.fields.iter().any(|it| is_exported(&it.vis))) {
        let what = "an invariant or a ghost that code outside the core could break";
        return refuse(&item.ident, what);
    }
    Ok(Struct {
        tracked: fields.clone(),
        fields,
        has_invariant: claims.iter().any(|it| it.keyword == "invariant"),
        is_maintained: claims.iter().any(|it| it.keyword == "maintains"),
    })
}

fn named_fields(notes: &[Annotation], fields: &[Field]) -> Checked<Vec<Field>> {
    let mut named = Vec::new();
    for note in notes {
        for name in note.words() {
            match fields.iter().find(|field| field.name == name) {
                Some(field) => named.push(field.clone()),
                None => return fault(note.line, format!("the struct has no field `{name}`")),
            }
        }
    }
    Ok(named)
}

fn read_enum(item: &ItemEnum, name: &str, context: Context) -> Checked<Shape> {
    if item.variants.len() < 2 {
        return refuse(item, "enums with fewer than two variants");
    }
    let read = |it: &syn::Variant| {
        if it.fields.is_empty() && !matches!(it.fields, Fields::Unit) {
            // The bare name of `A()` is a function.
            return refuse(it, "empty brackets after a variant");
        }
        let fields = read_fields(name, &it.fields, context)?;
        Ok((capitalised_name(&it.ident)?, fields))
    };
    let variants = item.variants.iter().map(read);
    Ok(Shape::Enum(variants.collect::<Checked<_>>()?))
}

fn read_fields(owner: &str, fields: &Fields, context: Context) -> Checked<Vec<Field>> {
    let read = |(position, field): (usize, &syn::Field)| {
        let name = (field.ident.as_ref()).map_or(Ok(position.to_string()), small_name)?;
        let ty = context.read_type(&field.ty)?;
        check_not_recursive(line_of(field), owner, &ty, context.known)?;
        Ok(Field {
            name,
            ty,
            is_ghost: false,
        })
    };
    fields.iter().enumerate().map(read).collect()
}

/// Rust drops such values by recursion.
fn check_not_recursive(line: usize, owner: &str, field: &Type, known: &Known) -> Checked<()> {
    if known.holds(field, &|held, _| held == owner) {
        return fault(line, "the proved subset does not allow recursive types");
    }
    Ok(())
}
