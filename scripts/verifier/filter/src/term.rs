//! Terms and commands of SMT-LIB.

use std::fmt;

/// How many more brackets the line opens than it closes.
pub fn nesting(line: &str) -> isize {
    let (mut depth, mut is_quoted) = (0, false);
    for byte in line.bytes() {
        match byte {
            b'|' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            b'(' => depth += 1,
            b')' => depth -= 1,
            b';' => break,
            _ => {}
        }
    }
    depth
}

#[derive(Clone)]
pub enum Term<'a> {
    Atom(&'a str),
    List(Vec<Term<'a>>),
}

impl<'a> Term<'a> {
    pub fn parse(text: &mut &'a str) -> Option<Term<'a>> {
        *text = text.trim_start();
        if let Some(inside) = text.strip_prefix('(') {
            *text = inside;
            let items = std::iter::from_fn(|| Term::parse(text)).collect();
            *text = text.strip_prefix(')')?;
            return Some(Term::List(items));
        }
        let length = match text.strip_prefix('|') {
            Some(quoted) => quoted.find('|')? + 2,
            None => text.find(|c: char| c.is_whitespace() || c == '(' || c == ')')?,
        };
        let atom;
        (atom, *text) = text.split_at(length);
        (length > 0).then_some(Term::Atom(atom))
    }

    pub fn mentions(&self, part: &str) -> bool {
        match self {
            Term::Atom(atom) => atom.contains(part),
            Term::List(items) => items.iter().any(|it| it.mentions(part)),
        }
    }

    pub fn parts_mut(&mut self) -> Option<(&'a str, &mut [Term<'a>])> {
        let Term::List(items) = self else { return None };
        match items.split_first_mut()? {
            (Term::Atom(operator), operands) => Some((operator, operands)),
            _ => None,
        }
    }

    /// The operator and the operands.
    pub fn parts(&self) -> Option<(&'a str, &[Term<'a>])> {
        let Term::List(items) = self else { return None };
        match items.split_first()? {
            (Term::Atom(operator), operands) => Some((operator, operands)),
            _ => None,
        }
    }

    pub fn for_each_atom(&self, visit: &mut impl FnMut(&'a str)) {
        match self {
            Term::Atom(atom) => visit(atom),
            Term::List(items) => items.iter().for_each(|it| it.for_each_atom(visit)),
        }
    }
}

impl fmt::Display for Term<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Term::Atom(atom) => write!(f, "{atom}"),
            Term::List(items) => {
                write!(f, "(")?;
                items.iter().try_for_each(|item| write!(f, "{item} "))?;
                write!(f, ")")
            }
        }
    }
}
