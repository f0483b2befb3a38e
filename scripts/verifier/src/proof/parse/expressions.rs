//! Expressions, from the loosest operator to the tightest.

use super::Parser;
use crate::fault::{Checked, fault};
use crate::proof::syntax::{Case, Expression, Form};
use crate::proof::tokens::Token;

fn node(line: usize, form: Form) -> Expression {
    let form = Box::new(form);
    Expression { line, form }
}

fn binary(operator: &'static str, left: Expression, right: Expression) -> Expression {
    node(left.line, Form::Binary(operator, left, right))
}

/// Nested to the right.
fn joined(operator: &'static str, last: Expression, before: Vec<Expression>) -> Expression {
    (before.into_iter().rev()).fold(last, |right, left| binary(operator, left, right))
}

impl Parser {
    pub fn expression(&mut self) -> Checked<Expression> {
        let left = self.implication()?;
        if self.takes("<==>") {
            return Ok(binary("<==>", left, self.implication()?));
        }
        Ok(left)
    }

    fn implication(&mut self) -> Checked<Expression> {
        let left = self.junction()?;
        if self.takes("==>") {
            return Ok(binary("==>", left, self.implication()?));
        }
        Ok(left)
    }

    /// The operator may also stand first, as in a list.
    fn junction(&mut self) -> Checked<Expression> {
        let mut operator = self.takes_one_of("&& ||");
        let (mut before, mut last) = (Vec::new(), self.comparison()?);
        while let Some(next) = self.takes_one_of("&& ||") {
            if *operator.get_or_insert(next) != next {
                return fault(self.line(), "`&&` and `||` need brackets between them");
            }
            before.push(std::mem::replace(&mut last, self.comparison()?));
        }
        Ok(joined(operator.unwrap_or_default(), last, before))
    }

    /// `a <= b < c` is `a <= b && b < c`.
    fn comparison(&mut self) -> Checked<Expression> {
        let mut left = self.sum()?;
        if self.takes("in") {
            return Ok(binary("in", left, self.sum()?));
        } else if self.sees_at(1, "in") && self.takes("!") && self.takes("in") {
            return Ok(binary("!in", left, self.sum()?));
        }
        let mut links = Vec::new();
        while let Some(operator) = self.takes_one_of("== != < <= > >=") {
            let right = self.sum()?;
            links.push(binary(operator, left, right.clone()));
            left = right;
        }
        Ok(joined("&&", links.pop().unwrap_or(left), links))
    }

    fn sum(&mut self) -> Checked<Expression> {
        let mut left = self.product()?;
        while let Some(operator) = self.takes_one_of("+ -") {
            left = binary(operator, left, self.product()?);
        }
        Ok(left)
    }

    fn product(&mut self) -> Checked<Expression> {
        let mut left = self.cast()?;
        while let Some(operator) = self.takes_one_of("* / %") {
            left = binary(operator, left, self.cast()?);
        }
        Ok(left)
    }

    fn cast(&mut self) -> Checked<Expression> {
        let value = self.unary()?;
        if self.takes("as") {
            return Ok(node(value.line, Form::Cast(value, self.simple_type()?)));
        }
        Ok(value)
    }

    fn unary(&mut self) -> Checked<Expression> {
        let line = self.line();
        if let Some(operator) = self.takes_one_of("! -") {
            return Ok(node(line, Form::Unary(operator, self.unary()?)));
        } else if let Some(form) = self.open_ended()? {
            return Ok(node(line, form));
        }
        let mut value = self.atom()?;
        while let Some(opener) = self.takes_one_of(". [") {
            let form = match opener {
                "." => self.member(value)?,
                _ => self.subscript(value)?,
            };
            value = node(line, form);
        }
        Ok(value)
    }

    /// The forms that reach as far to the right as they can.
    fn open_ended(&mut self) -> Checked<Option<Form>> {
        let Some(keyword) = self.takes_one_of("if var match forall exists") else {
            return Ok(None);
        };
        Ok(Some(match keyword {
            "if" => {
                let condition = self.expression()?;
                self.expect("then")?;
                let yes = self.expression()?;
                self.expect("else")?;
                Form::If(condition, yes, self.expression()?)
            }
            "var" => {
                let names = self.several(Parser::name)?;
                self.expect(":=")?;
                let values = self.several(Parser::expression)?;
                if names.len() != values.len() {
                    return fault(self.line(), "each name needs one value");
                }
                self.expect(";")?;
                Form::Let(names.into_iter().zip(values).collect(), self.expression()?)
            }
            "match" => Form::Match(self.expression()?, self.cases()?),
            quantifier => self.quantified(quantifier)?,
        }))
    }

    fn cases(&mut self) -> Checked<Vec<Case>> {
        let mut cases = Vec::new();
        while self.takes("case") {
            let (tag, mut names) = (self.name()?, Vec::new());
            if self.takes("(") {
                names = self.list(")", Parser::name)?;
            }
            self.expect("=>")?;
            let value = self.expression()?;
            cases.push(Case { tag, names, value });
        }
        Ok(cases)
    }

    fn quantified(&mut self, quantifier: &'static str) -> Checked<Form> {
        let binders = self.several(Parser::binder)?;
        let mut triggers = Vec::new();
        while self.takes("{:") {
            self.expect("trigger")?;
            triggers.push(self.several(Parser::expression)?);
            self.expect("}")?;
        }
        self.expect("::")?;
        Ok(Form::Quantified {
            quantifier,
            binders,
            triggers,
            claim: self.expression()?,
        })
    }

    fn atom(&mut self) -> Checked<Expression> {
        let line = self.line();
        if let Some(&(_, Token::Number(number))) = self.tokens.last() {
            self.tokens.pop();
            return Ok(node(line, Form::Number(number)));
        }
        let form = match self.takes_one_of("( [ | # old true false") {
            Some("(") => return self.enclosed(")"),
            Some("[") => Form::Display(self.list("]", Parser::expression)?),
            Some("|") => Form::Length(self.enclosed("|")?),
            Some("#") => Form::Position(self.name()?),
            Some("old") => {
                self.expect("(")?;
                let name = self.name()?;
                if !self.takes(")") {
                    return fault(line, "`old` takes just a name, as in `old(x).field`");
                }
                Form::Old(name)
            }
            Some(truth) => Form::Truth(truth == "true"),
            None => match self.path()? {
                path if self.takes("(") => Form::Call(path, self.list(")", Parser::expression)?),
                path => Form::Name(path),
            },
        };
        Ok(node(line, form))
    }

    pub(super) fn enclosed(&mut self, closer: &str) -> Checked<Expression> {
        let inner = self.expression()?;
        self.expect(closer)?;
        Ok(inner)
    }

    fn member(&mut self, whole: Expression) -> Checked<Form> {
        let name = self.name()?;
        Ok(if self.takes("?") {
            Form::Is(whole, name)
        } else if self.takes("(") {
            let others = self.list(")", Parser::expression)?;
            Form::Method(name, [vec![whole], others].concat())
        } else {
            Form::Field(whole, name)
        })
    }

    fn subscript(&mut self, items: Expression) -> Checked<Form> {
        let mut start = None;
        if !self.sees("..") {
            let index = self.expression()?;
            if self.takes("]") {
                return Ok(Form::Index(items, index));
            } else if self.takes(":=") {
                return Ok(Form::Update(items, index, self.enclosed("]")?));
            }
            start = Some(index);
        }
        self.expect("..")?;
        let end = (!self.takes("]")).then(|| self.enclosed("]")).transpose()?;
        Ok(Form::Slice(items, start, end))
    }
}
