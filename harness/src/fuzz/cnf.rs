//! A formula in a form that is easy to build and to take apart.

use std::collections::BTreeSet;
use std::fmt;

use solver::{Formula, Literal};

use crate::text::number::counted;

/// Literals as in DIMACS.
pub type Clause = Vec<i64>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cnf {
    /// As the header declares them. Some may be unused.
    pub variables: i64,
    pub clauses: Vec<Clause>,
}

impl Cnf {
    /// Declares no variable above those that it uses.
    pub fn new(clauses: Vec<Clause>) -> Cnf {
        let variables = clauses.iter().flatten().map(|literal| literal.abs()).max();
        Cnf {
            variables: variables.unwrap_or(0),
            clauses,
        }
    }

    pub fn of(formula: &Formula) -> Cnf {
        Cnf {
            variables: formula.variable_count() as i64,
            clauses: formula
                .iter()
                .map(|clause| clause.map(Literal::to_dimacs).collect())
                .collect(),
        }
    }

    pub fn formula(&self) -> Formula {
        let literal = |&number: &i64| Literal::from_dimacs(number).expect("it is in range");
        let clauses = self.clauses.iter();
        let clauses = clauses.map(|clause| clause.iter().map(literal).collect());
        Formula::new(self.variables as usize, clauses.collect()).expect("all is declared")
    }

    pub fn dimacs(&self) -> Vec<u8> {
        let mut text = Vec::new();
        (self.formula().write_dimacs(&mut text)).expect("memory takes any text");
        text
    }

    /// In ascending order.
    pub fn used_variables(&self) -> Vec<i64> {
        let variables = self.clauses.iter().flatten().map(|literal| literal.abs());
        Vec::from_iter(BTreeSet::from_iter(variables))
    }

    /// Replaces each variable by the literal that `image` gives for it.
    pub fn renamed(&self, variables: i64, image: impl Fn(i64) -> i64) -> Cnf {
        let rename = |literal: &i64| literal.signum() * image(literal.abs());
        let clauses = self
            .clauses
            .iter()
            .map(|it| it.iter().map(rename).collect());
        Cnf {
            variables,
            clauses: clauses.collect(),
        }
    }

    pub fn with_clauses(&self, clauses: Vec<Clause>) -> Cnf {
        Cnf {
            variables: self.variables,
            clauses,
        }
    }
}

/// Its size: `5 variables and 1 clause`.
impl fmt::Display for Cnf {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let variables = counted(self.variables as usize, "variable");
        let clauses = counted(self.clauses.len(), "clause");
        write!(formatter, "{variables} and {clauses}")
    }
}
