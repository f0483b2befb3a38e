// What Dafny might take for granted. One file, as each file costs a run of Dafny.
//
// Dafny's 600. Taking both `left.value` and `right.value` for well-formed makes one value, the
// content of `None`, both a `Left` and a `Right`. Anything follows from that.
// The chains stand in definitions, from whose bodies Dafny strips the brackets.

predicate LeftConjunction(left: Option<Left>) { (left.Some? && true) && left.value.x == 0 }
predicate RightConjunction(right: Option<Right>) { (right.Some? && true) && right.value.y == 0 }

lemma Conjunctions(left: Option<Left>, right: Option<Right>)
  requires left.None? && right.None?
{
  var a := LeftConjunction(left);
  var b := RightConjunction(right);
  assert !a;
  // With `!a;` as `a;`: assertion violation
}

predicate LeftImplication(left: Option<Left>) { left.Some? && true ==> left.value.x == 0 }
predicate RightImplication(right: Option<Right>) { right.Some? && true ==> right.value.y == 0 }

lemma Implications(left: Option<Left>, right: Option<Right>)
  requires left.None? && right.None?
{
  var a := LeftImplication(left);
  var b := RightImplication(right);
  assert a;
  // With `a;` as `!a;`: assertion violation
}

predicate LeftComparison(lefts: seq<Left>) { |lefts| > 0 >= 0 ==> lefts[0].x == 0 }
predicate RightComparison(rights: seq<Right>) { |rights| > 0 >= 0 ==> rights[0].y == 0 }

lemma Comparisons(lefts: seq<Left>, rights: seq<Right>)
  requires lefts == [] && rights == []
{
  var a := LeftComparison(lefts);
  var b := RightComparison(rights);
  assert a;
  // With `a;` as `!a;`: assertion violation
}

// The chain comes about when the argument is put in the parameter's place.
predicate LeftIf(wanted: bool, left: Option<Left>)
  requires wanted ==> left.Some?
{
  wanted && left.value.x == 0
}

predicate RightIf(wanted: bool, right: Option<Right>)
  requires wanted ==> right.Some?
{
  wanted && right.value.y == 0
}

lemma Arguments(left: Option<Left>, right: Option<Right>)
  requires left.None? && right.None?
{
  var a := LeftIf(left.Some? && true, left);
  var b := RightIf(right.Some? && true, right);
  assert !a;
  // With `!a` as `a`: assertion violation
}

lemma LaterPostconditions(left: Option<Left>, right: Option<Right>)
  requires left.Some? && right.Some?
  // With `left.Some? && right.Some?` as `left.None? && right.None?`
  ensures left.Some? && right.Some?
  // Then: postcondition that might not hold
  ensures left.value.x + right.value.y == right.value.y + left.value.x
{}

// A function that may call itself with the same argument has its own postcondition for granted.
predicate OwnPostcondition(n: nat)
  ensures 0 <= n
  // With `0 <= n` as `n < 0`: postcondition that might not hold
  decreases n
{
  var same := n; (same < 0 && true) && OwnPostcondition(same)
}

function Positive(n: int): (same: int)
  requires 0 < n
  ensures 0 < n
{
  n
}

predicate IsOne(n: int) { (0 < n && true) && Positive(n) == 1 }

lemma Preconditions(n: int)
  requires n == 0
{
  var a := IsOne(n);
  assert !a;
  // With `!a` as `a`: assertion violation
}

// What Dafny makes of a quantifier while it looks for triggers.
function Same(n: int): int { n }

// It would split these into chains of three.
lemma SplitUniversal(left: Option<Left>, right: Option<Right>)
  requires left.None? && right.None?
{
  var a := forall i: int :: left.Some? && Same(i) == Same(i) && left.value.x == 0;
  var b := forall i: int :: right.Some? && Same(i) == Same(i) && right.value.y == 0;
  assert Same(0) == 0;
  // With `== 0` as `== 1`: assertion violation
}

lemma SplitExistential(left: Option<Left>, right: Option<Right>)
  requires left.None? && right.None?
{
  var a := exists i: int :: left.None? || Same(i) != Same(i) || left.value.x == 0;
  var b := exists i: int :: right.None? || Same(i) != Same(i) || right.value.y == 0;
  assert Same(0) == 0;
  // With `== 0` as `== 1`: assertion violation
}

// 6158: it would lift `left.value` out of its guard. A written trigger stops all rewriting.
lemma RewrittenOutOfItsGuard(left: Option<Left>, right: Option<Right>)
  requires left.None? && right.None?
{
  var a := forall i: int {:trigger Same(i)} :: left.Some? ==> Same(i) == Same(i + left.value.x);
  // With `{:trigger Same(i)}` as ``
  var b := forall i: int {:trigger Same(i)} :: right.Some? ==> Same(i) == Same(i + right.value.y);
  // With `{:trigger Same(i)}` as ``
  assert Same(0) == 0;
  // With `== 0` as `== 1`: assertion violation
}

// It would put a new `nat` in the place of `i - 1`, and so lose the case `i == 0`.
lemma RewrittenWithoutACase(items: seq<int>)
  requires items == [5]
  // With `5` as `7`
  ensures forall i: nat {:trigger items[i]} :: i < |items| ==>
  // With `{:trigger items[i]}` as ``: postcondition that might not hold
    items[i] == (if i == 0 then 5 else items[(i - 1) as nat])
{}

// 2605
lemma ClaimOfAForallStep(items: seq<u8>)
{
  forall i: int | 0 <= i < |items| ensures items[i] == items[i] {}
  // With `i < |items|` as `i <= |items|`: index out of range
}

lemma ChoiceOutsideTheType(items: seq<int>)
  requires items == [255, 256]
{
  var byte: u8 :| byte == items[0];
  // With `items[0]` as `items[1]`: cannot establish the existence
}

lemma ChoiceThatBreaksAnInvariant(even: Even)
  requires even.x == 2
{
  var other: Even :| other == even;
  // With `other == even` as `other.x == 1`: cannot establish the existence
}

lemma RecursionInAForallStep(n: nat)
  ensures n < n + 1
  decreases n
{
  forall less: nat | less < n ensures Same(less) < less + 1 { RecursionInAForallStep(less); }
  // With `less < n` as `less <= n`: failure to decrease
}

// 3243: Dafny skips a body in which it has counted no obligation.
lemma OfSmall(n: int) requires n < 2 {}

lemma OnlyACall()
{
  OfSmall(1);
  // With `1` as `2`: precondition for this call might not hold
}

lemma OnlyAPostcondition()
  ensures 1 < 2
  // With `1` as `2`: postcondition that might not hold
{}
