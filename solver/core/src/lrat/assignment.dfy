// What weights and the trail mean.

predicate ValidAssignment(assignment: Assignment) {
  && 2 <= |assignment.weights| <= 2 * MAX_VARIABLES + 2 && |assignment.weights| % 2 == 0
  && assignment.length <= |assignment.trail| <= 4 * LONGEST
  && AreWeights(assignment.weights)
  && ListsFalse(assignment.weights, assignment.trail, assignment.length)
}

predicate IsFalse(weights: seq<u32>, code: int) { 0 <= code < |weights| && weights[code] == 0 }

predicate {:opaque} AreWeights(weights: seq<u32>) {
  && |weights| <= OPEN
  && forall c {:trigger weights[c]} :: 0 <= c < |weights| ==> weights[c] == 0 || weights[c] == OPEN + Opposite(c)
}

predicate IsAmong(code: int, trail: seq<u32>, start: nat, end: int) {
  exists k :: start <= k < end && k < |trail| && trail[k] == code
}

predicate FalseAreAmong(weights: seq<u32>, trail: seq<u32>, start: nat, end: int) {
  forall c {:trigger weights[c]} :: FALSE < c < |weights| && weights[c] == 0 ==> IsAmong(c, trail, start, end)
}

predicate {:opaque} ListsFalse(weights: seq<u32>, trail: seq<u32>, length: int) {
  && (forall k :: 0 <= k < |trail| ==> trail[k] < |weights|)
  && FalseAreAmong(weights, trail, 0, length)
}

// The model has false all that the assignment has.
predicate Allows(model: seq<bool>, weights: seq<u32>) {
  forall c {:trigger weights[c]} :: 0 <= c < |weights| && weights[c] == 0 ==> !IsTrue(model, c)
}

// All that matters of the sum of a clause's weights.
predicate IsSum(sum: int, weights: seq<u32>, clause: seq<u32>) {
  && (sum == 0 || sum >= OPEN)
  && (sum < TWO_OPEN ==>
    forall code :: code in clause ==> code < |weights| && (weights[code] == 0 || weights[code] == sum))
}

predicate IsWeight(weight: int) { weight == 0 || OPEN <= weight < TWO_OPEN }

lemma WeightIsInRange(weights: seq<u32>, code: nat)
  requires AreWeights(weights) && code < |weights|
  ensures IsWeight(weights[code])
{
  reveal AreWeights();
}

predicate ShortIsBelow(s: Short, bound: int) {
  s.a < bound && s.b < bound && s.c < bound && s.d < bound && s.e < bound
}

function ShortWeight(weights: seq<u32>, s: Short): int requires ShortIsBelow(s, |weights|) {
  weights[s.a] as int + weights[s.b] as int + weights[s.c] as int + weights[s.d] as int + weights[s.e] as int
}

lemma ShortSum(weights: seq<u32>, s: Short)
  requires AreWeights(weights) && CodesBelow([s.a, s.b, s.c, s.d, s.e], |weights|)
  ensures ShortIsBelow(s, |weights|)
  ensures ShortWeight(weights, s) < 5 * TWO_OPEN
  ensures IsSum(ShortWeight(weights, s), weights, [s.a, s.b, s.c, s.d, s.e])
{
  var codes := [s.a, s.b, s.c, s.d, s.e];
  assert s.a in codes && s.b in codes && s.c in codes && s.d in codes && s.e in codes;
  WeightIsInRange(weights, s.a);
  WeightIsInRange(weights, s.b);
  WeightIsInRange(weights, s.c);
  WeightIsInRange(weights, s.d);
  WeightIsInRange(weights, s.e);
}

lemma SumGrows(sum: int, weights: seq<u32>, clause: seq<u32>, done: nat)
  requires AreWeights(weights) && done < |clause| && clause[done] < |weights|
  requires IsSum(sum, weights, clause[..done])
  ensures weights[clause[done]] < TWO_OPEN
  ensures IsSum(sum + weights[clause[done]], weights, clause[..done + 1])
{
  WeightIsInRange(weights, clause[done]);
  PrefixGrows(clause, done);
}

// The model makes some code of the clause true. That one is not false here, so the sum is its weight.
lemma SumTells(model: seq<bool>, weights: seq<u32>, clause: seq<u32>, sum: int)
  requires AreWeights(weights) && IsSum(sum, weights, clause)
  ensures Allows(model, weights) && ClauseHolds(model, clause) ==>
    sum >= OPEN && (sum < TWO_OPEN ==> !IsTrue(model, sum - OPEN))
{
  if Allows(model, weights) && ClauseHolds(model, clause) {
    var code :| code in clause && IsTrue(model, code);
    OppositesDiffer(model, code);
    reveal AreWeights();
  }
}

lemma OneMoreIsFalse(weights: seq<u32>, trail: seq<u32>, length: nat, code: u32)
  requires AreWeights(weights) && ListsFalse(weights, trail, length)
  requires length < |trail| && code < |weights|
  ensures AreWeights(weights[code := 0])
  ensures ListsFalse(weights[code := 0], trail[length := code], length + 1)
{
  reveal AreWeights();
  reveal ListsFalse();
  var longer := trail[length := code];
  var end := length + 1;
  forall c | FALSE < c < |weights| && (c == code || weights[c] == 0) ensures IsAmong(c, longer, 0, end) {
    if c == code {
      assert longer[length] == c;
    } else {
      var k :| 0 <= k < length && trail[k] == c;
      assert longer[k] == c;
    }
  }
}

lemma OneLessIsFalse(weights: seq<u32>, trail: seq<u32>, start: nat, end: int)
  requires FalseAreAmong(weights, trail, start, end) && start < |trail| && trail[start] < |weights| <= OPEN
  ensures FalseAreAmong(weights[trail[start] := (OPEN + Opposite(trail[start])) as u32], trail, start + 1, end)
{
  var next := start + 1;
  forall c | FALSE < c < |weights| && weights[c] == 0 && c != trail[start] ensures IsAmong(c, trail, next, end) {
    assert IsAmong(c, trail, start, end);
  }
}

lemma MoreOfTheTrailLists(weights: seq<u32>, trail: seq<u32>, length: int, more: int)
  requires ListsFalse(weights, trail, length) && length <= more
  ensures ListsFalse(weights, trail, more)
{
  reveal ListsFalse();
}

lemma TrailGrows(weights: seq<u32>, trail: seq<u32>, longer: seq<u32>, length: int)
  requires ListsFalse(weights, trail, length) && trail <= longer
  requires forall k :: |trail| <= k < |longer| ==> longer[k] < |weights|
  ensures ListsFalse(weights, longer, length)
{
  reveal ListsFalse();
  assert forall k {:trigger trail[k]} {:trigger longer[k]} :: 0 <= k < |trail| ==> longer[k] == trail[k];
}

lemma TrailHasAll(assignment: Assignment, clause: seq<Literal>)
  requires ValidAssignment(assignment)
  requires forall k :: 0 <= k < |clause| ==> IsFalse(assignment.weights, code_of(clause[k]))
  ensures HasAllOf(assignment.trail[..assignment.length], clause)
{
  var listed := assignment.trail[..assignment.length];
  forall literal | literal in clause ensures code_of(literal) in listed {
    reveal ListsFalse();
    assert IsFalse(assignment.weights, code_of(literal));
    var k :| 0 <= k < assignment.length && assignment.trail[k] == code_of(literal);
    assert listed[k] == code_of(literal);
  }
}

lemma TrailIsInRange(assignment: Assignment, length: nat)
  requires ValidAssignment(assignment) && length <= assignment.length
  ensures CodesBelow(assignment.trail[..length], |assignment.weights|)
{
  reveal ListsFalse();
}
