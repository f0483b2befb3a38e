//! Cubes, and their lines in iCNF.

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use rustc_hash::FxHashSet;

use crate::input::{Call, Calls, read_text};
use crate::{Formula, FormulaError, Literal, ReadError};

/// A case of a formula: literals of different variables that are all taken for true.
///
/// It is displayed as its line in iCNF, such as `a 1 -2 0`. The default has no literal, and so is the whole formula.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cube(pub(super) Vec<Literal>);

impl Cube {
    /// Drops repeats. `None` if two literals contradict each other, since that is no case at all.
    pub fn new(literals: impl IntoIterator<Item = Literal>) -> Option<Cube> {
        let mut seen = FxHashSet::default();
        let literals = Vec::from_iter(literals.into_iter().filter(|&it| seen.insert(it)));
        (!literals.iter().any(|&it| seen.contains(&!it))).then_some(Cube(literals))
    }

    pub fn literals(&self) -> &[Literal] {
        &self.0
    }

    /// The formula, and after its clauses a unit for each literal.
    pub fn restrict(&self, formula: &Formula) -> Result<Formula, FormulaError> {
        let units = self.0.iter().map(|&it| vec![it]);
        let clauses = formula.iter().map(Vec::from_iter).chain(units);
        Formula::new(formula.variable_count(), clauses.collect())
    }
}

impl fmt::Display for Cube {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a ")?;
        self.0.iter().try_for_each(|it| write!(f, "{it} "))?;
        f.write_str("0")
    }
}

/// Reads the lines `a ... 0` of a file, which may be compressed. It need not have iCNF's header, and any
/// clauses are passed over. Contradictory cubes are left out.
pub fn read_file(path: &Path) -> Result<Vec<Cube>, ReadError> {
    let calls = Calls::as_written(&read_text(path)?)?;
    let queries = calls.iter().filter(|it| it.0 == Call::Query);
    let cubes = queries.filter_map(|(_, literals)| Cube::new(literals.iter().copied()));
    Ok(cubes.collect())
}

/// Writes the formula's clauses, and then a query for each cube.
pub fn write_icnf(formula: &Formula, cubes: &[Cube], out: &mut dyn Write) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    writeln!(out, "p inccnf")?;
    formula.write_clauses(&mut out)?;
    cubes.iter().try_for_each(|it| writeln!(out, "{it}"))?;
    out.flush()
}
