// Whether a trail can be extended to a model: the paper's isSatisfiableExtend, and its lemmas.

predicate Agrees(model: seq<bool>, trail: seq<Literal>) {
  forall literal :: literal in trail ==> Holds(model, literal)
}

predicate {:opaque} Extensible(index: Index, trail: seq<Literal>) {
  exists model :: Satisfies(model, index.clauses.all) && Agrees(model, trail)
}

// Propagation only adds to the trail, loses no model, and finds a conflict only if there is none.
predicate Propagated(index: Index, before: seq<Literal>, after: seq<Literal>, consistent: bool) {
  before <= after && (Extensible(index, before) ==> consistent && Extensible(index, after))
}

// No literal of the clause is true, and at most one is not false.
predicate IsForcing(clause: seq<Literal>, trail: seq<Literal>) {
  Count(clause, trail, true) == 0 && Count(clause, trail, false) >= |clause| - 1
}

lemma NothingToExtend(index: Index)
  ensures !Extensible(index, []) ==> forall model :: !Satisfies(model, index.clauses.all)
{
  reveal Extensible();
  assert forall model :: Agrees(model, []);
}

lemma SomeModel(index: Index, trail: seq<Literal>) returns (model: seq<bool>)
  ensures Extensible(index, trail) ==> Satisfies(model, index.clauses.all) && Agrees(model, trail)
{
  reveal Extensible();
  model := [];
  if Extensible(index, trail) {
    var found :| Satisfies(found, index.clauses.all) && Agrees(found, trail);
    model := found;
  }
}

lemma OneBranchExtends(index: Index, trail: seq<Literal>, literal: Literal)
  ensures Extensible(index, trail) ==>
    Extensible(index, trail + [literal]) || Extensible(index, trail + [Negated(literal)])
{
  reveal Extensible();
  if Extensible(index, trail) {
    var model :| Satisfies(model, index.clauses.all) && Agrees(model, trail);
    assert Agrees(model, trail + [literal]) || Agrees(model, trail + [Negated(literal)]);
  }
}

lemma UnitClauseForces(index: Index, trail: seq<Literal>, i: nat, literal: Literal)
  requires i < |index.clauses.all| && IsForcing(index.clauses.all[i], trail)
  requires literal in index.clauses.all[i] && Negated(literal) !in trail
  ensures literal !in trail
  ensures Extensible(index, trail) ==> Extensible(index, trail + [literal])
{
  reveal Extensible();
  CountIsZero(index.clauses.all[i], trail, true);
  if Extensible(index, trail) {
    var model :| Satisfies(model, index.clauses.all) && Agrees(model, trail);
    var other :| other in index.clauses.all[i] && Holds(model, other);
    CountMisses(index.clauses.all[i], trail, literal, other);
    assert Agrees(model, trail + [literal]);
  }
}

lemma FalseClauseRefutes(index: Index, trail: seq<Literal>, i: nat)
  requires i < |index.clauses.all|
  requires forall literal :: literal in index.clauses.all[i] ==> Negated(literal) in trail
  ensures !Extensible(index, trail)
{
  reveal Extensible();
  assert forall model :: Agrees(model, trail) ==> !SatisfiesClause(model, index.clauses.all[i]);
}

predicate HasFullCount(counts: seq<u32>, lengths: seq<u32>) {
  exists i :: 0 <= i < |counts| == |lengths| && counts[i] == lengths[i]
}

lemma FullCountRefutes(index: Index, trail: seq<Literal>, false_counts: seq<u32>, lengths: seq<u32>)
  requires ValidCounts(index, false_counts, trail, false) && |lengths| == |index.clauses.all|
  requires forall i :: 0 <= i < |lengths| ==> lengths[i] == |index.clauses.all[i]|
  ensures HasFullCount(false_counts, lengths) ==> !Extensible(index, trail)
{
  if HasFullCount(false_counts, lengths) {
    var i :| 0 <= i < |lengths| && false_counts[i] == lengths[i];
    forall literal | literal in index.clauses.all[i] ensures Negated(literal) in trail {
      if Negated(literal) !in trail { CountMisses(index.clauses.all[i], trail, literal, literal); }
    }
    FalseClauseRefutes(index, trail, i);
  }
}

predicate HasUnsetLiteral(clause: seq<Literal>, trail: seq<Literal>) {
  exists literal :: literal in clause && IsUnset(trail, literal)
}

// All that a branching rule has to promise.
predicate IsValidChoice(index: Index, trail: seq<Literal>, choice: Option<Literal>) {
  if choice.Some? then IsFree(index, trail, choice.value) else !Extensible(index, trail)
}

lemma StuckClauseRefutes(index: Index, trail: seq<Literal>, i: nat)
  requires i < |index.clauses.all| && Count(index.clauses.all[i], trail, true) == 0
  ensures !HasUnsetLiteral(index.clauses.all[i], trail) ==> !Extensible(index, trail)
{
  CountIsZero(index.clauses.all[i], trail, true);
  if !HasUnsetLiteral(index.clauses.all[i], trail) { FalseClauseRefutes(index, trail, i); }
}

lemma NoOpenClauseSatisfies(index: Index, state: State)
  requires Valid(index, state)
  requires forall i :: 0 <= i < |index.clauses.all| ==> state.true_counts[i] > 0
  ensures forall model :: Agrees(model, state.trail) ==> Satisfies(model, index.clauses.all)
{
  forall model, i | Agrees(model, state.trail) && 0 <= i < |index.clauses.all|
    ensures SatisfiesClause(model, index.clauses.all[i])
  {
    CountIsZero(index.clauses.all[i], state.trail, true);
  }
}

lemma TruthGivesModel(index: Index, state: State, model: seq<bool>)
  requires Valid(index, state) && index.variable_count <= |model|
  requires forall v :: 0 <= v < index.variable_count ==> model[v] == state.truth[2 * v]
  ensures Agrees(model, state.trail)
{
  TrailIsConsistent(index, state.trail);
  forall literal | literal in state.trail ensures Holds(model, literal) {
    assert Negated(literal) !in state.trail;
    assert model[Variable(literal)] == state.truth[2 * Variable(literal)];
  }
}
