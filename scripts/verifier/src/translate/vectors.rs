//! What can be done with vectors and slices.

use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Expr, ExprIndex, ExprMethodCall, RangeLimits, Token};

use super::body::Body;
use super::calls::{NESTED_CHANGE, Outcome};
use super::frames::Write;
use super::{line_of, refuse, subset};
use crate::fault::Checked;
use crate::known::{Type, USIZE, Value};
use crate::names::is_listed;

const CHANGES: &str = "clear extend_from_slice pop push resize shrink_to_fit swap truncate";

impl Body<'_> {
    pub fn item_type(&self, node: &impl Spanned, items: &Value) -> Checked<Type> {
        let item = items.ty.item().cloned();
        item.map_or_else(|| refuse(node, "anything but a vector or slice here"), Ok)
    }

    /// An element, or a part such as `v[a..b]`.
    pub fn indexed(&mut self, it: &ExprIndex) -> Checked<Value> {
        let items = self.viewed(&it.expr, None)?;
        let item = self.item_type(it, &items)?;
        let Expr::Range(range) = &*it.index else {
            let index = self.value(&it.index, Some(&USIZE))?.text;
            return Ok(Value::new(format!("{}[{index}]", items.text), item));
        };
        self.coverage.note(&*it.index);
        if let RangeLimits::Closed(_) = range.limits {
            return refuse(range, "a range other than `start..end`");
        }
        let mut bound = |it: &Option<Box<Expr>>| match it {
            Some(bound) => self.value(bound, Some(&USIZE)).map(|it| it.text),
            None => Ok(String::new()),
        };
        let (start, end) = (bound(&range.start)?, bound(&range.end)?);
        Ok(Value::new(
            format!("{}[{start}..{end}]", items.text),
            items.ty,
        ))
    }

    /// `vec![item; count]`, the only macro with a value.
    pub fn repeated(&mut self, it: &syn::Macro, expected: Option<&Type>) -> Checked<Value> {
        let parts = it.parse_body_with(Punctuated::<Expr, Token![;]>::parse_separated_nonempty);
        let Some(parts) = parts.ok().filter(|parts| parts.len() == 2) else {
            return refuse(it, "any macro but `vec![item; count]`");
        };
        parts.iter().try_for_each(subset::check_expression)?;
        // The parts are a tree of their own, whose addresses will be used again.
        let outer = std::mem::take(&mut self.coverage);
        let item = self.value(&parts[0], expected.and_then(Type::item))?;
        let count = self.value(&parts[1], Some(&USIZE))?;
        let inner = std::mem::replace(&mut self.coverage, outer);
        parts.iter().try_for_each(|it| inner.check_expression(it))?;
        let text = format!("Repeat<{}>({}, {})", item.ty, item.text, count.text);
        Ok(Value::new(text, item.ty.sequence()))
    }

    pub fn change_vector(&mut self, it: &ExprMethodCall, item: &Type, may_change: bool) -> Outcome {
        let method = it.method.to_string();
        if !is_listed(&method, CHANGES) {
            return refuse(&it.method, "this method");
        } else if !may_change {
            return refuse(it, NESTED_CHANGE);
        }
        let place = self.place(&it.receiver)?;
        let Value { text: items, ty } = &place.value;
        let mut argument = |given: &Expr, ty: &Type| {
            let value = self.viewed(given, Some(ty))?;
            Checked::Ok(self.keep(given, value).text)
        };
        let (mut result, mut change) = (None, Write::ALL);
        let new = match (method.as_str(), &it.args.iter().collect::<Vec<_>>()[..]) {
            ("clear", []) => "[]".to_owned(),
            ("extend_from_slice", [more]) => format!("{items} + {}", argument(more, ty)?),
            ("push", [last]) => format!("{items} + [{}]", argument(last, item)?),
            ("resize", [length, filler]) => {
                let (length, filler) = (argument(length, &USIZE)?, argument(filler, item)?);
                format!("Resized<{item}>({items}, {length}, {filler})")
            }
            ("shrink_to_fit", []) => items.clone(),
            ("swap", [a, b]) => {
                let (a, b) = (argument(a, &USIZE)?, argument(b, &USIZE)?);
                change = Write::ELEMENTS;
                format!("{items}[{a} := {items}[{b}]][{b} := {items}[{a}]]")
            }
            ("truncate", [length]) => {
                format!("{items}[..Min({}, |{items}|)]", argument(length, &USIZE)?)
            }
            ("pop", []) => {
                let last = format!("if |{items}| == 0 then None else Some({items}[|{items}| - 1])");
                result = Some(self.keep(it, Value::new(last, item.clone().optional())));
                format!("{items}[..Max(|{items}| - 1, 0)]")
            }
            _ => return refuse(&it.method, "this method"),
        };
        self.store(line_of(it), &place, &new, &[change]);
        Ok(result)
    }

    /// `std::mem::take`
    pub fn take_vector(&mut self, lent: &Expr, may_change: bool) -> Outcome {
        if !may_change {
            return refuse(lent, NESTED_CHANGE);
        }
        let place = self.lent_place(lent)?;
        self.item_type(lent, &place.value)?;
        let taken = self.keep(lent, place.value.clone());
        self.store(line_of(lent), &place, "[]", &[Write::ALL]);
        Ok(Some(taken))
    }
}
