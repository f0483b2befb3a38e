//! The witnesses of SR and PR steps.
//!
//! After a clause, its first literal comes again and starts the literals that the witness makes true.
//! If it comes a third time, pairs of a literal and its image follow.

use solver_core::{Group, Literal, Mapping, Repair};

pub(super) const HALF_A_PAIR: &str =
    "the witness ends with a literal that has no image; the proof is damaged";

/// What it means if a lemma repeats its first literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reading {
    /// The proof has yet to show that.
    Undecided,
    Witnesses,
    /// Nothing, as in DRAT and LRAT.
    Sets,
}

/// Where the first literal comes again.
#[inline]
pub(super) fn start(literals: &[Literal]) -> Option<usize> {
    let (pivot, others) = literals.split_first()?;
    // Most lemmas have no witness, and a loop without an exit is vectorised.
    if !others.iter().fold(false, |any, it| any | (it == pivot)) {
        return None;
    }
    others.iter().position(|it| it == pivot).map(|at| at + 1)
}

/// `literals` start with the pivot. `None` if the last pair is not whole.
pub(super) fn parse(literals: &[Literal]) -> Option<Vec<Mapping>> {
    let (made_true, pairs) = match start(literals) {
        Some(divider) => (&literals[1..divider], &literals[divider + 1..]),
        None => (&literals[1..], &[][..]),
    };
    let (pairs, []) = pairs.as_chunks() else {
        return None;
    };
    let made_true = made_true.iter().map(|&literal| (literal, None));
    let mapped = pairs.iter().map(|&[literal, image]| (literal, Some(image)));
    let mapping = |(literal, image)| Mapping { literal, image };
    Some(made_true.chain(mapped).map(mapping).collect())
}

/// The reverse of `parse`. The witness of RAT takes no literals.
pub(super) fn spell(pivot: Literal, witness: &[Mapping]) -> Vec<Literal> {
    let mut literals = Vec::new();
    for part in witness.chunk_by(|a, b| a.image.is_some() == b.image.is_some()) {
        if literals.is_empty() && part[0].image.is_some() {
            literals.push(pivot);
        }
        literals.push(pivot);
        literals.extend(
            part.iter()
                .flat_map(|it| [it.literal].into_iter().chain(it.image)),
        );
    }
    literals
}

pub(super) fn hints<'a>(repair: &'a Repair, group: &Group) -> &'a [u32] {
    &repair.hints[group.start..group.end]
}

pub(super) fn add_group(repair: &mut Repair, slot: u32, hints: impl IntoIterator<Item = u32>) {
    let start = repair.hints.len();
    repair.hints.extend(hints);
    let end = repair.hints.len();
    repair.groups.push(Group { slot, start, end });
}

/// The groups must be in the order of their slots.
pub(super) fn find_group(repair: &Repair, slot: u32) -> Option<&[u32]> {
    let at = repair.groups.binary_search_by_key(&slot, |it| it.slot);
    at.ok().map(|at| hints(repair, &repair.groups[at]))
}
