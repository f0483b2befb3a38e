//! Places: a variable, and the fields and indices that lead from it to what is assigned.

use syn::{BinOp, Expr, UnOp};

use super::body::{Body, Value};
use super::declarations::Shape;
use super::frames::Write;
use super::refuse;
use super::types::USIZE;

pub struct Place {
    /// What the place holds.
    pub value: Value,
    /// From the variable inwards, the text around the new part in an update of the whole.
    updates: Vec<(String, &'static str)>,
    /// The variable and the fields up to the first index.
    path: Vec<String>,
    is_indexed: bool,
}

impl Body<'_> {
    /// Indices are evaluated at once, as a call may change what they read before the write-back.
    pub fn place(&mut self, expression: &Expr) -> syn::Result<Place> {
        match expression {
            Expr::Path(it) => {
                let name = it.path.require_ident()?.to_string();
                let Some(variable) = self.variable(&name) else {
                    return refuse(it, "changing anything but a variable");
                };
                let value = Value::new(&name, variable.ty.clone());
                Ok(Place {
                    value,
                    updates: Vec::new(),
                    path: vec![name],
                    is_indexed: false,
                })
            }
            Expr::Unary(it) if matches!(it.op, UnOp::Deref(_)) => self.place(&it.expr),
            Expr::Field(it) => {
                let mut place = self.place(&it.base)?;
                let Value { text: whole, ty } = place.value.clone();
                // Dafny does not check the invariant of an element that is put into a sequence.
                if let Some(Shape::Struct(_, true)) = self.known.shapes.get(&ty.to_string()) {
                    (place.updates).push((format!("(var it'0: {ty} := "), "; it'0)"));
                }
                let (name, value) = self.field(it, place.value)?;
                place.value = value;
                place.updates.push((format!("{whole}.({name} := "), ")"));
                place.path.extend(Some(name).filter(|_| !place.is_indexed));
                Ok(place)
            }
            Expr::Index(it) => {
                let mut place = self.place(&it.expr)?;
                let index = self.value(&it.index, Some(&USIZE))?;
                let index = self.keep(it, index).text;
                (place.updates).push((format!("{}[{index} := ", place.value.text), "]"));
                place.value = self.element(it, place.value, &index)?;
                place.is_indexed = true;
                Ok(place)
            }
            _ => refuse(
                expression,
                "changing anything but a variable, field or element",
            ),
        }
    }

    /// `changes` says which parts of the place may differ afterwards.
    pub fn store(&mut self, node: &Expr, place: &Place, new: &str, changes: &[Write]) {
        let updates = place.updates.iter().rev();
        let whole = updates.fold(new.to_owned(), |part, (open, close)| {
            format!("{open}{part}{close}")
        });
        self.emit(node, format!("{} := {whole};", place.path[0]));
        for change in changes {
            self.writes.push(if place.is_indexed {
                Write {
                    path: place.path.clone(),
                    keeps_length: true,
                }
            } else {
                Write {
                    path: [&place.path[..], &change.path].concat(),
                    ..*change
                }
            });
        }
    }

    /// Rust evaluates the right side first. So the place is translated twice: for its type alone,
    /// and again after the right side.
    pub fn assignment(
        &mut self,
        left: &Expr,
        operator: Option<BinOp>,
        right: &Expr,
    ) -> syn::Result<()> {
        let ty = self.type_of_place(left)?;
        let mut new = match operator {
            None => self.whole_value(right, Some(&ty))?,
            Some(_) => self.value(right, Some(&ty))?,
        };
        let place = self.place(left)?;
        if let Some(operator) = operator {
            new = self.operation(left, operator, place.value.clone(), new)?;
        }
        self.store(left, &place, &new.text, &[Write::ALL]);
        Ok(())
    }

    fn type_of_place(&mut self, expression: &Expr) -> syn::Result<super::types::Type> {
        let emitted = self.lines.len();
        let ty = self.place(expression)?.value.ty;
        self.lines.truncate(emitted);
        Ok(ty)
    }
}
