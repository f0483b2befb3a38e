//! Proves a sum of XORs, much as Soos and Bryant do with BDDs. Each XOR has a chain of gates for the parity
//! of its first variables. Adding two takes a few lemmas for each variable, so a balanced tree of
//! additions takes n log n.

use super::xors::Xor;
use crate::base::Lit;
use crate::numbers::ENDLESS;
use crate::structure::prover::{Gate, Prover, Reach, clause_of, falsity};
use crate::trusted::StopRequest;

struct Chain {
    /// In ascending order, and a gate for each.
    variables: Vec<u32>,
    gates: Vec<Gate>,
    is_odd: bool,
    /// It gives the last gate's value.
    unit: u32,
    /// How many XORs are in the sum.
    weight: usize,
}

/// How far a chain has been read.
#[derive(Clone, Copy)]
struct Cursor {
    position: usize,
    parity: Lit,
}

/// Derives the clauses of the sum of the chosen XORs, which must have at most two variables. `None` if the
/// budget is spent.
pub(super) fn prove_sum(
    prover: &mut Prover,
    xors: &[Xor],
    chosen: &[u32],
    stop: &StopRequest,
) -> Option<Vec<u32>> {
    let mut stack: Vec<Chain> = Vec::new();
    for position in 0..chosen.len() {
        if chosen[position] as usize >= xors.len() {
            return None;
        }
        let mut chain = chain_of(prover, &xors[chosen[position] as usize], stop)?;
        for _ in 0..ENDLESS {
            let top = stack.pop();
            let Some(other) = top else {
                break;
            };
            if other.weight > chain.weight && position + 1 < chosen.len() {
                stack.push(other);
                break;
            }
            chain = add_chains(prover, &other, &chain, stop)?;
        }
        stack.push(chain);
    }
    let last = stack.pop();
    let Some(sum) = last else {
        return None;
    };
    spell_out(prover, &sum, stop)
}

fn chain_of(prover: &mut Prover, xor: &Xor, stop: &StopRequest) -> Option<Chain> {
    let mut premises = xor.clauses.to_vec();
    let mut gates: Vec<Gate> = Vec::new();
    let mut parity = falsity();
    for &variable in &xor.variables {
        let gate = prover.define_xor(parity, Lit::positive(variable as usize));
        gate.cite(&mut premises);
        gates.push(gate);
        parity = gate.output;
    }
    let claim: Vec<Lit> = vec![parity.negated_if(!xor.is_odd); 1];
    let unit = prover.prove(&claim, &premises, Reach::Premises, stop)?;
    Some(Chain {
        variables: xor.variables.to_vec(),
        gates,
        is_odd: xor.is_odd,
        unit,
        weight: 1,
    })
}

/// Deletes the clauses of both.
fn add_chains(prover: &mut Prover, a: &Chain, b: &Chain, stop: &StopRequest) -> Option<Chain> {
    let mut variables: Vec<u32> = Vec::new();
    let mut gates: Vec<Gate> = Vec::new();
    let mut left = Cursor {
        position: 0,
        parity: falsity(),
    };
    let mut right = left;
    let mut parity = falsity();
    // The clauses which say that `parity` is the sum of the other two.
    let mut link: Vec<u32> = Vec::new();
    for _ in 0..ENDLESS {
        let variable = next_variable(a, left).min(next_variable(b, right));
        if variable == u32::MAX {
            break;
        }
        let mut premises = link.to_vec();
        let is_in_a = advance(a, &mut left, variable, &mut premises);
        let is_in_b = advance(b, &mut right, variable, &mut premises);
        if is_in_a != is_in_b {
            let gate = prover.define_xor(parity, Lit::positive(variable as usize));
            gate.cite(&mut premises);
            gates.push(gate);
            variables.push(variable);
            parity = gate.output;
        }
        let mut next: Vec<u32> = Vec::new();
        for signs in 0..4usize {
            let clause = clause_of(
                left.parity.negated_if(signs % 2 == 1),
                right.parity.negated_if(signs / 2 == 1),
                parity.negated_if(signs % 2 == signs / 2),
            );
            let lemma = prover.prove(&clause, &premises, Reach::Premises, stop)?;
            next.push(lemma);
        }
        prover.delete_all(&link);
        link = next;
    }
    link.push(a.unit);
    link.push(b.unit);
    let is_odd = a.is_odd != b.is_odd;
    let claim: Vec<Lit> = vec![parity.negated_if(!is_odd); 1];
    let unit = prover.prove(&claim, &link, Reach::Premises, stop)?;
    prover.delete_all(&link);
    delete_gates(prover, a);
    delete_gates(prover, b);
    Some(Chain {
        variables,
        gates,
        is_odd,
        unit,
        weight: a.weight.saturating_add(b.weight),
    })
}

fn next_variable(chain: &Chain, cursor: Cursor) -> u32 {
    if cursor.position < chain.variables.len() {
        chain.variables[cursor.position]
    } else {
        u32::MAX
    }
}

/// Passes the variable, if it is the chain's next.
fn advance(chain: &Chain, cursor: &mut Cursor, variable: u32, premises: &mut Vec<u32>) -> bool {
    if next_variable(chain, *cursor) != variable || cursor.position >= chain.gates.len() {
        return false;
    }
    let gate = chain.gates[cursor.position];
    gate.cite(premises);
    cursor.parity = gate.output;
    cursor.position = cursor.position.saturating_add(1);
    true
}

/// The chain's claim as clauses over the formula's variables.
fn spell_out(prover: &mut Prover, chain: &Chain, stop: &StopRequest) -> Option<Vec<u32>> {
    let mut clauses: Vec<u32> = Vec::new();
    if chain.variables.len() != 2 {
        clauses.push(chain.unit);
        return Some(clauses);
    }
    let mut premises: Vec<u32> = vec![chain.unit; 1];
    for &gate in &chain.gates {
        gate.cite(&mut premises);
    }
    for sign in 0..2usize {
        let first = Lit::positive(chain.variables[0] as usize).negated_if(sign == 1);
        let second = Lit::positive(chain.variables[1] as usize);
        let clause = clause_of(
            first,
            second.negated_if((sign == 1) == chain.is_odd),
            falsity(),
        );
        let lemma = prover.prove(&clause, &premises, Reach::Premises, stop)?;
        clauses.push(lemma);
    }
    prover.delete_all(&premises);
    Some(clauses)
}

fn delete_gates(prover: &mut Prover, chain: &Chain) {
    for &gate in &chain.gates {
        prover.delete_gate(gate);
    }
}
