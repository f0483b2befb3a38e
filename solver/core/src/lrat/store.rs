//! The live clauses, each in a slot. Proofs elsewhere see only `clauses`.

use super::code::{FALSE, TRUE};

/// So that `u32::MAX` is never a slot.
const MOST_SLOTS: usize = 0xffff_ffff;

const LONGEST_ARENA: usize = 0x4000_0000_0000_0000;

pub(super) struct Store {
    pub(super) slots: Vec<Slot>,
    /// The long clauses, one after another, and deleted ones between them.
    pub(super) arena: Vec<u32>,
    /// How much of the arena is deleted.
    garbage: usize,
    /// What the arena is next compacted into.
    spare_arena: Vec<u32>,
    free_slots: Vec<u32>,
    //@ ghost clauses: seq<seq<u32>>
}

#[derive(Clone, Copy)]
pub(super) enum Slot {
    /// Counts as the clause `TRUE`, which holds in every model.
    Free,
    Short(Short),
    Long(Span),
}

/// Filled up with `FALSE`. Most hints are this short, and are read from one place without a loop.
#[derive(Clone, Copy)]
pub(super) struct Short {
    pub(super) a: u32,
    pub(super) b: u32,
    pub(super) c: u32,
    pub(super) d: u32,
    pub(super) e: u32,
}

/// A part of the arena.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Store {
    //@ requires capacity <= MAX_CLAUSES
    //@ ensures ValidStore(result) && result.clauses == []
    pub(super) fn with_capacity(capacity: usize) -> Self {
        let empty = Self {
            slots: Vec::with_capacity(capacity),
            arena: Vec::new(),
            garbage: 0,
            spare_arena: Vec::new(),
            free_slots: Vec::new(),
            //@ with clauses := []
        };
        //@ reveal SlotsHold();
        empty
    }

    //@ requires ValidStore(self)
    #[inline(always)]
    pub(super) fn is_full(&self) -> bool {
        self.slots.len() >= MOST_SLOTS || self.arena.len() > LONGEST_ARENA
    }

    /// Overwrites `codes`.
    //@ requires ValidStore(self) && slot < |self.clauses|
    //@ ensures codes == self.clauses[slot] && |codes| <= LONGEST
    #[inline(always)]
    pub(super) fn read(&self, slot: usize, codes: &mut Vec<u32>) {
        //@ SlotHolds(self, slot);
        codes.clear();
        match self.slots[slot] {
            Slot::Free => codes.push(TRUE),
            Slot::Short(short) => {
                codes.resize(5, short.a);
                codes[1] = short.b;
                codes[2] = short.c;
                codes[3] = short.d;
                codes[4] = short.e;
            }
            Slot::Long(span) => codes.extend_from_slice(&self.arena[span.start..span.end]),
        }
    }

    //@ requires ValidStore(self) && code > TRUE
    //@ ensures result <==> Has(self.clauses, slot, code)
    #[inline(always)]
    pub(super) fn has(&self, slot: usize, code: u32) -> bool {
        if slot >= self.slots.len() {
            return false;
        }
        //@ SlotHolds(self, slot);
        match self.slots[slot] {
            Slot::Free => false,
            Slot::Short(short) => {
                (short.a == code)
                    | (short.b == code)
                    | (short.c == code)
                    | (short.d == code)
                    | (short.e == code)
            }
            Slot::Long(span) => {
                let clause = &self.arena[span.start..span.end];
                //@ invariant forall k :: 0 <= k < #other ==> clause[k] != code
                for &other in clause {
                    if other == code {
                        return true;
                    }
                }
                false
            }
        }
    }

    /// Returns the clause's slot.
    //@ requires ValidStore(self) && !self.is_full() && |clause| <= LONGEST
    //@ ensures ValidStore(self) && IsInserted(old(self).clauses, self.clauses, result, clause)
    #[inline(always)]
    pub(super) fn insert(&mut self, clause: &[u32]) -> u32 {
        let slot = self.take_free_slot();
        if clause.len() <= 5 {
            let short = Short {
                a: code_at(clause, 0),
                b: code_at(clause, 1),
                c: code_at(clause, 2),
                d: code_at(clause, 3),
                e: code_at(clause, 4),
            };
            self.set(slot, Slot::Short(short));
        } else {
            let span = self.append(clause);
            self.set(slot, Slot::Long(span));
        }
        slot
    }

    //@ requires ValidStore(self)
    //@ ensures ValidStore(self)
    //@ ensures self.clauses == old(self).clauses ||
    //@   (slot < |old(self).clauses| && self.clauses == old(self).clauses[slot := [TRUE]])
    #[inline(always)]
    pub(super) fn remove(&mut self, slot: u32) {
        if slot as usize >= self.slots.len() {
            return;
        }
        //@ SlotHolds(self, slot);
        match self.slots[slot as usize] {
            Slot::Free => return,
            Slot::Short(_) => {}
            Slot::Long(span) => self.garbage = self.garbage.saturating_add(span.end - span.start),
        }
        self.free_slots.push(slot);
        self.set(slot, Slot::Free);
    }

    //@ requires ValidStore(self) && |self.slots| < MOST_SLOTS
    //@ ensures ValidStore(self) && result < |self.clauses|
    //@ ensures self.clauses == old(self).clauses ||
    //@   (result == |old(self).clauses| && self.clauses == old(self).clauses + [[TRUE]])
    #[inline(always)]
    fn take_free_slot(&mut self) -> u32 {
        let reused = self.free_slots.pop();
        if let Some(slot) = reused {
            return slot;
        }
        self.slots.push(Slot::Free);
        //@ ghost self.clauses := self.clauses + [[TRUE]]
        //@ reveal SlotsHold();
        (self.slots.len() - 1) as u32
    }

    //@ requires ValidStore(self) && slot < |self.clauses| && Fits(content, self.arena)
    //@ ensures ValidStore(self) && self.clauses == old(self).clauses[slot := Codes(content, old(self).arena)]
    #[inline(always)]
    fn set(&mut self, slot: u32, content: Slot) {
        self.slots[slot as usize] = content;
        //@ ghost self.clauses := self.clauses[slot := Codes(content, self.arena)]
        //@ reveal SlotsHold();
    }

    //@ requires ValidStore(self) && |self.arena| <= LONGEST_ARENA && |clause| <= LONGEST
    //@ ensures ValidStore(self) && IsIn(result, self.arena, clause)
    #[inline(always)]
    fn append(&mut self, clause: &[u32]) -> Span {
        // Compacting visits every slot, so it has to gain as much.
        if self.garbage > self.arena.len() / 2 + self.slots.len() {
            self.compact();
        }
        let start = self.arena.len();
        //@ ArenaGrows(self.slots, self.arena, self.clauses, clause);
        self.arena.extend_from_slice(clause);
        let end = self.arena.len();
        Span { start, end }
    }

    //@ requires ValidStore(self)
    //@ ensures ValidStore(self) && |self.arena| <= LONGEST_ARENA
    #[cold]
    fn compact(&mut self) {
        let mut packed = std::mem::take(&mut self.spare_arena);
        packed.clear();
        //@ reveal SlotsHold();
        //@ invariant |packed| <= slot * LONGEST && |self.slots| == |old(self).slots|
        //@ invariant SlotsHold(self.slots[..slot], packed, self.clauses[..slot])
        //@ invariant forall i :: slot <= i < |self.slots| ==> self.slots[i] == old(self).slots[i]
        for slot in 0..self.slots.len() {
            //@ SlotHolds(old(self), slot);
            //@ ghost moved := self.slots[..slot]
            if let Slot::Long(span) = self.slots[slot] {
                let start = packed.len();
                //@ ArenaGrows(moved, packed, self.clauses[..slot], self.clauses[slot]);
                packed.extend_from_slice(&self.arena[span.start..span.end]);
                let end = packed.len();
                self.slots[slot] = Slot::Long(Span { start, end });
            }
            //@ assert self.slots[..slot] == moved;
            //@ OneMoreSlotHolds(self.slots, packed, self.clauses, slot);
        }
        //@ assert self.slots[..|self.slots|] == self.slots && self.clauses[..|self.slots|] == self.clauses;
        self.spare_arena = std::mem::take(&mut self.arena);
        self.arena = packed;
        self.garbage = 0;
    }
}

//@ requires |clause| <= LONGEST
#[inline(always)]
fn code_at(clause: &[u32], position: usize) -> u32 {
    if position < clause.len() {
        clause[position]
    } else {
        FALSE
    }
}
