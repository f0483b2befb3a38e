//! Which literal's orbit is broken next.

use super::orbit::Orbit;
use super::search::Search;
use crate::base::{Bytes, Keyed, Lit, sort};
use crate::structure::prover::{NO_CLAUSE, Prover};
use crate::trusted::StopRequest;

/// How many of the largest cells are looked at.
const MOST_CELLS: usize = 200;

pub(super) struct Choice {
    pub(super) base: Lit,
    /// The codes of a clause in the base's cell, or none. If they are one orbit, the base may be fixed.
    pub(super) clause: Vec<u32>,
}

/// `cells` may have some that are of no use, and loses them. `is_barren` is by literal.
pub(super) fn choose(
    prover: &mut Prover,
    search: &Search,
    cells: &mut Vec<u32>,
    is_barren: &Bytes,
    last: &Orbit,
    stop: &StopRequest,
) -> Option<Choice> {
    let mut entries: Vec<Keyed> = Vec::new();
    prover.budget.spend(cells.len().saturating_mul(4));
    for &cell in cells.iter() {
        let first = Lit {
            code: search.left.vertex_at(cell),
        };
        let is_open = prover.clauses.has_any(first) | prover.clauses.has_any(first.negated());
        if search.left.length(cell) > 1 && is_open && is_barren.get(first.index()) == 0 {
            entries.push(Keyed {
                key: !search.left.length(cell),
                item: cell,
            });
        }
    }
    sort(&mut entries);
    cells.clear();
    for entry in &entries {
        cells.push(entry.item);
    }
    let mut best: Option<Choice> = None;
    let mut highest: usize = 0;
    for position in 0..cells.len().min(MOST_CELLS) {
        let base = Lit {
            code: search.left.vertex_at(cells[position]),
        };
        let clause = clause_within(prover, search, base);
        if !clause.is_empty() {
            let count = consequences(prover, search, base, stop);
            if count > highest {
                highest = count;
                best = Some(Choice { base, clause });
            }
        }
    }
    if best.is_some() || cells.is_empty() {
        return best;
    }
    // Staying in the smallest part of the last orbit sorts a whole row of a matrix, or the edges at one vertex.
    let mut code = search.left.vertex_at(cells[0]);
    for position in 0..cells.len() {
        if last.has(search.left.vertex_at(cells[position])) {
            code = search.left.vertex_at(cells[position]);
        }
    }
    let mut base = Lit { code };
    if !last.has(code) {
        let own = consequences(prover, search, base, stop);
        let other = consequences(prover, search, base.negated(), stop);
        base = base.negated_if(other > own);
    }
    Some(Choice {
        base,
        clause: Vec::new(),
    })
}

/// The longest with the literal that lies in its cell.
fn clause_within(prover: &mut Prover, search: &Search, base: Lit) -> Vec<u32> {
    let cell = search.left.cell_of(base.code);
    let mut longest: Vec<u32> = Vec::new();
    for &clause in prover.clauses.holding(base) {
        prover.budget.spend(2);
        let literals = prover.clauses.get(clause);
        if !prover.clauses.is_live(clause) || literals.len() <= longest.len().max(1) {
            continue;
        }
        let mut is_within = true;
        for &literal in literals {
            is_within &= search.left.cell_of(literal.code) == cell;
        }
        prover.budget.spend(literals.len());
        if is_within {
            longest.clear();
            for &literal in literals {
                longest.push(literal.code);
            }
        }
    }
    longest
}

/// How many literals follow from this one by propagation. Those that no symmetry moves do not count, since the
/// cuts make all earlier bases follow.
fn consequences(prover: &mut Prover, search: &Search, literal: Lit, stop: &StopRequest) -> usize {
    prover.trail.assign(literal, NO_CLAUSE);
    prover.propagate(stop);
    let mut count: usize = 0;
    for position in prover.trail.root..prover.trail.literals.len() {
        let implied = prover.trail.literals[position];
        if implied != literal && !search.left.is_alone(implied.code) {
            count = count.saturating_add(1);
        }
    }
    prover.trail.undo();
    count
}
