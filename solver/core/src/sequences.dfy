// Plain facts about sequences and numbers.

function Last<T>(items: seq<T>): T requires items != [] { items[|items| - 1] }
function Init<T>(items: seq<T>): seq<T> requires items != [] { items[..|items| - 1] }

predicate Distinct<T>(items: seq<T>) {
  forall i, j :: 0 <= i < j < |items| ==> items[i] != items[j]
}

predicate AscendingBelow(numbers: seq<u32>, bound: int) {
  && (forall i, j :: 0 <= i < j < |numbers| ==> numbers[i] < numbers[j])
  && (forall i :: 0 <= i < |numbers| ==> numbers[i] < bound)
}

lemma AscendingIsShort(numbers: seq<u32>, bound: nat)
  requires AscendingBelow(numbers, bound)
  ensures |numbers| <= bound
  decreases |numbers|
{
  if numbers != [] { AscendingIsShort(Init(numbers), Last(numbers)); }
}

// The pigeonhole principle.
lemma DistinctAreFew<T>(few: seq<T>, many: seq<T>)
  requires Distinct(few) && forall item :: item in few ==> item in many
  ensures |few| <= |many|
  decreases |few|
{
  if few != [] {
    assert Last(few) in few;
    var i :| 0 <= i < |many| && many[i] == Last(few);
    var others := many[..i] + many[i + 1..];
    forall item | item in Init(few) ensures item in others {
      assert item in few && item != Last(few);
      assert many == many[..i] + [many[i]] + many[i + 1..];
    }
    DistinctAreFew(Init(few), others);
  }
}

lemma PrefixGrows<T>(items: seq<T>, length: nat)
  requires length < |items|
  ensures items[..length + 1] == items[..length] + [items[length]]
{}

// By induction, as Z3's own reasoning about products is erratic.
lemma ProductGrows(a: nat, b: nat, c: nat)
  requires b <= c
  ensures 0 <= a * b <= a * c
  decreases c
{
  if c > 0 {
    ProductGrows(a, Min(b, c - 1), c - 1);
    assert a * c == a * (c - 1) + a;
  }
}

lemma ProductFits(a: u32, b: u32)
  ensures 0 <= a * b <= 0xffff_ffff_ffff_ffff
{
  ProductGrows(a, b, 0xffff_ffff);
}

// More than the steps that it takes to search a binary tree from `depth` down to `limit`.
function {:opaque} TreeSteps(depth: int, limit: int): (steps: nat)
  decreases limit - depth
  ensures steps >= 3
{
  if depth >= limit then 3 else 3 * TreeSteps(depth + 1, limit)
}

lemma TreeStepsShrink(depth: int, limit: int)
  requires depth < limit
  ensures TreeSteps(depth, limit) == 3 * TreeSteps(depth + 1, limit)
{
  reveal TreeSteps();
}
