// Whether a trace can be extended to a model: the paper's isSatisfiableExtend, and its lemmas.

predicate Agrees(model: seq<bool>, trace: seq<Literal>) {
  forall literal :: literal in trace ==> Holds(model, literal)
}

predicate {:opaque} Extensible(index: Index, trace: seq<Literal>) {
  exists model :: Satisfies(model, index.clauses) && Agrees(model, trace)
}

// Propagation only adds to the trace, loses no model, and finds a conflict only if there is none.
predicate Propagated(index: Index, before: seq<Literal>, after: seq<Literal>, consistent: bool) {
  before <= after && (Extensible(index, before) ==> consistent && Extensible(index, after))
}

// No literal of the clause is true, and at most one is not false.
predicate IsForcing(clause: seq<Literal>, trace: seq<Literal>) {
  Count(clause, trace, true) == 0 && Count(clause, trace, false) >= |clause| - 1
}

lemma NothingToExtend(index: Index)
  ensures !Extensible(index, []) ==> forall model :: !Satisfies(model, index.clauses)
{
  reveal Extensible();
  assert forall model :: Agrees(model, []);
}

lemma OneBranchExtends(index: Index, trace: seq<Literal>, literal: Literal)
  ensures Extensible(index, trace) ==>
    Extensible(index, trace + [literal]) || Extensible(index, trace + [Negated(literal)])
{
  reveal Extensible();
  if Extensible(index, trace) {
    var model :| Satisfies(model, index.clauses) && Agrees(model, trace);
    assert Agrees(model, trace + [literal]) || Agrees(model, trace + [Negated(literal)]);
  }
}

lemma UnitClauseForces(index: Index, trace: seq<Literal>, i: nat, literal: Literal)
  requires i < |index.clauses| && IsForcing(index.clauses[i], trace)
  requires literal in index.clauses[i] && Negated(literal) !in trace
  ensures literal !in trace
  ensures Extensible(index, trace) ==> Extensible(index, trace + [literal])
{
  reveal Extensible();
  CountIsZero(index.clauses[i], trace, true);
  if Extensible(index, trace) {
    var model :| Satisfies(model, index.clauses) && Agrees(model, trace);
    var other :| other in index.clauses[i] && Holds(model, other);
    CountMisses(index.clauses[i], trace, literal, other);
    assert Agrees(model, trace + [literal]);
  }
}

lemma FalseClauseRefutes(index: Index, trace: seq<Literal>, i: nat)
  requires i < |index.clauses|
  requires forall literal :: literal in index.clauses[i] ==> Negated(literal) in trace
  ensures !Extensible(index, trace)
{
  reveal Extensible();
  assert forall model :: Agrees(model, trace) ==> !SatisfiesClause(model, index.clauses[i]);
}

predicate HasFullCount(counts: seq<u32>, lengths: seq<u32>) {
  exists i :: 0 <= i < |counts| == |lengths| && counts[i] == lengths[i]
}

lemma FullCountRefutes(index: Index, trace: seq<Literal>, false_counts: seq<u32>, lengths: seq<u32>)
  requires ValidCounts(index, false_counts, trace, false) && |lengths| == |index.clauses|
  requires forall i :: 0 <= i < |lengths| ==> lengths[i] == |index.clauses[i]|
  ensures HasFullCount(false_counts, lengths) ==> !Extensible(index, trace)
{
  if i :| 0 <= i < |lengths| && false_counts[i] == lengths[i] {
    forall literal | literal in index.clauses[i] ensures Negated(literal) in trace {
      if Negated(literal) !in trace { CountMisses(index.clauses[i], trace, literal, literal); }
    }
    FalseClauseRefutes(index, trace, i);
  }
}

predicate HasUnsetLiteral(clause: seq<Literal>, trace: seq<Literal>) {
  exists literal :: literal in clause && IsUnset(trace, literal)
}

// All that a branching rule has to promise.
predicate IsValidChoice(index: Index, trace: seq<Literal>, choice: Option<Literal>) {
  if choice.Some? then IsFree(index, trace, choice.value) else !Extensible(index, trace)
}

lemma StuckClauseRefutes(index: Index, trace: seq<Literal>, i: nat)
  requires i < |index.clauses| && Count(index.clauses[i], trace, true) == 0
  ensures !HasUnsetLiteral(index.clauses[i], trace) ==> !Extensible(index, trace)
{
  CountIsZero(index.clauses[i], trace, true);
  if !HasUnsetLiteral(index.clauses[i], trace) { FalseClauseRefutes(index, trace, i); }
}

lemma NoOpenClauseSatisfies(index: Index, state: State)
  requires Valid(index, state)
  requires forall i :: 0 <= i < |index.clauses| ==> state.true_counts[i] > 0
  ensures forall model :: Agrees(model, state.trace) ==> Satisfies(model, index.clauses)
{
  forall model, i | Agrees(model, state.trace) && 0 <= i < |index.clauses|
    ensures SatisfiesClause(model, index.clauses[i])
  {
    CountIsZero(index.clauses[i], state.trace, true);
  }
}

lemma TruthGivesModel(index: Index, state: State, model: seq<bool>)
  requires Valid(index, state) && index.variable_count <= |model|
  requires forall v :: 0 <= v < index.variable_count ==> model[v] == state.truth[2 * v]
  ensures Agrees(model, state.trace)
{
  var unset := TraceIsConsistent(index, state.trace);
  forall literal | literal in state.trace ensures Holds(model, literal) {
    assert Negated(literal) !in state.trace;
    assert model[Variable(literal)] == state.truth[2 * Variable(literal)];
  }
}
