//! New variables that equal a gate over old ones, as in extended resolution.

use super::Prover;
use super::steps::Action;
use crate::base::Lit;

/// No variable has it. Clauses lose the constants before they are stored.
const TRUTH: u32 = 0xffff_fffe;

/// A literal, and the clauses from `first` to before `end` that define it. It has none if it is an input
/// or a constant.
#[derive(Clone, Copy)]
pub(crate) struct Gate {
    pub(crate) output: Lit,
    first: u32,
    end: u32,
}

impl Gate {
    pub(crate) fn wire(output: Lit) -> Gate {
        Gate {
            output,
            first: 0,
            end: 0,
        }
    }

    pub(crate) fn cite(self, premises: &mut Vec<u32>) {
        for clause in self.first..self.end {
            premises.push(clause);
        }
    }
}

pub(crate) fn truth() -> Lit {
    Lit { code: TRUTH }
}

pub(crate) fn falsity() -> Lit {
    truth().negated()
}

/// Fill a shorter one up with `falsity`.
pub(crate) fn clause_of(a: Lit, b: Lit, c: Lit) -> Vec<Lit> {
    let mut clause: Vec<Lit> = vec![a; 3];
    clause[1] = b;
    clause[2] = c;
    clause
}

/// Without constants and repeats. `None` for a tautology.
pub(super) fn normal(clause: &[Lit]) -> Option<Vec<Lit>> {
    let mut kept: Vec<Lit> = Vec::new();
    for &literal in clause {
        let mut is_new = literal != falsity();
        let mut is_true = literal == truth();
        for &earlier in &kept {
            is_new &= earlier != literal;
            is_true |= earlier == literal.negated();
        }
        if is_true {
            return None;
        }
        if is_new {
            kept.push(literal);
        }
    }
    Some(kept)
}

impl Prover {
    pub(crate) fn define_xor(&mut self, a: Lit, b: Lit) -> Gate {
        if a == falsity() {
            return Gate::wire(b);
        }
        let mut gate = self.begin_gate();
        let high = gate.output;
        let low = high.negated();
        self.add_to_gate(&mut gate, &clause_of(high, a.negated(), b));
        self.add_to_gate(&mut gate, &clause_of(high, a, b.negated()));
        self.add_to_gate(&mut gate, &clause_of(low, a, b));
        self.add_to_gate(&mut gate, &clause_of(low, a.negated(), b.negated()));
        gate
    }

    /// It is true if `a` is, or both `b` and `c`.
    pub(crate) fn define_carry(&mut self, a: Lit, b: Lit, c: Lit) -> Gate {
        if b == falsity() || c == falsity() {
            return Gate::wire(a);
        }
        if a == falsity() && b == truth() {
            return Gate::wire(c);
        }
        let mut gate = self.begin_gate();
        let high = gate.output;
        self.add_to_gate(&mut gate, &clause_of(high, a.negated(), falsity()));
        self.add_to_gate(&mut gate, &clause_of(high, b.negated(), c.negated()));
        self.add_to_gate(&mut gate, &clause_of(high.negated(), a, b));
        self.add_to_gate(&mut gate, &clause_of(high.negated(), a, c));
        gate
    }

    /// It is true if all the clause's literals are false.
    pub(crate) fn define_nor(&mut self, clause: &[Lit]) -> Gate {
        let mut gate = self.begin_gate();
        let low = gate.output.negated();
        let mut long: Vec<Lit> = vec![gate.output; 1];
        long.extend_from_slice(clause);
        self.add_to_gate(&mut gate, &long);
        for &literal in clause {
            self.add_to_gate(&mut gate, &clause_of(low, literal.negated(), falsity()));
        }
        gate
    }

    pub(crate) fn delete_gate(&mut self, gate: Gate) {
        for clause in gate.first..gate.end {
            self.delete(clause);
        }
    }

    fn begin_gate(&mut self) -> Gate {
        let output = Lit::positive(self.variable_count);
        self.variable_count = self.variable_count.saturating_add(1);
        self.trail.grow(self.variable_count);
        self.marks.resize(self.variable_count.saturating_mul(2));
        Gate {
            output,
            first: self.clauses.count(),
            end: self.clauses.count(),
        }
    }

    /// The clause starts with the gate's output or its negation.
    fn add_to_gate(&mut self, gate: &mut Gate, clause: &[Lit]) {
        let Some(literals) = normal(clause) else {
            return;
        };
        let mut opposed: Vec<u32> = Vec::new();
        for earlier in gate.first..gate.end {
            let others = self.clauses.get(earlier);
            if !others.is_empty() && !literals.is_empty() && others[0] != literals[0] {
                opposed.push(earlier);
            }
        }
        self.add(Action::Define, &literals, &opposed);
        gate.end = self.clauses.count();
    }
}
