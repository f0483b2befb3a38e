//! Whether two gates of a netlist are equal. The sub-solver gets only as much of their cones as it needs.

use super::environment::Subsolver;
use super::netlist::Netlist;
use super::subsolver::Verdict;
use crate::base::Lit;
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{FALSE, UNSET};
use crate::cdcl::store::ClauseRef;
use crate::limits::is_stopped_at;
use crate::numbers::{ENDLESS, add};
use crate::trusted::StopRequest;

/// An environment starts with so many variables, and doubles.
const FIRST_SIZE: usize = 8;

pub(super) struct Cones {
    pub(super) netlist: Netlist,
    /// The members whose definitions are to be taken in next.
    pub(super) frontier: Vec<Lit>,
    /// The true literals of inputs on which the last model rests.
    pub(super) inputs: Vec<Lit>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Finding {
    Equal,
    /// The inputs are a counterexample.
    Different,
    Undecided,
}

impl Solver {
    /// With the representative, or without one with false. The environment grows while it has models.
    pub(super) fn compare_cones(
        &mut self,
        cones: &mut Cones,
        subsolver: &mut Subsolver,
        literal: Lit,
        representative: Option<Lit>,
        limit: u64,
        stop: &StopRequest,
    ) -> Finding {
        let mut leader = literal;
        self.take_in_variable(subsolver, literal);
        if let Some(first) = representative {
            leader = subsolver.equivalences.leader(first);
            self.take_in_variable(subsolver, leader);
        }
        cones.frontier.clear();
        cones.frontier.push(literal);
        cones.frontier.push(leader);
        for _ in 0..ENDLESS {
            let size = subsolver.members.len().saturating_mul(2).max(FIRST_SIZE);
            self.trail.retract(0);
            self.expand(cones, subsolver, size, stop);
            let verdict = if representative.is_none() {
                self.prove_unit(subsolver, literal.negated(), limit, stop)
            } else {
                self.prove_equal(subsolver, literal, leader, limit, stop)
            };
            if verdict == Verdict::Derived {
                return Finding::Equal;
            }
            if verdict == Verdict::Unknown {
                break;
            }
            self.justify(cones, subsolver, literal, leader);
            if cones.frontier.is_empty() {
                return Finding::Different;
            }
            if self.must_end(limit, stop) {
                break;
            }
        }
        Finding::Undecided
    }

    /// Takes in the frontier's definitions, and then more, breadth first, until there are so many members.
    fn expand(
        &mut self,
        cones: &mut Cones,
        subsolver: &mut Subsolver,
        size: usize,
        stop: &StopRequest,
    ) {
        let needed = cones.frontier.len();
        for next in 0..ENDLESS as usize {
            if is_stopped_at(next.saturating_add(1), stop)
                || next >= cones.frontier.len()
                || (next >= needed && subsolver.members.len() >= size)
            {
                return;
            }
            let member = cones.frontier[next];
            if subsolver.equivalences.parent(member).is_some()
                || subsolver.opened.has(member.variable())
                || self.trail.value(member) != UNSET
            {
                continue;
            }
            subsolver.opened.insert(member.variable());
            let known = subsolver.members.len();
            for sign in 0..2usize {
                for &clause in cones.netlist.forcing(member.negated_if(sign == 1)) {
                    self.take_in(subsolver, clause);
                }
            }
            for position in known..subsolver.members.len() {
                cones.frontier.push(subsolver.members[position]);
            }
        }
    }

    /// Follows the clauses that force the model's values of two members, down to inputs and the frontier. An
    /// AND that is false needs just one of its inputs, so most of a cone never has to be taken in.
    fn justify(&mut self, cones: &mut Cones, subsolver: &Subsolver, first: Lit, second: Lit) {
        cones.frontier.clear();
        cones.inputs.clear();
        let mut waiting = vec![first; 2];
        waiting[1] = second;
        for _ in 0..ENDLESS {
            let Some(next) = waiting.pop() else {
                break;
            };
            let leader = subsolver.equivalences.leader(next);
            if self.flags.has(leader.variable()) || self.trail.assigned(leader).level == 0 {
                continue;
            }
            self.flags.insert(leader.variable());
            add(&mut self.statistics.ticks, 2);
            let literal = leader.negated_if(self.trail.value(leader) == FALSE);
            if cones.netlist.is_input(literal.variable()) {
                cones.inputs.push(literal);
            } else if !subsolver.opened.has(literal.variable()) {
                cones.frontier.push(literal);
            } else {
                let clause = self.cheapest_forcing(literal, cones.netlist.forcing(literal));
                if clause.is_some() {
                    waiting.extend_from_slice(self.store.literals(clause));
                }
            }
        }
        self.flags.clear();
    }

    /// Of the clauses that force the true literal, one with the fewest variables that are not flagged.
    fn cheapest_forcing(&self, literal: Lit, clauses: &[ClauseRef]) -> ClauseRef {
        let mut cheapest = ClauseRef::none();
        let mut lowest = usize::MAX;
        for &clause in clauses {
            let mut cost: usize = 0;
            for &other in self.store.literals(clause) {
                if other != literal && self.trail.value(other) != FALSE {
                    cost = usize::MAX;
                }
                cost = cost.saturating_add(usize::from(!self.flags.has(other.variable())));
            }
            if cost < lowest {
                lowest = cost;
                cheapest = clause;
            }
        }
        cheapest
    }
}
