//! Turns the events of clause learning into lemmas and deletions, as they come.

use std::io::{self, Write};

use rustc_hash::{FxHashMap, FxHashSet};
use solver_core::journal::{
    ABANDONED, ASSUMPTIONS_FAILED, DELETED, DERIVED, FIXED, GIVEN, INPUT_KEPT, LITERAL, MOVED,
    NONE, RENAMED, RESTORED, STEP, WEAKENED,
};

use super::encoder::Encoder;
use super::ids::Ids;

/// Where lemmas and deletions go. Literals come by their codes, in the engines' numbering.
pub(super) trait Steps {
    fn wants_hints(&self) -> bool;
    /// The formula's variable for the engines' next one.
    fn add_name(&mut self, variable: u32);
    fn input_id(&self, position: u32) -> u64;
    fn is_input(&self, id: u64) -> bool;
    /// Returns the lemma's id.
    fn add(&mut self, literals: &[u32], hints: &[u64]) -> io::Result<u64>;
    fn delete(&mut self, id: u64, literals: &[u32]) -> io::Result<()>;
}

/// The clauses of removed variables, which a later call may bring back. They are never deleted.
#[derive(Default)]
struct Extension {
    by_place: FxHashMap<u32, u64>,
    ids: FxHashSet<u64>,
}

#[derive(Clone, Copy, Default)]
struct Unit {
    id: u64,
    /// The last round in which it was a hint.
    round: u64,
}

#[derive(Default)]
pub(super) struct Learning {
    ids: Ids,
    /// By literal, as both signs of a variable can be units.
    units: Vec<Unit>,
    /// Counts the lemmas begun, from 1.
    round: u64,
    pub(super) literals: Vec<u32>,
    /// Each hint's rank in the high half, and its reference in the low.
    steps: Vec<u64>,
    hints: Vec<u64>,
    given: u32,
    keeps_input: bool,
    has_deleted_input: bool,
    extension: Option<Extension>,
    /// The hints that last refuted assumptions.
    pub(super) failing_hints: Option<Vec<u64>>,
}

impl Learning {
    pub(super) fn new() -> Learning {
        Learning {
            round: 1,
            ..Learning::default()
        }
    }

    pub(super) fn incremental() -> Learning {
        Learning {
            extension: Some(Extension::default()),
            ..Learning::new()
        }
    }

    /// Other workers may need the input clauses.
    pub(super) fn in_crew() -> Learning {
        Learning {
            keeps_input: true,
            ..Learning::new()
        }
    }

    /// Of a stored clause, or with `NONE` of a unit.
    pub(super) fn id_of(&mut self, reference: u32, literals: &[u32]) -> u64 {
        self.ids.settle();
        match (reference, literals) {
            (NONE, &[unit]) => entry(&mut self.units, unit).id,
            _ => self.ids.get(reference),
        }
    }

    /// The clause is now the store's last.
    pub(super) fn store(&mut self, reference: u32, id: u64) {
        self.ids.settle();
        self.ids.push(reference, id);
    }

    /// From now on, input clauses are not deleted.
    pub(super) fn keep_input(&mut self) {
        self.keeps_input = true;
    }

    pub(super) fn is_input_live(&self) -> bool {
        !self.has_deleted_input
    }

    /// Gives back the events from the first that is not about clause learning.
    pub(super) fn take<'a>(
        &mut self,
        events: &'a [[u32; 3]],
        encoder: &mut impl Steps,
    ) -> io::Result<&'a [[u32; 3]]> {
        for (position, &[kind, a, b]) in events.iter().enumerate() {
            // Most events are these two, and a test costs less than a jump through a table.
            if kind == STEP {
                self.steps.push(u64::from(b) << 32 | u64::from(a));
                continue;
            } else if kind == LITERAL {
                self.literals.push(a);
                continue;
            }
            match kind {
                FIXED => self.add_unit_hint(a),
                DERIVED => self.derive(a, encoder)?,
                ABANDONED => self.start_anew(),
                DELETED => self.delete(a, encoder)?,
                MOVED => self.ids.move_to(a, b),
                GIVEN => {
                    self.ids.settle();
                    self.ids.push(a, encoder.input_id(self.given));
                    self.given += 1;
                }
                INPUT_KEPT => self.keep_input(),
                RENAMED => encoder.add_name(a),
                WEAKENED | RESTORED => self.follow_extension(kind, a, b),
                ASSUMPTIONS_FAILED => {
                    self.order_hints();
                    self.failing_hints = Some(self.hints.clone());
                    self.start_anew();
                }
                _ => return Ok(&events[position..]),
            }
        }
        Ok(&[])
    }

    /// A clause of a new variable's definition, which only the search of one formula has.
    pub(super) fn define(
        &mut self,
        reference: u32,
        base: u32,
        encoder: &mut Encoder<impl Write>,
    ) -> io::Result<()> {
        self.ids.settle();
        let group = (base != NONE).then(|| (self.ids.get(base), None));
        let id = encoder.add_redundant(&self.literals, &[], group.as_slice())?;
        self.ids.push(reference, id);
        self.start_anew();
        Ok(())
    }

    fn add_unit_hint(&mut self, literal: u32) {
        let unit = entry(&mut self.units, literal ^ 1);
        if unit.round != self.round {
            unit.round = self.round;
            self.hints.push(unit.id);
        }
    }

    fn follow_extension(&mut self, kind: u32, reference: u32, place: u32) {
        let Some(extension) = &mut self.extension else {
            return;
        };
        self.ids.settle();
        if kind == WEAKENED {
            let id = self.ids.get(reference);
            extension.by_place.insert(place, id);
            extension.ids.insert(id);
        } else {
            let id = extension.by_place.remove(&place);
            self.ids.push(reference, id.unwrap_or(0));
        }
    }

    fn order_hints(&mut self) {
        self.ids.settle();
        sort_descending(&mut self.steps);
        let id_of = |&step: &u64| self.ids.get(step as u32);
        self.hints.extend(self.steps.iter().rev().map(id_of));
    }

    fn derive(&mut self, reference: u32, encoder: &mut impl Steps) -> io::Result<()> {
        self.ids.settle();
        if encoder.wants_hints() {
            self.order_hints();
        }
        let id = encoder.add(&self.literals, &self.hints)?;
        if reference != NONE {
            self.ids.push(reference, id);
        } else if let [unit] = self.literals[..] {
            entry(&mut self.units, unit).id = id;
        }
        self.start_anew();
        Ok(())
    }

    fn delete(&mut self, reference: u32, encoder: &mut impl Steps) -> io::Result<()> {
        let id = self.ids.get_in_collection(reference);
        let is_input = encoder.is_input(id);
        let may_return = self
            .extension
            .as_ref()
            .is_some_and(|it| it.ids.contains(&id));
        if !(may_return || is_input && self.keeps_input) {
            self.has_deleted_input |= is_input;
            encoder.delete(id, &self.literals)?;
        }
        self.literals.clear();
        Ok(())
    }

    fn start_anew(&mut self) {
        self.round += 1;
        self.literals.clear();
        self.steps.clear();
        self.hints.clear();
    }
}

/// The table grows to have the place.
fn entry<T: Clone + Default>(table: &mut Vec<T>, place: u32) -> &mut T {
    let place = place as usize;
    if place >= table.len() {
        table.resize(place + 1, T::default());
    }
    &mut table[place]
}

/// Conflict analysis gives its steps in this order, and those of minimising mostly rank below them.
fn sort_descending(steps: &mut [u64]) {
    let Some(rise) = steps.windows(2).position(|pair| pair[0] < pair[1]) else {
        return;
    };
    let highest = steps[rise..].iter().max().copied().unwrap_or(0);
    let in_place = steps[..rise].partition_point(|&step| step > highest);
    steps[in_place..].sort_unstable_by(|a, b| b.cmp(a));
}
