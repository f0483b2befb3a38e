// The proof language: precedence, types, and what its steps let one conclude.

datatype Range(low: int, high: nat)

function Second<T>(items: seq<T>): T requires |items| > 1 { items[1] }

function {:opaque} Double(n: nat): nat decreases n { if n == 0 then 0 else Double(n - 1) + 2 }

lemma Above(n: int) returns (m: int) ensures m > n { m := n + 1; }

lemma Precedence() {
  assert 10 - 3 - 2 == 5 && 2 + 3 * 4 == 14 && 7 / 2 * 2 == 6 && -7 % 2 == 1 && b'a' == 0x61;
  // With `== 5` as `== 9`: assertion violation
}

lemma ImplicationNestsToTheRight() {
  assert false ==> true ==> false;
  // With `false ==> true` as `(false ==> true)`: assertion violation
}

lemma AChainHasEveryLink(a: int) {
  assert a < a + 1 <= a + 1 < a + 2;
  // With `<=` as `<`: assertion violation
}

lemma ArithmeticDoesNotOverflow(a: u8) {
  assert a + a >= a;
  // With `a + a` as `(a + a) as u8`: 'u8'
}

lemma NorDoesASumOfElements(s: seq<u32>) requires |s| > 1 {
  assert s[0] + s[1] >= s[0] && s[0] * 2 >= s[0];
  // With `s[0] * 2` as `(s[0] * 2) as u32`: 'u32'
}

lemma AnUntypedVariableHasNoRange(s: seq<u8>) {
  assert 256 !in s && exists i {:trigger i in s} :: i !in s && i > 255;
  // With `i {` as `i: u8 {`: assertion violation
}

lemma AnArgumentMustFit(a: int) requires a >= 0 {
  var range := Range(0, a);
  // With `a)` as `a - 1)`: 'nat'
}

lemma ABranchMustFit(a: u8, b: bool) {
  var twice := Double(if b then a else 0);
  // With `0` as `-1`: 'nat'
}

lemma AVariantMustFit(o: Option<u8>, b: bool) {
  var either := if b then o else Some(255);
  // With `255` as `256`: 'u8'
}

lemma ATypeParameterKeepsItsType(s: seq<u8>) requires |s| > 1 {
  assert Second(s) < 256;
  // With `256` as `255`: assertion violation
}

lemma AMatchTakesTheCaseThatFits(o: Option<u8>) requires o == Some(3) {
  assert 3 == match o case Some(n) => n case None => 0;
  // With `3 ==` as `0 ==`: assertion violation
}

lemma OpaqueHidesTheBody() {
  reveal Double(); assert Double(1) == 2;
  // With `reveal Double(); ` as ``: assertion violation
}

lemma AChoiceMustExist(s: seq<u8>) requires |s| > 0 {
  assert s[0] in s; var item: u8 :| item in s;
  // With `:| item in s` as `:| item in s && item > 255`: cannot establish
}

lemma ALemmaGivesOnlyItsContract() {
  var m := Above(0); assert m > 0;
  // With `> 0` as `== 1`: assertion violation
}

lemma AClaimOfAForallMustBeDefined(s: seq<u8>) {
  forall i | 0 <= i < |s| ensures s[i] == s[i] || s[i] > 0 {}
  // With `< |s|` as `<= |s|`: index out of range
}

lemma RecursionMustEnd(n: nat) decreases n {
  if n > 0 { RecursionMustEnd(n - 1); }
  // With `n - 1` as `n`: decrease
}

lemma IsByte(byte: u8) {}

lemma AByteAmongIntegersNarrowsNone(byte: u8, numbers: seq<int>) requires numbers == [255, 256] {
  IsByte(([byte] + numbers)[1]);
  // With `[1]` as `[2]`: 'u8'
}

lemma NorDoesItInAnUpdate(byte: u8) {
  IsByte([0, byte][0 := 255][0]);
  // With `255` as `256`: 'u8'
}

predicate IsFine<T, E>(outcome: Result<T, E>) { outcome.Ok? }

lemma BothParametersOfAResultAreFound(outcome: Result<u8, bool>) requires outcome == Ok(1) {
  assert IsFine(outcome);
  // With `IsFine` as `!IsFine`: assertion violation
}
