//! Decodes the logarithmic encoding, in which a few bits name a value. Such bits always occur together. Each
//! value gets a variable, so that a clause over two groups of bits becomes a binary one, which counting can use.

use crate::base::{Bytes, Keyed, Lit, Longs, Numbers, sort};
use crate::numbers::{mixed, narrow};
use crate::structure::prover::{Gate, NO_CLAUSE, Prover, Reach, clause_of, falsity};
use crate::trusted::StopRequest;

const MOST_BITS: usize = 8;

struct Domain {
    /// From the lowest.
    bits: Vec<Lit>,
    /// By value. One that a clause forbids is false.
    values: Vec<Gate>,
}

struct Domains {
    all: Vec<Domain>,
    value_count: usize,
    /// By variable: one more than its domain, or 0.
    owners: Numbers,
    /// By variable: what it adds to the value.
    weights: Numbers,
}

/// The value that a clause forbids in one domain.
#[derive(Clone, Copy)]
struct Value {
    domain: usize,
    number: usize,
}

/// Does nothing unless most clauses are over two domains, and they are at least as many as the values.
pub(super) fn decode(prover: &mut Prover, stop: &StopRequest) {
    let mut domains = Domains::find(prover);
    let mut pairs: Vec<u32> = Vec::new();
    let mut live: usize = 0;
    for clause in 0..prover.clauses.count() {
        if prover.clauses.is_live(clause) && !domains.all.is_empty() {
            live = live.saturating_add(1);
            let values = domains.values_in(prover.clauses.get(clause));
            if values.len() == 2 {
                pairs.push(clause);
            }
        }
    }
    if pairs.len() <= live / 2 || pairs.len() < domains.value_count {
        return;
    }
    prover.budget.allow_all();
    for domain in &mut domains.all {
        domain.define_values(prover, stop);
    }
    for &clause in &pairs {
        let values = domains.values_in(prover.clauses.get(clause));
        if values.len() == 2 {
            let first = domains.gate_of(values[0]);
            let second = domains.gate_of(values[1]);
            let mut premises: Vec<u32> = vec![clause; 1];
            first.cite(&mut premises);
            second.cite(&mut premises);
            let binary = clause_of(first.output.negated(), second.output.negated(), falsity());
            attach(prover, &binary, &premises, stop);
        }
    }
    for domain in &domains.all {
        for &gate in &domain.values {
            prover.delete_gate(gate);
        }
    }
}

fn attach(prover: &mut Prover, clause: &[Lit], premises: &[u32], stop: &StopRequest) {
    let proved = prover.prove(clause, premises, Reach::Premises, stop);
    if let Some(lemma) = proved {
        prover.clauses.attach(lemma);
    }
}

impl Domains {
    fn find(prover: &mut Prover) -> Domains {
        let mut signatures = Longs::new(prover.variable_count);
        let mut is_in_short = Bytes::new(prover.variable_count);
        for clause in 0..prover.clauses.count() {
            if prover.clauses.is_live(clause) {
                let hash = mixed(mixed(u64::from(clause) + 1));
                let literals = prover.clauses.get(clause);
                prover.budget.spend(literals.len());
                for &literal in literals {
                    signatures.set(
                        literal.variable(),
                        signatures.get(literal.variable()) ^ hash,
                    );
                    if literals.len() < 2 {
                        is_in_short.set(literal.variable(), 1);
                    }
                }
            }
        }
        let mut entries: Vec<Keyed> = Vec::new();
        for variable in 0..prover.variable_count {
            if signatures.get(variable) != 0 && is_in_short.get(variable) == 0 {
                entries.push(Keyed {
                    key: (signatures.get(variable) & 0xffff_ffff) as u32,
                    item: narrow(variable),
                });
            }
        }
        sort(&mut entries);
        let mut domains = Domains {
            all: Vec::new(),
            value_count: 0,
            owners: Numbers::new(prover.variable_count),
            weights: Numbers::new(prover.variable_count),
        };
        let mut bits: Vec<Lit> = Vec::new();
        for entry in &entries {
            let variable = entry.item as usize;
            if !bits.is_empty() && signatures.get(bits[0].variable()) != signatures.get(variable) {
                domains.add(&bits);
                bits.clear();
            }
            bits.push(Lit::positive(variable));
        }
        domains.add(&bits);
        domains
    }

    fn add(&mut self, bits: &[Lit]) {
        if !(2..=MOST_BITS).contains(&bits.len()) {
            return;
        }
        self.all.push(Domain {
            bits: bits.to_vec(),
            values: Vec::new(),
        });
        let mut weight: u32 = 1;
        for &bit in bits {
            self.owners.set(bit.variable(), narrow(self.all.len()));
            self.weights.set(bit.variable(), weight);
            weight = weight.saturating_mul(2);
        }
        self.value_count = self.value_count.saturating_add(weight as usize);
    }

    /// None if a literal is in no domain, or the clause has more than two.
    fn values_in(&self, clause: &[Lit]) -> Vec<Value> {
        let mut values: Vec<Value> = Vec::new();
        for &literal in clause {
            let owner = self.owners.get(literal.variable()) as usize;
            if owner == 0 || values.len() > 2 {
                return Vec::new();
            }
            let mut weight: usize = 0;
            if !literal.is_positive() {
                weight = self.weights.get(literal.variable()) as usize;
            }
            let mut is_new = true;
            for value in &mut values {
                if value.domain == owner - 1 {
                    value.number = value.number.saturating_add(weight);
                    is_new = false;
                }
            }
            if is_new {
                values.push(Value {
                    domain: owner - 1,
                    number: weight,
                });
            }
        }
        values
    }

    fn gate_of(&self, value: Value) -> Gate {
        if value.domain < self.all.len() && value.number < self.all[value.domain].values.len() {
            self.all[value.domain].values[value.number]
        } else {
            Gate::wire(falsity())
        }
    }
}

impl Domain {
    /// Also derives that one of them holds.
    fn define_values(&mut self, prover: &mut Prover, stop: &StopRequest) {
        let mut premises: Vec<u32> = Vec::new();
        let mut any: Vec<Lit> = Vec::new();
        for number in 0..usize::MAX {
            let mut rest = number;
            let mut forbidding: Vec<Lit> = Vec::new();
            for &bit in &self.bits {
                forbidding.push(bit.negated_if(rest % 2 == 1));
                rest /= 2;
            }
            let is_spent = prover.budget.is_spent(stop);
            if is_spent || rest > 0 {
                break;
            }
            let given = prover.clauses.find(&forbidding);
            let mut gate = Gate::wire(falsity());
            if given == NO_CLAUSE {
                gate = prover.define_nor(&forbidding);
            }
            premises.push(given);
            gate.cite(&mut premises);
            any.push(gate.output);
            self.values.push(gate);
        }
        prover.clauses.grow(prover.variable_count.saturating_mul(2));
        attach(prover, &any, &premises, stop);
    }
}
