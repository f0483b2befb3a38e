//! Solving: one run from file to exit code.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use super::certificate::{self, Certificate};
use super::cli::Flags;
use super::output::{self, complain};
use super::{memory, queries, signals};
use crate::api::statistics::COLUMNS;
use crate::input::Job;
use crate::{Answer, Engine, Formula, Options, Outcome, Search, Verdict};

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
    if certificate.is_some() && flags.engine == Engine::Lookahead && options.core.threads > 1 {
        return Err(
            "`lookahead` writes a certificate on one thread; leave out --engine or \
                    --threads, or use `harness conquer`"
                .into(),
        );
    }
    memory::map_large_blocks();
    // The process is about to end, and freeing would only add to its time.
    let job: &Job = Box::leak(Box::new(flags.read_job()?));
    flags.settings.refuse_unread(flags.engine, &options, job)?;
    match job {
        Job::Formula(input) => solve(flags, &input.formula, &options, certificate),
        Job::Calls(calls) => queries::answer(flags, calls, &options, certificate),
    }
}

fn solve(
    flags: &Flags,
    formula: &Formula,
    options: &Options,
    certificate: Option<Certificate>,
) -> Result<ExitCode, String> {
    let started = Instant::now();
    let progress = output::progress_lines(COLUMNS);
    let mut search = (Search::new(formula).engine(flags.engine).options(options))
        .limits(flags.limits().stop(signals::stop_request()));
    if flags.shows_progress() {
        search = search.report_to(&progress);
    }
    let outcome = match certificate {
        None => search.solve(),
        Some(certificate) => certificate.write_during(search)?,
    };
    signals::begin_answer();
    let printed = print(flags, formula, &outcome, started.elapsed());
    end(printed, output::verdict(&outcome.answer))
}

/// A reader that has gone away is no error.
pub(super) fn end(printed: io::Result<()>, verdict: Verdict) -> Result<ExitCode, String> {
    match printed {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the answer: {error}"))
        }
        _ => {
            signals::ignore();
            Ok(ExitCode::from(output::exit_code(verdict)))
        }
    }
}

fn print(flags: &Flags, formula: &Formula, outcome: &Outcome, took: Duration) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    if flags.stats && !flags.quiet {
        writeln!(out, "c engine {}", flags.engine.name())?;
        let sizes = [formula.variable_count(), formula.clause_count()];
        output::write_statistics(&mut out, sizes, &outcome.statistics, took)?;
    }
    let model = match &outcome.answer {
        Answer::Satisfiable(model) if flags.shows_model() => Some(&model[..]),
        _ => None,
    };
    output::write_answer(&mut out, output::verdict(&outcome.answer), model)?;
    out.flush()
}
