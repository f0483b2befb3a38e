//! A function's body: scopes, statements, and the proof text between them.

use syn::spanned::Spanned;
use syn::{Block, Expr, Local, Pat, Stmt};

use super::annotations::{self, Annotation};
use super::declarations::Declarations;
use super::frames::Write;
use super::functions::Variable;
use super::loops::Loop;
use super::types::Type;
use super::{Lines, line_of, refuse};

/// A Dafny expression. It is read in the next statement that is emitted, before anything changes.
#[derive(Clone)]
pub struct Value {
    pub text: String,
    pub ty: Type,
}

impl Value {
    pub fn new(text: impl Into<String>, ty: Type) -> Value {
        let text = text.into();
        Value { text, ty }
    }
}

/// The variable that takes an expression's value. The first value settles a type that is unknown.
pub struct Target {
    pub name: String,
    pub ty: Option<Type>,
}

pub struct Body<'a> {
    pub known: &'a Declarations,
    pub notes: Vec<Annotation>,
    pub result: Option<Type>,
    pub lines: Lines,
    pub scope: Vec<Variable>,
    pub loops: Vec<Loop>,
    pub writes: Vec<Write>,
    /// Set where an expression may be skipped or repeated, so no statement can stand before it.
    pub is_conditional: bool,
    ghosts: Vec<String>,
    declared: Vec<String>,
    names_made: usize,
}

impl<'a> Body<'a> {
    pub fn new(known: &'a Declarations, notes: Vec<Annotation>, result: Option<Type>) -> Body<'a> {
        Body {
            known,
            notes,
            result,
            lines: Lines::new(),
            scope: Vec::new(),
            loops: Vec::new(),
            writes: Vec::new(),
            is_conditional: false,
            ghosts: Vec::new(),
            declared: Vec::new(),
            names_made: 0,
        }
    }

    pub fn emit(&mut self, node: &impl Spanned, text: String) {
        self.lines.push((line_of(node), text));
    }

    pub fn fresh(&mut self, stem: &str) -> String {
        self.names_made += 1;
        format!("{stem}'{}", self.names_made)
    }

    /// Evaluates now, for use later.
    pub fn keep(&mut self, node: &impl Spanned, value: Value) -> Value {
        let name = self.fresh("kept");
        self.emit(node, format!("var {name}: {} := {};", value.ty, value.text));
        Value::new(name, value.ty)
    }

    pub fn variable(&self, name: &str) -> Option<&Variable> {
        self.scope.iter().find(|variable| variable.name == name)
    }

    pub fn declare(&mut self, variable: Variable, node: &impl Spanned) -> syn::Result<()> {
        let name = &variable.name;
        if self.variable(name).is_some() || self.ghosts.contains(name) || name == "result" {
            return refuse(node, &format!("shadowing, here of `{name}`"));
        }
        self.declared.push(name.clone());
        self.scope.push(variable);
        Ok(())
    }

    /// Puts what `inside` emits in braces, and forgets the variables that it declares.
    pub fn braced(
        &mut self,
        node: &impl Spanned,
        inside: impl FnOnce(&mut Self) -> syn::Result<()>,
    ) -> syn::Result<()> {
        let outer = self.scope.len();
        self.emit(node, "{".to_owned());
        inside(self)?;
        self.lines.push((node.span().end().line, "}".to_owned()));
        self.scope.truncate(outer);
        Ok(())
    }

    pub fn block(&mut self, block: &Block, target: &mut Target) -> syn::Result<()> {
        for (count, statement) in (1..).zip(&block.stmts) {
            self.proofs_above(statement)?;
            match statement {
                Stmt::Local(local) => self.local(local)?,
                Stmt::Expr(tail, None) if count == block.stmts.len() => self.flow(tail, target)?,
                Stmt::Expr(expression, _) => _ = self.effect(expression, None)?,
                Stmt::Item(_) | Stmt::Macro(_) => return refuse(statement, "this statement"),
            }
            annotations::none_left(&self.notes, statement.span().end().line, statement.span())?;
        }
        self.proofs_above(&block.brace_token.span.close())
    }

    fn proofs_above(&mut self, node: &impl Spanned) -> syn::Result<()> {
        for note in annotations::take(&mut self.notes, line_of(node), &["", "ghost"]) {
            if note.keyword.is_empty() {
                (self.lines).push((note.line, format!("if Ghost() {{ {} }}", note.text)));
                continue;
            }
            // Under a program variable's name, a ghost would take the assignments meant for that.
            let (name, value) = note.text.split_once(" := ").unwrap_or_default();
            let is_plain = name.starts_with(|c: char| c.is_ascii_lowercase())
                && name.chars().all(|c| c.is_ascii_lowercase() || c == '_');
            if !is_plain || name == "result" || self.declared.iter().any(|it| it == name) {
                return refuse(node, "the ghost above; write `ghost new_name := value`");
            }
            self.ghosts.push(name.to_owned());
            (self.lines).push((note.line, format!("ghost var {name} := ({value});")));
        }
        Ok(())
    }

    /// The pattern, the type if one is written, and the value of a `let`.
    pub fn let_parts<'l>(
        &self,
        local: &'l Local,
    ) -> syn::Result<(&'l Pat, Option<Type>, &'l Expr)> {
        let Some(init) = &local.init else {
            return refuse(local, "`let` without a value");
        };
        Ok(match &local.pat {
            Pat::Type(it) => (&it.pat, Some(self.known.read_type(&it.ty)?), &init.expr),
            pattern => (pattern, None, &init.expr),
        })
    }

    fn local(&mut self, local: &Local) -> syn::Result<()> {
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
