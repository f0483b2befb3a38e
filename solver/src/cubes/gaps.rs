//! Finds the cases that cubes leave out, by a decision tree that follows them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Cube;
use crate::Literal;

/// Cubes that come from a tree are each read once for each level. Others could take exponential time.
const WORK_PER_LITERAL: usize = 300;
const LEAST_WORK: usize = 10_000_000;
/// A tree has fewer gaps than its leaves have literals.
const SPARE_GAPS: usize = 100;

/// More cubes, so that together they cover every assignment.
///
/// These overlap the given ones only if those are far from the leaves of any tree.
pub fn gaps(cubes: &[Cube]) -> Vec<Cube> {
    let size: usize = cubes.iter().map(|it| it.0.len()).sum();
    let mut work_left = LEAST_WORK + WORK_PER_LITERAL * size;
    let mut gaps = Vec::new();
    // Each path with the cubes that it does not contradict.
    let mut stack = vec![(Vec::new(), Vec::from_iter(cubes))];
    while let Some((path, live)) = stack.pop() {
        if live.is_empty() || work_left == 0 || gaps.len() > size + SPARE_GAPS {
            gaps.push(Cube(path));
            continue;
        }
        let work = path.len() + live.iter().map(|it| it.0.len()).sum::<usize>();
        work_left = work_left.saturating_sub(work);
        let Some(literal) = choose(&path, &live) else {
            continue;
        };
        for side in [!literal, literal] {
            let agreeing = live.iter().filter(|it| !it.0.contains(&!side));
            stack.push(([&path[..], &[side]].concat(), agreeing.copied().collect()));
        }
    }
    gaps
}

/// The shortest cube's literal whose variable most of them have. `None` if the path lies within that cube.
fn choose(path: &[Literal], live: &[&Cube]) -> Option<Literal> {
    let decided = FxHashSet::from_iter(path);
    let is_open = |literal: &&Literal| !decided.contains(literal);
    let mut counts = FxHashMap::<usize, usize>::default();
    for literal in live.iter().flat_map(|it| &it.0) {
        *counts.entry(literal.variable()).or_default() += 1;
    }
    let shortest = (live.iter()).min_by_key(|it| it.0.iter().filter(is_open).count())?;
    let open = shortest.0.iter().filter(is_open).rev();
    open.max_by_key(|it| counts[&it.variable()]).copied()
}
