//! The two searches take turns. They share nothing but the formula.

use super::outlook::Outlook;
use super::shape::{Shape, is_small};
use super::walking::{FLIPS_PER_STEP, walk_beside};
use crate::answer::Answer;
use crate::cdcl::{Run, Turn};
use crate::dpll::dive;
use crate::formula::Formula;
use crate::index::Index;
use crate::journal::{INPUT_KEPT, announce};
use crate::lookahead::{Exploration, Progress};
use crate::numbers::{ENDLESS, add, quotient};
use crate::options::Options;
use crate::trusted::{Crew, Sink, StopRequest};

/// A pass of the lookahead reads about this many literals in the time of one tick.
const LITERALS_PER_TICK: u64 = 8;
/// Unless the formula looks random, the lookahead starts after this many of clause learning's turns.
const HEAD_START: u64 = 16;

/// The lookahead's thousandths of the work if the formula looks random.
const RANDOM_SHARE: u64 = 970;
/// In such a formula, local search starts with so many flips for each literal beyond the first so many.
const FLIPS_PER_LITERAL: u64 = 100;
const FEW_LITERALS: u64 = 10_000;
/// While the lookahead seems to have so many times the work so far before it, local search gets so many
/// flips for each tick of clause learning, which is about nine tenths of the time.
const HOPELESS_FACTOR: u64 = 200;
const FLIPS_PER_TICK: u64 = 40;
const TICKS_PER_FLIP: u64 = 8;

/// Before the first turn.
pub(super) fn keep_input(formula: &Formula, options: &Options, sink: &Sink) {
    if is_small(&formula.clauses) && options.lookahead_share > 0 {
        announce(sink, INPUT_KEPT, 0, 0);
    }
}

/// Pauses only at a limit.
//@ requires ValidFormula(formula) && Serves(learner, formula) && IsInCrew(learner, formula, crew) && IsShapeOf(shape, formula)
//@ ensures IsTrueTurn(result, formula, stop)
pub(super) fn share_time(
    formula: &Formula,
    shape: &Shape,
    learner: &mut Run,
    crew: Option<&Crew>,
    stop: &StopRequest,
    sink: &Sink,
) -> Turn {
    let turn = match shape {
        Shape::LargeRandom => walk_beside(formula, learner, crew, stop, sink),
        Shape::Random(index) => look_ahead(formula, index, true, learner, crew, stop, sink),
        Shape::Structured => look_ahead_later(formula, learner, crew, stop, sink),
    };
    let Turn::Paused = turn else {
        return turn;
    };
    learner.advance(formula, u64::MAX, crew, stop, sink)
}

//@ requires ValidFormula(formula) && Serves(learner, formula) && IsInCrew(learner, formula, crew)
//@ ensures IsTrueTurn(result, formula, stop) && Serves(learner, formula)
fn look_ahead_later(
    formula: &Formula,
    learner: &mut Run,
    crew: Option<&Crew>,
    stop: &StopRequest,
    sink: &Sink,
) -> Turn {
    let options = learner.solver.options;
    if !is_small(&formula.clauses) || options.lookahead_share == 0 {
        return Turn::Paused;
    }
    let head_start = options.turn_ticks.saturating_mul(HEAD_START);
    let ticks = head_start.saturating_sub(learner.solver.statistics.ticks);
    if ticks > 0 {
        let turn = learner.advance(formula, ticks, crew, stop, sink);
        let Turn::Paused = turn else {
            return turn;
        };
    }
    let Ok(index) = Index::new(formula, stop) else {
        return Turn::Answered(Answer::Stopped);
    };
    look_ahead(formula, &index, false, learner, crew, stop, sink)
}

/// Pauses for good if the lookahead cannot help. It pauses at a limit too.
//@ requires ValidFormula(formula) && Serves(learner, formula) && IsInCrew(learner, formula, crew) && IsIndexOf(index, formula)
//@ ensures IsTrueTurn(result, formula, stop) && Serves(learner, formula)
fn look_ahead(
    formula: &Formula,
    index: &Index,
    is_random: bool,
    learner: &mut Run,
    crew: Option<&Crew>,
    stop: &StopRequest,
    sink: &Sink,
) -> Turn {
    let options = learner.solver.options;
    if options.lookahead_share == 0 {
        return Turn::Paused;
    }
    if is_random {
        let dived = dive(index, formula.variable_count, &learner.limits, stop, sink);
        if let Some(outcome) = dived {
            learner.beside = outcome.statistics;
            return Turn::Answered(outcome.answer);
        }
    }
    match Exploration::new(index, formula.variable_count, options.seed, stop, sink) {
        Err(answer) => Turn::Answered(answer),
        Ok(begun) => {
            let mut exploration = begun;
            alternate(
                formula,
                index,
                learner,
                crew,
                &mut exploration,
                is_random,
                stop,
                sink,
            )
        }
    }
}

//@ requires ValidFormula(formula) && Serves(learner, formula) && IsInCrew(learner, formula, crew)
//@ requires ValidIndex(index) && SameModels(index.clauses.all, formula.clauses.all)
//@ requires Exploring(index, exploration) && |exploration.units| == formula.variable_count
//@ ensures IsTrueTurn(result, formula, stop) && Serves(learner, formula)
#[allow(clippy::too_many_arguments)]
fn alternate(
    formula: &Formula,
    index: &Index,
    learner: &mut Run,
    crew: Option<&Crew>,
    exploration: &mut Exploration,
    is_random: bool,
    stop: &StopRequest,
    sink: &Sink,
) -> Turn {
    let options = learner.solver.options;
    let pass_ticks = index.clauses.literals.len() as u64 / LITERALS_PER_TICK + 1;
    let mut outlook = Outlook::new();
    // The ticks that the lookahead may have used by now.
    let mut allowed = earned(options.turn_ticks, RANDOM_SHARE * u64::from(is_random));
    // The flips that local search has made in its own turns, and may have made by now.
    let mut flips: u64 = 0;
    let mut allowed_flips = (index.clauses.literals.len() as u64)
        .saturating_sub(FEW_LITERALS)
        .saturating_mul(FLIPS_PER_LITERAL);
    //@ invariant Serves(learner, formula)
    //@ invariant Exploring(index, exploration) && |exploration.units| == formula.variable_count
    for _ in 0..ENDLESS {
        if learner.is_at_limit() && !exploration.stack.is_empty() {
            break;
        }
        if is_random && options.walk && flips < allowed_flips {
            if stop.is_requested() {
                return Turn::Answered(Answer::Stopped);
            }
            let walked = exploration.walk(index, FLIPS_PER_STEP);
            if let Some(model) = walked {
                return Turn::Answered(Answer::Satisfiable(model));
            }
            add(&mut flips, FLIPS_PER_STEP);
            continue;
        }
        let used = exploration.passes().saturating_mul(pass_ticks);
        if used < allowed {
            let progress = exploration.advance(index, stop, sink);
            learner.beside = exploration.statistics;
            match progress {
                Progress::Paused => continue,
                Progress::TooDeep => break,
                Progress::Answered(answer) => return Turn::Answered(answer),
            }
        }
        let turn = learner.advance(formula, options.turn_ticks, crew, stop, sink);
        let Turn::Paused = turn else {
            return turn;
        };
        let passes_left = exploration.passes_left();
        let left = passes_left.saturating_mul(pass_ticks);
        outlook.update(used, left);
        let spent = used.saturating_add(learner.solver.statistics.ticks);
        if left / HOPELESS_FACTOR > spent.saturating_add(flips.saturating_mul(TICKS_PER_FLIP)) {
            allowed_flips = flips.saturating_add(options.turn_ticks.saturating_mul(FLIPS_PER_TICK));
        }
        let mut share = share_of_lookahead(is_random, &outlook, used, spent);
        if crew.is_some() && share > 0 {
            // The other workers go on learning clauses.
            share = RANDOM_SHARE;
        }
        allowed = allowed.saturating_add(earned(
            options.turn_ticks,
            share.max(options.lookahead_share),
        ));
    }
    Turn::Paused
}

/// In thousandths. It has `used` so many of the ticks that are `spent`.
fn share_of_lookahead(is_random: bool, outlook: &Outlook, used: u64, spent: u64) -> u64 {
    if is_random {
        RANDOM_SHARE
    } else if used == 0 {
        0
    } else {
        outlook.share(spent)
    }
}

/// The ticks that make up so many thousandths of the work, beside a turn of clause learning.
fn earned(turn_ticks: u64, share: u64) -> u64 {
    let rest: u64 = 1000 - share.min(999);
    quotient(turn_ticks.saturating_mul(share), rest).saturating_add(u64::from(share > 0))
}
