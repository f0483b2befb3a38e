//! Positions among a formula's literals. As `usize` they would take as much room as binary clauses do.

#[derive(Clone, Debug)]
pub(crate) struct Starts {
    near: Vec<u32>,
    /// From the first on that does not fit there.
    far: Vec<usize>,
    //@ ghost all: seq<usize>
}

impl Starts {
    //@ ensures AreStarts(result) && result.all == [0]
    pub(super) fn new() -> Starts {
        //@ reveal AreSplit();
        Starts {
            near: vec![0; 1],
            far: Vec::new(),
            //@ with all := [0]
        }
    }

    //@ ensures result == self
    pub(crate) fn copied(&self) -> Starts {
        Starts {
            near: self.near.to_vec(),
            far: self.far.to_vec(),
            //@ with all := self.all
        }
    }

    //@ requires AreStarts(self)
    //@ ensures result == |self.all|
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.near.len() + self.far.len()
    }

    //@ requires AreStarts(self) && position < |self.all|
    //@ ensures result == self.all[position]
    #[inline(always)]
    pub(crate) fn get(&self, position: usize) -> usize {
        //@ reveal AreSplit();
        if position < self.near.len() {
            self.near[position] as usize
        } else {
            self.far[position - self.near.len()]
        }
    }

    //@ requires AreStarts(self) && |self.all| < usize::MAX
    //@ ensures AreStarts(self) && self.all == old(self).all + [start]
    #[inline(always)]
    pub(super) fn push(&mut self, start: usize) {
        //@ reveal AreSplit();
        if self.far.is_empty() && start <= u32::MAX as usize {
            self.near.push(start as u32);
        } else {
            self.far.push(start);
        }
        //@ ghost self.all := self.all + [start]
    }

    //@ requires AreStarts(self) && self.all != []
    //@ ensures AreStarts(self) && self.all == Init(old(self).all)
    pub(super) fn pop(&mut self) {
        //@ reveal AreSplit();
        if self.far.is_empty() {
            self.near.pop();
        } else {
            self.far.pop();
        }
        //@ ghost self.all := Init(self.all)
    }
}
