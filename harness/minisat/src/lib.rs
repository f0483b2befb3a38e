//! The real MiniSat behind the output and exit codes of its own `minisat` program.
//!
//! This is a crate of its own so that it is optimised even when the harness is not.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::mem::ManuallyDrop;
use std::path::Path;
use std::process::ExitCode;

use satgalaxy::solver::minisat::MinisatSolver;
use solver::{Formula, Strictness};

/// What results record of this build.
pub const VERSION: &str = if cfg!(ndebug) {
    "MiniSat 2.2, built in (satgalaxy 0.2.0)"
} else {
    "MiniSat 2.2, built in (satgalaxy 0.2.0), with assertions on; \
     build with CXXFLAGS=-DNDEBUG for its full speed"
};

/// If the program's arguments are `flag`, `name` and two files, does what `minisat CNF MODEL` does.
pub fn answer_if_asked(flag: &str, name: &str) -> Option<ExitCode> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let outcome = match &arguments[..] {
        [first, second, cnf, model] if first == flag && second == name => {
            answer(Path::new(cnf), Path::new(model))
        }
        _ => return None,
    };
    Some(outcome.unwrap_or_else(|message| {
        let _ = writeln!(io::stderr(), "error: {message}");
        ExitCode::FAILURE
    }))
}

fn answer(cnf: &Path, model: &Path) -> Result<ExitCode, String> {
    let input = solver::read_file(cnf, Strictness::Strict)
        .map_err(|error| format!("{}: {error}", cnf.display()))?;
    // Like its own program, leave the solver's memory for the end of the process to free.
    let mut minisat = ManuallyDrop::new(load(input.formula)?);
    minisat.eliminate(true);
    let is_satisfiable = minisat.solve(true, false);

    write_result(model, is_satisfiable, &mut minisat)
        .map_err(|error| format!("cannot write {}: {error}", model.display()))?;
    let (answer, exit_code) = if is_satisfiable {
        ("SATISFIABLE", 10)
    } else {
        ("UNSATISFIABLE", 20)
    };
    writeln!(io::stdout(), "{answer}")
        .map_err(|error| format!("cannot print the answer: {error}"))?;
    Ok(ExitCode::from(exit_code))
}

/// Consumes the formula, so that the search can reuse its memory.
fn load(formula: Formula) -> Result<MinisatSolver, String> {
    // MiniSat keeps a literal as twice its variable, plus the sign, in an `int`.
    const MOST_VARIABLES: usize = 1 << 30;
    if formula.variable_count() > MOST_VARIABLES {
        return Err(format!("MiniSat takes at most {MOST_VARIABLES} variables"));
    }
    let mut minisat = MinisatSolver::new();
    let mut literals = Vec::new();
    for clause in formula.iter() {
        literals.clear();
        literals.extend(clause.map(|literal| literal.to_dimacs() as i32));
        minisat.add_clause(&literals);
    }
    Ok(minisat)
}

fn write_result(path: &Path, is_satisfiable: bool, minisat: &mut MinisatSolver) -> io::Result<()> {
    let mut file = BufWriter::new(File::create(path)?);
    if is_satisfiable {
        writeln!(file, "SAT")?;
        for variable in 1..=minisat.vars() {
            let sign = if minisat.model_value(variable) { 1 } else { -1 };
            write!(file, "{} ", sign * variable)?;
        }
        writeln!(file, "0")?;
    } else {
        writeln!(file, "UNSAT")?;
    }
    file.flush()
}
