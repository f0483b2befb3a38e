//! The types, constants and signatures of the core and the primitives, in one flat name space.

use std::collections::BTreeMap;

use anyhow::{Result, bail};
use syn::spanned::Spanned;
use syn::{Fields, ImplItem, Item};

use super::annotations::{self, Annotation};
use super::body::Body;
use super::files::{File, derived};
use super::functions::{Function, Signature, Summary, is_exported};
use super::types::Type;
use super::{Lines, in_file, line_of, refuse};
use crate::audit::{self, is_listed};
use crate::sources::TRUSTED;
use crate::{Listing, Sources};

/// Rust's prelude or a derived trait could answer to one of these in place of the core's own item.
const RESERVED_TYPES: &str = "Box Err None Ok Option Result Some String Vec";
const RESERVED_FUNCTIONS: &str = "align_of align_of_val as_mut as_ref clone clone_from clone_into \
    default drop eq from into ne size_of size_of_val to_owned to_string try_from try_into vectorised";

pub type Field = (String, Type);

pub enum Shape {
    /// A primitive, whose inside the core cannot see.
    Opaque,
    /// The fields, and whether there is an invariant on them.
    Struct(Vec<Field>, bool),
    Enum(Vec<(String, Vec<Field>)>),
}

#[derive(Default)]
pub struct Declarations {
    pub shapes: BTreeMap<String, Shape>,
    pub constants: BTreeMap<String, Type>,
    pub signatures: BTreeMap<String, Signature>,
    /// The result types of the primitives that implement a trait.
    pub operators: BTreeMap<String, Type>,
    /// Of the functions that are translated so far.
    pub summaries: BTreeMap<String, Summary>,
}

/// Variables and functions start with a small letter, all else with a capital. That tells a
/// binding from a constant in a pattern.
pub fn checked_name(ident: &syn::Ident, capital: bool) -> syn::Result<String> {
    let name = ident.to_string();
    let fits = |first: char| first.is_ascii_alphabetic() && first.is_uppercase() == capital;
    if name.starts_with(fits) && !is_listed(&name, RESERVED_TYPES) {
        Ok(name)
    } else {
        refuse(ident, "this name")
    }
}

/// The functions in an item, each with its name in Dafny and the type that it belongs to.
fn functions_in(item: &Item) -> syn::Result<Vec<(String, Option<Type>, syn::ItemFn)>> {
    let block = match item {
        Item::Fn(free) => return Ok(vec![(free.sig.ident.to_string(), None, free.clone())]),
        Item::Impl(block) => block,
        _ => return Ok(Vec::new()),
    };
    let syn::Type::Path(path) = &*block.self_ty else {
        return refuse(block, "this `impl`");
    };
    let owner = path.path.require_ident()?.to_string();
    let methods = block.items.iter().filter_map(|member| match member {
        ImplItem::Fn(method) => Some(method.clone()),
        _ => None,
    });
    let describe = |syn::ImplItemFn {
                        attrs,
                        vis,
                        sig,
                        block,
                        ..
                    }| {
        let (name, block) = (format!("{owner}_{}", sig.ident), Box::new(block));
        let syntax = syn::ItemFn {
            attrs,
            vis,
            sig,
            block,
        };
        (name, Some(Type::Named(owner.clone())), syntax)
    };
    Ok(methods.map(describe).collect())
}

impl Declarations {
    /// Knows only those types and functions of `trusted` that have a contract.
    pub fn of_primitives(sources: &Sources, contracts: &Listing) -> Result<Declarations> {
        let mut known = Declarations::default();
        let [types, functions, methods] =
            ["datatype", "function", "method"].map(|keyword| audit::declared(contracts, keyword));
        let mut items = Vec::new();
        for (path, text) in sources.below(TRUSTED, ".rs") {
            let file = syn::parse_file(text).map_err(in_file(path))?;
            items.extend(file.items.into_iter().map(|item| (path, item)));
        }
        for (_, item) in &items {
            if let Item::Struct(item) = item
                && types.contains(&item.ident.to_string())
            {
                known.shapes.insert(item.ident.to_string(), Shape::Opaque);
            }
        }
        for (path, item) in &items {
            for (name, owner, syntax) in functions_in(item).map_err(in_file(path))? {
                let is_function = functions.contains(&name);
                if is_function || methods.contains(&name) {
                    let signature = known.read_signature(&syntax.sig, owner);
                    let signature = signature.map_err(in_file(path))?;
                    if is_function && matches!(item, Item::Impl(block) if block.trait_.is_some()) {
                        known
                            .operators
                            .extend(signature.result.clone().map(|ty| (name.clone(), ty)));
                    }
                    known.signatures.insert(name.clone(), signature);
                    let writes = None;
                    known.summaries.insert(
                        name,
                        Summary {
                            is_function,
                            writes,
                        },
                    );
                }
            }
        }
        Ok(known)
    }

    /// Translates the types and constants, and returns the functions.
    pub fn add_core<'a>(
        &mut self,
        files: &'a [File],
        out: &mut Listing,
    ) -> Result<Vec<Function<'a>>> {
        for item in files.iter().flat_map(|file| &file.items) {
            if let Item::Struct(syn::ItemStruct { ident, .. })
            | Item::Enum(syn::ItemEnum { ident, .. }) = item
            {
                self.shapes.insert(ident.to_string(), Shape::Opaque);
            }
        }
        let mut functions = Vec::new();
        for file in files {
            let mut notes = file.annotations.clone();
            let lines = self.add_file(file, &mut notes, &mut functions);
            for (line, text) in lines.map_err(in_file(file.path))? {
                out.push(file.path, line, text);
            }
            if let Some(Annotation { line, .. }) = notes.first() {
                bail!("{}:{line}: this annotation belongs to nothing", file.path);
            }
        }
        Ok(functions)
    }

    fn add_file<'a>(
        &mut self,
        file: &'a File,
        notes: &mut Vec<Annotation>,
        found: &mut Vec<Function<'a>>,
    ) -> syn::Result<Lines> {
        let mut lines = Lines::new();
        for item in &file.items {
            match item {
                Item::Struct(item) => lines.extend(self.add_struct(item, notes)?),
                Item::Enum(item) => lines.push((line_of(&item.ident), self.add_enum(item)?)),
                Item::Const(item) => lines.push((line_of(&item.ident), self.add_constant(item)?)),
                Item::Fn(_) => {}
                Item::Impl(block)
                    if block.trait_.is_none()
                        && block.items.iter().all(|m| matches!(m, ImplItem::Fn(_))) => {}
                _ => return refuse(item, "this item"),
            }
            for (name, owner, syntax) in functions_in(item)? {
                if is_listed(&checked_name(&syntax.sig.ident, false)?, RESERVED_FUNCTIONS) {
                    return refuse(&syntax.sig.ident, "this name");
                }
                let signature = self.read_signature(&syntax.sig, owner)?;
                if self.signatures.insert(name.clone(), signature).is_some() {
                    return refuse(&syntax.sig.ident, "two functions of one name");
                }
                let end = syntax.block.span().end().line;
                let annotations = notes.extract_if(.., |note| note.line < end).collect();
                let path = file.path;
                found.push(Function {
                    path,
                    name,
                    syntax,
                    annotations,
                });
            }
            annotations::none_left(notes, item.span().end().line, item.span())?;
        }
        Ok(lines)
    }

    fn read_fields(&self, owner: &str, fields: &Fields) -> syn::Result<Vec<Field>> {
        let read = |(position, field): (usize, &syn::Field)| {
            let name = (field.ident.as_ref()).map_or(position.to_string(), ToString::to_string);
            let ty = self.read_type(&field.ty)?;
            if self.holds(&ty, &|held| held == owner) {
                return refuse(field, "recursive types, which are dropped by recursion");
            }
            Ok((name, ty))
        };
        fields.iter().enumerate().map(read).collect()
    }

    /// A struct with an invariant becomes a subset type, so each value made of it is an obligation.
    fn add_struct(
        &mut self,
        item: &syn::ItemStruct,
        notes: &mut Vec<Annotation>,
    ) -> syn::Result<Lines> {
        let (name, line) = (checked_name(&item.ident, true)?, line_of(&item.ident));
        if !matches!(item.fields, Fields::Named(_)) {
            return refuse(item, "structs without field names");
        }
        let fields = self.read_fields(&name, &item.fields)?;
        let list = field_list(&fields, "");
        let invariants = annotations::take(notes, line, &["invariant"]);
        let mut lines = vec![(line, format!("datatype {name} = {name}({list})"))];
        if !invariants.is_empty() {
            let derives: Vec<_> = item.attrs.iter().map(derived).collect::<Result<_, _>>()?;
            let has_default = derives.concat().iter().any(|name| name == "Default");
            if has_default || item.fields.iter().any(|field| is_exported(&field.vis)) {
                return refuse(
                    &item.ident,
                    "an invariant that code outside the core could break",
                );
            }
            let zero = |(_, ty): &Field| if ty.item().is_some() { "[]" } else { "0" };
            let zeros = fields.iter().map(zero).collect::<Vec<_>>().join(", ");
            lines[0].1 = format!("datatype Raw{name} = Raw{name}({list})");
            lines.push((line, format!("type {name} = self: Raw{name} | true")));
            lines.extend(
                invariants
                    .iter()
                    .map(|a| (a.line, format!("&& ({})", a.text))),
            );
            lines.push((line, format!("witness Raw{name}({zeros})")));
        }
        (self.shapes).insert(name, Shape::Struct(fields, !invariants.is_empty()));
        Ok(lines)
    }

    fn add_enum(&mut self, item: &syn::ItemEnum) -> syn::Result<String> {
        let name = checked_name(&item.ident, true)?;
        let (mut variants, mut texts) = (Vec::new(), Vec::new());
        for variant in &item.variants {
            let tag = checked_name(&variant.ident, true)?;
            let fields = self.read_fields(&name, &variant.fields)?;
            texts.push(format!(
                "{tag}({})",
                field_list(&fields, &format!("{tag}_"))
            ));
            variants.push((tag, fields));
        }
        self.shapes.insert(name.clone(), Shape::Enum(variants));
        Ok(format!("datatype {name} = {}", texts.join(" | ")))
    }

    fn add_constant(&mut self, item: &syn::ItemConst) -> syn::Result<String> {
        let (name, ty) = (checked_name(&item.ident, true)?, self.read_type(&item.ty)?);
        if !matches!(*item.expr, syn::Expr::Lit(_)) {
            return refuse(&item.expr, "a constant that is not a literal");
        }
        let value = Body::new(self, Vec::new(), None).value(&item.expr, Some(&ty))?;
        self.constants.insert(name.clone(), ty.clone());
        Ok(format!("const {name}: {ty} := {}", value.text))
    }
}

fn field_list(fields: &[Field], prefix: &str) -> String {
    let field = |(name, ty): &Field| format!("{prefix}{name}: {ty}");
    fields.iter().map(field).collect::<Vec<_>>().join(", ")
}
