//! Parses proof text. What no rule here accepts is refused.

mod definitions;
mod expressions;
mod statements;

use super::syntax::{Binder, Path, Typed, WrittenType};
use super::tokens::{self, Token};
use crate::fault::{Checked, fault};
use crate::names::is_listed;

const KEYWORDS: &str = "as assert by case datatype decreases else ensures exists false forall \
    function if in lemma match old predicate requires returns reveal then true var";

pub struct Parser {
    /// The next one is the last.
    tokens: Vec<(usize, Token)>,
    last_line: usize,
}

impl Parser {
    /// Parses numbered lines by a rule, which must use them up.
    pub fn whole<T>(
        lines: &[(usize, &str)],
        rule: impl FnOnce(&mut Parser) -> Checked<T>,
    ) -> Checked<T> {
        let mut tokens = tokens::split(lines)?;
        tokens.reverse();
        let last_line = lines.last().map_or(1, |&(line, _)| line);
        let mut parser = Parser { tokens, last_line };
        let parsed = rule(&mut parser)?;
        if !parser.is_done() {
            return parser.unexpected("the end");
        }
        Ok(parsed)
    }

    fn is_done(&self) -> bool {
        self.tokens.is_empty()
    }

    fn line(&self) -> usize {
        self.tokens.last().map_or(self.last_line, |it| it.0)
    }

    /// Whether the token that lies this far ahead is the given word or symbol.
    fn sees_at(&self, distance: usize, wanted: &str) -> bool {
        match self.tokens.iter().rev().nth(distance) {
            Some((_, Token::Word(word))) => word == wanted,
            Some((_, Token::Symbol(symbol))) => *symbol == wanted,
            _ => false,
        }
    }

    fn sees(&self, wanted: &str) -> bool {
        self.sees_at(0, wanted)
    }

    pub fn takes(&mut self, wanted: &str) -> bool {
        self.sees(wanted) && self.tokens.pop().is_some()
    }

    fn takes_one_of(&mut self, list: &'static str) -> Option<&'static str> {
        list.split_whitespace().find(|wanted| self.takes(wanted))
    }

    pub fn expect(&mut self, wanted: &str) -> Checked<()> {
        if self.takes(wanted) {
            Ok(())
        } else {
            self.unexpected(&format!("`{wanted}`"))
        }
    }

    fn unexpected<T>(&self, wanted: &str) -> Checked<T> {
        let found = match self.tokens.last() {
            Some((_, Token::Word(word))) => format!("`{word}`"),
            Some((_, Token::Number(number))) => format!("`{number}`"),
            Some((_, Token::Symbol(symbol))) => format!("`{symbol}`"),
            None => "the end".to_owned(),
        };
        let message = format!("the proof language wants {wanted} here, not {found}");
        fault(self.line(), message)
    }

    fn path(&mut self) -> Checked<Path> {
        match self.tokens.last() {
            Some((_, Token::Word(word))) if !is_listed(word, KEYWORDS) => {
                let path = word.split("::").map(str::to_owned).collect();
                self.tokens.pop();
                Ok(path)
            }
            _ => self.unexpected("a name"),
        }
    }

    pub fn name(&mut self) -> Checked<String> {
        let line = self.line();
        match &self.path()?[..] {
            [name] => Ok(name.clone()),
            _ => fault(line, "this name cannot have a `::`"),
        }
    }

    /// One or more, with commas between them.
    pub fn several<T>(&mut self, rule: impl Fn(&mut Parser) -> Checked<T>) -> Checked<Vec<T>> {
        let mut all = vec![rule(self)?];
        while self.takes(",") {
            all.push(rule(self)?);
        }
        Ok(all)
    }

    /// Any number, up to a closing bracket.
    fn list<T>(
        &mut self,
        closer: &str,
        rule: impl Fn(&mut Parser) -> Checked<T>,
    ) -> Checked<Vec<T>> {
        if self.takes(closer) {
            return Ok(Vec::new());
        }
        let all = self.several(rule)?;
        self.expect(closer)?;
        Ok(all)
    }

    fn written_type(&mut self) -> Checked<WrittenType> {
        let mut ty = self.simple_type()?;
        if self.takes("<") {
            ty.arguments = self.list(">", Parser::written_type)?;
        }
        Ok(ty)
    }

    fn simple_type(&mut self) -> Checked<WrittenType> {
        Ok(WrittenType {
            line: self.line(),
            path: self.path()?,
            arguments: Vec::new(),
        })
    }

    pub fn typed(&mut self) -> Checked<Typed> {
        let name = self.name()?;
        self.expect(":")?;
        let ty = self.written_type()?;
        Ok(Typed { name, ty })
    }

    fn binder(&mut self) -> Checked<Binder> {
        let name = self.name()?;
        let ty = self.takes(":").then(|| self.written_type()).transpose()?;
        Ok(Binder { name, ty })
    }
}
