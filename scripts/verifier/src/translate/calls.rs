//! Calls: of the core's functions, of primitives, and of the few methods of `std` that are known.

use syn::{Expr, ExprCall, ExprMethodCall, RangeLimits};

use super::body::{Body, Value};
use super::expressions::constructed;
use super::frames::{self, Write};
use super::operators::conversion;
use super::refuse;
use super::types::{Type, USIZE};

pub const RECURSION: &str = "recursion, as a proof of termination does not bound the stack";
/// The primitive that calls a closure, compiled for the CPU at hand.
pub const WRAPPER: &str = "vectorised";
const NESTED_CHANGE: &str = "a call that changes something inside a larger expression";

type Outcome = syn::Result<Option<Value>>;

impl Body<'_> {
    /// `may_change` says that the call stands alone, so the time of its effects is beyond doubt.
    pub fn call(&mut self, node: &Expr, expected: Option<&Type>, may_change: bool) -> Outcome {
        match node {
            Expr::Call(it) => self.path_call(node, it, expected, may_change),
            Expr::MethodCall(it) => self.method_call(node, it, may_change),
            _ => refuse(node, "this call"),
        }
    }

    fn path_call(
        &mut self,
        node: &Expr,
        it: &ExprCall,
        expected: Option<&Type>,
        may_change: bool,
    ) -> Outcome {
        let Expr::Path(syn::ExprPath { path, .. }) = &*it.func else {
            return refuse(it, "this call");
        };
        let arguments: Vec<_> = it.args.iter().collect();
        if let Some(variant) = self.variant(path, expected) {
            let parts = arguments.iter().zip(&variant.fields);
            let values = parts.map(|(part, (_, ty))| Ok(self.value(part, Some(ty))?.text));
            let values = values.collect::<syn::Result<Vec<_>>>()?;
            return Ok(Some(constructed(variant, &values)));
        }
        let names = super::names_in(path);
        let names: Vec<_> = names.iter().map(String::as_str).collect();
        match (&names[..], &arguments[..], expected) {
            (["Some"], [part], _) => {
                let part = self.value(part, None)?;
                let ty = Type::Option(Box::new(part.ty));
                Ok(Some(Value::new(format!("{ty}.Some({})", part.text), ty)))
            }
            (["Vec", "new"], [], Some(ty)) => Ok(Some(Value::new("[]", ty.clone()))),
            (["Vec", "with_capacity"], [count], Some(ty @ Type::Sequence(item))) => {
                let count = self.value(count, Some(&USIZE))?.text;
                Ok(Some(Value::new(
                    format!("Reserved<{item}>({count})"),
                    ty.clone(),
                )))
            }
            ([owner, "from"], [part], _) if let Some(ty) = Type::integer(owner) => {
                let value = self.value(part, None)?;
                conversion(it, value, ty).map(Some)
            }
            // A `move` closure would work on copies.
            ([WRAPPER], [Expr::Closure(work)], _)
                if work.capture.is_none() && work.asyncness.is_none() =>
            {
                self.call(&work.body, expected, may_change)
            }
            ([name], ..) => self.invoke(node, name, &arguments, may_change),
            ([owner, name], ..) if self.known.shapes.contains_key(*owner) => {
                self.invoke(node, &format!("{owner}_{name}"), &arguments, may_change)
            }
            _ => refuse(it, "this function, or it needs its type written"),
        }
    }

    fn method_call(&mut self, node: &Expr, it: &ExprMethodCall, may_change: bool) -> Outcome {
        let (method, arguments) = (it.method.to_string(), it.args.iter().collect::<Vec<_>>());
        if let Expr::Paren(inner) = &*it.receiver
            && let Expr::Range(range) = &*inner.expr
            && let (Some(low), RangeLimits::Closed(_), Some(high)) =
                (&range.start, range.limits, &range.end)
            && let ("contains", [item]) = (method.as_str(), &arguments[..])
            && let Value {
                text: item,
                ty: ty @ Type::Integer(..),
            } = self.value(item, None)?
        {
            let (low, high) = self.operands(low, high, Some(&ty))?;
            let text = format!("Both({} <= {item}, {item} <= {})", low.text, high.text);
            return Ok(Some(Value::new(text, Type::Bool)));
        }
        let emitted = self.lines.len();
        let Value { text, ty } = self.viewed(&it.receiver, None)?;
        let value = match (&ty, method.as_str(), &arguments[..]) {
            (Type::Sequence(_), "len", []) => Value::new(format!("(|{text}|)"), USIZE),
            (Type::Sequence(_), "is_empty", []) => {
                Value::new(format!("(|{text}| == 0)"), Type::Bool)
            }
            (Type::Sequence(_), "to_vec", []) => Value::new(text, ty),
            (Type::Option(_), "is_some", []) => Value::new(format!("{text}.Some?"), Type::Bool),
            (Type::Integer(..), _, [other]) if let Some(largest) = ty.largest() => {
                let other = self.value(other, Some(&ty))?.text;
                let number = match method.as_str() {
                    "min" => format!("Min({text}, {other})"),
                    "max" => format!("Max({text}, {other})"),
                    "saturating_add" => format!("Min({text} + {other}, {largest})"),
                    "saturating_sub" => format!("Max({text} - {other}, 0)"),
                    _ => return refuse(&it.method, "this method"),
                };
                Value::new(format!("({number} as {ty})"), ty)
            }
            // The receiver was translated for its type alone, and is translated again below.
            (Type::Named(owner), ..) => {
                self.lines.truncate(emitted);
                let all = [&[&*it.receiver], &arguments[..]].concat();
                return self.invoke(node, &format!("{owner}_{method}"), &all, may_change);
            }
            (Type::Sequence(item), ..) => {
                self.lines.truncate(emitted);
                return self.change_vector(node, it, item, may_change);
            }
            _ => return refuse(&it.method, "this method"),
        };
        Ok(Some(value))
    }

    fn change_vector(
        &mut self,
        node: &Expr,
        it: &ExprMethodCall,
        item: &Type,
        may_change: bool,
    ) -> Outcome {
        let method = it.method.to_string();
        if !crate::audit::is_listed(&method, "clear pop push truncate") {
            return refuse(&it.method, "this method");
        } else if !may_change {
            return refuse(it, NESTED_CHANGE);
        }
        let place = self.place(&it.receiver)?;
        let items = &place.value.text;
        let mut result = None;
        let new = match (method.as_str(), it.args.first()) {
            ("push", Some(last)) => format!("{items} + [{}]", self.value(last, Some(item))?.text),
            ("truncate", Some(length)) => {
                format!(
                    "{items}[..Min({}, |{items}|)]",
                    self.value(length, Some(&USIZE))?.text
                )
            }
            ("pop", None) => {
                let last = format!("if |{items}| == 0 then None else Some({items}[|{items}| - 1])");
                result =
                    Some(self.keep(it, Value::new(last, Type::Option(Box::new(item.clone())))));
                format!("{items}[..Max(|{items}| - 1, 0)]")
            }
            _ => "[]".to_owned(),
        };
        self.store(node, &place, &new, &[Write::ALL]);
        Ok(result)
    }

    /// A method is called in a statement of its own, and its `&mut` arguments are written back.
    fn invoke(
        &mut self,
        node: &Expr,
        name: &str,
        arguments: &[&Expr],
        may_change: bool,
    ) -> Outcome {
        let Some(signature) = self.known.signatures.get(name) else {
            return refuse(node, "functions and methods from outside the core");
        };
        let Some(summary) = self.known.summaries.get(name) else {
            return refuse(node, RECURSION);
        };
        let (mut inputs, mut lent) = (Vec::new(), Vec::new());
        for (&argument, parameter) in arguments.iter().zip(&signature.parameters) {
            if !parameter.is_lent {
                inputs.push(self.viewed(argument, Some(&parameter.ty))?.text);
                continue;
            } else if !may_change {
                return refuse(node, NESTED_CHANGE);
            }
            let place = match argument {
                Expr::Reference(reference) => self.place(&reference.expr)?,
                _ => self.place(argument)?,
            };
            inputs.push(place.value.text.clone());
            lent.push((parameter, place, self.fresh("changed")));
        }
        let call = format!("{name}({})", inputs.join(", "));
        if summary.is_function {
            return Ok(signature.result.clone().map(|ty| Value::new(call, ty)));
        } else if self.is_conditional {
            return refuse(
                node,
                "this call where it may be skipped or repeated; use a `let`",
            );
        }
        let result = (signature.result.clone()).map(|ty| Value::new(self.fresh("returned"), ty));
        let outputs = lent
            .iter()
            .map(|(parameter, _, new)| format!("{new}: {}", parameter.ty));
        let outputs = outputs.chain(result.iter().map(|it| format!("{}: {}", it.text, it.ty)));
        match outputs.collect::<Vec<_>>().join(", ").as_str() {
            "" => self.emit(node, format!("{call};")),
            outputs => self.emit(node, format!("var {outputs} := {call};")),
        }
        for (parameter, place, new) in lent {
            let changes = (summary.writes.as_ref()).map_or(vec![Write::ALL], |writes| {
                frames::below(&parameter.name, writes)
            });
            self.store(node, &place, &new, &changes);
        }
        Ok(result)
    }
}
