//! Loops. Each becomes a labelled `while`, whose body is a labelled block that `continue` leaves.

use syn::{Block, Expr, ExprBreak, ExprContinue, ExprForLoop, Pat, RangeLimits};

use super::annotations;
use super::body::{Body, Target, Value};
use super::patterns::Match;
use super::types::Type;
use super::{line_of, refuse};

pub struct Loop {
    exit: String,
    next: String,
    target: Target,
}

/// What differs between the kinds of loop.
struct Head {
    condition: String,
    clauses: Vec<String>,
    item: Option<Match>,
    step: Option<String>,
}

impl Head {
    fn plain(condition: String) -> Head {
        Head {
            condition,
            clauses: Vec::new(),
            item: None,
            step: None,
        }
    }
}

impl Body<'_> {
    pub fn repetition(&mut self, expression: &Expr, target: &mut Target) -> syn::Result<()> {
        self.braced(expression, |body| {
            let (head, block) = match expression {
                Expr::Loop(it) => (Head::plain("true".to_owned()), &it.body),
                Expr::While(it) => {
                    let condition = body.conditionally(|b| b.value(&it.cond, Some(&Type::Bool)))?;
                    (Head::plain(condition.text), &it.body)
                }
                Expr::ForLoop(it) => (body.counted(it)?, &it.body),
                _ => return refuse(expression, "this loop"),
            };
            body.emit_loop(expression, head, block, target)
        })
    }

    /// The range or slice is evaluated once. An invariant sees the counter before its next turn.
    fn counted(&mut self, it: &ExprForLoop) -> syn::Result<Head> {
        let pattern = match &*it.pat {
            Pat::Reference(reference) => &*reference.pat,
            pattern => pattern,
        };
        let name = match pattern {
            Pat::Ident(name) if name.mutability.is_none() => name.ident.to_string(),
            Pat::Wild(_) => self.fresh("turn"),
            _ => return refuse(pattern, "this pattern in a `for`"),
        };
        let (counter, start, end, item);
        if let Expr::Range(range) = &*it.expr {
            let (Some(from), RangeLimits::HalfOpen(_), Some(to)) =
                (&range.start, range.limits, &range.end)
            else {
                return refuse(range, "a range other than `start..end`");
            };
            let (from, to) = self.operands(from, to, None)?;
            (start, end) = (self.keep(it, from.clone()).text, self.keep(it, to).text);
            if let Pat::Wild(_) = pattern {
                self.emit(it, format!("var {name}: {} := {start};", from.ty));
            } else {
                let first = self.pattern(pattern, Value::new(&start, from.ty))?;
                self.bind(first, pattern)?;
            }
            (counter, item) = (name, None);
        } else {
            let items = self.value(&it.expr, None)?;
            let items = self.keep(it, items);
            (counter, start, end) = (
                format!("at'{name}"),
                "0".into(),
                format!("|{}|", items.text),
            );
            self.emit(it, format!("var {counter}: nat := 0;"));
            let current = self.element(&it.expr, items, &counter)?;
            item = Some(self.pattern(&it.pat, current)?);
        }
        Ok(Head {
            condition: format!("{counter} < {end}"),
            clauses: vec![
                format!("invariant {start} <= {counter} <= Max({start}, {end})"),
                format!("decreases {end} - {counter}"),
            ],
            item,
            step: Some(format!("{counter} := {counter} + 1;")),
        })
    }

    fn emit_loop(
        &mut self,
        node: &Expr,
        head: Head,
        block: &Block,
        target: &mut Target,
    ) -> syn::Result<()> {
        let notes = annotations::take(&mut self.notes, line_of(node), &["invariant", "decreases"]);
        let (exit, next) = (self.fresh("exit"), self.fresh("next"));
        let inner = Target {
            name: target.name.clone(),
            ty: target.ty.take(),
        };
        self.loops.push(Loop {
            exit: exit.clone(),
            next: next.clone(),
            target: inner,
        });
        let (first_line, first_write) = (self.lines.len(), self.writes.len());
        self.braced(block, |body| {
            head.item.map_or(Ok(()), |item| body.bind(item, node))?;
            body.emit(block, format!("label {next}:"));
            let mut nothing = Target {
                name: body.fresh("unit"),
                ty: None,
            };
            body.braced(block, |body| body.block(block, &mut nothing))?;
            head.step.into_iter().for_each(|step| body.emit(node, step));
            Ok(())
        })?;
        target.ty = self.loops.pop().and_then(|ended| ended.target.ty);

        let turn = self.lines.split_off(first_line);
        let mut clauses = head.clauses;
        for variable in self.scope.clone() {
            let before = self.fresh("before");
            let writes = &self.writes[first_write..];
            if writes.iter().any(|write| write.path[0] == variable.name) {
                let facts = self.known.frame(&variable, &before, writes);
                clauses.extend(facts.iter().map(|fact| format!("invariant {fact}")));
                self.emit(node, format!("ghost var {before} := {};", variable.name));
            }
        }
        self.emit(node, format!("label {exit}: while {}", head.condition));
        clauses
            .into_iter()
            .for_each(|clause| self.emit(node, clause));
        for note in notes {
            (self.lines).push((note.line, format!("{} ({})", note.keyword, note.text)));
        }
        self.lines.extend(turn);
        Ok(())
    }

    pub fn leave_loop(&mut self, it: &ExprBreak) -> syn::Result<()> {
        let Some(mut innermost) = self.loops.pop() else {
            return refuse(it, "`break` here");
        };
        if let Some(value) = &it.expr {
            // Not a whole expression, in which another `break` could be meant for this loop.
            let value = self.value(value, innermost.target.ty.as_ref())?;
            self.emit(it, format!("{} := {};", innermost.target.name, value.text));
            innermost.target.ty = Some(value.ty);
        }
        self.emit(it, format!("break {};", innermost.exit));
        self.loops.push(innermost);
        Ok(())
    }

    pub fn continue_loop(&mut self, it: &ExprContinue) -> syn::Result<()> {
        let Some(innermost) = self.loops.last() else {
            return refuse(it, "`continue` here");
        };
        self.emit(it, format!("break {};", innermost.next));
        Ok(())
    }
}
