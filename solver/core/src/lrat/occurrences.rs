//! Finds the clauses that hold a code.
//!
//! Only a step with a witness asks, and most proofs have few or none. So the lists are built on demand, deleting a
//! clause leaves them alone, and they are given up once their upkeep has cost as much as building.

use super::code::TRUE;
use super::store::Store;

pub(super) struct Occurrences {
    /// By code: the slots that hold it, and others that once did.
    lists: Vec<Vec<u32>>,
    /// How many more entries the lists take. At 0 they are out of date.
    room: usize,
    /// By slot: where it was last put in a result. This finds repeats with nothing to reset.
    positions: Vec<usize>,
}

impl Occurrences {
    //@ ensures result.room == 0 && result.lists == []
    pub(super) fn new() -> Self {
        Self {
            lists: Vec::new(),
            room: 0,
            positions: Vec::new(),
        }
    }

    //@ requires |self.lists| <= 0x1_0000_0000 && |clause| <= LONGEST
    //@ ensures |self.lists| <= 0x1_0000_0000
    //@ ensures self.room > 0 ==> old(self).room > 0 && IsEntered(old(self).lists, self.lists, slot, clause)
    #[inline(always)]
    pub(super) fn note(&mut self, slot: u32, clause: &[u32]) {
        if self.room > clause.len() {
            self.room -= clause.len();
            self.enter(slot, clause);
        } else {
            self.room = 0;
        }
    }

    /// The slots that hold the code, each once.
    //@ requires ValidStore(store) && MissesNoClause(self, store.clauses) && code > TRUE
    //@ ensures MissesNoClause(self, store.clauses) && AreHolders(result, store.clauses, code)
    pub(super) fn holders(&mut self, store: &Store, code: u32) -> Vec<u32> {
        if self.room == 0 {
            self.rebuild(store);
        }
        let mut holders: Vec<u32> = Vec::new();
        if code as usize >= self.lists.len() {
            return holders;
        }
        self.positions.resize(store.slots.len(), 0);
        // The length of `holders`. Unlike `len()`, it needs no proof of a bound.
        let mut count: usize = 0;
        //@ ghost list := self.lists[code]
        //@ invariant |self.positions| == |store.slots| && count <= |holders|
        //@ invariant forall k :: 0 <= k < |holders| ==> holders[k] < |store.clauses|
        //@ invariant forall k :: 0 <= k < #slot && Has(store.clauses, list[k], code) ==> list[k] in holders
        for &slot in &self.lists[code as usize] {
            let is_holder = store.has(slot as usize, code);
            if is_holder {
                let position = self.positions[slot as usize];
                if position >= count || holders[position] != slot {
                    self.positions[slot as usize] = count;
                    count = count.saturating_add(1);
                    holders.push(slot);
                }
            }
        }
        self.lists[code as usize] = holders.to_vec();
        holders
    }

    //@ requires ValidStore(store)
    //@ ensures |self.lists| <= 0x1_0000_0000 && ListsAll(self.lists, store.clauses, |store.clauses|)
    #[cold]
    fn rebuild(&mut self, store: &Store) {
        self.lists.clear();
        let mut clause: Vec<u32> = Vec::new();
        //@ invariant |self.lists| <= 0x1_0000_0000 && ListsAll(self.lists, store.clauses, slot)
        for slot in 0..store.slots.len() {
            store.read(slot, &mut clause);
            self.enter(slot as u32, &clause);
        }
        self.room = 5 * store.slots.len() + store.arena.len() + self.lists.len();
    }

    //@ requires |self.lists| <= 0x1_0000_0000 && |clause| <= LONGEST
    //@ ensures |self.lists| <= 0x1_0000_0000 && IsEntered(old(self).lists, self.lists, slot, clause)
    fn enter(&mut self, slot: u32, clause: &[u32]) {
        //@ invariant |self.lists| <= 0x1_0000_0000
        //@ invariant IsEntered(old(self).lists, self.lists, slot, clause[..#code])
        for &code in clause {
            //@ PrefixGrows(clause, #code);
            if code > TRUE {
                if code as usize >= self.lists.len() {
                    self.lists.resize(code as usize + 1, Vec::new());
                }
                self.lists[code as usize].push(slot);
            }
        }
        //@ assert clause[..|clause|] == clause;
    }
}
