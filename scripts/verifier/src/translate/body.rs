//! A function's body: its variables, blocks and statements.

use syn::spanned::Spanned;
use syn::{Block, Expr, Local, Pat, Stmt};

use super::annotations::{self, Annotation};
use super::context::Context;
use super::coverage::Coverage;
use super::frames::Write;
use super::loops::Loop;
use super::places::Place;
use super::{Summaries, line_of, refuse};
use crate::fault::{Checked, fault};
use crate::known::{Known, Role, Type, Value};
use crate::listing::Lines;
use crate::names::{self, RESULT};

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub role: Role,
    /// Its own, unless it is a `&mut` to an element.
    pub place: Place,
}

impl Variable {
    pub fn new(name: &str, ty: Type, role: Role) -> Variable {
        Variable {
            name: name.to_owned(),
            role,
            place: Place::of_variable(name, Value::new(names::local(name), ty)),
        }
    }
}

/// The variable that takes an expression's value. The first value settles a type that is unknown.
pub struct Target {
    pub name: String,
    pub ty: Option<Type>,
}

/// A `Value` that it returns is read in the next statement that is emitted, before anything changes.
pub struct Body<'a> {
    pub known: &'a Known,
    pub context: Context<'a>,
    pub summaries: &'a Summaries,
    pub notes: Vec<Annotation>,
    /// The `with` annotations that some struct has taken.
    pub taken_notes: Vec<Annotation>,
    pub result: Option<Type>,
    pub lines: Lines,
    pub scope: Vec<Variable>,
    pub loops: Vec<Loop>,
    pub writes: Vec<Write>,
    /// Set where an expression may be skipped or repeated, so no statement can stand before it.
    pub is_conditional: bool,
    pub coverage: Coverage,
    names_made: usize,
}

impl<'a> Body<'a> {
    pub fn new(
        context: Context<'a>,
        summaries: &'a Summaries,
        notes: Vec<Annotation>,
        result: Option<Type>,
    ) -> Body<'a> {
        Body {
            known: context.known,
            context,
            summaries,
            notes,
            taken_notes: Vec::new(),
            result,
            lines: Lines::new(),
            scope: Vec::new(),
            loops: Vec::new(),
            writes: Vec::new(),
            is_conditional: false,
            coverage: Coverage::default(),
            names_made: 0,
        }
    }

    pub fn emit(&mut self, node: &impl Spanned, text: String) {
        self.lines.push((line_of(node), text));
    }

    pub fn fresh(&mut self, stem: &str) -> String {
        self.names_made += 1;
        names::made_up(stem, self.names_made)
    }

    /// Evaluates now, for use later. It also makes Dafny check the value against its type.
    pub fn keep(&mut self, node: &impl Spanned, value: Value) -> Value {
        let name = self.fresh("kept");
        self.emit(node, format!("var {name}: {} := {};", value.ty, value.text));
        Value::new(name, value.ty)
    }

    pub fn read_type(&self, written: &syn::Type) -> Checked<Type> {
        self.coverage.note(written);
        self.context.read_type(written)
    }

    /// One that Rust can name.
    pub fn variable(&self, path: &syn::Path) -> Option<&Variable> {
        (self.scope.iter()).find(|it| it.role != Role::Ghost && path.is_ident(&it.name))
    }

    pub fn declare(&mut self, variable: Variable, line: usize) -> Checked<()> {
        let name = &variable.name;
        if !names::is_small(name) {
            return fault(line, format!("`{name}` must start with a small letter"));
        } else if name == RESULT || self.scope.iter().any(|it| it.name == *name) {
            return fault(line, format!("shadowing is not allowed, here of `{name}`"));
        }
        self.scope.push(variable);
        Ok(())
    }

    /// Puts what `inside` emits in braces, and forgets the variables that it declares.
    pub fn braced(
        &mut self,
        node: &impl Spanned,
        inside: impl FnOnce(&mut Self) -> Checked<()>,
    ) -> Checked<()> {
        let outer = self.scope.len();
        self.emit(node, "{".to_owned());
        inside(self)?;
        self.lines.push((node.span().end().line, "}".to_owned()));
        self.scope.truncate(outer);
        Ok(())
    }

    pub fn block(&mut self, block: &Block, target: &mut Target) -> Checked<()> {
        for (count, statement) in (1..).zip(&block.stmts) {
            self.proofs_above(line_of(statement))?;
            match statement {
                Stmt::Local(local) => self.local(local)?,
                Stmt::Expr(tail, None) if count == block.stmts.len() => self.flow(tail, target)?,
                Stmt::Expr(expression, _) => _ = self.effect(expression, None)?,
                Stmt::Macro(it) => {
                    let condition = self.asserted(&it.mac)?;
                    self.keep(it, condition);
                }
                Stmt::Item(_) => return refuse(statement, "this statement"),
            }
            annotations::none_left(&self.notes, statement.span().end().line)?;
        }
        self.proofs_above(line_of(&block.brace_token.span.close()))
    }

    /// The pattern, the type if one is written, and the value of a `let`.
    pub fn let_parts<'l>(&self, local: &'l Local) -> Checked<(&'l Pat, Option<Type>, &'l Expr)> {
        let Some(init) = &local.init else {
            return refuse(local, "`let` without a value");
        };
        Ok(match &local.pat {
            Pat::Type(it) => {
                self.coverage.note(&local.pat);
                (&it.pat, Some(self.read_type(&it.ty)?), &init.expr)
            }
            pattern => (pattern, None, &init.expr),
        })
    }

    fn local(&mut self, local: &Local) -> Checked<()> {
        let (pattern, ty, initial) = self.let_parts(local)?;
        let mut value = self.whole_value(initial, ty.as_ref())?;
        if !matches!(pattern, Pat::Ident(_)) {
            value = self.keep(local, value);
        }
        let matched = self.pattern(pattern, value)?;
        if let Some((_, otherwise)) = local.init.as_ref().and_then(|init| init.diverge.as_ref()) {
            self.emit(local, format!("if !({})", matched.condition));
            self.braced(otherwise, |body| body.effect(otherwise, None).map(drop))?;
        }
        self.bind(matched, pattern)
    }
}
