//! The gates that the irredundant clauses encode. A gate is known by its number.

use super::environment::Subsolver;
use super::occurrences::Occurrences;
use crate::base::{Lit, Numbers};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::ClauseRef;
use crate::limits::is_stopped_at;
use crate::numbers::{add, narrow};
use crate::trusted::StopRequest;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    And,
    Xor,
    /// The inputs are the condition and the two values.
    Choice,
}

#[derive(Clone, Copy)]
pub(super) struct Gate {
    pub(super) shape: Shape,
    pub(super) output: Lit,
    /// Where its inputs and its clauses end. They start where those of the gate before it end.
    inputs_end: u32,
    clauses_end: u32,
}

pub(super) struct Circuit {
    gates: Vec<Gate>,
    /// The next gate's inputs and clauses are pushed here, before `close`.
    pub(super) inputs: Vec<Lit>,
    pub(super) clauses: Vec<ClauseRef>,
}

fn no_gate() -> Gate {
    Gate {
        shape: Shape::And,
        output: Lit { code: 0 },
        inputs_end: 0,
        clauses_end: 0,
    }
}

impl Circuit {
    pub(super) fn len(&self) -> usize {
        self.gates.len()
    }

    pub(super) fn close(&mut self, shape: Shape, output: Lit) {
        self.gates.push(Gate {
            shape,
            output,
            inputs_end: narrow(self.inputs.len()),
            clauses_end: narrow(self.clauses.len()),
        });
    }

    #[inline(always)]
    pub(super) fn gate(&self, number: usize) -> Gate {
        debug_assert!(number < self.gates.len());
        if number < self.gates.len() {
            self.gates[number]
        } else {
            no_gate()
        }
    }

    #[inline(always)]
    fn before(&self, number: usize) -> Gate {
        if number > 0 {
            self.gate(number - 1)
        } else {
            no_gate()
        }
    }

    #[inline(always)]
    pub(super) fn inputs_of(&self, number: usize) -> &[Lit] {
        let end = self.inputs.len().min(self.gate(number).inputs_end as usize);
        &self.inputs[end.min(self.before(number).inputs_end as usize)..end]
    }

    #[inline(always)]
    fn clauses_of(&self, number: usize) -> &[ClauseRef] {
        let end = self
            .clauses
            .len()
            .min(self.gate(number).clauses_end as usize);
        &self.clauses[end.min(self.before(number).clauses_end as usize)..end]
    }
}

impl Solver {
    /// None after a stop request.
    pub(super) fn circuit(&mut self, stop: &StopRequest) -> Option<Circuit> {
        let occurrences = self.occurrences(stop)?;
        // By literal, the binary clause by which the output at hand implies it.
        let mut binaries = self.table_by_literal(stop)?;
        let mut circuit = Circuit {
            gates: Vec::new(),
            inputs: Vec::new(),
            clauses: Vec::new(),
        };
        for code in 0..narrow(self.variables.count.saturating_mul(2)) {
            let output = Lit { code };
            if is_stopped_at(output.index(), stop) {
                return None;
            }
            if !self.is_free(output.variable()) {
                continue;
            }
            self.add_and_gates(&mut circuit, &occurrences, output, &mut binaries);
            if output.is_positive() {
                self.add_choices(&mut circuit, &occurrences, output);
            }
        }
        self.add_xor_gates(&mut circuit, stop);
        self.schedule.gate_count = circuit.len();
        Some(circuit)
    }

    fn add_and_gates(
        &mut self,
        circuit: &mut Circuit,
        occurrences: &Occurrences,
        output: Lit,
        binaries: &mut Numbers,
    ) {
        let bases = self.and_gates(occurrences, output);
        if bases.is_empty() {
            return;
        }
        for &clause in occurrences.of(output.negated()) {
            let literals = self.store.literals(clause);
            if literals.len() == 2 {
                binaries.set(literals[0].index(), clause.start);
                binaries.set(literals[1].index(), clause.start);
            }
        }
        for &base in &bases {
            for &literal in self.store.literals(base) {
                if literal != output {
                    circuit.inputs.push(literal.negated());
                    circuit.clauses.push(ClauseRef {
                        start: binaries.get(literal.negated().index()),
                    });
                }
            }
            circuit.clauses.push(base);
            circuit.close(Shape::And, output);
            add(&mut self.statistics.ticks, self.store.size(base));
        }
    }

    fn add_choices(&mut self, circuit: &mut Circuit, occurrences: &Occurrences, output: Lit) {
        let choices = self.choices(occurrences, output);
        for &choice in &choices {
            let is_xor = choice.then.value == choice.otherwise.value.negated();
            // Either input of an XOR is a condition, and one of them will do.
            if is_xor && choice.then.condition.variable() > choice.then.value.variable() {
                continue;
            }
            circuit.inputs.push(choice.then.condition);
            circuit.inputs.push(choice.then.value);
            circuit.inputs.push(choice.otherwise.value);
            circuit.clauses.push(choice.then.positive);
            circuit.clauses.push(choice.then.negative);
            circuit.clauses.push(choice.otherwise.positive);
            circuit.clauses.push(choice.otherwise.negative);
            circuit.close(Shape::Choice, output);
        }
        add(&mut self.statistics.ticks, choices.len());
    }

    pub(super) fn take_in_gate(
        &mut self,
        subsolver: &mut Subsolver,
        circuit: &Circuit,
        number: usize,
    ) {
        for &clause in circuit.clauses_of(number) {
            self.take_in(subsolver, clause);
        }
    }
}
