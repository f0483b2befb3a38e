//! What the paths and the types in a piece of Rust mean.

use syn::{GenericArgument, PathArguments};

use super::{names_in, refuse};
use crate::fault::Checked;
use crate::known::{Known, Type};
use crate::names;
use crate::proof::{Binding, Scope};

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub known: &'a Known,
    pub module: &'a [String],
    /// The type that `Self` names.
    pub owner: Option<&'a str>,
}

impl<'a> Context<'a> {
    pub fn new(known: &'a Known, module: &'a [String]) -> Context<'a> {
        Context {
            known,
            module,
            owner: None,
        }
    }

    pub fn proof_scope(&self, bindings: Vec<Binding>) -> Scope<'a> {
        Scope::new(self.known, self.module, bindings)
    }

    /// The Dafny name of a type, a constant, a function or a method.
    pub fn item(&self, path: &[String]) -> Option<String> {
        match self.member(path) {
            Some((owner, name)) => Some(names::member(&owner.to_string(), name)),
            None if path == ["Self"] => self.owner.map(str::to_owned),
            None => self.known.modules.item(self.module, path),
        }
    }

    pub fn named_type(&self, path: &[String]) -> Option<Type> {
        let name = self.item(path)?;
        (self.known.shapes.contains_key(&name)).then_some(Type::Named(name))
    }

    /// The two halves of `Type::member`.
    pub fn member<'p>(&self, path: &'p [String]) -> Option<(Type, &'p str)> {
        let (name, owner) = path.split_last()?;
        Some((self.named_type(owner)?, name))
    }

    /// `&mut` is refused: only a parameter may have it, and there it is taken off before.
    pub fn read_type(&self, written: &syn::Type) -> Checked<Type> {
        let inner = |written| self.read_type(written).map(Box::new);
        let path = match written {
            syn::Type::Reference(shared) if shared.mutability.is_none() => {
                return self.read_type(&shared.elem);
            }
            syn::Type::Slice(slice) => return Ok(Type::Sequence(inner(&slice.elem)?)),
            syn::Type::Path(it) => &it.path,
            _ => return refuse(written, "this type"),
        };
        let arguments: Vec<_> = match &path.segments[0].arguments {
            PathArguments::AngleBracketed(list) => list.args.iter().collect(),
            _ => Vec::new(),
        };
        let names = names_in(path);
        match (names.join("::").as_str(), &arguments[..]) {
            ("bool", []) => Ok(Type::Bool),
            ("Vec", [GenericArgument::Type(item)]) => Ok(Type::Sequence(inner(item)?)),
            ("Option", [GenericArgument::Type(value)]) => Ok(Type::Option(inner(value)?)),
            ("Result", [GenericArgument::Type(value), GenericArgument::Type(error)]) => {
                Ok(Type::Result(inner(value)?, inner(error)?))
            }
            (name, []) if let Some(ty) = Type::integer(name).or(self.named_type(&names)) => Ok(ty),
            _ => refuse(written, "this type"),
        }
    }
}
