//! Prints structs, enums and constants for Dafny.

use syn::{Expr, Item, ItemEnum, ItemStruct};

use super::annotations::{self, Annotation};
use super::context::Context;
use super::expressions::literal;
use super::files::File;
use super::{line_of, refuse};
use crate::fault::{Checked, fault};
use crate::known::{Field, Known, Type, Variant};
use crate::listing::Lines;
use crate::logic::conjunction;
use crate::names;
use crate::program::{Declaration, Kind};
use crate::proof::{Binding, Parser};

/// With the prelude's bound on a count, this rules out a capacity overflow.
const MOST_BYTES: usize = 1 << 16;

pub fn translate(file: &File, known: &Known) -> Checked<Vec<Declaration>> {
    let context = Context::new(known, &file.module);
    let name = |ident: &syn::Ident| names::item(&file.module, &ident.to_string());
    let mut claims = file.annotations.clone();
    let mut found = Vec::new();
    for item in &file.items {
        let (ident, lines) = match item {
            Item::Struct(ItemStruct { ident, .. }) => {
                let (name, line) = (name(ident), line_of(ident));
                let mut take = |keyword| {
                    let notes = annotations::take(&mut claims, line, &[keyword]);
                    claim_on_self(&notes, &name, context)
                };
                let (invariant, maintained) = (take("invariant")?, take("maintains")?);
                found.extend(maintained.map(|claim| predicate(&name, file.path, claim)));
                (ident, struct_lines(&name, line, invariant, known)?)
            }
            Item::Enum(ItemEnum { ident, .. }) => (
                ident,
                vec![(line_of(ident), enum_line(&name(ident), known))],
            ),
            Item::Const(it) => {
                let Expr::Lit(value) = &*it.expr else {
                    return refuse(&it.expr, "a constant that is not a literal");
                };
                let (name, ty) = (name(&it.ident), context.read_type(&it.ty)?);
                let value = literal(&value.lit, Some(&ty))?.text;
                let text = format!("const {name}: {ty} := {value}");
                (&it.ident, vec![(line_of(&it.ident), text)])
            }
            _ => continue,
        };
        if known.most_bytes(&Type::Named(name(ident))) > MOST_BYTES {
            return refuse(ident, "types of more than 64 KiB");
        }
        found.push(Declaration::new(
            &name(ident),
            file.path,
            Kind::Datum,
            lines,
            Vec::new(),
        ));
    }
    Ok(found)
}

/// All the claims in one, with the line of the first.
fn claim_on_self(
    notes: &[Annotation],
    owner: &str,
    context: Context,
) -> Checked<Option<(usize, String)>> {
    let mut scope = context.proof_scope(vec![Binding {
        name: "self".to_owned(),
        text: names::local("self"),
        ty: Some(Type::Named(owner.to_owned())),
    }]);
    let claims = notes
        .iter()
        .map(|note| scope.claim(&note.parse(Parser::expression)?));
    let claims = claims.collect::<Checked<Vec<_>>>()?;
    Ok(notes
        .first()
        .map(|first| (first.line, conjunction(&claims))))
}

fn predicate(owner: &str, path: &str, (line, claim): (usize, String)) -> Declaration {
    let (name, it) = (names::maintained(owner), names::local("self"));
    let inputs = format!("({it}: {owner})");
    let head = vec![(line, format!("predicate {name}{inputs}"))];
    let call = format!("{name}({it})");
    let body = vec![(line, format!("{{ {claim} }}"))];
    Declaration::new(&name, path, Kind::Function { inputs, call }, head, body)
}

/// A struct with an invariant becomes a subset type, so each value made of it is an obligation.
fn struct_lines(
    name: &str,
    line: usize,
    invariant: Option<(usize, String)>,
    known: &Known,
) -> Checked<Lines> {
    let ty = Type::Named(name.to_owned());
    let declare = |it: &Field| {
        let prefix = if it.is_ghost { "ghost " } else { "" };
        format!("{prefix}{}: {}", names::local(&it.name), it.ty)
    };
    let list = known
        .fields(&ty)
        .iter()
        .map(declare)
        .collect::<Vec<_>>()
        .join(", ");
    let Some((claim_line, claim)) = invariant else {
        return Ok(vec![(line, format!("datatype {name} = {name}({list})"))]);
    };
    // The type is not there yet while its invariant is stated.
    if names::words(&claim).any(|word| word == name) {
        return fault(
            claim_line,
            "an invariant cannot name its own type, or `self` as a whole",
        );
    }
    let (raw, it) = (names::raw(name), names::local("self"));
    let zeros = known.fields(&ty).iter().map(|field| zero(&field.ty));
    let Some(zeros) = zeros.collect::<Option<Vec<_>>>() else {
        return fault(
            claim_line,
            "with a struct, an enum or a primitive in it, this needs `maintains`",
        );
    };
    Ok(vec![
        (line, format!("datatype {raw} = {raw}({list})")),
        (claim_line, format!("type {name} = {it}: {raw} | {claim}")),
        (line, format!("witness {raw}.{raw}({})", zeros.join(", "))),
    ])
}

/// An invariant must hold of a struct of these, which shows that the type has a value.
fn zero(ty: &Type) -> Option<&'static str> {
    match ty {
        Type::Bool => Some("false"),
        Type::Sequence(_) => Some("[]"),
        Type::Option(_) => Some("None"),
        _ => ty.is_number().then_some("0"),
    }
}

fn enum_line(name: &str, known: &Known) -> String {
    let declare = |variant: &Variant| {
        let fields = variant.fields.iter();
        let fields = fields.map(|it| format!("{}: {}", variant.selector(it), it.ty));
        format!(
            "{}({})",
            variant.constructor(),
            fields.collect::<Vec<_>>().join(", ")
        )
    };
    let variants = known.variants(&Type::Named(name.to_owned()));
    let variants: Vec<_> = variants.iter().map(declare).collect();
    format!("datatype {name} = {}", variants.join(" | "))
}
