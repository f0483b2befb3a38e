//! What structs and enums are made of, and how Dafny makes and takes apart their values.

use super::{Known, Type, Value};
use crate::names;

#[derive(Clone)]
pub struct Field {
    pub name: String,
    pub ty: Type,
    pub is_ghost: bool,
}

#[derive(Clone)]
pub struct Struct {
    pub fields: Vec<Field>,
    /// It holds of every value, at all times.
    pub has_invariant: bool,
    /// Something holds of every value that is outside the core.
    pub is_maintained: bool,
    /// The fields of which proofs learn that a change to others has left them alone.
    pub tracked: Vec<Field>,
}

pub enum Shape {
    /// A primitive, whose inside the core cannot see.
    Opaque,
    Struct(Struct),
    Enum(Vec<(String, Vec<Field>)>),
}

/// One of the forms that a value of an enum, `Option` or `Result` can take.
pub struct Variant {
    pub ty: Type,
    pub tag: String,
    pub fields: Vec<Field>,
}

impl Variant {
    pub fn constructor(&self) -> String {
        match &self.ty {
            Type::Named(owner) => names::member(owner, &self.tag),
            _ => self.tag.clone(),
        }
    }

    pub fn selector(&self, field: &Field) -> String {
        match &self.ty {
            Type::Named(_) => names::member(&names::local(&self.tag), &field.name),
            _ => field.name.clone(),
        }
    }

    pub fn construct(&self, parts: &[String]) -> Value {
        let text = format!("{}.{}({})", self.ty, self.constructor(), parts.join(", "));
        Value::new(text, self.ty.clone())
    }

    pub fn test(&self, whole: &str) -> String {
        format!("{whole}.{}?", self.constructor())
    }

    pub fn part(&self, whole: &str, field: &Field) -> Value {
        let text = format!("{whole}.{}", self.selector(field));
        Value::new(text, field.ty.clone())
    }
}

impl Field {
    pub fn of(&self, whole: &str) -> Value {
        let text = format!("{whole}.{}", names::local(&self.name));
        Value::new(text, self.ty.clone())
    }
}

impl Known {
    pub fn as_struct(&self, ty: &Type) -> Option<&Struct> {
        match self.shapes.get(&ty.to_string()) {
            Some(Shape::Struct(shape)) => Some(shape),
            _ => None,
        }
    }

    pub fn fields(&self, ty: &Type) -> &[Field] {
        self.as_struct(ty).map_or(&[], |shape| &shape.fields)
    }

    pub fn variants(&self, ty: &Type) -> Vec<Variant> {
        let one = |name: &str, ty: &Type| {
            vec![Field {
                name: name.to_owned(),
                ty: ty.clone(),
                is_ghost: false,
            }]
        };
        let all = match ty {
            Type::Option(value) => vec![("None", Vec::new()), ("Some", one("value", value))],
            Type::Result(value, error) => {
                vec![("Ok", one("value", value)), ("Err", one("error", error))]
            }
            Type::Named(name) if let Some(Shape::Enum(variants)) = self.shapes.get(name) => {
                (variants.iter())
                    .map(|(tag, fields)| (tag.as_str(), fields.clone()))
                    .collect()
            }
            _ => Vec::new(),
        };
        let describe = |(tag, fields): (&str, _)| Variant {
            ty: ty.clone(),
            tag: tag.to_owned(),
            fields,
        };
        all.into_iter().map(describe).collect()
    }

    pub fn variant(&self, ty: &Type, tag: &str) -> Option<Variant> {
        self.variants(ty).into_iter().find(|it| it.tag == tag)
    }

    /// A struct from all its fields. The `var` makes Dafny check the invariant on the spot.
    pub fn construct(&self, ty: &Type, parts: &[String]) -> Value {
        let (name, parts) = (ty.to_string(), parts.join(", "));
        let text = if self.as_struct(ty).is_some_and(|it| it.has_invariant) {
            let (raw, it) = (names::raw(&name), names::made_up("it", 0));
            format!("(var {it}: {name} := {raw}.{raw}({parts}); {it})")
        } else {
            format!("{name}.{name}({parts})")
        };
        Value::new(text, ty.clone())
    }

    /// Whether a value of the type is or holds a struct, an enum or a primitive that passes the test.
    pub fn holds(&self, ty: &Type, test: &impl Fn(&str, &Shape) -> bool) -> bool {
        let any = |fields: &[Field]| fields.iter().any(|field| self.holds(&field.ty, test));
        match ty {
            Type::Sequence(inner) | Type::Option(inner) => self.holds(inner, test),
            Type::Result(value, error) => self.holds(value, test) || self.holds(error, test),
            Type::Named(name) => match &self.shapes[name] {
                shape if test(name, shape) => true,
                Shape::Opaque => false,
                Shape::Struct(shape) => any(&shape.fields),
                Shape::Enum(variants) => variants.iter().any(|(_, fields)| any(fields)),
            },
            _ => false,
        }
    }

    /// No less than a value takes in Rust, with padding for the widest primitive.
    pub fn most_bytes(&self, ty: &Type) -> usize {
        const WIDEST: usize = 64;
        let variants = self.variants(ty);
        let fields = (self.fields(ty).iter()).chain(variants.iter().flat_map(|it| &it.fields));
        let parts = fields
            .filter(|it| !it.is_ghost)
            .map(|it| self.most_bytes(&it.ty));
        parts.fold(WIDEST, usize::saturating_add)
    }

    /// Whether Rust's `==` compares all that Dafny's does: there is no primitive and no ghost.
    pub fn is_comparable(&self, ty: &Type) -> bool {
        !self.holds(ty, &|_, shape| match shape {
            Shape::Opaque => true,
            Shape::Struct(shape) => shape.fields.iter().any(|field| field.is_ghost),
            Shape::Enum(_) => false,
        })
    }
}
