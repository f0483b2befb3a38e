//! Places: a variable, and the fields and indices that lead from it to what is assigned.

use syn::{BinOp, Expr, UnOp};

use super::body::Body;
use super::frames::Write;
use super::{line_of, refuse};
use crate::fault::Checked;
use crate::known::{Field, Known, Type, USIZE, Value};
use crate::names;

/// Stands for the new part in the text of an updated whole.
const HOLE: &str = "$";

#[derive(Clone)]
pub struct Place {
    /// What the place holds.
    pub value: Value,
    /// The variable's new value, once the place is updated.
    update: String,
    /// The variable and the fields up to the first index.
    path: Vec<String>,
    is_indexed: bool,
}

impl Place {
    pub fn of_variable(name: &str, value: Value) -> Place {
        Place {
            value,
            update: HOLE.to_owned(),
            path: vec![name.to_owned()],
            is_indexed: false,
        }
    }

    pub fn field(mut self, field: &Field, known: &Known) -> Place {
        let Value { text, ty } = &self.value;
        let part = |it: &Field| match it.name == field.name {
            true => HOLE.to_owned(),
            false => it.of(text).text,
        };
        let whole = known.construct(ty, &known.fields(ty).iter().map(part).collect::<Vec<_>>());
        self.update = self.update.replace(HOLE, &whole.text);
        self.value = field.of(text);
        if !self.is_indexed {
            self.path.push(field.name.clone());
        }
        self
    }

    pub fn element(mut self, index: &str, item: Type) -> Place {
        let items = &self.value.text;
        self.update = (self.update).replace(HOLE, &format!("{items}[{index} := {HOLE}]"));
        self.value = Value::new(format!("{items}[{index}]"), item);
        self.is_indexed = true;
        self
    }
}

impl Body<'_> {
    /// Indices are evaluated at once, as a call may change what they read before the write-back.
    pub fn place(&mut self, expression: &Expr) -> Checked<Place> {
        self.coverage.note(expression);
        match expression {
            Expr::Path(it) if let Some(variable) = self.variable(&it.path) => {
                Ok(variable.place.clone())
            }
            Expr::Unary(it) if matches!(it.op, UnOp::Deref(_)) => self.place(&it.expr),
            Expr::Field(it) => {
                let place = self.place(&it.base)?;
                let field = self.field(it, &place.value.ty)?;
                Ok(place.field(field, self.known))
            }
            Expr::Index(it) => {
                let place = self.place(&it.expr)?;
                let index = self.value(&it.index, Some(&USIZE))?;
                let index = self.keep(it, index).text;
                let item = self.item_type(it, &place.value)?;
                Ok(place.element(&index, item))
            }
            _ => refuse(
                expression,
                "changing anything but a variable, field or element",
            ),
        }
    }

    /// A `&mut` argument or a receiver.
    pub fn lent_place(&mut self, expression: &Expr) -> Checked<Place> {
        self.coverage.note(expression);
        match expression {
            Expr::Reference(reference) => self.place(&reference.expr),
            _ => self.place(expression),
        }
    }

    /// `changes` says which parts of the place may differ afterwards. Dafny does not check the
    /// range of what is put into a sequence, so `new` must be made of variables.
    pub fn store(&mut self, line: usize, place: &Place, new: &str, changes: &[Write]) {
        let (variable, whole) = (
            names::local(&place.path[0]),
            place.update.replace(HOLE, new),
        );
        self.lines.push((line, format!("{variable} := {whole};")));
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
    ) -> Checked<()> {
        let ty = self.type_of_place(left)?;
        let mut new = match operator {
            None => self.whole_value(right, Some(&ty))?,
            Some(_) => self.value(right, Some(&ty))?,
        };
        let place = self.place(left)?;
        if let Some(operator) = operator {
            new = self.operation(left, operator, place.value.clone(), new)?;
        }
        if place.is_indexed {
            new = self.keep(left, new);
        }
        self.store(line_of(left), &place, &new.text, &[Write::ALL]);
        Ok(())
    }

    fn type_of_place(&mut self, expression: &Expr) -> Checked<Type> {
        let emitted = self.lines.len();
        let ty = self.place(expression)?.value.ty;
        self.lines.truncate(emitted);
        Ok(ty)
    }
}
