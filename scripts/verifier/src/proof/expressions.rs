//! Types expressions and prints them for Dafny.
//!
//! Only integers convert, and Dafny is made to check each narrowing. So the elements of two
//! sequences never differ in type, where Dafny 2.3 would take one range for the other.

use super::scope::Scope;
use super::syntax::{Expression, Form};
use crate::fault::{Checked, fault};
use crate::known::{Type, Value};

pub(super) fn mismatch<T>(line: usize, wanted: &str, found: &Type) -> Checked<T> {
    let found = found.readable();
    fault(line, format!("{wanted} is wanted here, not `{found}`"))
}

impl Scope<'_> {
    pub fn claim(&mut self, it: &Expression) -> Checked<String> {
        self.fitted(it, &Type::Bool)
    }

    pub fn number(&mut self, it: &Expression) -> Checked<String> {
        self.fitted(it, &Type::Int)
    }

    /// For a place where Dafny checks a value against its declared type: an argument or a variable.
    pub fn fitted(&mut self, it: &Expression, wanted: &Type) -> Checked<String> {
        let value = self.value(it, Some(wanted))?;
        self.fit(it, value, wanted)
    }

    pub(super) fn fit(&self, it: &Expression, value: Value, wanted: &Type) -> Checked<String> {
        if !(value.ty.is_number() && wanted.is_number()) && value.ty != *wanted {
            return mismatch(it.line, &format!("`{}`", wanted.readable()), &value.ty);
        }
        // A cast cannot stand in a trigger, so the check is left to Dafny where a type is declared.
        let is_declared = matches!(
            *it.form,
            Form::Number(_) | Form::Name(_) | Form::Old(_) | Form::Position(_) | Form::Call(..)
        );
        Ok(if is_declared || value.ty.is_within(wanted) {
            value.text
        } else {
            format!("({} as {wanted})", value.text)
        })
    }

    /// For a place in a sequence or a variant. Dafny may check nothing there, and returns the whole the
    /// type of the part.
    pub(super) fn element(&mut self, it: &Expression, wanted: &Type) -> Checked<String> {
        let value = self.value(it, Some(wanted))?;
        if value.ty.is_number()
            && wanted.is_number()
            && (value.ty != *wanted || *wanted == Type::Int)
        {
            return Ok(format!("({} as {wanted})", value.text));
        }
        self.fit(it, value, wanted)
    }

    pub(super) fn sequence(&mut self, it: &Expression) -> Checked<(Value, Type)> {
        let value = self.value(it, None)?;
        match value.ty.item().cloned() {
            Some(item) => Ok((value, item)),
            None => mismatch(it.line, "a sequence", &value.ty),
        }
    }

    /// The hint gives a type to what has none of its own, such as `[]`.
    pub fn value(&mut self, it: &Expression, hint: Option<&Type>) -> Checked<Value> {
        let line = it.line;
        let (text, ty) = match &*it.form {
            Form::Number(number) => (number.to_string(), Type::Int),
            Form::Truth(truth) => (truth.to_string(), Type::Bool),
            Form::Name(path) => return self.name(line, path, hint),
            Form::Old(name) => return self.variable(line, &format!("old({name})"), None),
            Form::Position(name) => return self.variable(line, &format!("#{name}"), None),
            Form::Unary("!", claim) => (format!("(!{})", self.claim(claim)?), Type::Bool),
            Form::Unary(_, number) => (format!("(0 - {})", self.number(number)?), Type::Int),
            Form::Length(items) => {
                let (items, _) = self.sequence(items)?;
                (format!("(|{}|)", items.text), Type::Int)
            }
            Form::Binary(operator, left, right) => {
                return self.binary(operator, left, right, hint);
            }
            Form::Cast(number, ty) => match self.read_type(ty)? {
                ty if ty.is_number() => (format!("({} as {ty})", self.number(number)?), ty),
                ty => return mismatch(line, "a type of integers", &ty),
            },
            Form::Display(items) => return self.display(line, items, hint),
            Form::Index(items, index) => {
                let (items, item) = self.sequence(items)?;
                (format!("{}[{}]", items.text, self.number(index)?), item)
            }
            Form::Slice(items, start, end) => {
                let (Value { text, ty }, _) = self.sequence(items)?;
                let mut bound = |it: &Option<_>| it.iter().map(|it| self.number(it)).collect();
                let (start, end): (Checked<String>, Checked<String>) = (bound(start), bound(end));
                (format!("{text}[{}..{}]", start?, end?), ty)
            }
            Form::Update(items, index, new) => {
                let (Value { text, ty }, item) = self.sequence(items)?;
                let (index, new) = (self.number(index)?, self.element(new, &item)?);
                (format!("{text}[{index} := {new}]"), ty)
            }
            Form::Field(whole, name) => return self.field(whole, name),
            Form::Is(whole, tag) => {
                let whole = self.value(whole, None)?;
                let Some(variant) = self.known.variant(&whole.ty, tag) else {
                    return mismatch(line, &format!("a type with a variant `{tag}`"), &whole.ty);
                };
                (variant.test(&whole.text), Type::Bool)
            }
            Form::Call(path, arguments) => return self.call(line, path, arguments, hint),
            Form::Method(name, arguments) => return self.method(line, name, arguments),
            Form::If(condition, yes, no) => {
                let condition = self.claim(condition)?;
                let (yes, no) = self.alike(yes, no, hint)?;
                return Ok(chosen(&condition, yes, no));
            }
            Form::Let(lets, rest) => return self.nested(|it| it.let_value(line, lets, rest, hint)),
            Form::Match(whole, cases) => return self.matched(whole, cases, hint),
            Form::Quantified {
                quantifier,
                binders,
                triggers,
                claim,
            } => (
                self.quantified(line, quantifier, binders, triggers, claim)?,
                Type::Bool,
            ),
        };
        Ok(Value::new(text, ty))
    }

    pub(super) fn variable(
        &mut self,
        line: usize,
        name: &str,
        hint: Option<&Type>,
    ) -> Checked<Value> {
        let Some(binding) = self.binding(name) else {
            return fault(line, format!("there is no `{name}` here"));
        };
        // A range that nobody wrote would weaken the claim.
        let widened = hint.map(|ty| if ty.is_number() { &Type::Int } else { ty });
        binding.ty = binding.ty.take().or(widened.cloned());
        match &binding.ty {
            Some(ty) => Ok(Value::new(&binding.text, ty.clone())),
            None => fault(line, format!("`{name}` needs its type written")),
        }
    }

    fn display(
        &mut self,
        line: usize,
        items: &[Expression],
        hint: Option<&Type>,
    ) -> Checked<Value> {
        let item = match (hint.and_then(Type::item), items.first()) {
            (Some(item), _) => item.clone(),
            (None, Some(first)) => self.value(first, None)?.ty,
            (None, None) => return fault(line, "the type of this `[]` is not known"),
        };
        let items = items.iter().map(|it| self.element(it, &item));
        let items = items.collect::<Checked<Vec<_>>>()?.join(", ");
        Ok(Value::new(format!("[{items}]"), item.sequence()))
    }

    fn field(&mut self, whole: &Expression, name: &str) -> Checked<Value> {
        let Value { text, ty } = self.value(whole, None)?;
        if let Some(field) = self.known.fields(&ty).iter().find(|it| it.name == name) {
            return Ok(field.of(&text));
        }
        let variants = self.known.variants(&ty);
        let parts = variants.iter().flat_map(|variant| {
            let fields = variant.fields.iter().filter(|it| it.name == name);
            fields.map(|field| variant.part(&text, field))
        });
        match &parts.collect::<Vec<_>>()[..] {
            [] => mismatch(whole.line, &format!("a type with a field `{name}`"), &ty),
            [part] => Ok(part.clone()),
            _ => fault(
                whole.line,
                format!("several variants have a `{name}`; use `match`"),
            ),
        }
    }
}

/// Integers of two types become `int`, before Dafny can settle on the type of one of them.
pub(super) fn chosen(condition: &str, yes: Value, no: Value) -> Value {
    let (a, b) = (&yes.text, &no.text);
    if yes.ty == no.ty && yes.ty != Type::Int {
        Value::new(format!("(if {condition} then {a} else {b})"), yes.ty)
    } else {
        let text = format!("(if {condition} then {a} as int else {b} as int)");
        Value::new(text, Type::Int)
    }
}
