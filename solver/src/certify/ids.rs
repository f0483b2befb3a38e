//! The id of each of `cdcl`'s clauses, by its reference. It takes little more than a word a clause,
//! as the store only appends clauses, and keeps their order when it moves them.

const BLOCK: u32 = u64::BITS;

/// The references from a multiple of `BLOCK` on.
#[derive(Clone, Copy)]
struct Block {
    /// A bit for each at which a clause starts.
    starts: u64,
    clauses_before: usize,
}

#[derive(Default)]
pub(super) struct Ids {
    blocks: Vec<Block>,
    ids: Vec<u64>,
    /// The new references of a collection that may still be going on, and the last old one.
    moved: Vec<(u32, u64)>,
    last_moved: u32,
}

impl Ids {
    /// Call `settle` first, if clauses may have moved.
    pub(super) fn get(&self, reference: u32) -> u64 {
        self.ids.get(self.position(reference)).map_or(0, |&id| id)
    }

    /// For a clause that a collection comes to. One that it has passed already starts the next.
    pub(super) fn get_in_collection(&mut self, reference: u32) -> u64 {
        if reference <= self.last_moved {
            self.settle();
        }
        self.get(reference)
    }

    pub(super) fn move_to(&mut self, old: u32, new: u32) {
        let id = self.get_in_collection(old);
        self.moved.push((new, id));
        self.last_moved = old;
    }

    /// Ends a collection.
    pub(super) fn settle(&mut self) {
        if !self.moved.is_empty() {
            for (reference, id) in std::mem::take(&mut self.moved) {
                self.push(reference, id);
            }
        }
    }

    /// The clause is now the last, so any from its reference on are gone.
    pub(super) fn push(&mut self, reference: u32, id: u64) {
        let position = self.position(reference);
        self.ids.truncate(position);
        self.ids.push(id);
        let empty = Block {
            starts: 0,
            clauses_before: position,
        };
        let (block, bit) = ((reference / BLOCK) as usize, 1 << (reference % BLOCK));
        self.blocks.resize(block + 1, empty);
        self.blocks[block].starts = self.blocks[block].starts & (bit - 1) | bit;
    }

    /// How many clauses start below the reference.
    fn position(&self, reference: u32) -> usize {
        let below = (1 << (reference % BLOCK)) - 1;
        (self.blocks.get((reference / BLOCK) as usize)).map_or(self.ids.len(), |block| {
            block.clauses_before + (block.starts & below).count_ones() as usize
        })
    }
}
