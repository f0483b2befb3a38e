//! The proved solver and the proved checker, by which other solvers are judged.

use std::io::Read;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use solver::{Answer, CheckError, Engine, Formula, StopRequest};

/// `None` if that takes longer than `patience`.
pub fn is_satisfiable(formula: &Formula, patience: Duration) -> Option<bool> {
    match within(patience, |stop| {
        solver::solve(formula, Engine::default(), stop)
    })
    .answer
    {
        Answer::Satisfiable(_) => Some(true),
        Answer::Unsatisfiable => Some(false),
        Answer::Stopped => None,
    }
}

pub fn check(formula: &Formula, proof: impl Read, patience: Duration) -> Result<(), CheckError> {
    within(patience, |stop| solver::check(formula, proof, None, stop)).map(drop)
}

fn within<T>(patience: Duration, work: impl FnOnce(&StopRequest) -> T) -> T {
    let stop = &StopRequest::new();
    thread::scope(|scope| {
        let (_working, done) = mpsc::channel::<()>();
        scope.spawn(move || {
            if done.recv_timeout(patience) == Err(RecvTimeoutError::Timeout) {
                stop.request();
            }
        });
        work(stop)
    })
}
