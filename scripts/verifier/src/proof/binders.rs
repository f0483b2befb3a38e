//! The expressions that bring variables of their own: `var`, `match` and quantifiers.

use super::expressions::{chosen, mismatch};
use super::scope::Scope;
use super::syntax::{Binder, Case, Expression};
use crate::fault::{Checked, fault};
use crate::known::{Type, Value};
use crate::logic::AS_WRITTEN;

impl Scope<'_> {
    pub(super) fn let_value(
        &mut self,
        line: usize,
        lets: &[(String, Expression)],
        rest: &Expression,
        hint: Option<&Type>,
    ) -> Checked<Value> {
        let mut declarations = String::new();
        for (name, value) in lets {
            let value = self.value(value, None)?;
            declarations += &self.declaration(line, name, value)?;
        }
        let Value { text, ty } = self.value(rest, hint)?;
        Ok(Value::new(format!("({declarations}{text})"), ty))
    }

    pub(super) fn declaration(&mut self, line: usize, name: &str, value: Value) -> Checked<String> {
        let name = self.bind(line, name, Some(value.ty.clone()))?;
        Ok(format!("var {name}: {} := {}; ", value.ty, value.text))
    }

    /// Becomes a chain of `if`, whose last case needs no test.
    pub(super) fn matched(
        &mut self,
        whole: &Expression,
        cases: &[Case],
        hint: Option<&Type>,
    ) -> Checked<Value> {
        let (line, whole) = (whole.line, self.value(whole, None)?);
        let variants = self.known.variants(&whole.ty);
        let mut chain: Option<Value> = None;
        for variant in variants.iter().rev() {
            let fits = |it: &&Case| it.tag == variant.tag && it.names.len() == variant.fields.len();
            let Some(case) = cases
                .iter()
                .find(fits)
                .filter(|_| cases.len() == variants.len())
            else {
                return fault(line, "a `match` needs one case for each variant");
            };
            let value = self.nested(|scope| {
                let mut declarations = String::new();
                for (name, field) in case.names.iter().zip(&variant.fields) {
                    declarations +=
                        &scope.declaration(line, name, variant.part(&whole.text, field))?;
                }
                let Value { text, ty } = scope.value(&case.value, hint)?;
                Ok(Value::new(format!("({declarations}{text})"), ty))
            })?;
            chain = Some(match chain {
                Some(later) => {
                    self.fit(&case.value, value.clone(), &later.ty)?;
                    chosen(&variant.test(&whole.text), value, later)
                }
                None => value,
            });
        }
        chain.map_or_else(|| mismatch(line, "an enum", &whole.ty), Ok)
    }

    pub(super) fn quantified(
        &mut self,
        line: usize,
        quantifier: &str,
        binders: &[Binder],
        triggers: &[Vec<Expression>],
        claim: &Expression,
    ) -> Checked<String> {
        let was_allowed = std::mem::take(&mut self.recursion.is_allowed);
        let (list, rest) = self.nested(|scope| {
            scope.with_binders(line, binders, |scope| {
                let claim = scope.claim(claim)?;
                let mut hints = String::new();
                for terms in triggers {
                    let terms = terms.iter().map(|it| Ok(scope.value(it, None)?.text));
                    let terms = terms.collect::<Checked<Vec<_>>>()?.join(", ");
                    hints += &format!("{{:trigger {terms}}} ");
                }
                Ok(format!("{hints}:: {claim}"))
            })
        })?;
        self.recursion.is_allowed = was_allowed;
        Ok(format!("({quantifier} {list} {AS_WRITTEN} {rest})"))
    }
}
