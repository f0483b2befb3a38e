//! How the core's values are named and written.

use std::fmt;
use std::io::{self, BufWriter, Write};

use crate::{Engine, Formula, FormulaError, Literal, MAX_CLAUSES, MAX_VARIABLES};

impl Engine {
    pub const ALL: &[Engine] = &[Engine::Paper, Engine::Moms, Engine::Lookahead];

    /// The name that `--engine` and the harness use.
    pub fn name(self) -> &'static str {
        match self {
            Engine::Paper => "paper",
            Engine::Moms => "moms",
            Engine::Lookahead => "lookahead",
        }
    }

    pub fn from_name(name: &str) -> Option<Engine> {
        Engine::ALL.iter().copied().find(|it| it.name() == name)
    }
}

impl Literal {
    /// Gives `None` for 0 and for variables past the limit.
    pub fn from_dimacs(number: i64) -> Option<Literal> {
        let variable = usize::try_from(number.unsigned_abs()).ok()?;
        Literal::new(variable.checked_sub(1)?, number > 0)
    }

    pub fn to_dimacs(self) -> i64 {
        let number = self.variable() as i64 + 1;
        if self.is_positive() { number } else { -number }
    }
}

impl Formula {
    /// Writes the plainest DIMACS, which every solver reads. Order and repeats stay.
    pub fn write_dimacs(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        let clauses = self.clauses();
        writeln!(out, "p cnf {} {}", self.variable_count(), clauses.len())?;
        for clause in clauses {
            for literal in clause {
                write!(out, "{} ", literal.to_dimacs())?;
            }
            out.write_all(b"0\n")?;
        }
        out.flush()
    }
}

impl fmt::Display for FormulaError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            FormulaError::TooManyVariables => {
                write!(f, "more variables than the limit of {MAX_VARIABLES}")
            }
            FormulaError::TooManyClauses => {
                write!(f, "more clauses than the limit of {MAX_CLAUSES}")
            }
            FormulaError::UndeclaredVariable(literal) => write!(
                f,
                "literal {} is above the variable count; raise the count",
                literal.to_dimacs()
            ),
        }
    }
}

impl std::error::Error for FormulaError {}
