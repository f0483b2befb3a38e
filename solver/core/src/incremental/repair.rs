//! Mends the last model where new clauses and assumptions break it. The engine decides only what a
//! false clause calls for, so an easy call costs what it changes, whatever the formula's size.

use super::model::Model;
use crate::cdcl::{Progress, Solver};
use crate::formula::{Clauses, Literal};
use crate::numbers::ENDLESS;
use crate::trusted::{Sink, StopRequest};

/// A repair may flip this many variables, and one in `SHARE` of all, beside the assumptions.
const FEW_FLIPS: usize = 64;
const SHARE: usize = 16;

/// True if the model then satisfies the clauses. Otherwise it is as it was.
//@ requires ValidModel(model) && IsFlat(clauses) && model.all == clauses.all
//@ ensures ValidModel(model) && model.assignment.names == old(model).assignment.names
pub(super) fn repair(
    model: &mut Model,
    solver: &mut Solver,
    clauses: &Clauses,
    assumed: &[Literal],
    stop: &StopRequest,
    sink: &Sink,
) -> bool {
    let mut flipped: Vec<Literal> = Vec::new();
    solver.undo_decisions();
    let mut progress = solver.search(0, stop, sink);
    if progress != Progress::Paused {
        return false;
    }
    //@ invariant ValidModel(model) && model.assignment.names == old(model).assignment.names
    for &literal in assumed {
        if !model.has(literal) {
            model.make_true(literal);
            flipped.push(literal);
        }
    }
    let most_flips = flipped
        .len()
        .saturating_add(FEW_FLIPS + model.assignment.values.len() / SHARE);
    let most_conflicts = solver
        .statistics
        .conflicts
        .saturating_add(solver.options.repair_conflicts);
    //@ invariant ValidModel(model) && model.assignment.names == old(model).assignment.names
    for _ in 0..ENDLESS {
        let is_at_limit = solver.is_at_limit();
        if stop.is_requested()
            || is_at_limit
            || progress != Progress::Paused
            || flipped.len() > most_flips
            || solver.statistics.conflicts > most_conflicts
        {
            break;
        }
        let found = model.false_clause(clauses, stop);
        let Some(clause) = found else {
            return true;
        };
        let chosen = cheapest_literal(clauses.get(clause), model, solver, &flipped);
        let Some(literal) = chosen else {
            break;
        };
        let is_decided = solver.try_to_decide(literal);
        if is_decided {
            progress = solver.search(0, stop, sink);
        } else {
            model.make_true(literal);
            flipped.push(literal);
        }
    }
    //@ invariant ValidModel(model) && model.assignment.names == old(model).assignment.names
    for position in (0..flipped.len()).rev() {
        model.make_true(flipped[position].negated());
    }
    if progress == Progress::Paused {
        solver.undo_decisions();
    }
    false
}

/// One that the engine has made true, or else the one that it allows and that puts least in doubt.
fn cheapest_literal(
    clause: &[Literal],
    model: &Model,
    solver: &Solver,
    flipped: &[Literal],
) -> Option<Literal> {
    let mut cheapest: Option<Literal> = None;
    let mut least = usize::MAX;
    for &literal in clause {
        if solver.is_true(literal) {
            return Some(literal);
        }
        let cost = model.cost_of(literal);
        if cost < least && !solver.is_false(literal) {
            let would_undo = is_recent(literal.negated(), flipped);
            if !would_undo {
                cheapest = Some(literal);
                least = cost;
            }
        }
    }
    cheapest
}

/// A removed variable has no value in the engine to keep it from flipping straight back.
fn is_recent(literal: Literal, flipped: &[Literal]) -> bool {
    for position in flipped.len().saturating_sub(FEW_FLIPS / 4)..flipped.len() {
        if flipped[position] == literal {
            return true;
        }
    }
    false
}
