//! The proof text in a body: steps, and the ghosts that only proofs can read.

use proc_macro2::Span;
use syn::ExprStruct;
use syn::spanned::Spanned;

use super::annotations::{self, Annotation};
use super::body::{Body, Variable};
use super::frames::Write;
use super::line_of;
use super::places::Place;
use crate::fault::{Checked, fault};
use crate::known::{Field, Parameter, Role, Value};
use crate::proof::{Binding, Parser, Scope};

impl<'a> Body<'a> {
    pub fn bindings(&self) -> Vec<Binding> {
        let bind = |it: &Variable| Binding {
            name: it.name.clone(),
            text: it.place.value.text.clone(),
            ty: Some(it.place.value.ty.clone()),
        };
        self.scope.iter().map(bind).collect()
    }

    pub fn proof_scope(&self) -> Scope<'a> {
        self.context.proof_scope(self.bindings())
    }

    /// Lets proofs read a value as `old(x)` or `#x`, which are no names that they could assign.
    pub fn remember(&mut self, name: String, value: Value) {
        self.scope.push(Variable {
            place: Place::of_variable(&name, value),
            role: Role::Ghost,
            name,
        });
    }

    pub fn proofs_above(&mut self, line: usize) -> Checked<()> {
        for note in annotations::take(&mut self.notes, line, &["", "ghost"]) {
            if note.keyword == "ghost" {
                self.ghost_assignment(&note)?;
                continue;
            }
            let steps = self.proof_scope().steps(&note.parse(Parser::statements)?)?;
            // There Dafny too lets it neither assign nor jump.
            self.lines.push((note.line, "if Ghost() {".to_owned()));
            self.lines.extend(steps);
            self.lines.push((note.line, "}".to_owned()));
        }
        Ok(())
    }

    /// `ghost x := E` declares or assigns a ghost, and `ghost x.y.z := E` assigns a ghost field.
    fn ghost_assignment(&mut self, note: &Annotation) -> Checked<()> {
        let (path, new) = note.parse(|parser| {
            let mut path = vec![parser.name()?];
            while parser.takes(".") {
                path.push(parser.name()?);
            }
            parser.expect(":=")?;
            Ok((path, parser.expression()?))
        })?;
        let Some(root) = self.scope.iter().find(|it| it.name == path[0]) else {
            if path.len() > 1 {
                return fault(note.line, format!("there is no `{}` here", path[0]));
            }
            let Value { text, ty } = self.proof_scope().right_side(&new, None)?;
            let ghost = Variable::new(&path[0], ty.clone(), Role::Ghost);
            let name = &ghost.place.value.text;
            (self.lines).push((note.line, format!("ghost var {name}: {ty} := {text};")));
            return self.declare(ghost, note.line);
        };
        let (mut place, mut is_ghost) = (root.place.clone(), root.role == Role::Ghost);
        for name in &path[1..] {
            let fields = self.known.fields(&place.value.ty);
            let Some(field) = fields.iter().find(|it| it.name == *name) else {
                return fault(note.line, format!("there is no field `{name}` here"));
            };
            is_ghost |= field.is_ghost;
            place = place.field(field, self.known);
        }
        if !is_ghost {
            return fault(note.line, "proof text can assign only to ghosts");
        }
        let Value { text, ty } = self.proof_scope().right_side(&new, Some(&place.value.ty))?;
        let kept = self.fresh("kept");
        (self.lines).push((note.line, format!("ghost var {kept}: {ty} := {text};")));
        self.store(note.line, &place, &kept, &[Write::ALL]);
        Ok(())
    }

    /// From `with field := E` between the struct's braces, and not within one of its fields.
    pub fn ghost_field(&mut self, structure: &ExprStruct, field: &Field) -> Checked<String> {
        let spans = |span: Span, line| span.start().line < line && line < span.end().line;
        let is_own = |it: &Annotation| {
            it.keyword == "with"
                && spans(structure.span(), it.line)
                && !(structure.fields.iter()).any(|given| spans(given.span(), it.line))
        };
        let assignment = |note: &Annotation| {
            note.parse(|parser| {
                Ok((
                    parser.name()?,
                    parser.expect(":=").and_then(|()| parser.expression())?,
                ))
            })
        };
        // A receiver is translated twice, so what was taken before is kept at hand.
        for note in [&self.taken_notes[..], &self.notes]
            .concat()
            .into_iter()
            .filter(is_own)
        {
            let (name, value) = assignment(&note)?;
            if name == field.name {
                self.notes.retain(|it| it.line != note.line);
                self.taken_notes.push(note);
                return self.proof_scope().fitted(&value, &field.ty);
            }
        }
        fault(
            line_of(structure),
            format!("this needs `//@ with {} := value`", field.name),
        )
    }

    /// A ghost parameter takes the caller's variable of the same name.
    pub fn ghost_argument(&self, line: usize, parameter: &Parameter) -> Checked<String> {
        let Parameter { name, ty, .. } = parameter;
        let given = self
            .scope
            .iter()
            .find(|it| it.name == *name)
            .map(|it| &it.place.value);
        match given.filter(|it| it.ty == *ty || it.ty.is_number() && ty.is_number()) {
            Some(value) => Ok(value.text.clone()),
            None => fault(
                line,
                format!("this call needs a ghost `{name}: {}`", ty.readable()),
            ),
        }
    }
}
