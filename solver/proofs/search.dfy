// The stack of branches: why the search misses no model, and why it ends.

// Each level starts with a decision, and its untried literal is free where the level starts.
predicate {:opaque} ValidLevels(index: Index, trace: seq<Literal>, starts: seq<usize>, untried: seq<Option<Literal>>)
  decreases untried
  ensures ValidLevels(index, trace, starts, untried) ==> |starts| == |untried| <= |trace|
  ensures ValidLevels(index, trace, starts, untried) && starts != [] ==> Last(starts) < |trace|
{
  |starts| == |untried| && (untried != [] ==>
    && Last(starts) < |trace|
    && (Last(untried).Some? ==> IsFree(index, trace[..Last(starts)], Last(untried).value))
    && ValidLevels(index, trace[..Last(starts)], Init(starts), Init(untried)))
}

// Some untried branch leads to a model.
predicate {:opaque} UntriedExtends(index: Index, trace: seq<Literal>, starts: seq<usize>, untried: seq<Option<Literal>>)
  decreases untried
{
  untried != [] && starts != [] && Last(starts) <= |trace| && (
    || (Last(untried).Some? && Extensible(index, trace[..Last(starts)] + [Last(untried).value]))
    || UntriedExtends(index, trace[..Last(starts)], Init(starts), Init(untried)))
}

// The search's invariant. If there is a model, one lies below this node or an untried branch.
predicate Searching(index: Index, state: State, untried: seq<Option<Literal>>, consistent: bool) {
  && Valid(index, state)
  && ValidLevels(index, state.trace, state.level_starts, untried)
  && (Extensible(index, []) ==>
    (consistent && Extensible(index, state.trace)) || UntriedExtends(index, state.trace, state.level_starts, untried))
}

// A bound on the steps still to come.
function StepsLeft(index: Index, untried: seq<Option<Literal>>, consistent: bool): int {
  UntriedSteps(index, untried) + if consistent then TreeSteps(|untried|, index.variable_count) - 2 else 0
}

function {:opaque} UntriedSteps(index: Index, untried: seq<Option<Literal>>): nat {
  if untried == [] then 0
  else 1 + UntriedSteps(index, Init(untried))
    + if Last(untried).Some? then TreeSteps(|untried|, index.variable_count) else 0
}

lemma NoLevels(index: Index, trace: seq<Literal>)
  ensures ValidLevels(index, trace, [], []) && !UntriedExtends(index, trace, [], [])
{
  reveal ValidLevels(), UntriedExtends();
}

// How a stack with one more level relates to the stack without it.
lemma {:induction false} TopLevel(index: Index, trace: seq<Literal>, starts: seq<usize>, untried: seq<Option<Literal>>)
  requires |starts| == |untried| > 0 && Last(starts) < |trace|
  ensures var below, second := trace[..Last(starts)], Last(untried);
    && (ValidLevels(index, trace, starts, untried) <==>
      ValidLevels(index, below, Init(starts), Init(untried)) && (second.Some? ==> IsFree(index, below, second.value)))
    && (UntriedExtends(index, trace, starts, untried) <==>
      UntriedExtends(index, below, Init(starts), Init(untried)) || (second.Some? && Extensible(index, below + [second.value])))
    && UntriedSteps(index, untried) == 1 + UntriedSteps(index, Init(untried))
      + if second.Some? then TreeSteps(|untried|, index.variable_count) else 0
{
  reveal ValidLevels(), UntriedExtends(), UntriedSteps();
}

lemma {:induction false} NewLevel(index: Index, before: State, after: State, untried: seq<Option<Literal>>, literal: Literal, second: Option<Literal>)
  requires ValidLevels(index, before.trace, before.level_starts, untried)
  requires second.Some? ==> IsFree(index, before.trace, second.value)
  requires before.trace + [literal] <= after.trace && after.level_starts == before.level_starts + [|before.trace|]
  ensures ValidLevels(index, after.trace, after.level_starts, untried + [second])
  ensures UntriedExtends(index, after.trace, after.level_starts, untried + [second]) <==>
    || UntriedExtends(index, before.trace, before.level_starts, untried)
    || (second.Some? && Extensible(index, before.trace + [second.value]))
  ensures UntriedSteps(index, untried + [second])
    == 1 + UntriedSteps(index, untried) + if second.Some? then TreeSteps(|untried + [second]|, index.variable_count) else 0
{
  assert after.trace[..|before.trace|] == before.trace;
  assert Init(untried + [second]) == untried && Init(after.level_starts) == before.level_starts;
  TopLevel(index, after.trace, after.level_starts, untried + [second]);
}

// The first `count` entries are clauses without a true literal.
predicate ListsOpen(state: State, list: seq<u32>, count: nat) {
  && count <= |list| == |state.true_counts|
  && forall k :: 0 <= k < count ==> list[k] < |list| && state.true_counts[list[k]] == 0
}

// Both branching rules read these clauses.
predicate ValidShortest(index: Index, state: State, shortest: Shortest) {
  shortest.scanned <= |shortest.clauses| == |index.clauses| && ListsOpen(state, shortest.clauses, shortest.count)
}

predicate ValidTally(index: Index, trace: seq<Literal>, tally: Tally) {
  if tally.candidate.Some? then IsFree(index, trace, tally.candidate.value) else tally.votes == 0
}

// Between choices, `counted` is empty and so every count is zero.
predicate ValidMoms(index: Index, moms: Moms) {
  && |moms.counts| == 2 * index.variable_count
  && |moms.binaries| == |index.clauses|
  && forall literal: Literal {:trigger literal in moms.counted} ::
    literal in moms.counted <==> literal.code < |moms.counts| && moms.counts[literal.code] > 0
}

predicate AllFree(index: Index, trace: seq<Literal>, literals: seq<Literal>) {
  forall literal :: literal in literals ==> IsFree(index, trace, literal)
}
