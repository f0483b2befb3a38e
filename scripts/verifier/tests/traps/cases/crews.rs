//! Calls inside `side_by_side`, and what their workers send and receive.

use crate::trusted::{Crew, Sink, StopRequest, side_by_side};

//@ ensures result ==> IsEverMade(stop)
fn is_stopped(stop: &StopRequest) -> bool {
    stop.is_requested()
}

//@ ensures result ==> IsEverMade(stop)
// Then: postcondition
pub fn only_the_first_result_has_the_callers_stop_request(stop: &StopRequest, sink: &Sink) -> bool {
    //@ ghost has_base := false
    //@ ghost base := [true]
    let results = side_by_side(2, stop, sink, |crew, own_stop, own_sink| is_stopped(own_stop));
    results.len() > 1 && results[0]
    // With `results[0]` as `results[1]`
}

//@ requires !IsEverMade(stop)
fn needs_peace(stop: &StopRequest) -> bool {
    false
}

//@ requires !IsEverMade(stop)
fn any_worker_may_be_stopped(stop: &StopRequest, sink: &Sink) {
    //@ ghost has_base := false
    //@ ghost base := [true]
    let results = side_by_side(2, stop, sink, |crew, own_stop, own_sink| is_stopped(own_stop));
    // With `is_stopped` as `needs_peace`: precondition
}

//@ requires BaseOf(crew) == [true]
fn only_what_holds_in_the_base_is_sent(crew: &Crew) -> bool {
    let clause: Vec<u32> = vec![0; 1];
    //@ assert clause[0] in clause;
    crew.send(1, &clause, &clause[0..0]);
    // With `&clause, &clause[0..0]` as `&clause[0..0], &clause`: precondition
    true
}

fn the_workers_have_the_callers_base(stop: &StopRequest, sink: &Sink) {
    //@ ghost has_base := true
    //@ ghost base := [true]
    let results = side_by_side(2, stop, sink, |crew, a, b| only_what_holds_in_the_base_is_sent(crew));
}

//@ ensures result ==> MayCarry(crew, clause)
// With `clause` as `note`: postcondition
fn nothing_is_known_of_a_note(crew: &Crew, clause: &mut Vec<u32>, note: &mut Vec<u32>) -> bool {
    crew.receive(clause, note)
}

//@ ensures result ==> MayCarry(crew, clause)
// With `result ==> ` as ``: postcondition
fn there_may_be_no_message(crew: &Crew, clause: &mut Vec<u32>, note: &mut Vec<u32>) -> bool {
    crew.receive(clause, note)
}
