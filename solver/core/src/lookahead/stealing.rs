//! The lookahead on several threads, which steal open nodes from each other.

use super::exploration::{Exploration, Progress};
use super::ledger::{Ledger, share_of};
use crate::answer::Answer;
use crate::dpll::dive;
use crate::index::Index;
use crate::limits::Limits;
use crate::numbers::{ENDLESS, add};
use crate::options::Options;
use crate::statistics::Statistics;
use crate::trusted::{Crew, Sink, StopRequest, side_by_side};

/// While a job seems to need so many times its work so far, local search gets so many flips for each clause and batch,
/// which is about nine tenths of the time.
const HOPELESS_FACTOR: u64 = 200;
const FLIPS_PER_CLAUSE: usize = 8;
/// A job is not judged before so many batches.
const TRIAL_BATCHES: u64 = 200;

pub(crate) struct Explored {
    /// `None` at a limit, or if the tree is too deep.
    pub(crate) answer: Option<Answer>,
    pub(crate) statistics: Statistics,
}

//@ requires ValidIndex(index) && index.variable_count <= variable_count <= MAX_VARIABLES
//@ ensures result.answer.Some? ==> Answers(result.answer.value, index.clauses.all, variable_count, stop)
pub(crate) fn explore_side_by_side(
    index: &Index,
    variable_count: usize,
    options: &Options,
    limits: &Limits,
    stop: &StopRequest,
    sink: &Sink,
) -> Explored {
    let mut statistics = Statistics::new();
    let dived = dive(index, variable_count, limits, stop, sink);
    if let Some(outcome) = dived {
        let is_limited =
            limits.are_reached(outcome.statistics.conflicts, outcome.statistics.decisions);
        let mut answer: Option<Answer> = None;
        if !is_limited || outcome.answer != Answer::Stopped {
            answer = Some(outcome.answer);
        }
        return Explored {
            answer,
            statistics: outcome.statistics,
        };
    }
    let begun = Exploration::new(index, variable_count, options.seed, stop, sink);
    let first = match begun {
        Ok(exploration) => exploration,
        Err(answer) => {
            return Explored {
                answer: Some(answer),
                statistics,
            };
        }
    };
    //@ ghost has_base := Extensible(index, [])
    //@ ghost base := first.model
    let mut results = side_by_side(
        options.threads as usize,
        stop,
        sink,
        |crew, own_stop, own_sink| {
            work(
                index,
                &first,
                options.seed,
                limits,
                crew,
                own_stop,
                own_sink,
            )
        },
    );
    for explored in &results {
        statistics.add(&explored.statistics);
    }
    results.truncate(1);
    let winner = results.pop();
    match winner {
        Some(explored) => Explored {
            answer: explored.answer,
            statistics,
        },
        None => Explored {
            answer: None,
            statistics,
        },
    }
}

//@ requires ValidIndex(index) && CanExplore(index, first) && HasBase(crew) == Extensible(index, []) && BaseOf(crew) == first.model
//@ ensures result.answer.Some? ==> Answers(result.answer.value, index.clauses.all, |first.units|, stop)
fn work(
    index: &Index,
    first: &Exploration,
    seed: u64,
    limits: &Limits,
    crew: &Crew,
    stop: &StopRequest,
    sink: &Sink,
) -> Explored {
    let number = crew.number();
    let forked = first.fork(index, seed.saturating_add(number as u64), stop);
    let Some(mut exploration) = forked else {
        return Explored {
            answer: Some(Answer::Stopped),
            statistics: Statistics::new(),
        };
    };
    let answer = explore(index, &mut exploration, limits, crew, stop, sink);
    Explored {
        answer,
        statistics: exploration.statistics,
    }
}

//@ requires ValidIndex(index) && CanExplore(index, exploration)
//@ requires HasBase(crew) == Extensible(index, []) && BaseOf(crew) == exploration.model
//@ ensures result.Some? ==> Answers(result.value, index.clauses.all, |old(exploration).units|, stop)
fn explore(
    index: &Index,
    exploration: &mut Exploration,
    limits: &Limits,
    crew: &Crew,
    stop: &StopRequest,
    sink: &Sink,
) -> Option<Answer> {
    //@ ghost stack := exploration.stack
    let mut ledger = Ledger::new(crew);
    // Of the current job.
    let mut batches: u64 = 0;
    //@ invariant CanExplore(index, exploration) && IsBalanced(ledger, exploration.stack, crew)
    for _ in 0..ENDLESS {
        if stop.is_requested() {
            return Some(Answer::Stopped);
        }
        //@ ghost stack := exploration.stack
        let borrowed = ledger.read_messages(crew);
        add(&mut exploration.statistics.stolen, borrowed);
        if exploration.stack.is_empty() {
            exploration.stack = ledger.change_job();
            batches = 0;
        }
        //@ ghost stack := exploration.stack
        let is_refuted = ledger.report(crew);
        if is_refuted {
            //@ NothingToExtend(index);
            return Some(Answer::Unsatisfiable);
        }
        if exploration.stack.is_empty() {
            ledger.ask(crew);
            continue;
        }
        let counted = exploration.statistics;
        if limits.are_reached(counted.conflicts, counted.decisions) {
            break;
        }
        let progress = exploration.step(index, stop, sink);
        match progress {
            Progress::Paused => ledger.lend(&mut exploration.stack, crew),
            Progress::TooDeep => break,
            Progress::Answered(answer) => return Some(answer),
        }
        batches = batches.saturating_add(1);
        let flips = flips_for(index, exploration, &ledger, batches);
        let walked = exploration.walk(index, flips);
        if let Some(found) = walked {
            return Some(Answer::Satisfiable(found));
        }
    }
    None
}

/// By Knuth's guess, as in `Exploration::passes_left`.
//@ requires ValidIndex(index)
fn flips_for(index: &Index, exploration: &Exploration, ledger: &Ledger, batches: u64) -> usize {
    if batches < TRIAL_BATCHES {
        return 0;
    }
    let whole = ledger.own_share();
    let open = share_of(&exploration.stack);
    if open / HOPELESS_FACTOR > whole.saturating_sub(open) {
        index.clauses.len().saturating_mul(FLIPS_PER_CLAUSE)
    } else {
        0
    }
}
