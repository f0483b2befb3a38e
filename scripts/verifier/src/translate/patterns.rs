//! Patterns. Each becomes a condition, and copies of the parts that it names.

use syn::Pat;
use syn::spanned::Spanned;

use super::body::{Body, Variable};
use super::files::small_name;
use super::{line_of, names_in, refuse};
use crate::fault::Checked;
use crate::known::{Role, Type, Value, Variant};
use crate::logic::conjunction;
use crate::names;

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

impl Body<'_> {
    /// The variant that a path names. `Some`, `None`, `Ok` and `Err` need the type to be given.
    pub fn variant(&self, path: &syn::Path, ty: Option<&Type>) -> Option<Variant> {
        match (&names_in(path)[..], ty) {
            ([tag], Some(ty @ (Type::Option(_) | Type::Result(..)))) => self.known.variant(ty, tag),
            (path, _) => {
                let (owner, tag) = self.context.member(path)?;
                self.known.variant(&owner, tag)
            }
        }
    }

    pub fn pattern(&mut self, pattern: &Pat, value: Value) -> Checked<Match> {
        self.coverage.note(pattern);
        let (path, parts) = match pattern {
            Pat::Wild(_) => return Ok("true".to_owned().into()),
            Pat::Reference(it) => return self.pattern(&it.pat, value),
            Pat::Ident(it) if it.ident == "None" => (it.ident.clone().into(), Vec::new()),
            Pat::Ident(it) => {
                return Ok(Match {
                    condition: "true".to_owned(),
                    bindings: vec![(small_name(&it.ident)?, value)],
                });
            }
            Pat::Path(it) => (it.path.clone(), Vec::new()),
            Pat::TupleStruct(it) => (it.path.clone(), it.elems.iter().collect()),
            _ => return refuse(pattern, "this pattern"),
        };
        let variant = self.variant(&path, Some(&value.ty));
        let Some(variant) = variant.filter(|it| it.fields.len() == parts.len()) else {
            return refuse(pattern, "this pattern");
        };
        let (mut conditions, mut bindings) = (vec![variant.test(&value.text)], Vec::new());
        for (part, field) in parts.into_iter().zip(&variant.fields) {
            let inner = self.pattern(part, variant.part(&value.text, field))?;
            conditions.push(inner.condition);
            bindings.extend(inner.bindings);
        }
        Ok(Match {
            condition: conjunction(&conditions),
            bindings,
        })
    }

    pub fn bind(&mut self, matched: Match, node: &impl Spanned) -> Checked<()> {
        for (name, Value { text, ty }) in matched.bindings {
            self.emit(
                node,
                format!("var {}: {ty} := {text};", names::local(&name)),
            );
            self.declare(Variable::new(&name, ty, Role::Plain), line_of(node))?;
        }
        Ok(())
    }
}
