//! Answers the queries of an iCNF file, each as soon as it is solved.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::time::Instant;

use super::answer::end;
use super::certificate::Certificate;
use super::cli::Flags;
use super::{output, signals};
use crate::api::statistics::COLUMNS;
use crate::input::{Call, Calls};
use crate::{Limits, Options, Solver, Verdict};

/// The exit code is that of the last answer. The first `s UNKNOWN` ends the run.
pub(super) fn answer(
    flags: &Flags,
    calls: &Calls,
    options: &Options,
    certificate: Option<Certificate>,
) -> Result<ExitCode, String> {
    let (solver, mut proof) = match certificate {
        None => (Solver::with_options(options), None),
        Some(wanted) => wanted
            .open_for_calls(options)
            .map(|it| (it.0, Some(it.1)))?,
    };
    // The process is about to end, and freeing would only add to its time.
    let solver = Box::leak(Box::new(solver));
    let (started, progress) = (Instant::now(), output::progress_lines(&COLUMNS[..4]));
    let mut left = calls.iter().filter(|it| it.0 == Call::Query).count();
    for (call, literals) in calls.iter() {
        if call == Call::Add {
            solver
                .add_clause(literals)
                .map_err(|error| error.to_string())?;
            continue;
        }
        let verdict = solver.solve_within(literals, limits(flags, solver));
        left -= 1;
        let is_last = left == 0 || verdict == Verdict::Stopped;
        if let Some(proof) = proof.take_if(|_| is_last) {
            proof.close(solver)?;
        }
        signals::begin_answer();
        let counted = solver.statistics();
        if flags.shows_progress() {
            progress(&[
                counted.conflicts,
                counted.decisions,
                counted.propagations,
                counted.restarts,
            ]);
        }
        let printed = print(flags, solver, verdict, is_last.then_some(started));
        if is_last || printed.is_err() {
            proof.map_or(Ok(()), |it| it.close(solver))?;
            return end(printed, verdict);
        }
        signals::end_answer();
    }
    unreachable!("the reader adds a query if there is none")
}

/// The flags limit all queries together.
fn limits(flags: &Flags, solver: &Solver) -> Limits<'static> {
    let spent = solver.statistics();
    (Limits::none().stop(signals::stop_request()))
        .conflicts(flags.conflicts.map(|it| it.saturating_sub(spent.conflicts)))
        .decisions(flags.decisions.map(|it| it.saturating_sub(spent.decisions)))
}

/// The last answer comes with the start of the run, for the statistics.
fn print(
    flags: &Flags,
    solver: &Solver,
    verdict: Verdict,
    started: Option<Instant>,
) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    if let Some(started) = started.filter(|_| flags.stats && !flags.quiet) {
        let sizes = [solver.variable_count(), solver.clause_count()];
        output::write_statistics(&mut out, sizes, &solver.statistics(), started.elapsed())?;
    }
    output::write_answer(
        &mut out,
        verdict,
        solver.model().filter(|_| flags.shows_model()),
    )?;
    if verdict == Verdict::Unsatisfiable {
        write!(out, "f")?;
        (solver.failed_assumptions().iter()).try_for_each(|it| write!(out, " {it}"))?;
        writeln!(out, " 0")?;
    }
    out.flush()
}
