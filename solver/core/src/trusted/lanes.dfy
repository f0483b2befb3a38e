// The contracts of lanes.rs. The bodies are a model that proofs cannot see. Dafny 2.3 is too slow on
// bit vectors, so it holds a set of places.

module Bits {
  import opened Prelude
  export provides Prelude, Word, Lanes, HasBit, Bit, Lanes_none, Lanes_only, Lanes_any,
    Lanes_whole_pairs, Lanes_has, Lanes_insert, Lanes_word, Lanes_set_word,
    Lanes_bitor, Lanes_bitand, Lanes_not, WholeSlots, IsOccupied

  datatype Word = Word(lanes: set<int>)
  datatype Lanes = Lanes(places: set<(int, int)>)

  predicate method IsPlace(slot: int, lane: int) { 0 <= slot < 32 && 0 <= lane < 16 }
  predicate HasBit(word: Word, lane: int) { 0 <= lane < 16 && lane in word.lanes }

  predicate method Bit(a: Lanes, slot: int, lane: int)
    ensures Bit(a, slot, lane) ==> 0 <= slot < 32 && 0 <= lane < 16
  { IsPlace(slot, lane) && (slot, lane) in a.places }

  function method Where(test: (int, int) -> bool): (r: Lanes)
    ensures forall s, k {:trigger Bit(r, s, k)} :: Bit(r, s, k) <==> IsPlace(s, k) && test(s, k)
  { Lanes(set s, k {:trigger (s, k)} | 0 <= s < 32 && 0 <= k < 16 && test(s, k) :: (s, k)) }

  // For the model of `Scores`.
  function method WholeSlots(test: int -> bool): Lanes { Where((s, k) => test(s)) }
  predicate method IsOccupied(a: Lanes, slot: int) { exists k | 0 <= k < 16 :: Bit(a, slot, k) }

  function method Lanes_none(): (r: Lanes)
    ensures forall s, k :: !Bit(r, s, k)
  { Lanes({}) }

  function method Lanes_only(lane: usize): (r: Lanes)
    requires lane < 16
    ensures forall s, k {:trigger Bit(r, s, k)} :: Bit(r, s, k) <==> 0 <= s < 32 && k == lane
  { Where((s, k) => k == lane) }

  function method Lanes_any(a: Lanes): (r: Lanes)
    ensures forall s, k {:trigger Bit(r, s, k)} :: Bit(r, s, k) <==> 0 <= k < 16 && exists j :: Bit(a, s, j)
  { Where((s, k) => exists j | 0 <= j < 16 :: Bit(a, s, j)) }

  function method Lanes_whole_pairs(a: Lanes): (r: Lanes)
    ensures forall s, k {:trigger Bit(r, s, k)} ::
      Bit(r, s, k) <==> k % 2 == 0 && Bit(a, s, k) && Bit(a, s, k + 1)
  { Where((s, k) => k % 2 == 0 && Bit(a, s, k) && Bit(a, s, k + 1)) }

  function method Lanes_has(a: Lanes, slot: usize, lane: usize): (r: bool)
    requires slot < 32 && lane < 16
    ensures r == Bit(a, slot, lane)
  { Bit(a, slot, lane) }

  method Lanes_insert(a: Lanes, slot: usize, lane: usize) returns (r: Lanes)
    requires slot < 32 && lane < 16
    ensures forall s, k {:trigger Bit(r, s, k)} :: Bit(r, s, k) <==> Bit(a, s, k) || (s == slot && k == lane)
  { r := Lanes(a.places + {(slot, lane)}); }

  function method Lanes_word(a: Lanes, slot: usize): (r: Word)
    requires slot < 32
    ensures forall k {:trigger HasBit(r, k)} :: HasBit(r, k) <==> Bit(a, slot, k)
  { Word(set k | 0 <= k < 16 && Bit(a, slot, k)) }

  method Lanes_set_word(a: Lanes, slot: usize, word: Word) returns (r: Lanes)
    requires slot < 32
    ensures forall s, k {:trigger Bit(r, s, k)} :: Bit(r, s, k) <==> if s == slot then HasBit(word, k) else Bit(a, s, k)
  { r := Where((s, k) => if s == slot then k in word.lanes else Bit(a, s, k)); }

  function method Lanes_bitor(a: Lanes, b: Lanes): (r: Lanes)
    ensures forall s, k {:trigger Bit(r, s, k)} :: Bit(r, s, k) <==> Bit(a, s, k) || Bit(b, s, k)
  { Lanes(a.places + b.places) }

  function method Lanes_bitand(a: Lanes, b: Lanes): (r: Lanes)
    ensures forall s, k {:trigger Bit(r, s, k)} :: Bit(r, s, k) <==> Bit(a, s, k) && Bit(b, s, k)
  { Lanes(a.places * b.places) }

  function method Lanes_not(a: Lanes): (r: Lanes)
    ensures forall s, k {:trigger Bit(r, s, k)} :: Bit(r, s, k) <==> 0 <= s < 32 && 0 <= k < 16 && !Bit(a, s, k)
  { Where((s, k) => !Bit(a, s, k)) }
}
