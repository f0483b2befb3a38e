// The contracts of scores.rs: nothing but that a slot must exist. The bodies, which proofs cannot
// see, stand in for floats with fixed-point numbers when the translation is run.

module Floats {
  import opened Prelude
  import opened Bits
  export provides Prelude, Bits, Scores, Scores_of, Scores_choose, Scores_exceeds, Scores_floor,
    Scores_add, Scores_mul, Scores_div

  datatype Scores = Scores(values: seq<int>)

  const FIXED_ONE := 0x1_0000_0000_0000_0000_0000

  function method ValueAt(a: Scores, slot: int): int { if 0 <= slot < |a.values| then a.values[slot] else 0 }

  function method EachSlot(f: int -> int): Scores {
    Scores([f(0), f(1), f(2), f(3), f(4), f(5), f(6), f(7), f(8), f(9), f(10), f(11), f(12), f(13), f(14), f(15)])
  }

  function method LargerFrom(a: Scores, b: Scores, slot: nat): Lanes decreases 16 - slot {
    if slot >= 16 then Lanes_none()
    else if ValueAt(a, slot) > ValueAt(b, slot) then Lanes_bitor(WholeSlot(slot), LargerFrom(a, b, slot + 1))
    else LargerFrom(a, b, slot + 1)
  }

  function method Scores_of(number: usize): Scores { EachSlot(s => number * FIXED_ONE) }

  function method Scores_choose(lanes: Lanes, yes: Scores, no: Scores): Scores {
    EachSlot(s => if IsOccupied(lanes, s) then ValueAt(yes, s) else ValueAt(no, s))
  }

  function method Scores_exceeds(a: Scores, b: Scores): Lanes { LargerFrom(a, b, 0) }

  function method Scores_floor(a: Scores, slot: usize): u32
    requires slot < 16
  { Max(0, Min(ValueAt(a, slot) / FIXED_ONE, 0xffff_ffff)) }

  function method Scores_add(a: Scores, b: Scores): Scores { EachSlot(s => ValueAt(a, s) + ValueAt(b, s)) }
  function method Scores_mul(a: Scores, b: Scores): Scores { EachSlot(s => ValueAt(a, s) * ValueAt(b, s) / FIXED_ONE) }
  function method Scores_div(a: Scores, b: Scores): Scores { EachSlot(s => ValueAt(a, s) * FIXED_ONE / Max(ValueAt(b, s), 1)) }
}
