//! Solving: one run from file to exit code.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use super::certificate;
use super::cli::Flags;
use super::output::{self, complain};
use super::{memory, signals};
use crate::api::statistics::{COLUMNS, counters};
use crate::{Formula, Outcome, Search};

pub(super) fn run(flags: &Flags) -> ExitCode {
    signals::listen(flags.time_limit);
    answer(flags).unwrap_or_else(|message| {
        signals::begin_answer();
        complain(format_args!("error: {message}"));
        ExitCode::FAILURE
    })
}

fn answer(flags: &Flags) -> Result<ExitCode, String> {
    let options = flags.settings.options(flags.engine)?;
    let certificate = certificate::asked_for(flags)?;
    memory::map_large_blocks();
    // The process is about to end, and freeing would only add to its time.
    let formula = &Box::leak(Box::new(flags.read_input()?)).formula;
    let started = Instant::now();
    let progress = output::progress_lines(COLUMNS);
    let mut search = (Search::new(formula).engine(flags.engine).options(&options))
        .limits(flags.limits().stop(signals::stop_request()));
    if flags.shows_progress() {
        search = search.report_to(&progress);
    }
    let outcome = match certificate {
        None => search.solve(),
        Some(certificate) => certificate.write_during(search)?,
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
    output::write_answer(&mut out, &outcome.answer, flags.shows_model())?;
    out.flush()
}
