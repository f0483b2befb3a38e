//! Solving: one run from file to exit code.

use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use super::cli::Flags;
use super::destination::Destination;
use super::output::{self, complain};
use super::{memory, proof_file, signals};
use crate::api::Search;
use crate::api::statistics::{COLUMNS, counters};
use crate::{Formula, Outcome, ProofFormat};

pub(super) fn run(flags: &Flags) -> ExitCode {
    signals::listen(flags.time_limit);
    answer(flags).unwrap_or_else(|message| {
        signals::begin_answer();
        complain(format_args!("error: {message}"));
        ExitCode::FAILURE
    })
}

fn answer(flags: &Flags) -> Result<ExitCode, String> {
    let options = flags.options()?;
    let proof = flags.proof.as_deref().map(|path| proof_output(flags, path));
    let proof = proof.transpose()?;
    memory::map_large_blocks();
    // The process is about to end, and freeing would only add to its time.
    let formula = &Box::leak(Box::new(flags.read_input()?)).formula;
    let started = Instant::now();
    let mut search = Search::new(formula, flags.engine, &options, signals::stop_request());
    if flags.verbose && !flags.quiet {
        search.report_to(output::progress_lines(COLUMNS));
    }
    let outcome = match proof {
        None => search.run(),
        Some((destination, format)) => (destination.create())
            .and_then(|writer| search.run_with_proof(writer, format))
            .and_then(|(outcome, writer)| writer.close().map(|()| outcome))
            .map_err(|error| destination.failure(&error))?,
    };
    signals::begin_answer();
    match print(flags, formula, &outcome, started.elapsed()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the answer: {error}"))
        }
        _ => {
            signals::ignore();
            Ok(ExitCode::from(output::exit_code(&outcome.answer)))
        }
    }
}

fn proof_output<'a>(
    flags: &Flags,
    path: &'a Path,
) -> Result<(Destination<'a>, ProofFormat), String> {
    let format = match flags.proof_format {
        Some(format) => format,
        None => proof_file::format_by_name(path)?.unwrap_or(ProofFormat::Lrat),
    };
    let may_replace = || proof_file::holds_proof(path, format);
    let destination = Destination::new(path, "proof", &[flags.formula_path()], may_replace)?;
    if destination.is_standard_output() && flags.verbose && format.is_binary() {
        return Err("-v would mix its lines into the proof; write that to a file".into());
    }
    Ok((destination, format))
}

fn print(flags: &Flags, formula: &Formula, outcome: &Outcome, took: Duration) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    if flags.stats && !flags.quiet {
        writeln!(out, "c engine {}", flags.engine.name())?;
        writeln!(out, "c variables {}", formula.variable_count())?;
        writeln!(out, "c clauses {}", formula.clause_count())?;
        for (name, count) in counters(&outcome.statistics) {
            writeln!(out, "c {name} {count}")?;
        }
        writeln!(out, "c search-seconds {:.6}", took.as_secs_f64())?;
    }
    output::write_answer(&mut out, &outcome.answer, !flags.no_model)?;
    out.flush()
}
