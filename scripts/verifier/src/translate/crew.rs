//! The primitive that runs a call on several threads. `trusted/crew.dfy` says how it is read.

use syn::{Expr, ExprClosure, Pat, Stmt};

use super::body::{Body, Variable};
use super::{line_of, refuse};
use crate::fault::Checked;
use crate::known::{Parameter, Role, Type, USIZE, Value};
use crate::names;

pub const CREW: &str = "side_by_side";

impl Body<'_> {
    pub fn side_by_side(&mut self, arguments: [&Expr; 3], work: &ExprClosure) -> Checked<Value> {
        if self.is_conditional {
            return refuse(
                work,
                "this call where it may be skipped or repeated; use a `let`",
            );
        }
        let [count, stop, sink] = arguments;
        let count = self.value(count, Some(&USIZE))?;
        self.keep(work, count);
        let (stop, sink) = (self.viewed(stop, None)?, self.viewed(sink, None)?);
        let ghost = |name: &str, ty| {
            let (name, role) = (name.to_owned(), Role::Ghost);
            self.ghost_argument(line_of(work), &Parameter { name, ty, role })
        };
        let has_base = ghost("has_base", Type::Bool)?;
        let base = ghost("base", Type::Sequence(Type::Bool.into()))?;
        let crew = Value::new(self.fresh("crew"), Type::Named("Crew".into()));
        let any_stop = Value::new(self.fresh("stop"), stop.ty.clone());
        self.emit(
            work,
            format!("var {}: Crew := Crew_new({has_base}, {base});", crew.text),
        );
        self.emit(
            work,
            format!("var {}: StopRequest := AnyStop();", any_stop.text),
        );

        let returned = self.fresh("results");
        // Its type is known only once the call has been read.
        let declaration = self.lines.len();
        self.emit(work, String::new());
        let mut ty = Type::Bool;
        for (request, is_first) in [(&any_stop, false), (&stop, true)] {
            self.braced(work, |body| {
                let result = body.work(work, [&crew, request, &sink])?;
                // The precondition of a pure call is checked only where its value is used.
                let result = body.keep(work, result);
                if is_first {
                    body.emit(
                        work,
                        format!("if * {{ {returned} := []; }} else {{ {returned} := [{}] + {returned}; }}", result.text),
                    );
                }
                ty = Type::Sequence(result.ty.into());
                Ok(())
            })?;
        }
        self.lines[declaration].1 = format!("var {returned}: {ty} := *;");
        Ok(Value::new(returned, ty))
    }

    /// Rust lets the closure change nothing outside itself.
    fn work(&mut self, work: &ExprClosure, given: [&Value; 3]) -> Checked<Value> {
        if work.inputs.len() != given.len() {
            return refuse(work, "this call");
        }
        for (pattern, value) in work.inputs.iter().zip(given) {
            let Pat::Ident(syn::PatIdent {
                ident,
                mutability: None,
                ..
            }) = pattern
            else {
                return refuse(pattern, "a parameter that is not a plain name");
            };
            self.coverage.note(pattern);
            let name = ident.to_string();
            self.declare(
                Variable::new(&name, value.ty.clone(), Role::Plain),
                line_of(pattern),
            )?;
            let local = names::local(&name);
            self.emit(
                pattern,
                format!("var {local}: {} := {};", value.ty, value.text),
            );
        }
        // rustfmt puts a long call in braces.
        let call = match &*work.body {
            Expr::Block(it) if let [Stmt::Expr(call, None)] = &it.block.stmts[..] => {
                self.coverage.note(&*work.body);
                call
            }
            call => call,
        };
        match self.call(call, None, false)? {
            Some(result) => Ok(result),
            None => refuse(work, "this call"),
        }
    }
}
