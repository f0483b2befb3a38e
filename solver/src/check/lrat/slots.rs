//! Finds the kernel's slot for a clause's number, in memory that follows the live clauses.

use rustc_hash::FxHashMap;

/// The kernel never uses this slot.
pub(super) const NO_SLOT: u32 = u32::MAX;

/// The table doubles when more than one clause in this many has found its place taken...
const CROWDED: usize = 64;
/// ...unless it has this many places for each.
const MOST_PLACES: usize = 8;

/// Numbers mostly ascend one by one, so their low bits make a hash that keeps neighbours together.
pub(super) struct Slots {
    /// Its length is a power of two.
    table: Vec<Entry>,
    /// Clauses whose place is taken, or whose number is too large for an entry.
    overflow: FxHashMap<u64, u32>,
    live: usize,
}

#[derive(Clone, Copy)]
struct Entry {
    id: u32,
    slot: u32,
}

const VACANT: Entry = Entry {
    id: 0,
    slot: NO_SLOT,
};

impl Slots {
    /// The formula's clauses are numbered from 1, and their slots from 0.
    pub(super) fn of_formula(clause_count: usize) -> Slots {
        let mut slots = Slots::with_places((clause_count + 1).next_power_of_two());
        for slot in 0..clause_count as u32 {
            slots.place(u64::from(slot) + 1, slot);
        }
        slots
    }

    fn with_places(count: usize) -> Slots {
        Slots {
            table: vec![VACANT; count],
            overflow: FxHashMap::default(),
            live: 0,
        }
    }

    fn index(&self, id: u64) -> usize {
        id as usize & (self.table.len() - 1)
    }

    /// If there is no such clause, a slot that the kernel will refuse.
    #[inline]
    pub(super) fn get(&self, id: u64) -> u32 {
        let entry = self.table[self.index(id)];
        if u64::from(entry.id) == id {
            entry.slot
        } else {
            self.get_from_overflow(id)
        }
    }

    #[cold]
    fn get_from_overflow(&self, id: u64) -> u32 {
        self.overflow.get(&id).copied().unwrap_or(NO_SLOT)
    }

    /// The number must not be in use.
    pub(super) fn insert(&mut self, id: u64, slot: u32) {
        self.place(id, slot);
        if self.overflow.len() * CROWDED > self.live && self.table.len() < self.live * MOST_PLACES {
            let mut larger = Slots::with_places(2 * self.table.len());
            self.entries().for_each(|(id, slot)| larger.place(id, slot));
            *self = larger;
        }
    }

    fn place(&mut self, id: u64, slot: u32) {
        let index = self.index(id);
        match u32::try_from(id) {
            Ok(id) if self.table[index].slot == NO_SLOT => self.table[index] = Entry { id, slot },
            _ => drop(self.overflow.insert(id, slot)),
        }
        self.live += 1;
    }

    pub(super) fn remove(&mut self, id: u64) -> Option<u32> {
        let index = self.index(id);
        let slot = if id != 0 && u64::from(self.table[index].id) == id {
            std::mem::replace(&mut self.table[index], VACANT).slot
        } else {
            self.overflow.remove(&id)?
        };
        self.live -= 1;
        Some(slot)
    }

    /// Each live clause's number and slot.
    pub(super) fn entries(&self) -> impl Iterator<Item = (u64, u32)> {
        let in_table = self.table.iter().filter(|entry| entry.slot != NO_SLOT);
        (in_table.map(|entry| (u64::from(entry.id), entry.slot)))
            .chain(self.overflow.iter().map(|(&id, &slot)| (id, slot)))
    }
}
