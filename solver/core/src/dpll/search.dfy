// The stack of branches: why the search misses no model, and why it ends.

// Each level starts with a decision, and its untried literal is free where the level starts.
predicate {:opaque} ValidLevels(index: Index, trail: seq<Literal>, starts: seq<usize>, untried: seq<Option<Literal>>)
  decreases |untried|
  ensures result ==> |starts| == |untried| <= |trail|
  ensures result && starts != [] ==> Last(starts) < |trail|
{
  |starts| == |untried| && (untried != [] ==>
    && Last(starts) < |trail|
    && (Last(untried).Some? ==> IsFree(index, trail[..Last(starts)], Last(untried).value))
    && ValidLevels(index, trail[..Last(starts)], Init(starts), Init(untried)))
}

// Some untried branch leads to a model.
predicate {:opaque} UntriedExtends(index: Index, trail: seq<Literal>, starts: seq<usize>, untried: seq<Option<Literal>>)
  decreases |untried|
{
  untried != [] && starts != [] && Last(starts) <= |trail| && (
    || (Last(untried).Some? && Extensible(index, trail[..Last(starts)] + [Last(untried).value]))
    || UntriedExtends(index, trail[..Last(starts)], Init(starts), Init(untried)))
}

// The search's invariant. If there is a model, one lies below this node or an untried branch.
predicate Searching(index: Index, state: State, untried: seq<Option<Literal>>, consistent: bool) {
  && Valid(index, state)
  && ValidLevels(index, state.trail, state.level_starts, untried)
  && (Extensible(index, []) ==>
    (consistent && Extensible(index, state.trail)) || UntriedExtends(index, state.trail, state.level_starts, untried))
}

// A bound on the steps still to come.
function StepsLeft(index: Index, untried: seq<Option<Literal>>, consistent: bool): int {
  UntriedSteps(index, untried) + if consistent then TreeSteps(|untried|, index.variable_count) - 2 else 0
}

function {:opaque} UntriedSteps(index: Index, untried: seq<Option<Literal>>): nat decreases |untried| {
  if untried == [] then 0
  else 1 + UntriedSteps(index, Init(untried))
    + if Last(untried).Some? then TreeSteps(|untried|, index.variable_count) else 0
}

lemma NoLevels(index: Index, trail: seq<Literal>)
  ensures ValidLevels(index, trail, [], []) && !UntriedExtends(index, trail, [], [])
{
  reveal ValidLevels(), UntriedExtends();
}

// How a stack with one more level relates to the stack without it.
lemma TopLevel(index: Index, trail: seq<Literal>, starts: seq<usize>, untried: seq<Option<Literal>>)
  requires |starts| == |untried| > 0 && Last(starts) < |trail|
  ensures var below, second := trail[..Last(starts)], Last(untried);
    && (ValidLevels(index, trail, starts, untried) <==>
      ValidLevels(index, below, Init(starts), Init(untried)) && (second.Some? ==> IsFree(index, below, second.value)))
    && (UntriedExtends(index, trail, starts, untried) <==>
      UntriedExtends(index, below, Init(starts), Init(untried)) || (second.Some? && Extensible(index, below + [second.value])))
    && UntriedSteps(index, untried) == 1 + UntriedSteps(index, Init(untried))
      + if second.Some? then TreeSteps(|untried|, index.variable_count) else 0
{
  reveal ValidLevels(), UntriedExtends(), UntriedSteps();
}

lemma NewLevel(index: Index, before: State, after: State, untried: seq<Option<Literal>>, literal: Literal, second: Option<Literal>)
  requires ValidLevels(index, before.trail, before.level_starts, untried)
  requires second.Some? ==> IsFree(index, before.trail, second.value)
  requires |before.trail| <= MAX_VARIABLES
  requires before.trail + [literal] <= after.trail && after.level_starts == before.level_starts + [|before.trail|]
  ensures ValidLevels(index, after.trail, after.level_starts, untried + [second])
  ensures UntriedExtends(index, after.trail, after.level_starts, untried + [second]) <==>
    || UntriedExtends(index, before.trail, before.level_starts, untried)
    || (second.Some? && Extensible(index, before.trail + [second.value]))
  ensures UntriedSteps(index, untried + [second])
    == 1 + UntriedSteps(index, untried) + if second.Some? then TreeSteps(|untried + [second]|, index.variable_count) else 0
{
  assert after.trail[..|before.trail|] == before.trail;
  assert Init(untried + [second]) == untried && Init(after.level_starts) == before.level_starts;
  TopLevel(index, after.trail, after.level_starts, untried + [second]);
}

// The first `count` entries are clauses without a true literal.
predicate ListsOpen(state: State, list: seq<u32>, count: nat) {
  && count <= |list| == |state.true_counts|
  && forall k :: 0 <= k < count ==> list[k] < |list| && state.true_counts[list[k]] == 0
}

// Both branching rules read these clauses.
predicate ValidShortest(index: Index, state: State, shortest: Shortest) {
  shortest.scanned <= |shortest.clauses| == |index.clauses.all| && ListsOpen(state, shortest.clauses, shortest.count)
}

predicate ValidTally(index: Index, trail: seq<Literal>, tally: Tally) {
  if tally.candidate.Some? then IsFree(index, trail, tally.candidate.value) else tally.votes == 0
}

// Between choices, `counted` is empty and so every count is zero.
predicate ValidMoms(index: Index, moms: Moms) {
  && |moms.counts| == 2 * index.variable_count
  && |moms.binaries| == |index.clauses.all|
  && forall literal: Literal {:trigger literal in moms.counted} ::
    literal in moms.counted <==> literal.code < |moms.counts| && moms.counts[literal.code] > 0
}

predicate AllFree(index: Index, trail: seq<Literal>, literals: seq<Literal>) {
  forall literal :: literal in literals ==> IsFree(index, trail, literal)
}
