// The paper's invariants on the trail and the counts, and how setting a variable keeps them.

predicate IsUnset(trail: seq<Literal>, literal: Literal) {
  literal !in trail && Negated(literal) !in trail
}

// A literal that a search may set next.
predicate IsFree(index: Index, trail: seq<Literal>, literal: Literal) {
  Variable(literal) < index.variable_count && IsUnset(trail, literal)
}

predicate IsOpen(clause: seq<Literal>, trail: seq<Literal>) {
  forall literal :: literal in clause ==> literal !in trail
}

// The paper's validAssignmentTrace: no variable is set twice.
predicate {:opaque} ValidTrail(index: Index, trail: seq<Literal>) decreases |trail| {
  trail == [] || (ValidTrail(index, Init(trail)) && IsFree(index, Init(trail), Last(trail)))
}

// The paper's validValuesTruthAssignment: the table says what the trail says.
predicate ValidTruthAssignment(index: Index, truth: seq<bool>, trail: seq<Literal>) {
  && |truth| == 2 * index.variable_count
  && forall literal: Literal {:trigger literal in trail} ::
    literal in trail <==> literal.code < |truth| && truth[literal.code]
}

// How many of the clause's literals the trail makes true, or else false.
function {:opaque} Count(clause: seq<Literal>, trail: seq<Literal>, wanted: bool): (count: nat)
  ensures count <= |clause|
  decreases |clause|
{
  if clause == [] then 0
  else Count(clause[1..], trail, wanted) + if Signed(clause[0], wanted) in trail then 1 else 0
}

function Signed(literal: Literal, same: bool): Literal { if same then literal else Negated(literal) }

// The paper's invariant on trueLiteralsCount and falseLiteralsCount.
predicate ValidCounts(index: Index, counts: seq<u32>, trail: seq<Literal>, wanted: bool) {
  && |counts| == |index.clauses.all|
  && forall i :: 0 <= i < |counts| ==> counts[i] == Count(index.clauses.all[i], trail, wanted)
}

// Propagation checks each clause that it takes from the queue, so any clause may be there.
predicate ValidUnits(units: Units, clause_count: nat) {
  && units.count < |units.clauses| == clause_count + 1
  && forall k :: 0 <= k < |units.clauses| ==> units.clauses[k] < clause_count || clause_count == 0
}

// The paper's valid().
predicate Valid(index: Index, state: State) {
  && ValidIndex(index)
  && ValidTrail(index, state.trail)
  && |state.trail| <= index.variable_count
  && ValidTruthAssignment(index, state.truth, state.trail)
  && ValidCounts(index, state.true_counts, state.trail, true)
  && ValidCounts(index, state.false_counts, state.trail, false)
  && ValidUnits(state.units, |index.clauses.all|)
  && |state.lengths| == |index.clauses.all|
  && forall i :: 0 <= i < |state.lengths| ==> state.lengths[i] == |index.clauses.all[i]|
}

// `after` is `before` plus `step` at the listed places.
predicate Shifted(before: seq<u32>, after: seq<u32>, places: seq<u32>, step: int) {
  && |after| == |before|
  && forall i :: 0 <= i < |after| ==> after[i] == before[i] + if i in places then step else 0
}

// How many of the first variables the trail sets.
function {:opaque} SetBelow(trail: seq<Literal>, variables: nat): (count: nat)
  requires variables <= MAX_VARIABLES
  ensures count <= variables
  decreases variables
{
  if variables == 0 then 0
  else SetBelow(trail, variables - 1) + if IsUnset(trail, Literal::of(variables - 1, true)) then 0 else 1
}

lemma OneMoreSet(trail: seq<Literal>, literal: Literal, variables: nat)
  requires variables <= MAX_VARIABLES && IsUnset(trail, literal)
  ensures SetBelow(trail + [literal], variables)
    == SetBelow(trail, variables) + if Variable(literal) < variables then 1 else 0
  decreases variables
{
  reveal SetBelow();
  if variables > 0 {
    OneMoreSet(trail, literal, variables - 1);
    CodeTellsLiteral(literal);
  }
}

// A trail never has a literal and its negation, so it is no longer than there are variables.
lemma TrailIsConsistent(index: Index, trail: seq<Literal>)
  requires ValidTrail(index, trail) && index.variable_count <= MAX_VARIABLES
  ensures forall literal :: literal in trail ==> Negated(literal) !in trail
  ensures |trail| <= SetBelow(trail, index.variable_count)
  decreases |trail|
{
  reveal ValidTrail();
  if trail != [] {
    TrailIsConsistent(index, Init(trail));
    assert trail == Init(trail) + [Last(trail)];
    OneMoreSet(Init(trail), Last(trail), index.variable_count);
  }
}

lemma CountIsZero(clause: seq<Literal>, trail: seq<Literal>, wanted: bool)
  ensures Count(clause, trail, wanted) == 0 <==>
    forall literal :: literal in clause ==> Signed(literal, wanted) !in trail
  decreases |clause|
{
  reveal Count();
  if clause != [] {
    CountIsZero(clause[1..], trail, wanted);
    assert clause == [clause[0]] + clause[1..];
  }
}

lemma CountGrows(clause: seq<Literal>, trail: seq<Literal>, literal: Literal, wanted: bool)
  requires Distinct(clause) && literal !in trail
  ensures Count(clause, trail + [literal], wanted)
    == Count(clause, trail, wanted) + if Signed(literal, wanted) in clause then 1 else 0
  decreases |clause|
{
  reveal Count();
  if clause != [] {
    CountGrows(clause[1..], trail, literal, wanted);
    assert clause == [clause[0]] + clause[1..] && clause[0] !in clause[1..];
  }
}

// Each literal that is not false is missing from the count of false ones.
lemma CountMisses(clause: seq<Literal>, trail: seq<Literal>, one: Literal, other: Literal)
  requires one in clause && Negated(one) !in trail
  ensures Count(clause, trail, false) < |clause|
  ensures other in clause && Negated(other) !in trail && other != one ==> Count(clause, trail, false) < |clause| - 1
  decreases |clause|
{
  reveal Count();
  assert clause == [clause[0]] + clause[1..];
  if one != clause[0] {
    CountMisses(clause[1..], trail, one, other);
  } else if other in clause[1..] && Negated(other) !in trail {
    CountMisses(clause[1..], trail, other, other);
  }
}

lemma EmptyTrailIsValid(index: Index)
  ensures ValidTrail(index, [])
  ensures forall i :: 0 <= i < |index.clauses.all| ==> Count(index.clauses.all[i], [], true) == 0
  ensures forall i :: 0 <= i < |index.clauses.all| ==> Count(index.clauses.all[i], [], false) == 0
{
  reveal ValidTrail();
  forall i | 0 <= i < |index.clauses.all|
    ensures Count(index.clauses.all[i], [], true) == Count(index.clauses.all[i], [], false) == 0
  {
    CountIsZero(index.clauses.all[i], [], true);
    CountIsZero(index.clauses.all[i], [], false);
  }
}

// Setting a literal adds one to the counts of just the clauses in its occurrence list.
predicate CountsDiffer(index: Index, trail: seq<Literal>, literal: Literal, wanted: bool) {
  && Signed(literal, wanted).code < |index.occurrences|
  && var list := index.occurrences[Signed(literal, wanted).code];
  && AscendingBelow(list, |index.clauses.all|)
  && forall i :: 0 <= i < |index.clauses.all| ==> Count(index.clauses.all[i], trail + [literal], wanted)
    == Count(index.clauses.all[i], trail, wanted) + if i in list then 1 else 0
}

lemma OneCountDiffers(index: Index, trail: seq<Literal>, literal: Literal, wanted: bool)
  requires ValidIndex(index) && IsFree(index, trail, literal)
  ensures CountsDiffer(index, trail, literal, wanted)
{
  OccurrencesOf(index, Signed(literal, wanted));
  forall i | 0 <= i < |index.clauses.all| ensures Distinct(index.clauses.all[i]) { reveal ValidOccurrences(); }
  forall i | 0 <= i < |index.clauses.all|
    ensures Count(index.clauses.all[i], trail + [literal], wanted)
      == Count(index.clauses.all[i], trail, wanted) + if Signed(literal, wanted) in index.clauses.all[i] then 1 else 0
  {
    CountGrows(index.clauses.all[i], trail, literal, wanted);
  }
}

lemma BeforeSetting(index: Index, trail: seq<Literal>, literal: Literal)
  requires ValidIndex(index) && ValidTrail(index, trail) && IsFree(index, trail, literal)
  ensures ValidTrail(index, trail + [literal]) && |trail| < index.variable_count
  ensures CountsDiffer(index, trail, literal, true) && CountsDiffer(index, trail, literal, false)
{
  reveal ValidTrail();
  assert Init(trail + [literal]) == trail;
  TrailIsConsistent(index, trail + [literal]);
  OneCountDiffers(index, trail, literal, true);
  OneCountDiffers(index, trail, literal, false);
}

lemma BeforeUnsetting(index: Index, truth: seq<bool>, trail: seq<Literal>)
  requires ValidIndex(index) && ValidTrail(index, trail) && trail != []
  requires ValidTruthAssignment(index, truth, trail)
  ensures trail == Init(trail) + [Last(trail)]
  ensures ValidTrail(index, Init(trail)) && IsFree(index, Init(trail), Last(trail))
  ensures ValidTruthAssignment(index, truth[Last(trail).code := false], Init(trail))
  ensures CountsDiffer(index, Init(trail), Last(trail), true)
  ensures CountsDiffer(index, Init(trail), Last(trail), false)
{
  reveal ValidTrail();
  BeforeSetting(index, Init(trail), Last(trail));
  CodeTellsLiteral(Last(trail));
  assert trail == Init(trail) + [Last(trail)];
  assert forall literal: Literal {:trigger literal in Init(trail)} ::
    literal in Init(trail) <==> literal in trail && literal != Last(trail);
}
