//! The steps of a proof.

use super::Parser;
use crate::fault::{Checked, fault};
use crate::proof::syntax::{Form, Statement, Step};

impl Parser {
    /// Up to the end of the text or of the block.
    pub fn statements(&mut self) -> Checked<Vec<Statement>> {
        let mut all = Vec::new();
        while !self.is_done() && !self.sees("}") {
            all.push(self.statement()?);
        }
        Ok(all)
    }

    pub(super) fn block(&mut self) -> Checked<Vec<Statement>> {
        self.expect("{")?;
        let all = self.statements()?;
        self.expect("}")?;
        Ok(all)
    }

    fn statement(&mut self) -> Checked<Statement> {
        let line = self.line();
        let step = match self.takes_one_of("assert reveal if forall var") {
            Some("assert") => self.assertion()?,
            Some("reveal") => self.revelation()?,
            Some("if") => self.choice()?,
            Some("forall") => self.generalisation()?,
            Some(_) => self.declaration()?,
            None if self.sees_at(1, ":=") => {
                let name = self.name()?;
                self.expect(":=")?;
                Step::Assign(name, self.enclosed(";")?)
            }
            None if self.sees_at(1, "(") => match self.enclosed(";")? {
                call if matches!(*call.form, Form::Call(..)) => Step::Call(call),
                _ => return fault(line, "this expression is no step of a proof"),
            },
            None => return self.unexpected("a step of a proof"),
        };
        Ok(Statement { line, step })
    }

    fn assertion(&mut self) -> Checked<Step> {
        let claim = self.expression()?;
        if self.takes("by") {
            return Ok(Step::Assert(claim, Some(self.block()?)));
        }
        self.expect(";")?;
        Ok(Step::Assert(claim, None))
    }

    fn revelation(&mut self) -> Checked<Step> {
        let functions = self.list(";", |parser| {
            let path = parser.path()?;
            parser.expect("(")?;
            parser.expect(")")?;
            Ok(path)
        })?;
        Ok(Step::Reveal(functions))
    }

    fn choice(&mut self) -> Checked<Step> {
        let (condition, yes) = (self.expression()?, self.block()?);
        let no = match self.takes("else") {
            true if self.sees("if") => vec![self.statement()?],
            true => self.block()?,
            false => Vec::new(),
        };
        Ok(Step::If(condition, yes, no))
    }

    fn generalisation(&mut self) -> Checked<Step> {
        let binders = self.several(Parser::binder)?;
        let range = self.takes("|").then(|| self.expression()).transpose()?;
        self.expect("ensures")?;
        let mut claims = vec![self.expression()?];
        while self.takes("ensures") {
            claims.push(self.expression()?);
        }
        Ok(Step::Forall {
            binders,
            range,
            claims,
            body: self.block()?,
        })
    }

    fn declaration(&mut self) -> Checked<Step> {
        let binders = self.several(Parser::binder)?;
        if binders.iter().any(|it| it.ty.is_some()) || self.sees(":|") {
            self.expect(":|")?;
            return Ok(Step::Choose(binders, self.enclosed(";")?));
        }
        self.expect(":=")?;
        let values = self.several(Parser::expression)?;
        self.expect(";")?;
        let names = binders.into_iter().map(|it| it.name).collect();
        Ok(Step::Declare(names, values))
    }
}
