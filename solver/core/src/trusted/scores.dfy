// The contracts of scores.rs: nothing but that a slot must exist. The bodies, which proofs cannot
// see, compute what the Rust does when the translation is run.

module Fractions {
  import opened Prelude
  import opened Bits
  export provides Prelude, Bits, Scores, Scores_of, Scores_choose, Scores_exceeds, Scores_gathered,
    Scores_black_boxed, Scores_times_32, Scores_units, Scores_add, Scores_mul, Scores_div, Scores_not

  datatype Scores = Scores(values: seq<int>)

  function method ValueAt(a: Scores, slot: int): int { if 0 <= slot < |a.values| then a.values[slot] else 0 }
  function method Capped(units: int): int { Max(0, Min(units, 0xffff)) }

  function method EachSlot(f: int -> int): Scores {
    Scores([
      f(0), f(1), f(2), f(3), f(4), f(5), f(6), f(7), f(8), f(9), f(10), f(11), f(12), f(13), f(14), f(15),
      f(16), f(17), f(18), f(19), f(20), f(21), f(22), f(23), f(24), f(25), f(26), f(27), f(28), f(29), f(30), f(31)])
  }

  function method Scores_of(units: usize): Scores { var value := Capped(units); EachSlot(s => value) }

  function method Scores_choose(lanes: Lanes, yes: Scores, no: Scores): Scores {
    EachSlot(s => if IsOccupied(lanes, s) then ValueAt(yes, s) else ValueAt(no, s))
  }

  function method Scores_exceeds(a: Scores, b: Scores): Lanes { WholeSlots(s => ValueAt(a, s) > ValueAt(b, s)) }

  function method Scores_gathered(a: Scores, sources: Scores): Scores {
    EachSlot(s => ValueAt(a, ValueAt(sources, s) % 32))
  }

  function method Scores_black_boxed(a: Scores): Scores { a }
  function method Scores_times_32(a: Scores): Scores { EachSlot(s => Min(ValueAt(a, s), 0x7ff) * 32) }

  function method Scores_units(a: Scores, slot: usize): u32
    requires slot < 32
  { Capped(ValueAt(a, slot)) }

  function method Scores_add(a: Scores, b: Scores): Scores { EachSlot(s => Min(ValueAt(a, s) + ValueAt(b, s), 0xffff)) }
  function method Scores_mul(a: Scores, b: Scores): Scores { EachSlot(s => ValueAt(a, s) * ValueAt(b, s) / 0x1_0000) }
  function method Scores_div(a: Scores, b: Scores): Scores {
    EachSlot(s => Capped(ValueAt(a, s) * 0x1_0000 / Max(ValueAt(b, s), 1)))
  }
  function method Scores_not(a: Scores): Scores { EachSlot(s => 0xffff - ValueAt(a, s)) }
}
