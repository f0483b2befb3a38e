//! The clauses around a variable, as a small formula with a solver of its own.

use super::occurrences::Occurrences;
use crate::cdcl::base::{Flags, Lit, Numbers};
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{TRUE, UNSET};
use crate::formula::{Literal, MAX_VARIABLES};
use crate::numbers::{ENDLESS, add, narrow};
use crate::trusted::StopRequest;

const MOST_VARIABLES: usize = 64;
const MOST_CLAUSES: usize = 512;
/// A variable with more clauses is a boundary: it would bring in half the formula.
const MOST_OCCURRENCES: u32 = 64;

/// The irredundant clauses, with the variables that have been found equal taken as one.
pub(super) struct Graph {
    occurrences: Occurrences,
    /// By variable, one more than the code of an equal literal that stands for it, or 0.
    parents: Numbers,
    /// By variable, one more than its number in the environment that is being made, or 0.
    numbers: Numbers,
    /// The variables whose clauses that has.
    opened: Flags,
}

pub(super) struct Environment {
    pub(super) solver: Solver,
    /// For each of its variables, the whole formula's literal.
    pub(super) literals: Vec<Lit>,
    clause_count: usize,
}

impl Graph {
    pub(super) fn leader(&self, literal: Lit) -> Lit {
        let mut leader = literal;
        for _ in 0..ENDLESS {
            let parent = self.parents.get(leader.variable());
            if parent == 0 {
                break;
            }
            leader = Lit { code: parent - 1 }.negated_if(!leader.is_positive());
        }
        leader
    }

    /// For two leaders.
    pub(super) fn unite(&mut self, kept: Lit, other: Lit) {
        let parent = kept.negated_if(!other.is_positive());
        self.parents
            .set(other.variable(), parent.code.saturating_add(1));
        for is_negative in 0..2usize {
            let clauses = self
                .occurrences
                .lists
                .take(other.negated_if(is_negative == 1).index());
            let heir = kept.negated_if(is_negative == 1);
            for &clause in &clauses {
                self.occurrences.lists.push(heir.index(), clause);
            }
            self.occurrences
                .counts
                .add(heir.index(), narrow(clauses.len()));
        }
    }

    fn is_boundary(&self, literal: Lit) -> bool {
        self.occurrences
            .counts
            .get(literal.index())
            .saturating_add(self.occurrences.counts.get(literal.negated().index()))
            > MOST_OCCURRENCES
    }
}

impl Environment {
    /// The whole formula's literal for one of its own.
    pub(super) fn outer(&self, literal: Lit) -> Lit {
        if literal.variable() < self.literals.len() {
            self.literals[literal.variable()].negated_if(!literal.is_positive())
        } else {
            literal
        }
    }

    /// Its own literal for a leader, which it takes in if that is new.
    fn inner(&mut self, graph: &mut Graph, leader: Lit) -> Literal {
        if graph.numbers.get(leader.variable()) == 0 {
            self.literals.push(Lit::positive(leader.variable()));
            graph
                .numbers
                .set(leader.variable(), narrow(self.literals.len()));
        }
        let number = graph.numbers.get(leader.variable()).saturating_sub(1) as usize;
        Literal::of(number.min(MAX_VARIABLES - 1), leader.is_positive())
    }
}

impl Solver {
    /// None after a stop request.
    pub(super) fn graph(&mut self, stop: &StopRequest) -> Option<Graph> {
        let occurrences = self.occurrences(stop)?;
        Some(Graph {
            occurrences,
            parents: Numbers::new(self.variables.count),
            numbers: Numbers::new(self.variables.count),
            opened: Flags::new(self.variables.count),
        })
    }

    /// Goes breadth first from a leader, which becomes variable 0.
    pub(super) fn environment(&mut self, graph: &mut Graph, centre: Lit) -> Environment {
        //@ ghost given := self.store.given[..0]
        let solver = Solver::new(&self.options, false);
        let mut environment = Environment {
            solver,
            literals: Vec::new(),
            clause_count: 0,
        };
        environment.solver.options.eager_subsume = 0;
        environment.solver.is_stable = false;
        environment.solver.grow(MOST_VARIABLES);
        environment.inner(graph, centre);
        for next in 0..MOST_VARIABLES {
            if next >= environment.literals.len() || environment.literals.len() >= MOST_VARIABLES {
                break;
            }
            let literal = environment.literals[next];
            if !graph.is_boundary(literal) {
                self.take_in_clauses(graph, literal, &mut environment);
                self.take_in_clauses(graph, literal.negated(), &mut environment);
                graph.opened.insert(literal.variable());
            }
        }
        for &literal in &environment.literals {
            graph.numbers.set(literal.variable(), 0);
        }
        graph.opened.clear();
        environment.solver.queue.grow(environment.literals.len());
        environment
    }

    fn take_in_clauses(&mut self, graph: &mut Graph, literal: Lit, environment: &mut Environment) {
        let clauses = graph.occurrences.of(literal).to_vec();
        add(&mut self.statistics.ticks, clauses.len().saturating_mul(4));
        let mut copy: Vec<Lit> = Vec::new();
        let mut numbered: Vec<Literal> = Vec::new();
        for &clause in &clauses {
            let literals = self.store.literals(clause);
            let mut is_left_out = environment.clause_count >= MOST_CLAUSES;
            let mut size = environment.literals.len();
            for &member in literals {
                let leader = graph.leader(member);
                is_left_out |=
                    self.trail.value(leader) == TRUE || graph.opened.has(leader.variable());
                size = size.saturating_add(usize::from(graph.numbers.get(leader.variable()) == 0));
            }
            if is_left_out || size > MOST_VARIABLES {
                continue;
            }
            numbered.clear();
            for &member in literals {
                let leader = graph.leader(member);
                if self.trail.value(leader) == UNSET {
                    let inner = environment.inner(graph, leader);
                    numbered.push(inner);
                }
            }
            //@ ghost more := numbered
            environment.solver.store.allow();
            environment.solver.add_later(&numbered, &mut copy);
            environment.clause_count = environment.clause_count.saturating_add(1);
        }
    }
}
