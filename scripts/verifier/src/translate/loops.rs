//! Loops. Each becomes a labelled `while`, whose body is a labelled block that `continue` leaves.

use syn::{Block, Expr, ExprBreak, ExprContinue, ExprLet};

use super::body::{Body, Target, Variable};
use super::patterns::Match;
use super::{annotations, frames, line_of, refuse};
use crate::fault::Checked;
use crate::known::{Type, Value};
use crate::listing::Lines;
use crate::logic::as_left_operand;
use crate::proof::Parser;

pub struct Loop {
    exit: String,
    next: String,
    target: Target,
}

/// What differs between the kinds of loop.
pub struct Head<'e> {
    pub condition: String,
    pub invariants: Vec<String>,
    pub measure: Option<String>,
    pub turn: Turn<'e>,
    pub step: Option<String>,
}

/// How each turn starts.
pub enum Turn<'e> {
    Plain,
    Item(Match),
    /// With the line of its name.
    Lent(Variable, usize),
    /// The loop ends if the pattern does not fit.
    Let(&'e ExprLet),
}

impl<'e> Head<'e> {
    fn uncounted(condition: String, turn: Turn<'e>) -> Head<'e> {
        Head {
            condition,
            invariants: Vec::new(),
            measure: None,
            turn,
            step: None,
        }
    }
}

impl Body<'_> {
    pub fn repetition(&mut self, expression: &Expr, target: &mut Target) -> Checked<()> {
        self.braced(expression, |body| {
            let always = |turn| Head::uncounted("true".to_owned(), turn);
            let (head, block) = match expression {
                Expr::Loop(it) => (always(Turn::Plain), &it.body),
                Expr::While(it) if let Expr::Let(test) = &*it.cond => {
                    body.coverage.note(&*it.cond);
                    (always(Turn::Let(test)), &it.body)
                }
                Expr::While(it) => {
                    let condition = body.conditionally(|b| b.value(&it.cond, Some(&Type::Bool)))?;
                    (Head::uncounted(condition.text, Turn::Plain), &it.body)
                }
                Expr::ForLoop(it) => (body.iteration(it)?, &it.body),
                _ => return refuse(expression, "this loop"),
            };
            body.emit_loop(expression, head, block, target)
        })
    }

    fn emit_loop(
        &mut self,
        node: &Expr,
        head: Head,
        block: &Block,
        target: &mut Target,
    ) -> Checked<()> {
        let line = line_of(node);
        let (claims, measure) = self.loop_notes(line, head.measure)?;
        let (exit, next) = (self.fresh("exit"), self.fresh("next"));
        self.loops.push(Loop {
            exit: exit.clone(),
            next: next.clone(),
            target: Target {
                name: target.name.clone(),
                ty: target.ty.take(),
            },
        });
        let (first_line, first_write) = (self.lines.len(), self.writes.len());
        self.braced(block, |body| {
            body.start_turn(head.turn, node, &exit)?;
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
        let facts = [self.loop_frame(line, first_write), head.invariants].concat();
        let facts = facts.into_iter().map(|fact| (line, fact));
        self.emit(node, format!("label {exit}: while {}", head.condition));
        self.lines
            .extend(one_invariant(facts.chain(claims).collect()));
        self.lines.extend(measure);
        self.lines.extend(turn);
        Ok(())
    }

    /// The invariants, and the `decreases` clause. A `for` brings its own measure.
    fn loop_notes(&mut self, line: usize, own_measure: Option<String>) -> Checked<(Lines, Lines)> {
        let (mut scope, mut claims) = (self.proof_scope(), Lines::new());
        for note in annotations::take(&mut self.notes, line, &["invariant"]) {
            claims.push((note.line, scope.claim(&note.parse(Parser::expression)?)?));
        }
        if let Some(measure) = own_measure {
            return Ok((claims, vec![(line, format!("decreases {measure}"))]));
        }
        let mut terms = Vec::new();
        for note in annotations::take(&mut self.notes, line, &["decreases"]) {
            terms.extend(note.parse(|parser| parser.several(Parser::expression))?);
        }
        Ok((claims, scope.measure(&terms)?))
    }

    fn start_turn(&mut self, turn: Turn, node: &Expr, exit: &str) -> Checked<()> {
        match turn {
            Turn::Plain => Ok(()),
            Turn::Item(item) => self.bind(item, node),
            Turn::Lent(variable, line) => self.declare(variable, line),
            Turn::Let(test) => {
                let matched = self.tested(test)?;
                self.emit(
                    test,
                    format!("if !({}) {{ break {exit}; }}", matched.condition),
                );
                self.bind(matched, test)
            }
        }
    }

    /// Notes the values that the loop's writes change, and says what stays of them.
    fn loop_frame(&mut self, line: usize, first_write: usize) -> Vec<String> {
        let mut facts = Vec::new();
        for Variable { name, place, .. } in self.scope.clone() {
            if self.writes[first_write..]
                .iter()
                .any(|write| write.path[0] == name)
            {
                let before = Value::new(self.fresh("before"), place.value.ty);
                facts.extend(frames::frame(
                    &name,
                    &before,
                    &self.writes[first_write..],
                    self.known,
                ));
                let text = format!(
                    "ghost var {}: {} := {};",
                    before.text, before.ty, place.value.text
                );
                self.lines.push((line, text));
            }
        }
        facts
    }

    pub fn leave_loop(&mut self, it: &ExprBreak) -> Checked<()> {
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

    pub fn continue_loop(&mut self, it: &ExprContinue) -> Checked<()> {
        let Some(innermost) = self.loops.last() else {
            return refuse(it, "`continue` here");
        };
        self.emit(it, format!("break {};", innermost.next));
        Ok(())
    }
}

/// Of two `invariant` clauses, Dafny 2.3 takes the second to be well-formed before it has checked
/// the first. So the claims are joined, each on a line of its own.
fn one_invariant(claims: Lines) -> Lines {
    let count = claims.len();
    let join = |(number, (line, claim)): (usize, (usize, String))| {
        let opener = if number == 0 { "invariant" } else { "&&" };
        let closers = ")".repeat(if number + 1 == count { count } else { 0 });
        (
            line,
            format!("{opener} ({}{closers}", as_left_operand(&claim)),
        )
    };
    claims.into_iter().enumerate().map(join).collect()
}
