//! Grows a decision tree, always at the leaf that seems hardest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Cube;
use super::lookahead::{Code, Lookahead};
use crate::Formula;

/// The most cubes that [`split`] makes.
pub const MAX_CUBES: usize = 10_000_000;

/// Ordered by how much is known in it.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Leaf {
    assigned: usize,
    decisions: Vec<Code>,
    /// The negations of the literals that have failed on the way.
    implied: Vec<Code>,
}

/// Splits the case `within` into `count` cubes, which start with its literals and leave nothing of it out.
///
/// There are fewer if looking ahead settles them all before. The same call gives the same cubes.
pub fn split(formula: &Formula, within: &Cube, count: usize) -> Vec<Cube> {
    let Some(mut lookahead) = Lookahead::new(formula, within) else {
        return vec![within.clone()];
    };
    let mut open = BinaryHeap::from([Reverse(Leaf::default())]);
    let mut settled = Vec::new();
    while open.len() + settled.len() < count.min(MAX_CUBES)
        && let Some(Reverse(mut leaf)) = open.pop()
    {
        let Some(sides) = lookahead.branch(&leaf.decisions, &mut leaf.implied) else {
            settled.push(leaf.decisions);
            continue;
        };
        open.extend(sides.map(|side| {
            Reverse(Leaf {
                assigned: side.assigned,
                decisions: [&leaf.decisions[..], &[side.literal]].concat(),
                implied: leaf.implied.clone(),
            })
        }));
    }
    settled.extend(open.into_iter().map(|it| it.0.decisions));
    settled.sort_unstable();
    let cube = |decisions: Vec<Code>| {
        let decided = decisions.into_iter().map(|it| lookahead.literal(it));
        Cube(within.0.iter().copied().chain(decided).collect())
    };
    settled.into_iter().map(cube).collect()
}
