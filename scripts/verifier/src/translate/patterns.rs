//! Patterns. Each becomes a condition, and copies of the parts that it names.

use syn::Pat;
use syn::spanned::Spanned;

use super::body::{Body, Value};
use super::declarations::{Field, Shape, checked_name};
use super::functions::Variable;
use super::refuse;
use super::types::Type;

pub struct Match {
    pub condition: String,
    pub bindings: Vec<(String, Value)>,
}

impl From<String> for Match {
    fn from(condition: String) -> Match {
        Match {
            condition,
            bindings: Vec::new(),
        }
    }
}

/// One of the forms that a value of an enum, `Option` or `Result` can take.
pub struct Variant {
    pub ty: Type,
    pub tag: String,
    /// By their names in Dafny.
    pub fields: Vec<Field>,
}

impl Body<'_> {
    /// The variant that a path names. `Some`, `None`, `Ok` and `Err` need the type to be given.
    pub fn variant(&self, path: &syn::Path, ty: Option<&Type>) -> Option<Variant> {
        let names = super::names_in(path);
        let names: Vec<_> = names.iter().map(String::as_str).collect();
        let one = |name: &str, ty: &Type| vec![(name.to_owned(), ty.clone())];
        let (ty, fields) = match (&names[..], ty) {
            (["None"], Some(ty @ Type::Option(_))) => (ty.clone(), Vec::new()),
            (["Some"], Some(ty @ Type::Option(value)))
            | (["Ok"], Some(ty @ Type::Result(value, _))) => (ty.clone(), one("value", value)),
            (["Err"], Some(ty @ Type::Result(_, error))) => (ty.clone(), one("error", error)),
            (&[owner, tag], _)
                if let Some(Shape::Enum(variants)) = self.known.shapes.get(owner) =>
            {
                let (_, fields) = variants.iter().find(|variant| variant.0 == tag)?;
                let rename = |(name, ty): &Field| (format!("{tag}_{name}"), ty.clone());
                (
                    Type::Named(owner.to_owned()),
                    fields.iter().map(rename).collect(),
                )
            }
            _ => return None,
        };
        let tag = (*names.last()?).to_owned();
        Some(Variant { ty, tag, fields })
    }

    pub fn pattern(&mut self, pattern: &Pat, value: Value) -> syn::Result<Match> {
        let (path, parts) = match pattern {
            Pat::Wild(_) => return Ok("true".to_owned().into()),
            Pat::Reference(it) if it.mutability.is_none() => return self.pattern(&it.pat, value),
            Pat::Ident(it) if it.ident == "None" => (it.ident.clone().into(), Vec::new()),
            Pat::Ident(it) if it.by_ref.is_none() && it.subpat.is_none() => {
                let bindings = vec![(checked_name(&it.ident, false)?, value)];
                return Ok(Match {
                    condition: "true".to_owned(),
                    bindings,
                });
            }
            Pat::Path(it) => (it.path.clone(), Vec::new()),
            Pat::TupleStruct(it) => (it.path.clone(), it.elems.iter().collect()),
            _ => return refuse(pattern, "this pattern"),
        };
        let Some(variant) = self.variant(&path, Some(&value.ty)) else {
            return refuse(pattern, "this pattern");
        };
        let mut whole = Match::from(format!("{}.{}?", value.text, variant.tag));
        for (part, (field, ty)) in parts.into_iter().zip(variant.fields) {
            let inner = self.pattern(part, Value::new(format!("{}.{field}", value.text), ty))?;
            whole.condition += &format!(" && {}", inner.condition);
            whole.bindings.extend(inner.bindings);
        }
        Ok(whole)
    }

    pub fn bind(&mut self, matched: Match, node: &impl Spanned) -> syn::Result<()> {
        for (name, Value { text, ty }) in matched.bindings {
            self.emit(node, format!("var {name}: {ty} := {text};"));
            self.declare(
                Variable {
                    name,
                    ty,
                    is_lent: false,
                },
                node,
            )?;
        }
        Ok(())
    }
}
