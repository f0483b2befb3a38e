//! What a `for` goes over. That is evaluated once, and an invariant sees the loop before its next
//! turn.

use syn::{Expr, ExprForLoop, ExprRange, Pat, RangeLimits};

use super::body::{Body, Variable};
use super::files::small_name;
use super::loops::{Head, Turn};
use super::{line_of, refuse};
use crate::fault::Checked;
use crate::known::{Role, Type, USIZE, Value};
use crate::names;

fn upwards<'e>(counter: &str, start: &str, end: &str, turn: Turn<'e>) -> Head<'e> {
    Head {
        condition: format!("{counter} < {end}"),
        invariants: vec![format!(
            "({start} <= {counter} && {counter} <= Max({start}, {end}))"
        )],
        measure: Some(format!("{end} - {counter}")),
        turn,
        step: Some(format!("{counter} := {counter} + 1;")),
    }
}

impl Body<'_> {
    /// The receiver, if the expression calls this method without arguments.
    fn receiver<'e>(&self, expression: &'e Expr, method: &str) -> Option<&'e Expr> {
        match expression {
            Expr::MethodCall(it) if it.method == method && it.args.is_empty() => {
                self.coverage.note(expression);
                Some(&it.receiver)
            }
            _ => None,
        }
    }

    /// The name in `x` or `&x`; `None` for `_`.
    fn name_in(&self, pattern: &Pat) -> Checked<Option<String>> {
        self.coverage.note(pattern);
        match pattern {
            Pat::Reference(it) => self.name_in(&it.pat),
            Pat::Ident(it) if it.mutability.is_none() => small_name(&it.ident).map(Some),
            Pat::Wild(_) => Ok(None),
            _ => refuse(pattern, "this pattern in a `for`"),
        }
    }

    pub fn iteration<'e>(&mut self, it: &'e ExprForLoop) -> Checked<Head<'e>> {
        if let Expr::Range(range) = &*it.expr {
            self.coverage.note(&*it.expr);
            let (start, end) = self.bounds(range)?;
            let counter = self.counter(&it.pat, &start)?;
            Ok(upwards(&counter, &start.text, &end.text, Turn::Plain))
        } else if let Some(outer @ Expr::Paren(inner)) = self.receiver(&it.expr, "rev")
            && let Expr::Range(range) = &*inner.expr
        {
            self.coverage.note(outer);
            self.coverage.note(&*inner.expr);
            self.downwards(&it.pat, range)
        } else if let Some(items) = self.receiver(&it.expr, "enumerate")
            && let Pat::Tuple(pair) = &*it.pat
            && pair.elems.len() == 2
        {
            self.coverage.note(&*it.pat);
            self.elements(Some(&pair.elems[0]), &pair.elems[1], items)
        } else {
            self.elements(None, &it.pat, &it.expr)
        }
    }

    fn bounds(&mut self, range: &ExprRange) -> Checked<(Value, Value)> {
        let (Some(start), RangeLimits::HalfOpen(_), Some(end)) =
            (&range.start, range.limits, &range.end)
        else {
            return refuse(range, "a range other than `start..end`");
        };
        let (start, end) = self.operands(start, end, None)?;
        Ok((self.keep(range, start), self.keep(range, end)))
    }

    /// Rust cannot assign the pattern's variable, so that can be the counter.
    fn counter(&mut self, pattern: &Pat, start: &Value) -> Checked<String> {
        let Some(name) = self.name_in(pattern)? else {
            return Ok(self.keep(pattern, start.clone()).text);
        };
        let first = self.pattern(pattern, start.clone())?;
        self.bind(first, pattern)?;
        Ok(names::local(&name))
    }

    /// Lets proofs read the counter as `#x`.
    fn name_position(&mut self, pattern: &Pat, counter: &Value) -> Checked<()> {
        if let Some(name) = self.name_in(pattern)? {
            self.remember(format!("#{name}"), counter.clone());
        }
        Ok(())
    }

    /// The counter is one above the next value.
    fn downwards<'e>(&mut self, pattern: &'e Pat, range: &ExprRange) -> Checked<Head<'e>> {
        let (Value { text: start, ty }, end) = self.bounds(range)?;
        let top = format!("Max({start}, {})", end.text);
        let counter = self.keep(range, Value::new(&top, ty.clone()));
        self.name_position(pattern, &counter)?;
        let counter = counter.text;
        let next = self.pattern(pattern, Value::new(format!("({counter} - 1)"), ty))?;
        Ok(Head {
            condition: format!("{counter} > {start}"),
            invariants: vec![format!("({start} <= {counter} && {counter} <= {top})")],
            turn: Turn::Item(next),
            step: Some(format!("{counter} := {counter} - 1;")),
            measure: Some(counter),
        })
    }

    fn elements<'e>(
        &mut self,
        index: Option<&Pat>,
        pattern: &'e Pat,
        source: &Expr,
    ) -> Checked<Head<'e>> {
        let lent = match source {
            Expr::Reference(it) if it.mutability.is_some() => {
                self.coverage.note(source);
                Some(&*it.expr)
            }
            _ => self.receiver(source, "iter_mut"),
        };
        let place = lent.map(|it| self.place(it)).transpose()?;
        let items = match (&place, self.receiver(source, "iter")) {
            (Some(place), _) => place.value.clone(),
            (None, Some(items)) => self.viewed(items, None)?,
            (None, None) => self.value(source, None)?,
        };
        let item = self.item_type(source, &items)?;
        let items = self.keep(source, items).text;
        let counter = match index {
            Some(index) => Value::new(self.counter(index, &Value::new("0", USIZE))?, USIZE),
            None => self.keep(source, Value::new("0", Type::Nat)),
        };
        self.name_position(pattern, &counter)?;
        let counter = counter.text;
        let same_length = (place.as_ref()).map(|it| format!("(|{}| == |{items}|)", it.value.text));
        let turn = match (place, pattern) {
            (None, _) => {
                Turn::Item(self.pattern(pattern, Value::new(format!("{items}[{counter}]"), item))?)
            }
            (Some(place), Pat::Ident(it)) => Turn::Lent(
                Variable {
                    name: small_name(&it.ident)?,
                    role: Role::Lent,
                    place: place.element(&counter, item),
                },
                line_of(pattern),
            ),
            _ => return refuse(pattern, "this pattern in a `for`"),
        };
        let mut head = upwards(&counter, "0", &format!("|{items}|"), turn);
        head.invariants.extend(same_length);
        Ok(head)
    }
}
