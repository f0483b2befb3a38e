//! The types of the subset and of proofs.

use std::fmt;

use crate::names;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Bool,
    /// An unsigned integer of this many bits, with its name.
    Integer(u32, &'static str),
    /// In proofs only, like the next two.
    Int,
    Nat,
    Parameter(String),
    /// A vector or a slice.
    Sequence(Box<Type>),
    Option(Box<Type>),
    Result(Box<Type>, Box<Type>),
    /// A struct, an enum or a primitive, by its name in Dafny.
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

    pub fn is_number(&self) -> bool {
        matches!(self, Type::Integer(..) | Type::Int | Type::Nat)
    }

    /// Whether every value of this type is one of the other.
    pub fn is_within(&self, other: &Type) -> bool {
        match (self, other) {
            (Type::Integer(bits, _), Type::Integer(others, _)) => bits <= others,
            (Type::Integer(..), Type::Nat) | (Type::Integer(..) | Type::Nat, Type::Int) => true,
            _ => self == other,
        }
    }

    pub fn item(&self) -> Option<&Type> {
        match self {
            Type::Sequence(item) => Some(item),
            _ => None,
        }
    }

    pub fn sequence(self) -> Type {
        Type::Sequence(Box::new(self))
    }

    pub fn optional(self) -> Type {
        Type::Option(Box::new(self))
    }

    /// For messages.
    pub fn readable(&self) -> String {
        names::readable(&self.to_string().replace("'>", ">").replace("',", ","))
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Bool => write!(f, "bool"),
            Type::Integer(_, name) => write!(f, "{name}"),
            Type::Int => write!(f, "int"),
            Type::Nat => write!(f, "nat"),
            Type::Parameter(name) => write!(f, "{}", names::local(name)),
            Type::Sequence(item) => write!(f, "seq<{item}>"),
            Type::Option(value) => write!(f, "Option<{value}>"),
            Type::Result(value, error) => write!(f, "Result<{value}, {error}>"),
            Type::Named(name) => write!(f, "{name}"),
        }
    }
}

/// A Dafny expression with its type.
#[derive(Clone, Debug)]
pub struct Value {
    pub text: String,
    pub ty: Type,
}

impl Value {
    pub fn new(text: impl Into<String>, ty: Type) -> Value {
        let text = text.into();
        Value { text, ty }
    }

    /// For a branch or a variant, where Dafny may take a length for a `usize` without a check.
    pub fn checked(&self) -> String {
        match &self.ty {
            ty @ Type::Integer(..) => format!("({} as {ty})", self.text),
            _ => self.text.clone(),
        }
    }
}
