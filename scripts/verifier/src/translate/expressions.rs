//! Expressions that change nothing, so that the order of their parts does not matter.

use syn::{Block, Expr, ExprField, ExprStruct, Lit, Member, Stmt, UnOp};

use super::body::{Body, Variable};
use super::operators::conversion;
use super::{line_of, names_in, refuse};
use crate::fault::Checked;
use crate::known::{Field, Role, Type, U8, Value};
use crate::names;

impl<'a> Body<'a> {
    /// `expected` is the type that Rust demands here, if that is known.
    pub fn value(&mut self, expression: &Expr, expected: Option<&Type>) -> Checked<Value> {
        self.coverage.note(expression);
        match expression {
            Expr::Lit(it) => literal(&it.lit, expected),
            Expr::Path(it) => self.path(&it.path, expected),
            Expr::Paren(it) => self.value(&it.expr, expected),
            Expr::Reference(it) if it.mutability.is_none() => self.viewed(&it.expr, expected),
            Expr::Unary(it) if matches!(it.op, UnOp::Deref(_)) => self.viewed(&it.expr, expected),
            Expr::Unary(it) if matches!(it.op, UnOp::Not(_)) => {
                let operand = self.value(&it.expr, None)?;
                self.negation(it, operand)
            }
            Expr::Field(it) => {
                let whole = self.viewed(&it.base, None)?;
                Ok(self.field(it, &whole.ty)?.of(&whole.text))
            }
            Expr::Index(it) => self.indexed(it),
            Expr::Cast(it) => {
                let value = self.value(&it.expr, None)?;
                conversion(it, value, self.read_type(&it.ty)?)
            }
            Expr::Binary(it) => self.binary(it, expected),
            Expr::If(it) if let Some((_, otherwise)) = &it.else_branch => {
                let condition = self.value(&it.cond, Some(&Type::Bool))?.text;
                let yes = self.pure_block(&it.then_branch, expected)?;
                let no = self.conditionally(|body| body.value(otherwise, Some(&yes.ty)))?;
                let text = format!(
                    "(if {condition} then {} else {})",
                    yes.checked(),
                    no.checked()
                );
                Ok(Value::new(text, yes.ty))
            }
            Expr::Block(it) => self.pure_block(&it.block, expected),
            Expr::Struct(it) => self.structure(it),
            Expr::Macro(it) if it.mac.path.is_ident("vec") => self.repeated(&it.mac, expected),
            Expr::Call(_) | Expr::MethodCall(_) => (self.call(expression, expected, false)?)
                .map_or_else(|| refuse(expression, "`()` as a value"), Ok),
            _ => refuse(expression, "this expression here"),
        }
    }

    /// Like `value`, where a `&mut` parameter is only read through, and so gains no second name.
    pub fn viewed(&mut self, expression: &Expr, expected: Option<&Type>) -> Checked<Value> {
        if let Expr::Path(it) = expression
            && let Some(variable) = self.variable(&it.path)
        {
            self.coverage.note(expression);
            return Ok(variable.place.value.clone());
        }
        self.value(expression, expected)
    }

    pub fn conditionally<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.is_conditional, true);
        let result = inside(self);
        self.is_conditional = outer;
        result
    }

    /// A block of plain `let`s, assertions and a value. An `else` of a `let` is left unread.
    pub fn pure_block(&mut self, block: &Block, expected: Option<&Type>) -> Checked<Value> {
        let Some((Stmt::Expr(tail, None), locals)) = block.stmts.split_last() else {
            return refuse(block, "statements inside an expression");
        };
        let outer = self.scope.len();
        let mut lets = String::new();
        for statement in locals {
            if let Stmt::Macro(it) = statement {
                let condition = self.conditionally(|body| body.asserted(&it.mac))?;
                lets += &format!("var {}: bool := {}; ", self.fresh("kept"), condition.text);
                continue;
            }
            let Stmt::Local(local) = statement else {
                return refuse(statement, "statements inside an expression");
            };
            let (pattern, ty, initial) = self.let_parts(local)?;
            let value = self.conditionally(|body| body.value(initial, ty.as_ref()))?;
            let mut matched = self.pattern(pattern, value)?;
            let ("true", Some((name, Value { text, ty }))) =
                (matched.condition.as_str(), matched.bindings.pop())
            else {
                return refuse(pattern, "this pattern inside an expression");
            };
            lets += &format!("var {}: {ty} := {text}; ", names::local(&name));
            self.declare(Variable::new(&name, ty, Role::Plain), line_of(pattern))?;
        }
        let value = self.conditionally(|body| body.value(tail, expected))?;
        self.scope.truncate(outer);
        Ok(Value::new(format!("({lets}{})", value.text), value.ty))
    }

    fn path(&mut self, path: &syn::Path, expected: Option<&Type>) -> Checked<Value> {
        if let Some(variant) = self
            .variant(path, expected)
            .filter(|it| it.fields.is_empty())
        {
            return Ok(variant.construct(&[]));
        } else if let Some(variable) = self.variable(path) {
            if variable.role == Role::Lent {
                return refuse(path, "a second name for a `&mut` parameter");
            }
            return Ok(variable.place.value.clone());
        }
        match &names_in(path)[..] {
            names
                if let Some(name) = self.context.item(names)
                    && let Some(ty) = self.known.constants.get(&name) =>
            {
                Ok(Value::new(name, ty.clone()))
            }
            [owner, name]
                if name == "MAX"
                    && let Some(ty) = Type::integer(owner)
                    && let Some(largest) = ty.largest() =>
            {
                Ok(Value::new(largest.to_string(), ty))
            }
            _ => refuse(path, "this name, or it needs its type written"),
        }
    }

    pub fn field(&self, it: &ExprField, whole: &Type) -> Checked<&'a Field> {
        let mut fields = self.known.fields(whole).iter();
        let field = fields.find(|field| is_named(&it.member, field) && !field.is_ghost);
        field.map_or_else(|| refuse(it, "this field"), Ok)
    }

    fn structure(&mut self, it: &ExprStruct) -> Checked<Value> {
        if let Some(variant) = self.variant(&it.path, None) {
            return Ok(variant.construct(&self.parts(it, &variant.fields)?));
        }
        let ty = self.context.named_type(&names_in(&it.path));
        let Some((shape, ty)) = ty.and_then(|ty| Some((self.known.as_struct(&ty)?, ty))) else {
            return refuse(it, "this struct");
        };
        Ok(self.known.construct(&ty, &self.parts(it, &shape.fields)?))
    }

    fn parts(&mut self, it: &ExprStruct, fields: &[Field]) -> Checked<Vec<String>> {
        let part = |field: &Field| {
            let given = it
                .fields
                .iter()
                .find(|given| is_named(&given.member, field));
            match given {
                None if field.is_ghost => self.ghost_field(it, field),
                None => refuse(it, "this struct"),
                Some(given) => Ok(self.value(&given.expr, Some(&field.ty))?.checked()),
            }
        };
        fields.iter().map(part).collect()
    }
}

fn is_named(member: &Member, field: &Field) -> bool {
    matches!(member, Member::Named(name) if *name == field.name)
}

pub fn literal(literal: &Lit, expected: Option<&Type>) -> Checked<Value> {
    match literal {
        Lit::Bool(it) => Ok(Value::new(it.value.to_string(), Type::Bool)),
        Lit::Byte(it) => Ok(Value::new(it.value().to_string(), U8)),
        Lit::Int(it) => {
            let number: u64 = it.base10_parse()?;
            let ty = match it.suffix() {
                "" => expected.cloned(),
                suffix => Type::integer(suffix),
            };
            match ty.filter(|ty| ty.largest().is_some_and(|largest| number <= largest)) {
                Some(ty) => Ok(Value::new(number.to_string(), ty)),
                None => refuse(it, "a number that is not plainly of an unsigned type"),
            }
        }
        _ => refuse(literal, "this literal"),
    }
}
