// The crew's assignment extends to a model of each worker's clauses. So it satisfies what any of them derives over
// the formula's variables, and such a clause takes no such model away.

lemma ConsequenceMayBeCarried(given: seq<seq<Literal>>, literals: seq<Lit>, codes: seq<u32>, crew: Crew, known: nat)
  requires Follows(given, literals) && |codes| == |literals| && known <= MAX_VARIABLES
  requires forall k :: 0 <= k < |codes| ==> codes[k] == literals[k].code && codes[k] / 2 < known
  requires HasBase(crew) ==> HasModelFrom(given, BaseOf(crew), known)
  ensures MayCarry(crew, codes)
{
  if HasBase(crew) {
    var model := ModelFrom(given, BaseOf(crew), known);
    assert HasTrueLit(model, literals) by { reveal Follows(); }
    var k :| 0 <= k < |literals| && IsTrueCode(model, literals[k].code);
    var literal := Literal(codes[k]);
    assert Holds(model, literal) && Holds(BaseOf(crew), literal);
    assert codes[k] in codes;
  }
}

lemma CarriedClauseKeepsModel(given: seq<seq<Literal>>, literals: seq<Literal>, codes: seq<u32>, crew: Crew, known: nat)
  requires MayCarry(crew, codes) && |codes| == |literals|
  requires forall k :: 0 <= k < |codes| ==> literals[k].code == codes[k] && Variable(literals[k]) < known
  requires HasBase(crew) ==> HasModelFrom(given, BaseOf(crew), known)
  ensures HasBase(crew) ==> HasModelFrom(given + [literals], BaseOf(crew), known)
{
  if HasBase(crew) {
    var model := ModelFrom(given, BaseOf(crew), known);
    var k :| 0 <= k < |codes| && IsTrueCode(BaseOf(crew), codes[k]);
    assert Holds(BaseOf(crew), literals[k]) && literals[k] in literals;
    assert SatisfiesClause(model, literals);
    assert Satisfies(model, given + [literals]);
  }
}
