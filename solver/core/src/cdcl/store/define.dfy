// A model of some clauses extends to one of a gate whose output is new.

predicate IsBase(base: seq<Literal>, fresh: nat) {
  && base != [] && Variable(base[0]) == fresh && IsPositive(base[0])
  && (forall k :: 1 <= k < |base| ==> Variable(base[k]) < fresh)
}

lemma ModelIfAny(given: seq<seq<Literal>>) returns (model: seq<bool>)
  ensures HasModel(given) ==> Satisfies(model, given)
{
  model := [];
  if HasModel(given) {
    var found: seq<bool> :| Satisfies(found, given);
    model := found;
  }
}

// The output is true just if no other literal of the base is.
lemma ModelWithGate(given: seq<seq<Literal>>, base: seq<Literal>, fresh: nat) returns (model: seq<bool>)
  requires VariablesBelow(given, fresh) && IsBase(base, fresh) && fresh < MAX_VARIABLES
  ensures HasModel(given) ==> Satisfies(model, given)
  ensures SatisfiesClause(model, base)
  ensures forall k :: 1 <= k < |base| ==> !Holds(model, base[0]) || !Holds(model, base[k])
{
  var before := ModelIfAny(given);
  var output := forall k :: 1 <= k < |base| ==> !Holds(before, base[k]);
  model := Resized(before, fresh, false) + [output];
  assert forall literal: Literal :: Variable(literal) < fresh ==> Holds(model, literal) == Holds(before, literal);
  if HasModel(given) {
    forall i | 0 <= i < |given| ensures SatisfiesClause(model, given[i]) {
      assert SatisfiesClause(before, given[i]);
      var literal: Literal :| literal in given[i] && Holds(before, literal);
      assert Holds(model, literal);
    }
  }
  if output {
    assert base[0] in base && Holds(model, base[0]);
  } else {
    var k :| 1 <= k < |base| && Holds(before, base[k]);
    assert base[k] in base && Holds(model, base[k]);
  }
}
