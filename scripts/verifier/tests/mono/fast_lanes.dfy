// Stands in for solver/core/src/trusted/lanes.dfy, whose model of sets is too slow to run. This one is
// compiled and never verified, so it has no contracts.

module Bits {
  import opened Prelude

  datatype Word = Word(bits: bv16)
  datatype Lanes = Lanes(words: seq<bv16>)

  predicate HasBit(word: Word, lane: int) { word.bits & OneBit(lane) != 0 }
  predicate method Bit(a: Lanes, slot: int, lane: int) { a.words[slot] & OneBit(lane) != 0 }

  function method OneBit(lane: int): bv16 { (1 as bv16) << lane }
  function method AllOrNone(all: bool): bv16 { if all then 0xffff else 0 }

  function method EachWord(f: int -> bv16): Lanes {
    Lanes([
      f(0), f(1), f(2), f(3), f(4), f(5), f(6), f(7), f(8), f(9), f(10), f(11), f(12), f(13), f(14), f(15),
      f(16), f(17), f(18), f(19), f(20), f(21), f(22), f(23), f(24), f(25), f(26), f(27), f(28), f(29), f(30), f(31)])
  }

  function method WholeSlots(test: int -> bool): Lanes { EachWord(s => AllOrNone(test(s))) }
  predicate method IsOccupied(a: Lanes, slot: int) { a.words[slot] != 0 }

  function method Lanes_none(): Lanes { EachWord(s => AllOrNone(false)) }
  function method Lanes_only(lane: usize): Lanes { var word := OneBit(lane); EachWord(s => word) }
  function method Lanes_any(a: Lanes): Lanes { EachWord(s => AllOrNone(IsOccupied(a, s))) }

  function method Lanes_whole_pairs(a: Lanes): Lanes {
    EachWord(s => a.words[s] & (a.words[s] / 2) & 0x5555)
  }

  function method Lanes_has(a: Lanes, slot: usize, lane: usize): bool { Bit(a, slot, lane) }

  method Lanes_insert(a: Lanes, slot: usize, lane: usize) returns (r: Lanes) {
    r := Lanes(a.words[slot := a.words[slot] | OneBit(lane)]);
  }

  function method Lanes_word(a: Lanes, slot: usize): Word { Word(a.words[slot]) }

  method Lanes_set_word(a: Lanes, slot: usize, word: Word) returns (r: Lanes) {
    r := Lanes(a.words[slot := word.bits]);
  }

  function method Lanes_bitor(a: Lanes, b: Lanes): Lanes { EachWord(s => a.words[s] | b.words[s]) }
  function method Lanes_bitand(a: Lanes, b: Lanes): Lanes { EachWord(s => a.words[s] & b.words[s]) }
  function method Lanes_not(a: Lanes): Lanes { EachWord(s => a.words[s] ^ 0xffff) }
}
