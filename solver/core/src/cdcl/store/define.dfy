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

predicate AgreeBelow(a: seq<bool>, b: seq<bool>, count: nat) {
  forall literal: Literal {:trigger Holds(a, literal)} {:trigger Holds(b, literal)} ::
    Variable(literal) < count ==> Holds(a, literal) == Holds(b, literal)
}

// Some model of the clauses gives the first variables these values.
predicate HasModelFrom(given: seq<seq<Literal>>, values: seq<bool>, count: nat) {
  exists model {:trigger Satisfies(model, given)} :: Satisfies(model, given) && AgreeBelow(model, values, count)
}

lemma ModelFrom(given: seq<seq<Literal>>, values: seq<bool>, count: nat) returns (model: seq<bool>)
  ensures HasModelFrom(given, values, count) ==> Satisfies(model, given) && AgreeBelow(model, values, count)
{
  model := [];
  if HasModelFrom(given, values, count) {
    var found: seq<bool> :| Satisfies(found, given) && AgreeBelow(found, values, count);
    model := found;
  }
}

// The output is true just if no other literal of the base is.
lemma ModelWithGate(before: seq<bool>, given: seq<seq<Literal>>, base: seq<Literal>, fresh: nat) returns (model: seq<bool>)
  requires VariablesBelow(given, fresh) && IsBase(base, fresh) && fresh < MAX_VARIABLES
  ensures AgreeBelow(model, before, fresh) && (Satisfies(before, given) ==> Satisfies(model, given))
  ensures SatisfiesClause(model, base)
  ensures forall k :: 1 <= k < |base| ==> !Holds(model, base[0]) || !Holds(model, base[k])
{
  var output := forall k :: 1 <= k < |base| ==> !Holds(before, base[k]);
  model := Resized(before, fresh, false) + [output];
  assert forall literal: Literal :: Variable(literal) < fresh ==> Holds(model, literal) == Holds(before, literal);
  if Satisfies(before, given) {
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
