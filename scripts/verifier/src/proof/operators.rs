//! Operators with two operands, in proof text.

use super::expressions::mismatch;
use super::scope::Scope;
use super::syntax::{Expression, Form};
use crate::fault::Checked;
use crate::known::{Type, Value};
use crate::logic::connect;

impl Scope<'_> {
    /// Whether the expression takes its type from its surroundings.
    fn needs_hint(&mut self, it: &Expression) -> bool {
        match &*it.form {
            Form::Display(_) => true,
            Form::Name(path) | Form::Call(path, _) => match path[0].as_str() {
                "None" | "Some" | "Ok" | "Err" => true,
                name => self.binding(name).is_some_and(|it| it.ty.is_none()),
            },
            Form::Binary("+", left, right) => self.needs_hint(left) && self.needs_hint(right),
            _ => false,
        }
    }

    /// Two integers, or two values of one type.
    pub(super) fn alike(
        &mut self,
        left: &Expression,
        right: &Expression,
        hint: Option<&Type>,
    ) -> Checked<(Value, Value)> {
        if self.needs_hint(left) && !self.needs_hint(right) {
            return self.alike(right, left, hint).map(|(a, b)| (b, a));
        }
        let first = self.value(left, hint)?;
        let second = self.value(right, Some(&first.ty))?;
        self.fit(right, second.clone(), &first.ty)?;
        Ok((first, second))
    }

    pub(super) fn binary(
        &mut self,
        operator: &str,
        left: &Expression,
        right: &Expression,
        hint: Option<&Type>,
    ) -> Checked<Value> {
        let (a, b, ty) = match operator {
            "&&" | "||" | "==>" | "<==>" => (self.claim(left)?, self.claim(right)?, Type::Bool),
            "/" | "%" => (self.number(left)?, self.number(right)?, Type::Int),
            "<" | ">" | ">=" => (self.number(left)?, self.number(right)?, Type::Bool),
            "in" | "!in" => {
                let (items, item) = self.sequence(right)?;
                let item = if item.is_number() { Type::Int } else { item };
                (self.fitted(left, &item)?, items.text, Type::Bool)
            }
            "==" | "!=" => {
                let (a, b) = self.alike(left, right, None)?;
                (a.text, b.text, Type::Bool)
            }
            _ => match self.alike(
                left,
                right,
                hint.filter(|_| operator == "+").or(Some(&Type::Int)),
            )? {
                (a, b) if operator == "<=" && (a.ty.is_number() || a.ty.item().is_some()) => {
                    (a.text, b.text, Type::Bool)
                }
                (a, b) if a.ty.is_number() => {
                    (widened(a, operator), widened(b, operator), Type::Int)
                }
                (a, b) if operator == "+" && a.ty.item().is_some() => (a.text, b.text, a.ty),
                (a, _) => return mismatch(left.line, "an integer or a sequence", &a.ty),
            },
        };
        let text = match operator {
            "&&" if self.avoids_connectives => format!("(if {a} then {b} else false)"),
            "||" if self.avoids_connectives => format!("(if {a} then true else {b})"),
            "==>" if self.avoids_connectives => format!("(if {a} then {b} else true)"),
            "&&" | "||" | "==>" => connect(&a, operator, &b),
            _ => format!("({a} {operator} {b})"),
        };
        Ok(Value::new(text, ty))
    }
}

/// Dafny would otherwise demand that the result fits the type of its operands.
fn widened(number: Value, operator: &str) -> String {
    match number.ty {
        Type::Int => number.text,
        Type::Nat if operator != "-" => number.text,
        _ => format!("({} as int)", number.text),
    }
}
