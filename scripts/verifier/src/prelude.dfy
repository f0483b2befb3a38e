// What the translation takes Rust's own types and operations to mean.

module Prelude {
  // The translator casts every arithmetic result to its type, and Dafny demands that it fits.
  type u8 = x: int | 0 <= x <= 0xff
  type u16 = x: int | 0 <= x <= 0xffff
  type u32 = x: int | 0 <= x <= 0xffff_ffff
  type u64 = x: int | 0 <= x <= 0xffff_ffff_ffff_ffff
  type usize = x: int | 0 <= x <= 0xffff_ffff_ffff_ffff

  datatype Option<T> = None | Some(value: T)
  datatype Result<T, E> = Ok(value: T) | Err(error: E)

  // Proof text stands under `if Ghost()`, where Dafny lets it neither assign nor jump.
  predicate Ghost() { true }

  // True of every slice that a caller can pass.
  predicate Addressable<T>(items: seq<T>) { |items| <= 0xffff_ffff_ffff_ffff }

  function method Min(a: int, b: int): int { if a < b then a else b }
  function method Max(a: int, b: int): int { if a < b then b else a }

  // `a & b` and `a | b`, which evaluate both sides.
  function method Both(a: bool, b: bool): bool { a && b }
  function method Either(a: bool, b: bool): bool { a || b }

  // `x ^ 1`
  function method FlipLowestBit(x: int): int { if x % 2 == 0 then x + 1 else x - 1 }

  // `a & b`. With it, `a | b` is `a + b - CommonBits(a, b)`, and `a ^ b` is that less it again.
  function method {:opaque} CommonBits(a: nat, b: nat): nat
    decreases a
  {
    if a == 0 then 0 else 2 * CommonBits(a / 2, b / 2) + (if a % 2 == 1 then b % 2 else 0)
  }

  // `a * b` in `wrapping_mul`, which Z3 need not look into.
  function method {:opaque} Product(a: int, b: int): int { a * b }

  // `Vec::with_capacity(count)`. The bound rules out a capacity overflow.
  function method Reserved<T>(count: nat): seq<T> requires count <= 0x100_0000_0000 { [] }

  // `vec![item; count]`, likewise.
  function method {:opaque} Repeat<T>(item: T, count: nat): (items: seq<T>)
    requires count <= 0x100_0000_0000
    ensures |items| == count
    ensures forall i :: 0 <= i < count ==> items[i] == item
  {
    if count == 0 then [] else Repeat(item, count - 1) + [item]
  }

  // `Vec::resize`, likewise.
  function method Resized<T>(items: seq<T>, count: nat, filler: T): seq<T>
    requires count <= 0x100_0000_0000
  {
    if count <= |items| then items[..count] else items + Repeat(filler, count - |items|)
  }
}
