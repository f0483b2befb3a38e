//! Types the steps of a proof and prints them for Dafny. They cannot loop or jump, and can assign
//! nothing but a lemma's results.

use super::scope::Scope;
use super::syntax::{Binder, Expression, Statement, Step};
use crate::fault::{Checked, fault};
use crate::known::{Callable, Type, Value};
use crate::listing::Lines;
use crate::logic::{AS_WRITTEN, conjunction};
use crate::names;

impl Scope<'_> {
    pub fn steps(&mut self, statements: &[Statement]) -> Checked<Lines> {
        self.nested(|scope| {
            let each = statements.iter().map(|it| scope.step(it.line, &it.step));
            Ok(each.collect::<Checked<Vec<_>>>()?.concat())
        })
    }

    /// Of such a proof only its claim is kept, so it must have no other effect.
    fn subproof(&mut self, statements: &[Statement]) -> Checked<Lines> {
        let assignable = std::mem::take(&mut self.assignable);
        let lines = self.steps(statements);
        self.assignable = assignable;
        lines
    }

    fn step(&mut self, line: usize, step: &Step) -> Checked<Lines> {
        let braced = |head: String, inside: Lines| {
            let (open, close) = ((line, format!("{head} {{")), (line, "}".to_owned()));
            [vec![open], inside, vec![close]].concat()
        };
        let text = match step {
            Step::Assert(claim, None) => format!("assert {};", self.claim(claim)?),
            Step::Assert(claim, Some(proof)) => {
                let head = format!("assert {} by", self.claim(claim)?);
                return Ok(braced(head, self.subproof(proof)?));
            }
            Step::Reveal(functions) => {
                let each = functions.iter().map(|path| self.revelation(line, path));
                each.collect::<Checked<String>>()?
            }
            Step::If(condition, yes, no) => {
                let yes = braced(format!("if {}", self.claim(condition)?), self.steps(yes)?);
                return Ok([yes, braced("else".to_owned(), self.steps(no)?)].concat());
            }
            Step::Forall {
                binders,
                range,
                claims,
                body,
            } => {
                return self.nested(|scope| {
                    let (head, claim) =
                        scope.generalisation(line, binders, range.as_ref(), claims)?;
                    // Dafny itself does not check that this kind of claim is well-formed.
                    let check = format!("var {} := {claim};", names::made_up("claim", 0));
                    let body = [scope.subproof(body)?, vec![(line, check)]].concat();
                    Ok(braced(format!("{head} ensures {claim}"), body))
                });
            }
            Step::Declare(names, values) => self.declarations(line, names, values)?,
            Step::Choose(binders, claim) => {
                let (list, claim) = self.with_binders(line, binders, |it| it.claim(claim))?;
                format!("var {list} :| {claim};")
            }
            Step::Assign(name, _) if !self.assignable.contains(name) => {
                return fault(line, format!("`{name}` cannot be assigned here"));
            }
            Step::Assign(name, new) => {
                let Value { text, ty } = self.variable(line, name, None)?;
                format!("{text} := {};", self.right_side(new, Some(&ty))?.text)
            }
            Step::Call(call) => match self.lemma_call(call)? {
                Some((text, results)) if results.is_empty() => format!("{text};"),
                Some(_) => return fault(line, "this lemma's results need a `var`"),
                None => {
                    self.value(call, None)?;
                    return fault(line, "only a lemma can be called in a step");
                }
            },
        };
        Ok(vec![(line, text)])
    }

    /// What can be assigned: an expression, or a lemma with one result.
    pub fn right_side(&mut self, it: &Expression, wanted: Option<&Type>) -> Checked<Value> {
        let value = match self.lemma_call(it)? {
            Some((text, results)) if results.len() == 1 => Value::new(text, results[0].clone()),
            Some(_) => return fault(it.line, "this lemma does not have one result"),
            None => self.value(it, wanted)?,
        };
        let ty = wanted.unwrap_or(&value.ty).clone();
        Ok(Value::new(self.fit(it, value, &ty)?, ty))
    }

    fn revelation(&self, line: usize, path: &[String]) -> Checked<String> {
        let name = self.item(line, path)?;
        match self.known.signatures.get(&name) {
            Some(it) if it.kind == Callable::Opaque => Ok(format!("reveal {name}(); ")),
            _ => fault(line, "only an opaque function can be revealed"),
        }
    }

    /// The head of a `forall` step, and its claim.
    fn generalisation(
        &mut self,
        line: usize,
        binders: &[Binder],
        range: Option<&Expression>,
        claims: &[Expression],
    ) -> Checked<(String, String)> {
        let (list, (range, claim)) = self.with_binders(line, binders, |scope| {
            let range = range.map(|it| scope.claim(it)).transpose()?;
            let range = range.map(|it| format!(" | {it}")).unwrap_or_default();
            let claims = claims.iter().map(|it| scope.claim(it));
            Ok((range, conjunction(&claims.collect::<Checked<Vec<_>>>()?)))
        })?;
        Ok((format!("forall {list} {AS_WRITTEN}{range}"), claim))
    }

    fn declarations(
        &mut self,
        line: usize,
        names: &[String],
        values: &[Expression],
    ) -> Checked<String> {
        if let [call] = values
            && let Some((call, results)) = self.lemma_call(call)?
            && results.len() == names.len()
        {
            let mut list = Vec::new();
            for (name, ty) in names.iter().zip(results) {
                list.push(format!(
                    "{}: {ty}",
                    self.bind(line, name, Some(ty.clone()))?
                ));
            }
            return Ok(format!("var {} := {call};", list.join(", ")));
        } else if names.len() != values.len() {
            return fault(line, "each name needs one value");
        }
        let mut text = String::new();
        for (name, value) in names.iter().zip(values) {
            let value = self.value(value, None)?;
            text += &self.declaration(line, name, value)?;
        }
        Ok(text)
    }
}
