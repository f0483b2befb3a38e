// The paper's invariants on the trace and the counts, and how setting a variable keeps them.

predicate IsUnset(trace: seq<Literal>, literal: Literal) {
  literal !in trace && Negated(literal) !in trace
}

// A literal that a search may set next.
predicate IsFree(index: Index, trace: seq<Literal>, literal: Literal) {
  Variable(literal) < index.variable_count && IsUnset(trace, literal)
}

predicate IsOpen(clause: seq<Literal>, trace: seq<Literal>) {
  forall literal :: literal in clause ==> literal !in trace
}

// The paper's validAssignmentTrace: no variable is set twice.
predicate {:opaque} ValidAssignmentTrace(index: Index, trace: seq<Literal>) {
  trace == [] || (ValidAssignmentTrace(index, Init(trace)) && IsFree(index, Init(trace), Last(trace)))
}

// The paper's validValuesTruthAssignment: the table says what the trace says.
predicate ValidTruthAssignment(index: Index, truth: seq<bool>, trace: seq<Literal>) {
  && |truth| == 2 * index.variable_count
  && forall literal: Literal {:trigger literal in trace} ::
    literal in trace <==> literal.code < |truth| && truth[literal.code]
}

// How many of the clause's literals the trace makes true, or else false.
function {:opaque} Count(clause: seq<Literal>, trace: seq<Literal>, wanted: bool): (count: nat)
  ensures count <= |clause|
{
  if clause == [] then 0
  else Count(clause[1..], trace, wanted) + if Signed(clause[0], wanted) in trace then 1 else 0
}

function Signed(literal: Literal, same: bool): Literal { if same then literal else Negated(literal) }

// The paper's invariant on trueLiteralsCount and falseLiteralsCount.
predicate ValidCounts(index: Index, counts: seq<u32>, trace: seq<Literal>, wanted: bool) {
  && |counts| == |index.clauses|
  && forall i :: 0 <= i < |counts| ==> counts[i] == Count(index.clauses[i], trace, wanted)
}

// Propagation checks each clause that it takes from the queue, so any clause may be there.
predicate ValidUnits(units: Units, clause_count: nat) {
  && units.count < |units.clauses| == clause_count + 1
  && forall k :: 0 <= k < |units.clauses| ==> units.clauses[k] < clause_count || clause_count == 0
}

// The paper's valid().
predicate Valid(index: Index, state: State) {
  && ValidIndex(index)
  && ValidAssignmentTrace(index, state.trace)
  && |state.trace| <= index.variable_count
  && ValidTruthAssignment(index, state.truth, state.trace)
  && ValidCounts(index, state.true_counts, state.trace, true)
  && ValidCounts(index, state.false_counts, state.trace, false)
  && ValidUnits(state.units, |index.clauses|)
  && |state.lengths| == |index.clauses|
  && forall i :: 0 <= i < |state.lengths| ==> state.lengths[i] == |index.clauses[i]|
}

// `after` is `before` plus `step` at the listed places.
predicate Shifted(before: seq<u32>, after: seq<u32>, places: seq<u32>, step: int) {
  && |after| == |before|
  && forall i :: 0 <= i < |after| ==> after[i] == before[i] + if i in places then step else 0
}

// A trace never has a literal and its negation, so it is no longer than there are variables.
lemma TraceIsConsistent(index: Index, trace: seq<Literal>) returns (unset: set<int>)
  requires ValidAssignmentTrace(index, trace)
  ensures forall literal :: literal in trace ==> Negated(literal) !in trace
  ensures |unset| + |trace| == index.variable_count
  ensures forall literal: Literal :: IsFree(index, trace, literal) ==> Variable(literal) in unset
{
  reveal ValidAssignmentTrace();
  if trace == [] {
    unset := {};
    var count := 0;
    while count < index.variable_count
      invariant |unset| == count <= index.variable_count
      invariant forall variable :: variable in unset <==> 0 <= variable < count
    {
      unset, count := unset + {count}, count + 1;
    }
  } else {
    unset := TraceIsConsistent(index, Init(trace));
    assert trace == Init(trace) + [Last(trace)];
    unset := unset - {Variable(Last(trace))};
  }
}

lemma CountIsZero(clause: seq<Literal>, trace: seq<Literal>, wanted: bool)
  ensures Count(clause, trace, wanted) == 0 <==>
    forall literal :: literal in clause ==> Signed(literal, wanted) !in trace
{
  reveal Count();
  if clause != [] {
    CountIsZero(clause[1..], trace, wanted);
    assert clause == [clause[0]] + clause[1..];
  }
}

lemma CountGrows(clause: seq<Literal>, trace: seq<Literal>, literal: Literal, wanted: bool)
  requires Distinct(clause) && literal !in trace
  ensures Count(clause, trace + [literal], wanted)
    == Count(clause, trace, wanted) + if Signed(literal, wanted) in clause then 1 else 0
{
  reveal Count();
  if clause != [] {
    CountGrows(clause[1..], trace, literal, wanted);
    assert clause == [clause[0]] + clause[1..] && clause[0] !in clause[1..];
  }
}

// Each literal that is not false is missing from the count of false ones.
lemma CountMisses(clause: seq<Literal>, trace: seq<Literal>, one: Literal, other: Literal)
  requires one in clause && Negated(one) !in trace
  ensures Count(clause, trace, false) < |clause|
  ensures other in clause && Negated(other) !in trace && other != one ==> Count(clause, trace, false) < |clause| - 1
{
  reveal Count();
  assert clause == [clause[0]] + clause[1..];
  if one != clause[0] {
    CountMisses(clause[1..], trace, one, other);
  } else if other in clause[1..] && Negated(other) !in trace {
    CountMisses(clause[1..], trace, other, other);
  }
}

lemma EmptyTraceIsValid(index: Index)
  ensures ValidAssignmentTrace(index, [])
  ensures forall i :: 0 <= i < |index.clauses| ==> Count(index.clauses[i], [], true) == 0
  ensures forall i :: 0 <= i < |index.clauses| ==> Count(index.clauses[i], [], false) == 0
{
  reveal ValidAssignmentTrace();
  forall i | 0 <= i < |index.clauses|
    ensures Count(index.clauses[i], [], true) == Count(index.clauses[i], [], false) == 0
  {
    CountIsZero(index.clauses[i], [], true);
    CountIsZero(index.clauses[i], [], false);
  }
}

// Setting a literal adds one to the counts of just the clauses in its occurrence list.
predicate CountsDiffer(index: Index, trace: seq<Literal>, literal: Literal, wanted: bool) {
  && Signed(literal, wanted).code < |index.occurrences|
  && var list := index.occurrences[Signed(literal, wanted).code];
  && AscendingBelow(list, |index.clauses|)
  && forall i :: 0 <= i < |index.clauses| ==> Count(index.clauses[i], trace + [literal], wanted)
    == Count(index.clauses[i], trace, wanted) + if i in list then 1 else 0
}

lemma OneCountDiffers(index: Index, trace: seq<Literal>, literal: Literal, wanted: bool)
  requires ValidIndex(index) && IsFree(index, trace, literal)
  ensures CountsDiffer(index, trace, literal, wanted)
{
  OccurrencesOf(index, Signed(literal, wanted));
  forall i | 0 <= i < |index.clauses| ensures Distinct(index.clauses[i]) { reveal ValidOccurrences(); }
  forall i | 0 <= i < |index.clauses| { CountGrows(index.clauses[i], trace, literal, wanted); }
}

lemma BeforeSetting(index: Index, trace: seq<Literal>, literal: Literal)
  requires ValidIndex(index) && ValidAssignmentTrace(index, trace) && IsFree(index, trace, literal)
  ensures ValidAssignmentTrace(index, trace + [literal]) && |trace| < index.variable_count
  ensures CountsDiffer(index, trace, literal, true) && CountsDiffer(index, trace, literal, false)
{
  reveal ValidAssignmentTrace();
  assert Init(trace + [literal]) == trace;
  var unset := TraceIsConsistent(index, trace + [literal]);
  OneCountDiffers(index, trace, literal, true);
  OneCountDiffers(index, trace, literal, false);
}

lemma BeforeUnsetting(index: Index, truth: seq<bool>, trace: seq<Literal>)
  requires ValidIndex(index) && ValidAssignmentTrace(index, trace) && trace != []
  requires ValidTruthAssignment(index, truth, trace)
  ensures trace == Init(trace) + [Last(trace)]
  ensures ValidAssignmentTrace(index, Init(trace)) && IsFree(index, Init(trace), Last(trace))
  ensures ValidTruthAssignment(index, truth[Last(trace).code := false], Init(trace))
  ensures CountsDiffer(index, Init(trace), Last(trace), true)
  ensures CountsDiffer(index, Init(trace), Last(trace), false)
{
  reveal ValidAssignmentTrace();
  BeforeSetting(index, Init(trace), Last(trace));
  CodeTellsLiteral(Last(trace));
  assert trace == Init(trace) + [Last(trace)];
  assert forall literal: Literal {:trigger literal in Init(trace)} ::
    literal in Init(trace) <==> literal in trace && literal != Last(trace);
}
