//! The certificate of a sequence of calls.

mod lidrup;
mod spool;

use std::io::{self, Write};

use solver_core::{Literal, Session};

use self::lidrup::Lidrup;
use self::spool::Spool;
use super::encoder::Encoder;
use super::gap;
use super::learning::Learning;
use crate::{ProofFormat, Verdict};

type Out = Box<dyn Write + Send>;

pub(crate) struct SessionCertifier {
    learning: Learning,
    form: Form,
    clause_count: u32,
}

enum Form {
    Lidrup(Lidrup),
    Drat(Drat),
    Lrat(Spool),
}

/// Without hints no id is written, so it does not matter that clauses are still to come.
type Drat = Encoder<Out>;

impl SessionCertifier {
    /// Without a format it writes LIDRUP.
    pub(crate) fn new(out: Out, format: Option<ProofFormat>) -> io::Result<SessionCertifier> {
        let form = match format {
            None => Form::Lidrup(Lidrup::new(out)),
            Some(format) if format.has_hints() => Form::Lrat(Spool::new(out, format)?),
            Some(format) => Form::Drat(Encoder::new(out, format, u32::MAX.into())),
        };
        Ok(SessionCertifier {
            learning: Learning::incremental(),
            form,
            clause_count: 0,
        })
    }

    pub(crate) fn add_input(&mut self, clause: &[Literal]) -> io::Result<()> {
        self.clause_count += 1;
        match &mut self.form {
            Form::Lidrup(lidrup) => lidrup.add_input(self.clause_count - 1, clause),
            _ => Ok(()),
        }
    }

    pub(crate) fn begin_query(&mut self, assumptions: &[Literal]) -> io::Result<()> {
        self.learning.failing_hints = None;
        match &mut self.form {
            Form::Lidrup(lidrup) => lidrup.begin_query(assumptions),
            _ => Ok(()),
        }
    }

    /// The fallback's events are left out, so a refutation by it has a gap.
    pub(crate) fn take(&mut self, words: &[u32]) -> io::Result<()> {
        let events = words.as_chunks().0;
        match &mut self.form {
            Form::Lidrup(lidrup) => self.learning.take(events, lidrup),
            Form::Drat(encoder) => self.learning.take(events, encoder),
            Form::Lrat(spool) => self.learning.take(events, spool),
        }
        .map(drop)
    }

    pub(crate) fn end_query(&mut self, verdict: Verdict, session: &Session) -> io::Result<()> {
        let failed = session.failed_assumptions();
        let is_refuted = verdict == Verdict::Unsatisfiable && failed.is_empty();
        match (&mut self.form, verdict) {
            (Form::Lidrup(lidrup), Verdict::Satisfiable) => {
                lidrup.end_with_model(session.model())?
            }
            (Form::Lidrup(lidrup), Verdict::Unsatisfiable) => {
                lidrup.end_with_core(failed, self.learning.failing_hints.take())?;
            }
            (Form::Lidrup(lidrup), Verdict::Stopped) => lidrup.end_unknown(),
            (Form::Drat(encoder), _) if is_refuted && !encoder.is_complete() => return Err(gap()),
            (Form::Lrat(spool), _) if is_refuted => spool.write_out(self.clause_count.into())?,
            _ => {}
        }
        self.flush()
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        match &mut self.form {
            Form::Lidrup(lidrup) => lidrup.flush(),
            Form::Drat(encoder) => encoder.flush(),
            Form::Lrat(_) => Ok(()),
        }
    }
}

/// Input clauses and lemmas come in any order, so the first get the odd ids and the others the even.
fn input_id(position: u32) -> u64 {
    2 * u64::from(position) + 1
}

fn is_input(id: u64) -> bool {
    id % 2 == 1
}
