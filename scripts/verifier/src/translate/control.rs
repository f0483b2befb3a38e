//! Expressions that may change state or jump. They may stand only where nothing else is being
//! evaluated: as a statement, a whole right-hand side, a condition or a block's value.

use syn::{BinOp, Expr, ExprIf, ExprLet, ExprMatch, ExprTry, UnOp};

use super::body::{Body, Target};
use super::patterns::Match;
use super::refuse;
use crate::fault::Checked;
use crate::known::{Type, Value};
use crate::names::RESULT;

impl Body<'_> {
    /// Emits an expression's effects, and returns its value if it has one.
    pub fn effect(&mut self, expression: &Expr, expected: Option<&Type>) -> Checked<Option<Value>> {
        let slot = self.lines.len();
        let mut target = Target {
            name: self.fresh("value"),
            ty: expected.cloned(),
        };
        self.flow(expression, &mut target)?;
        let Some(ty) = target.ty else {
            return Ok(None);
        };
        let declaration = format!("var {}: {ty};", target.name);
        (self.lines).insert(slot, (super::line_of(expression), declaration));
        Ok(Some(Value::new(target.name, ty)))
    }

    pub fn whole_value(&mut self, expression: &Expr, expected: Option<&Type>) -> Checked<Value> {
        self.coverage.note(expression);
        let value = match expression {
            Expr::If(_) | Expr::Match(_) | Expr::Loop(_) | Expr::Block(_) => {
                self.effect(expression, expected)?
            }
            Expr::Call(_) | Expr::MethodCall(_) => self.call(expression, expected, true)?,
            Expr::Try(attempt) => Some(self.attempt(attempt)?),
            Expr::Unary(it)
                if matches!((it.op, &*it.expr), (UnOp::Not(_), Expr::MethodCall(_))) =>
            {
                let operand = self.whole_value(&it.expr, None)?;
                Some(self.negation(it, operand)?)
            }
            _ => Some(self.value(expression, expected)?),
        };
        value.map_or_else(|| refuse(expression, "`()` as a value"), Ok)
    }

    /// Emits an expression so that its value, if it has one, ends in the target.
    pub fn flow(&mut self, expression: &Expr, target: &mut Target) -> Checked<()> {
        self.coverage.note(expression);
        let value = match expression {
            Expr::Block(it) => return self.braced(it, |body| body.block(&it.block, target)),
            Expr::If(it) => return self.conditional(it, target),
            Expr::Match(it) => return self.choice(it, target),
            Expr::Loop(_) | Expr::While(_) | Expr::ForLoop(_) => {
                return self.repetition(expression, target);
            }
            Expr::Break(it) => return self.leave_loop(it),
            Expr::Continue(it) => return self.continue_loop(it),
            Expr::Return(it) => {
                let mut result = Target {
                    name: RESULT.to_owned(),
                    ty: self.result.clone(),
                };
                if let Some(value) = &it.expr {
                    self.flow(value, &mut result)?;
                }
                self.emit(it, "return;".to_owned());
                return Ok(());
            }
            Expr::Assign(it) => return self.assignment(&it.left, None, &it.right),
            Expr::Binary(it) if let Some(operator) = assigning(it.op) => {
                return self.assignment(&it.left, Some(operator), &it.right);
            }
            Expr::Call(_) | Expr::MethodCall(_) => {
                self.call(expression, target.ty.as_ref(), true)?
            }
            _ => Some(self.whole_value(expression, target.ty.as_ref())?),
        };
        if let Some(value) = value {
            self.emit(expression, format!("{} := {};", target.name, value.text));
            target.ty.get_or_insert(value.ty);
        }
        Ok(())
    }

    /// The `let` of an `if let` or a `while let`.
    pub fn tested(&mut self, test: &ExprLet) -> Checked<Match> {
        let value = self.whole_value(&test.expr, None)?;
        let value = self.keep(test, value);
        self.pattern(&test.pat, value)
    }

    fn conditional(&mut self, it: &ExprIf, target: &mut Target) -> Checked<()> {
        let matched = if let Expr::Let(test) = &*it.cond {
            self.coverage.note(&*it.cond);
            self.tested(test)?
        } else {
            self.whole_value(&it.cond, Some(&Type::Bool))?.text.into()
        };
        self.emit(it, format!("if {}", matched.condition));
        self.braced(&it.then_branch, |body| {
            body.bind(matched, &it.cond)?;
            body.block(&it.then_branch, target)
        })?;
        let Some((keyword, otherwise)) = &it.else_branch else {
            return Ok(());
        };
        self.emit(keyword, "else".to_owned());
        self.braced(otherwise, |body| body.flow(otherwise, target))
    }

    fn choice(&mut self, it: &ExprMatch, target: &mut Target) -> Checked<()> {
        let value = self.whole_value(&it.expr, None)?;
        let value = self.keep(it, value);
        for arm in &it.arms {
            let matched = self.pattern(&arm.pat, value.clone())?;
            self.emit(arm, format!("if {}", matched.condition));
            self.braced(arm, |body| {
                body.bind(matched, &arm.pat)?;
                body.flow(&arm.body, target)
            })?;
            self.emit(arm, "else".to_owned());
        }
        self.emit(it, "{ assert false; }".to_owned());
        Ok(())
    }

    /// `?`, where it converts nothing.
    fn attempt(&mut self, it: &ExprTry) -> Checked<Value> {
        let value = self.whole_value(&it.expr, None)?;
        let Value { text, ty } = self.keep(it, value);
        match (ty, &self.result) {
            (Type::Result(ty, error), Some(Type::Result(_, returned))) if error == *returned => {
                self.emit(
                    it,
                    format!("if {text}.Err? {{ {RESULT} := Err({text}.error); return; }}"),
                );
                Ok(Value::new(format!("{text}.value"), *ty))
            }
            (Type::Option(ty), Some(Type::Option(_))) => {
                self.emit(
                    it,
                    format!("if {text}.None? {{ {RESULT} := None; return; }}"),
                );
                Ok(Value::new(format!("{text}.value"), *ty))
            }
            _ => refuse(it, "`?` on anything but the function's own kind of error"),
        }
    }
}

/// The operator that a compound assignment applies.
fn assigning(operator: BinOp) -> Option<BinOp> {
    Some(match operator {
        BinOp::AddAssign(_) => BinOp::Add(Default::default()),
        BinOp::SubAssign(_) => BinOp::Sub(Default::default()),
        BinOp::MulAssign(_) => BinOp::Mul(Default::default()),
        BinOp::DivAssign(_) => BinOp::Div(Default::default()),
        BinOp::BitAndAssign(_) => BinOp::BitAnd(Default::default()),
        BinOp::BitOrAssign(_) => BinOp::BitOr(Default::default()),
        BinOp::BitXorAssign(_) => BinOp::BitXor(Default::default()),
        _ => return None,
    })
}
