//! Ghost fields and parameters, and claims that may lapse inside a function.

//@ maintains self.count == |self.added| <= 9 && self.count == self.copy
pub struct Counter {
    count: u8,
    copy: u8,
    //@ ghost added: seq<u8>
}

pub struct Holder {
    pub counters: Vec<Option<Counter>>,
}

impl Counter {
    //@ ensures result.added == []
    pub fn new() -> Self {
        Self {
            count: 0,
            copy: 0,
            //@ with added := []
        }
    }

    //@ ensures old(self).count < 9 ==> self.added == old(self).added + [item]
    // With `[item]` as `[0]`: postcondition
    pub fn add(&mut self, item: u8) {
        if self.count < 9 {
            self.count += 1;
            self.copy += 1;
            //@ ghost self.added := self.added + [item]
        }
    }

    pub fn a_claim_can_be_relied_on(&self) -> u8 {
        9 - self.copy
        // With `9` as `8`: 'u8'
    }

    pub fn a_claim_is_due_at_an_early_return(&mut self, leaves: bool) {
        self.copy += 1;
        if leaves { self.copy -= 1; return; }
        // With `self.copy -= 1; ` as ``: postcondition
        self.copy -= 1;
    }

    pub fn a_claim_is_due_at_a_call(&mut self) {
        self.copy += 1;
        self.copy -= 1; self.add(0);
        // With `self.copy -= 1; ` as ``: precondition
    }
}

//@ ensures result == 2
// With `2` as `1`: postcondition
pub fn ghosts_tell_what_the_program_holds() -> u8 {
    let mut counter = Counter {
        count: 1,
        copy: 1,
        //@ with added := [7]
    };
    counter.add(7);
    counter.copy
}

pub fn a_claim_is_due_of_all_that_is_handed_out(holder: &mut Holder) {
    let mut counter = Counter::new();
    counter.copy = 0; holder.counters.push(Some(counter)); return;
    // With `= 0` as `= 1`: postcondition
}

pub fn a_ghost_field_changes_in_a_loop(counter: &mut Counter, turns: u8) {
    //@ ghost first := counter.added
    //@ invariant |counter.added| == |first|
    for _ in 0..turns {
        //@ ghost counter.added := Repeat(turns, |first|)
    }
    //@ assert |counter.added| == |first|;
    // With `|counter.added| == |first|` as `counter.added == first`: assertion violation
}

pub fn a_ghost_variable_changes_in_a_loop(turns: u8) {
    //@ ghost count := 0
    //@ invariant count == turn
    for turn in 0..turns {
        //@ ghost count := count + 1
    }
    //@ assert count == turns;
    // With `turns` as `0`: assertion violation
}

//@ ghost bound: nat
//@ requires n < bound <= 255
//@ ensures result == n + 1
fn next(n: u8) -> u8 {
    n + 1
}

//@ ensures result == 5
// With `5` as `4`: postcondition
pub fn a_ghost_argument_changes_nothing() -> u8 {
    //@ ghost bound := 9
    next(4)
}

pub fn a_ghost_argument_is_the_callers(bound: u8) {
    if bound > 4 { next(4); }
    // With `> 4` as `> 3`: precondition
}
