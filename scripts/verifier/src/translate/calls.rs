//! Calls: of the core's functions, of primitives, and of the few in `std` that are known.

use syn::spanned::Spanned;
use syn::{Expr, ExprCall, ExprMethodCall, RangeLimits};

use super::body::Body;
use super::crew::CREW;
use super::frames::{self, Write};
use super::operators::conversion;
use super::{line_of, names_in, refuse};
use crate::fault::{Checked, Fault};
use crate::known::{Callable, Role, Type, USIZE, Value};
use crate::names;

const RECURSION: &str = "recursion, as a proof of termination does not bound the stack";
pub const NESTED_CHANGE: &str = "a call that changes something inside a larger expression";
/// The primitive that calls a closure, compiled for the CPU at hand.
pub const WRAPPER: &str = "vectorised";

/// The primitive that does nothing but warm the cache.
pub const HINT: &str = "prefetch";

pub type Outcome = Checked<Option<Value>>;

impl Body<'_> {
    /// `may_change` says that the call stands alone, so the time of its effects is beyond doubt.
    pub fn call(&mut self, node: &Expr, expected: Option<&Type>, may_change: bool) -> Outcome {
        self.coverage.note(node);
        match node {
            Expr::Call(it) => self.path_call(it, expected, may_change),
            Expr::MethodCall(it) => self.method_call(it, may_change),
            _ => refuse(node, "this call"),
        }
    }

    fn path_call(&mut self, it: &ExprCall, expected: Option<&Type>, may_change: bool) -> Outcome {
        let Expr::Path(syn::ExprPath { path, .. }) = &*it.func else {
            return refuse(it, "this call");
        };
        self.coverage.note(&*it.func);
        let arguments: Vec<_> = it.args.iter().collect();
        if let Some(variant) = self.variant(path, expected) {
            let parts = arguments.iter().zip(&variant.fields);
            let values =
                parts.map(|(part, field)| Ok(self.value(part, Some(&field.ty))?.checked()));
            return Ok(Some(
                variant.construct(&values.collect::<Checked<Vec<_>>>()?),
            ));
        }
        let names = names_in(path);
        if let Some(name) = self.context.item(&names) {
            return match (name.as_str(), &arguments[..]) {
                (WRAPPER, [closure @ Expr::Closure(work)]) if work.inputs.is_empty() => {
                    self.coverage.note(*closure);
                    self.call(&work.body, expected, may_change)
                }
                (CREW, [count, stop, sink, closure @ Expr::Closure(work)]) => {
                    self.coverage.note(*closure);
                    self.side_by_side([count, stop, sink], work).map(Some)
                }
                // Its argument may still be out of range.
                (HINT, [items]) if may_change => {
                    let items = self.viewed(items, None)?;
                    self.keep(it, items);
                    Ok(None)
                }
                _ => self.invoke(it, &name, &arguments, may_change),
            };
        }
        let names: Vec<_> = names.iter().map(String::as_str).collect();
        match (&names[..], &arguments[..], expected) {
            (["Some"], [part], _) => {
                let part = self.value(part, None)?;
                let ty = part.ty.clone().optional();
                Ok(Some(Value::new(
                    format!("{ty}.Some({})", part.checked()),
                    ty,
                )))
            }
            (["Vec", "new"], [], Some(ty)) => Ok(Some(Value::new("[]", ty.clone()))),
            (["Vec", "with_capacity"], [count], Some(ty @ Type::Sequence(item))) => {
                let count = self.value(count, Some(&USIZE))?.text;
                Ok(Some(Value::new(
                    format!("Reserved<{item}>({count})"),
                    ty.clone(),
                )))
            }
            (["std", "mem", "take"], [lent], _) => self.take_vector(lent, may_change),
            ([owner, "from"], [part], _) if let Some(ty) = Type::integer(owner) => {
                let value = self.value(part, None)?;
                conversion(it, value, ty).map(Some)
            }
            (["Vec", ..] | ["Ok" | "Err"], ..) => {
                refuse(it, "this function, or it needs its type written")
            }
            _ => refuse(it, "functions and methods from outside the core"),
        }
    }

    fn method_call(&mut self, it: &ExprMethodCall, may_change: bool) -> Outcome {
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
            self.coverage.note(&*it.receiver);
            self.coverage.note(&*inner.expr);
            let (low, high) = self.operands(low, high, Some(&ty))?;
            let text = format!("Both({} <= {item}, {item} <= {})", low.text, high.text);
            return Ok(Some(Value::new(text, Type::Bool)));
        }
        let emitted = self.lines.len();
        let Value { text, ty } = self.viewed(&it.receiver, None)?;
        let value = match (&ty, method.as_str(), &arguments[..]) {
            // No vector is longer. The cap says so without an axiom, which would be inconsistent.
            (Type::Sequence(_), "len", []) => {
                Value::new(format!("Min(|{text}|, 0xffff_ffff_ffff_ffff)"), USIZE)
            }
            (Type::Sequence(_), "is_empty", []) => {
                Value::new(format!("(|{text}| == 0)"), Type::Bool)
            }
            (Type::Sequence(_), "to_vec", []) => Value::new(text, ty),
            (Type::Option(_), "is_some", []) => Value::new(format!("{text}.Some?"), Type::Bool),
            (Type::Option(_), "is_none", []) => Value::new(format!("{text}.None?"), Type::Bool),
            (Type::Integer(..), _, [other]) if let Some(largest) = ty.largest() => {
                let other = self.value(other, Some(&ty))?.text;
                let number = match method.as_str() {
                    "min" => format!("Min({text}, {other})"),
                    "max" => format!("Max({text}, {other})"),
                    "saturating_add" => format!("Min({text} + {other}, {largest})"),
                    "saturating_mul" => format!("Max(0, Min({text} * {other}, {largest}))"),
                    "saturating_sub" => format!("Max({text} - {other}, 0)"),
                    "wrapping_mul" => {
                        format!("(Product({text}, {other}) % {})", u128::from(largest) + 1)
                    }
                    _ => return refuse(&it.method, "this method"),
                };
                Value::new(format!("({number} as {ty})"), ty)
            }
            // The receiver was translated for its type alone, and is translated again below.
            (Type::Named(owner), ..) => {
                self.lines.truncate(emitted);
                let all = [&[&*it.receiver], &arguments[..]].concat();
                return self.invoke(it, &names::member(owner, &method), &all, may_change);
            }
            (Type::Sequence(item), ..) => {
                self.lines.truncate(emitted);
                return self.change_vector(it, item, may_change);
            }
            _ => return refuse(&it.method, "this method"),
        };
        Ok(Some(value))
    }

    /// A method is called in a statement of its own, and its `&mut` arguments are written back.
    fn invoke(
        &mut self,
        node: &impl Spanned,
        name: &str,
        arguments: &[&Expr],
        may_change: bool,
    ) -> Outcome {
        let signature = self.known.signatures.get(name);
        let Some(signature) = signature.filter(|it| it.kind == Callable::Rust) else {
            return refuse(node, "functions and methods from outside the core");
        };
        let Some(summary) = self.summaries.get(name) else {
            let awaits = Some(name.to_owned());
            return refuse(node, RECURSION).map_err(|fault| Fault { awaits, ..fault });
        };
        let (mut inputs, mut lent) = (Vec::new(), Vec::new());
        let mut arguments = arguments.iter();
        for parameter in &signature.parameters {
            inputs.push(match (parameter.role, arguments.next()) {
                (Role::Ghost, None) => self.ghost_argument(line_of(node), parameter)?,
                (Role::Plain, Some(argument)) => self.viewed(argument, Some(&parameter.ty))?.text,
                (Role::Lent, Some(argument)) if may_change => {
                    let place = self.lent_place(argument)?;
                    let before = place.value.text.clone();
                    lent.push((parameter, place, self.fresh("changed")));
                    before
                }
                (Role::Lent, Some(_)) => return refuse(node, NESTED_CHANGE),
                _ => return refuse(node, "this call"),
            });
        }
        let (call, result) = (
            format!("{name}({})", inputs.join(", ")),
            signature.results.first(),
        );
        if summary.is_function {
            return Ok(result.map(|ty| Value::new(call, ty.clone())));
        } else if self.is_conditional {
            return refuse(
                node,
                "this call where it may be skipped or repeated; use a `let`",
            );
        }
        let result = result.map(|ty| Value::new(self.fresh("returned"), ty.clone()));
        let outputs = (lent.iter()).map(|(parameter, _, new)| format!("{new}: {}", parameter.ty));
        let outputs = outputs.chain(result.iter().map(|it| format!("{}: {}", it.text, it.ty)));
        match outputs.collect::<Vec<_>>().join(", ").as_str() {
            "" => self.emit(node, format!("{call};")),
            outputs => self.emit(node, format!("var {outputs} := {call};")),
        }
        for (parameter, place, new) in lent {
            let changes = (summary.writes.as_ref()).map_or(vec![Write::ALL], |writes| {
                frames::below(&parameter.name, writes)
            });
            self.store(line_of(node), &place, &new, &changes);
        }
        Ok(result)
    }
}
