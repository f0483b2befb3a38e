// Unit clauses do what assumptions do.

// The lookahead can add a unit for every literal.
predicate HasRoom(clauses: Clauses, variables: nat) {
  && IsFlat(clauses) && clauses.open == [] && variables <= MAX_VARIABLES && VariablesBelow(clauses.all, variables)
  && |clauses.all| <= MAX_ADDED_CLAUSES && |clauses.literals| <= MAX_LITERALS
}

predicate HasUnits(extended: seq<seq<Literal>>, clauses: seq<seq<Literal>>, units: seq<Literal>) {
  && |extended| == |clauses| + |units| && clauses <= extended
  && forall i :: |clauses| <= i < |extended| ==> extended[i] == [units[i - |clauses|]]
}

lemma UnitsAssume(extended: seq<seq<Literal>>, clauses: seq<seq<Literal>>, units: seq<Literal>)
  requires HasUnits(extended, clauses, units)
  ensures forall model {:trigger Satisfies(model, extended)} {:trigger Satisfies(model, clauses)} ::
    Satisfies(model, extended) <==> Satisfies(model, clauses) && HoldsAll(model, units)
{
  forall model: seq<bool> ensures Satisfies(model, extended) <==> Satisfies(model, clauses) && HoldsAll(model, units) {
    assert forall i :: 0 <= i < |clauses| ==> clauses[i] == extended[i];
    forall k | 0 <= k < |units| ensures Holds(model, units[k]) <==> SatisfiesClause(model, extended[|clauses| + k]) {
      assert units[k] in extended[|clauses| + k];
    }
    if Satisfies(model, clauses) && HoldsAll(model, units) {
      forall i | |clauses| <= i < |extended| ensures SatisfiesClause(model, extended[i]) {
        assert units[i - |clauses|] in extended[i];
      }
    }
  }
}

lemma NegationsFollow(clauses: seq<seq<Literal>>, assumed: seq<Literal>, negations: seq<Literal>)
  requires CannotHold(clauses, assumed) && |negations| == |assumed|
  requires forall k :: 0 <= k < |assumed| ==> negations[k] == assumed[k].negated()
  ensures IsConsequence(negations, clauses)
{
  forall model | Satisfies(model, clauses) ensures SatisfiesClause(model, negations) {
    var k :| 0 <= k < |assumed| && !Holds(model, assumed[k]);
    assert Holds(model, negations[k]) && negations[k] in negations;
  }
}
