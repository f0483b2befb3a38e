//! What the names and the types in a piece of proof text mean.

use super::syntax::{Binder, WrittenType};
use crate::fault::{Checked, fault};
use crate::known::{Known, Type};
use crate::names;

#[derive(Clone)]
pub struct Binding {
    /// As it is written: `x`, or `old(x)` or `#x`.
    pub name: String,
    pub text: String,
    /// `None` for a quantified variable that has not been used yet.
    pub ty: Option<Type>,
}

/// The definition that is being read.
#[derive(Default)]
pub(super) struct Recursion {
    pub name: String,
    pub is_allowed: bool,
    pub has_occurred: bool,
}

pub struct Scope<'a> {
    pub(super) known: &'a Known,
    module: &'a [String],
    pub(super) bindings: Vec<Binding>,
    pub(super) generics: &'a [String],
    /// The results of the lemma, where they may be assigned.
    pub(super) assignable: Vec<String>,
    pub(super) recursion: Recursion,
    /// Whether `&&`, `||` and `==>` are printed as `if`.
    pub(super) avoids_connectives: bool,
}

impl<'a> Scope<'a> {
    pub fn new(known: &'a Known, module: &'a [String], bindings: Vec<Binding>) -> Scope<'a> {
        Scope {
            known,
            module,
            bindings,
            generics: &[],
            assignable: Vec::new(),
            recursion: Recursion::default(),
            avoids_connectives: false,
        }
    }

    /// The Dafny name of an item. One that Rust would find here is the one that is meant.
    pub(super) fn item(&self, line: usize, path: &[String]) -> Checked<String> {
        if let Some(item) = self.known.modules.item(self.module, path) {
            return Ok(item);
        }
        match self.known.proof_names.find(self.module, path) {
            Ok(item) => Ok(item.to_owned()),
            Err(message) => fault(line, message),
        }
    }

    pub fn read_type(&self, written: &WrittenType) -> Checked<Type> {
        let WrittenType { line, path, .. } = written;
        let inner = |written| self.read_type(written).map(Box::new);
        Ok(match (path.join("::").as_str(), &written.arguments[..]) {
            ("bool", []) => Type::Bool,
            ("int", []) => Type::Int,
            ("nat", []) => Type::Nat,
            ("seq", [item]) => Type::Sequence(inner(item)?),
            ("Option", [value]) => Type::Option(inner(value)?),
            ("Result", [value, error]) => Type::Result(inner(value)?, inner(error)?),
            (name, []) if let Some(ty) = Type::integer(name) => ty,
            (name, []) if self.generics.iter().any(|it| it == name) => {
                Type::Parameter(name.to_owned())
            }
            (name, arguments) => match self.item(*line, path)? {
                item if arguments.is_empty() && self.known.shapes.contains_key(&item) => {
                    Type::Named(item)
                }
                _ => return fault(*line, format!("`{name}` is no such type")),
            },
        })
    }

    pub(super) fn binding(&mut self, name: &str) -> Option<&mut Binding> {
        self.bindings.iter_mut().find(|it| it.name == name)
    }

    /// Returns the variable's name in Dafny.
    pub(super) fn bind(&mut self, line: usize, name: &str, ty: Option<Type>) -> Checked<String> {
        if !name.starts_with(|first: char| first.is_ascii_lowercase()) {
            return fault(line, format!("`{name}` must start with a small letter"));
        } else if self.binding(name).is_some() {
            return fault(line, format!("shadowing is not allowed, here of `{name}`"));
        }
        let (name, text) = (name.to_owned(), names::local(name));
        self.bindings.push(Binding {
            name,
            text: text.clone(),
            ty,
        });
        Ok(text)
    }

    /// Forgets the variables that `inside` declares.
    pub(super) fn nested<T>(&mut self, inside: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        let outer = self.bindings.len();
        let result = inside(self);
        self.bindings.truncate(outer);
        result
    }

    /// Declares the variables, lets `uses` settle their types, and returns their list for Dafny.
    pub(super) fn with_binders<T>(
        &mut self,
        line: usize,
        binders: &[Binder],
        uses: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<(String, T)> {
        let first = self.bindings.len();
        for Binder { name, ty } in binders {
            let ty = ty.as_ref().map(|ty| self.read_type(ty)).transpose()?;
            self.bind(line, name, ty)?;
        }
        let used = uses(self)?;
        let declare = |Binding { name, text, ty }: &Binding| match ty {
            Some(ty) => Ok(format!("{text}: {ty}")),
            None => fault(line, format!("`{name}` needs its type written")),
        };
        let list = self.bindings[first..][..binders.len()].iter().map(declare);
        Ok((list.collect::<Checked<Vec<_>>>()?.join(", "), used))
    }
}
