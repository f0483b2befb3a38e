//! The search of one formula, in turns of counted work.

use super::share::Outbox;
use super::solver::Solver;
use crate::answer::Answer;
use crate::base::Lit;
use crate::cdcl::search::Progress;
use crate::formula::{Formula, MAX_VARIABLES};
use crate::limits::Limits;
use crate::numbers::ENDLESS;
use crate::options::Options;
use crate::statistics::Statistics;
use crate::trusted::{Crew, Sink, StopRequest};

/// How many clauses are taken in between two looks at the stop request.
const CLAUSES_PER_STEP: usize = 8192;
const TICKS_PER_EXCHANGE: u64 = 10_000;
const TICKS_PER_REPORT: u64 = 50_000_000;

pub(crate) struct Run {
    pub(crate) solver: Solver,
    /// What a search that takes turns with this one has counted.
    pub(crate) beside: Statistics,
    /// For both together.
    pub(crate) limits: Limits,
    /// How many clauses have been taken in, and one more once they are watched.
    loaded: usize,
    /// The formula's, and those that have been defined.
    pub(super) variable_count: usize,
    next_report: u64,
    pub(super) outbox: Outbox,
    //@ ghost base: seq<bool>
}

pub(crate) enum Turn {
    Paused,
    /// The engine has a bug, or the formula does not fit in its store.
    GivenUp,
    Answered(Answer),
}

impl Run {
    /// Does no work yet.
    //@ ghost base: seq<bool>
    //@ requires ValidFormula(formula) && (HasModel(formula.clauses.all) ==> Satisfies(base, formula.clauses.all))
    //@ ensures Serves(result, formula) && result.base == base
    pub(crate) fn new(formula: &Formula, options: &Options, limits: &Limits, sink: &Sink) -> Run {
        //@ ghost given := formula.clauses.all
        let mut solver = Solver::new(options, sink.wants_proof());
        solver.schedule.is_one_shot = true;
        solver
            .store
            .expect(formula.clauses.starts.len(), formula.clauses.literals.len());
        Run {
            solver,
            beside: Statistics::new(),
            limits: *limits,
            loaded: 0,
            variable_count: formula.variable_count,
            next_report: 0,
            outbox: Outbox::new(),
            //@ with base := base
        }
    }

    /// Goes on for about so many ticks, and pauses at a limit too.
    //@ requires ValidFormula(formula) && Serves(self, formula) && IsInCrew(self, formula, crew)
    //@ ensures IsTrueTurn(result, formula, stop) && Serves(self, formula)
    pub(crate) fn advance(
        &mut self,
        formula: &Formula,
        ticks: u64,
        crew: Option<&Crew>,
        stop: &StopRequest,
        sink: &Sink,
    ) -> Turn {
        let limit = self.solver.ticks_from_now(ticks);
        self.solver.limits = self.limits.less(&self.beside);
        //@ invariant Serves(self, formula)
        for _ in 0..ENDLESS {
            if stop.is_requested() {
                return Turn::Answered(Answer::Stopped);
            }
            let mut pause = limit.min(self.next_report);
            if let Some(others) = crew {
                pause = pause.min(self.solver.ticks_from_now(TICKS_PER_EXCHANGE));
                if self.loaded > formula.clauses.len() && self.solver.schedule.has_begun {
                    self.exchange(formula.variable_count, others, sink);
                }
            }
            //@ ghost values := self.base
            //@ ghost known := formula.variable_count as nat
            let mut progress = Progress::Paused;
            if self.loaded <= formula.clauses.len() {
                self.load(formula, stop, sink);
            } else if self.solver.schedule.is_factoring_due {
                self.factor(stop, sink);
            } else {
                progress = self.solver.search(pause, stop, sink);
            }
            self.tell(sink);
            match progress {
                Progress::Refuted => {
                    //@ EmptyClauseRefutes(self.solver.store.given);
                    return Turn::Answered(Answer::Unsatisfiable);
                }
                Progress::Assigned => {
                    let mut model = self.solver.model(self.variable_count);
                    model.truncate(formula.variable_count);
                    if formula.clauses.are_satisfied_by(&model) {
                        return Turn::Answered(Answer::Satisfiable(model));
                    }
                    break;
                }
                Progress::Contradicted => break,
                Progress::Failed => break,
                Progress::Paused => {
                    if self.solver.is_at_limit() || self.solver.statistics.ticks > limit {
                        return Turn::Paused;
                    }
                }
            }
        }
        Turn::GivenUp
    }

    /// Of both searches.
    pub(crate) fn statistics(&self) -> Statistics {
        let mut statistics = self.solver.statistics();
        statistics.add(&self.beside);
        statistics
    }

    pub(crate) fn is_at_limit(&self) -> bool {
        let statistics = self.statistics();
        self.limits
            .are_reached(statistics.conflicts, statistics.decisions)
    }

    //@ requires ValidFormula(formula) && Serves(self, formula)
    //@ requires self.loaded <= |formula.clauses.all|
    //@ ensures Serves(self, formula)
    fn load(&mut self, formula: &Formula, stop: &StopRequest, sink: &Sink) {
        if self.loaded == 0 {
            let variable_count = formula.variables_in_use();
            self.solver.grow(variable_count);
        }
        let count = formula.clauses.len();
        let end = count.min(self.loaded + CLAUSES_PER_STEP);
        let mut copy: Vec<Lit> = Vec::new();
        for position in self.loaded..end {
            self.solver
                .add_given(formula.clauses.get(position), &mut copy);
        }
        self.loaded = end;
        if end == count {
            self.solver.reconnect(stop, sink);
            self.loaded = count + 1;
        }
    }

    /// Adds variables. That is done here and not in the search, so no other code has to know of their theorem.
    //@ ghost values: seq<bool>
    //@ ghost known: nat
    //@ requires VariablesBelow(self.solver.store.given, self.variable_count)
    //@ requires known <= self.variable_count <= MAX_VARIABLES
    //@ ensures VariablesBelow(self.solver.store.given, self.variable_count)
    //@ ensures old(self).variable_count <= self.variable_count <= MAX_VARIABLES
    //@ ensures HasModelFrom(old(self).solver.store.given, values, known) ==> HasModelFrom(self.solver.store.given, values, known)
    fn factor(&mut self, stop: &StopRequest, sink: &Sink) {
        let begun = self.solver.begin_factoring(stop, sink);
        if let Some(found) = begun {
            let mut factoring = found;
            //@ invariant VariablesBelow(self.solver.store.given, self.variable_count)
            //@ invariant old(self).variable_count <= self.variable_count <= MAX_VARIABLES
            //@ invariant HasModelFrom(old(self).solver.store.given, values, known) ==> HasModelFrom(self.solver.store.given, values, known)
            for _ in 0..ENDLESS {
                let has_product = self.solver.find_product(&mut factoring, stop);
                if !has_product || self.variable_count == MAX_VARIABLES {
                    break;
                }
                let fresh = self.variable_count;
                self.variable_count += 1;
                self.solver.grow(self.variable_count);
                let defined = self.solver.store.define(fresh, &factoring.product.factors);
                let Some(base) = defined else {
                    self.solver.has_failed = true;
                    break;
                };
                self.solver.replace_product(&mut factoring, base, sink);
            }
        }
        self.solver.end_factoring(stop, sink);
    }

    /// Hands on the journal, and now and then the numbers of a progress line.
    fn tell(&mut self, sink: &Sink) {
        self.solver.store.flush_journal(sink);
        let statistics = self.solver.statistics;
        if statistics.ticks >= self.next_report {
            self.next_report = statistics.ticks.saturating_add(TICKS_PER_REPORT);
            if sink.wants_progress() && statistics.conflicts > 0 {
                let mut numbers = statistics.columns();
                numbers.push(statistics.restarts);
                numbers.push(self.solver.variables.active_count() as u64);
                sink.report(&numbers);
            }
        }
    }
}
