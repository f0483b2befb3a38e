//! Expressions that change nothing, so that the order of their parts does not matter.

use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Block, Expr, ExprField, ExprStruct, Lit, Member, Stmt, Token, UnOp};

use super::body::{Body, Value};
use super::declarations::Shape;
use super::functions::Variable;
use super::operators::conversion;
use super::patterns::Variant;
use super::refuse;
use super::types::{Type, U8, USIZE};

impl Body<'_> {
    /// `expected` is the type that Rust demands here, if that is known.
    pub fn value(&mut self, expression: &Expr, expected: Option<&Type>) -> syn::Result<Value> {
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
                Ok(self.field(it, whole)?.1)
            }
            Expr::Index(it) => {
                let items = self.viewed(&it.expr, None)?;
                let index = self.value(&it.index, Some(&USIZE))?;
                self.element(it, items, &index.text)
            }
            Expr::Cast(it) => {
                let value = self.value(&it.expr, None)?;
                conversion(it, value, self.known.read_type(&it.ty)?)
            }
            Expr::Binary(it) => self.binary(it, expected),
            Expr::If(it) if let Some((_, otherwise)) = &it.else_branch => {
                let condition = self.value(&it.cond, Some(&Type::Bool))?.text;
                let yes = self.pure_block(&it.then_branch, expected)?;
                let no = self.conditionally(|body| body.value(otherwise, Some(&yes.ty)))?;
                let text = format!("(if {condition} then {} else {})", yes.text, no.text);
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
    pub fn viewed(&mut self, expression: &Expr, expected: Option<&Type>) -> syn::Result<Value> {
        if let Expr::Path(it) = expression
            && let Some(name) = it.path.get_ident()
            && let Some(variable) = self.variable(&name.to_string())
        {
            return Ok(Value::new(&variable.name, variable.ty.clone()));
        }
        self.value(expression, expected)
    }

    pub fn conditionally<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.is_conditional, true);
        let result = inside(self);
        self.is_conditional = outer;
        result
    }

    /// A block of plain `let`s and a value.
    pub fn pure_block(&mut self, block: &Block, expected: Option<&Type>) -> syn::Result<Value> {
        let Some((Stmt::Expr(tail, None), locals)) = block.stmts.split_last() else {
            return refuse(block, "statements inside an expression");
        };
        let outer = self.scope.len();
        let mut lets = String::new();
        for statement in locals {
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
            lets += &format!("var {name}: {ty} := {text}; ");
            self.declare(
                Variable {
                    name,
                    ty,
                    is_lent: false,
                },
                pattern,
            )?;
        }
        let value = self.conditionally(|body| body.value(tail, expected))?;
        self.scope.truncate(outer);
        Ok(Value::new(format!("({lets}{})", value.text), value.ty))
    }

    fn path(&mut self, path: &syn::Path, expected: Option<&Type>) -> syn::Result<Value> {
        if let Some(variant) = self.variant(path, expected) {
            return Ok(constructed(variant, &[]));
        }
        let names = super::names_in(path);
        match &names[..] {
            [name] if let Some(variable) = self.variable(name) => {
                if variable.is_lent {
                    return refuse(path, "a second name for a `&mut` parameter");
                }
                Ok(Value::new(name, variable.ty.clone()))
            }
            [name] if let Some(ty) = self.known.constants.get(name) => {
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

    pub fn field(&self, it: &ExprField, whole: Value) -> syn::Result<(String, Value)> {
        let mut fields = self.known.struct_fields(&whole.ty).iter();
        match fields.find(|(name, _)| matches!(&it.member, Member::Named(it) if it == name)) {
            Some((name, ty)) => Ok((
                name.clone(),
                Value::new(format!("{}.{name}", whole.text), ty.clone()),
            )),
            None => refuse(it, "this field"),
        }
    }

    pub fn element(&self, node: &impl Spanned, items: Value, index: &str) -> syn::Result<Value> {
        match items.ty.item() {
            Some(item) => Ok(Value::new(format!("{}[{index}]", items.text), item.clone())),
            None => refuse(node, "anything but a vector or slice here"),
        }
    }

    fn structure(&mut self, it: &ExprStruct) -> syn::Result<Value> {
        let name = it.path.segments[0].ident.to_string();
        let variant = self.variant(&it.path, None);
        let (fields, prefix) = match (&variant, self.known.shapes.get(&name)) {
            (Some(variant), _) => (variant.fields.clone(), format!("{}_", variant.tag)),
            (None, Some(Shape::Struct(fields, _))) => (fields.clone(), String::new()),
            _ => return refuse(it, "this struct"),
        };
        let mut values = Vec::new();
        for (field, ty) in &fields {
            let given = it.fields.iter().find(|given| match &given.member {
                Member::Named(it) => format!("{prefix}{it}") == *field,
                Member::Unnamed(_) => false,
            });
            let (Some(given), None) = (given, &it.rest) else {
                return refuse(it, "`..` in a struct");
            };
            values.push(self.value(&given.expr, Some(ty))?.text);
        }
        if let Some(variant) = variant {
            return Ok(constructed(variant, &values));
        }
        let values = values.join(", ");
        let text = match self.known.shapes[&name] {
            Shape::Struct(_, true) => format!("(var it'0: {name} := Raw{name}({values}); it'0)"),
            _ => format!("{name}.{name}({values})"),
        };
        Ok(Value::new(text, Type::Named(name)))
    }

    /// `vec![item; count]`, the only macro.
    fn repeated(&mut self, it: &syn::Macro, expected: Option<&Type>) -> syn::Result<Value> {
        let parts = it.parse_body_with(Punctuated::<Expr, Token![;]>::parse_separated_nonempty);
        let Some(parts) = parts.ok().filter(|parts| parts.len() == 2) else {
            return refuse(it, "any macro but `vec![item; count]`");
        };
        parts.iter().try_for_each(super::files::check_expression)?;
        let item = self.value(&parts[0], expected.and_then(Type::item))?;
        let count = self.value(&parts[1], Some(&USIZE))?;
        let text = format!("Repeat<{}>({}, {})", item.ty, item.text, count.text);
        Ok(Value::new(text, Type::Sequence(Box::new(item.ty))))
    }
}

pub fn constructed(variant: Variant, values: &[String]) -> Value {
    let text = format!("{}.{}({})", variant.ty, variant.tag, values.join(", "));
    Value::new(text, variant.ty)
}

fn literal(literal: &Lit, expected: Option<&Type>) -> syn::Result<Value> {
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
