//! One call into the session, with its limits, its callback and its part of the certificate.

use std::cell::RefCell;

use solver_core::journal::EXPORTED;
use solver_core::{Session, Sink, StopRequest};

use super::Solver;
use crate::certify::SessionCertifier;
use crate::{Limits, Literal, Verdict};

pub(super) type OnLearned<'a> = Option<&'a mut dyn FnMut(&[Literal])>;

impl Solver {
    pub(super) fn query(
        &mut self,
        assumptions: &[Literal],
        limits: Limits,
        max_length: usize,
        on_learned: OnLearned,
    ) -> Verdict {
        self.unwrap(assumptions);
        self.verdict = None;
        self.failed.clear();
        self.session.export_up_to(max_length);
        let mut verdict = Verdict::Stopped;
        if self.record(|certifier| certifier.begin_query(&self.unwrapped)) {
            verdict = self.call(limits, on_learned, |session, assumed, stop, sink| {
                session.solve_assuming(assumed, &limits.counts, stop, sink)
            });
        }
        if !self.record(|certifier| certifier.end_query(verdict, &self.session)) {
            verdict = Verdict::Stopped;
        }
        if verdict == Verdict::Unsatisfiable {
            let failed = self.session.failed_assumptions();
            self.failed.extend(failed.iter().copied().map(Literal));
        }
        *self.verdict.insert(verdict)
    }

    /// `work` gets the literals that were last unwrapped.
    pub(super) fn call<T>(
        &mut self,
        limits: Limits,
        on_learned: OnLearned,
        work: impl FnOnce(&mut Session, &[solver_core::Literal], &StopRequest, &Sink) -> T,
    ) -> T {
        assert!(
            !self.is_in_call,
            "a callback panicked in an earlier call, so this solver cannot be used; make a new one"
        );
        let alarm = limits.start();
        let learner = RefCell::new((on_learned, Vec::new()));
        let recorder = self.recorder.as_ref();
        let is_heard = recorder.is_some() || learner.borrow().0.is_some();
        let on_events = |words: &[u32]| {
            if let (Some(on_learned), clause) = &mut *learner.borrow_mut()
                && words.first() == Some(&EXPORTED)
            {
                clause.clear();
                clause.extend(words.as_chunks().0.iter().filter_map(exported));
                on_learned(clause);
            } else if recorder.is_some_and(|it| !it.record(|certifier| certifier.take(words))) {
                alarm.ring();
            }
        };
        let sink = Sink {
            on_events: is_heard.then_some(&on_events),
            on_progress: None,
        };
        self.is_in_call = true;
        let stop = StopRequest(&|| alarm.is_ringing());
        let result = work(&mut self.session, &self.unwrapped, &stop, &sink);
        self.is_in_call = false;
        result
    }

    /// False if there is a certificate, and it has failed.
    fn record(&self, write: impl FnOnce(&mut SessionCertifier) -> std::io::Result<()>) -> bool {
        self.recorder.as_ref().is_none_or(|it| it.record(write))
    }
}

fn exported(&[_, code, _]: &[u32; 3]) -> Option<Literal> {
    Literal::new(code as usize / 2, code % 2 == 0)
}
