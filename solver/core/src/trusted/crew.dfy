// The contract of crew.rs. Whoever starts a crew may name an assignment, the same for all its workers. Only
// clauses that hold in it may be sent, so all that are received do.
//
// The translator reads `side_by_side(count, stop, sink, |crew, own_stop, own_sink| f(..))` as two calls of `f`, with a
// crew for the caller's ghosts `has_base` and `base`. One has any stop request and stands for the later results, of
// which nothing is known. The other has `stop`, and gives the first, if there is any.

module Crews {
  import opened Prelude
  export provides Prelude, Crew, HasBase, BaseOf, Crew_new, Crew_number, Crew_size, Crew_backlog, Crew_send,
    Crew_receive, Crew_wait
    reveals MayCarry

  datatype Crew = Crew(ghost hasBase: bool, ghost base: seq<bool>)

  predicate HasBase(crew: Crew) { crew.hasBase }
  function BaseOf(crew: Crew): seq<bool> { crew.base }

  predicate MayCarry(crew: Crew, clause: seq<u32>) {
    HasBase(crew) ==> exists code: u32 :: code in clause && (code / 2 < |BaseOf(crew)| && BaseOf(crew)[code / 2]) == (code % 2 == 0)
  }

  method Crew_new(ghost hasBase: bool, ghost base: seq<bool>) returns (crew: Crew)
    ensures HasBase(crew) == hasBase && BaseOf(crew) == base
  { crew := Crew(hasBase, base); }

  method Crew_number(crew: Crew) returns (number: usize) { number := 0; }
  method Crew_size(crew: Crew) returns (size: usize) { size := 1; }
  method Crew_backlog(crew: Crew, worker: usize) returns (length: usize) { length := 0; }

  method Crew_send(crew: Crew, worker: usize, clause: seq<u32>, note: seq<u32>)
    requires MayCarry(crew, clause)
  {}

  method Crew_receive(crew: Crew, clause: seq<u32>, note: seq<u32>) returns (newClause: seq<u32>, newNote: seq<u32>, result: bool)
    ensures result ==> MayCarry(crew, newClause)
  { newClause, newNote, result := clause, note, false; }

  method Crew_wait(crew: Crew) {}
}
