//! The types of the subset.

use std::fmt;

use syn::{GenericArgument, PathArguments};

use super::declarations::{Declarations, Field, Shape};
use super::refuse;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Bool,
    /// An unsigned integer of this many bits, with its name.
    Integer(u32, &'static str),
    /// A vector or a slice.
    Sequence(Box<Type>),
    Option(Box<Type>),
    Result(Box<Type>, Box<Type>),
    /// A struct or an enum, of the core or of the primitives.
    Named(String),
}

pub const U8: Type = Type::Integer(8, "u8");
pub const USIZE: Type = Type::Integer(64, "usize");

impl Type {
    pub fn integer(name: &str) -> Option<Type> {
        let all = [
            (8, "u8"),
            (16, "u16"),
            (32, "u32"),
            (64, "u64"),
            (64, "usize"),
        ];
        let (bits, name) = all.into_iter().find(|integer| integer.1 == name)?;
        Some(Type::Integer(bits, name))
    }

    pub fn largest(&self) -> Option<u64> {
        match self {
            Type::Integer(bits, _) => Some(u64::MAX >> (64 - bits)),
            _ => None,
        }
    }

    pub fn item(&self) -> Option<&Type> {
        match self {
            Type::Sequence(item) => Some(item),
            _ => None,
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Bool => write!(f, "bool"),
            Type::Integer(_, name) => write!(f, "{name}"),
            Type::Sequence(item) => write!(f, "seq<{item}>"),
            Type::Option(value) => write!(f, "Option<{value}>"),
            Type::Result(value, error) => write!(f, "Result<{value}, {error}>"),
            Type::Named(name) => write!(f, "{name}"),
        }
    }
}

impl Declarations {
    /// `&mut` is refused: only a parameter may have it, and there it is taken off before.
    pub fn read_type(&self, written: &syn::Type) -> syn::Result<Type> {
        let inner = |written| self.read_type(written).map(Box::new);
        let segment = match written {
            syn::Type::Reference(shared) if shared.mutability.is_none() => {
                return self.read_type(&shared.elem);
            }
            syn::Type::Slice(slice) => return Ok(Type::Sequence(inner(&slice.elem)?)),
            syn::Type::Path(path) if path.path.segments.len() == 1 => &path.path.segments[0],
            _ => return refuse(written, "this type"),
        };
        let arguments: Vec<_> = match &segment.arguments {
            PathArguments::AngleBracketed(list) => list.args.iter().collect(),
            _ => Vec::new(),
        };
        let name = segment.ident.to_string();
        match (name.as_str(), &arguments[..]) {
            ("bool", []) => Ok(Type::Bool),
            ("Vec", [GenericArgument::Type(item)]) => Ok(Type::Sequence(inner(item)?)),
            ("Option", [GenericArgument::Type(value)]) => Ok(Type::Option(inner(value)?)),
            ("Result", [GenericArgument::Type(value), GenericArgument::Type(error)]) => {
                Ok(Type::Result(inner(value)?, inner(error)?))
            }
            (_, []) if self.shapes.contains_key(&name) => Ok(Type::Named(name)),
            _ => Type::integer(&name).map_or_else(|| refuse(written, "this type"), Ok),
        }
    }

    pub fn struct_fields(&self, ty: &Type) -> &[Field] {
        match self.shapes.get(&ty.to_string()) {
            Some(Shape::Struct(fields, _)) => fields,
            _ => &[],
        }
    }

    /// Whether a value of the type is or holds a struct or an enum whose name passes the test.
    pub fn holds(&self, ty: &Type, test: &impl Fn(&str) -> bool) -> bool {
        let any = |fields: &[Field]| fields.iter().any(|(_, ty)| self.holds(ty, test));
        match ty {
            Type::Bool | Type::Integer(..) => false,
            Type::Sequence(inner) | Type::Option(inner) => self.holds(inner, test),
            Type::Result(value, error) => self.holds(value, test) || self.holds(error, test),
            Type::Named(name) if test(name) => true,
            Type::Named(name) => match &self.shapes[name] {
                Shape::Opaque => false,
                Shape::Struct(fields, _) => any(fields),
                Shape::Enum(variants) => variants.iter().any(|(_, fields)| any(fields)),
            },
        }
    }

    /// Whether `==` compares all that there is to the type. Of a primitive, that is not known.
    pub fn is_comparable(&self, ty: &Type) -> bool {
        !self.holds(ty, &|name| matches!(self.shapes[name], Shape::Opaque))
    }
}
