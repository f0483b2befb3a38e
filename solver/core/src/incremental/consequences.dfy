// Why what follows from the numbered clauses follows, under the caller's names, from those that were added.

lemma NamedAgree(whole: seq<bool>, model: seq<bool>, names: seq<usize>, numbered: Lit, named: Literal)
  requires Matches(whole, model, names) && IsNamed(numbered, named, names)
  ensures IsTrueCode(model, numbered.code) == Holds(whole, named)
{}

lemma NamedAreImplied(
  clauses: seq<seq<Literal>>, added: seq<seq<Literal>>, names: seq<usize>,
  assumed: seq<Literal>, assumptions: seq<Literal>, numbered: seq<Lit>, named: seq<Literal>
)
  requires AreRenamed(clauses, added, names) && ClauseIsRenamed(assumed, assumptions, names)
  requires HoldUnder(clauses, assumed, numbered) && AreNamed(numbered, named, names)
  ensures AreImplied(named, added, assumptions)
{
  forall whole | Satisfies(whole, added) && HoldsAll(whole, assumptions) ensures HoldsAll(whole, named) {
    var model := MatchingModel(whole, names);
    MatchingModelsAgree(clauses, added, names, whole, model);
    forall k | 0 <= k < |assumed| ensures Holds(model, assumed[k]) {
      assert IsRenamed(assumed[k], assumptions[k], names) && Holds(whole, assumptions[k]);
    }
    assert AreTrue(model, numbered);
    forall k | 0 <= k < |named| ensures Holds(whole, named[k]) {
      NamedAgree(whole, model, names, numbered[k], named[k]);
    }
  }
}

lemma UnitIsImplied(clauses: seq<seq<Literal>>, added: seq<seq<Literal>>, names: seq<usize>, numbered: Lit, named: Literal)
  requires AreRenamed(clauses, added, names) && Follows(clauses, [numbered]) && IsNamed(numbered, named, names)
  ensures AreImplied([named], added, [])
{
  UnitIsForced(clauses, [], numbered);
  NamedAreImplied(clauses, added, names, [], [], [numbered], [named]);
}

lemma NamedFollows(
  clauses: seq<seq<Literal>>, added: seq<seq<Literal>>, names: seq<usize>, numbered: seq<Lit>, named: seq<Literal>
)
  requires AreRenamed(clauses, added, names) && Follows(clauses, numbered) && AreNamed(numbered, named, names)
  ensures IsConsequence(named, added)
{
  forall whole | Satisfies(whole, added) ensures SatisfiesClause(whole, named) {
    var model := MatchingModel(whole, names);
    MatchingModelsAgree(clauses, added, names, whole, model);
    assert HasTrueLit(model, numbered) by { reveal Follows(); }
    var k :| 0 <= k < |numbered| && IsTrueCode(model, numbered[k].code);
    NamedAgree(whole, model, names, numbered[k], named[k]);
    assert named[k] in named;
  }
}

lemma RefutedIsRefuted(clauses: seq<seq<Literal>>, added: seq<seq<Literal>>, names: seq<usize>)
  requires AreRenamed(clauses, added, names)
  ensures Follows(clauses, []) ==> forall whole :: !Satisfies(whole, added)
{
  if Follows(clauses, []) {
    NamedFollows(clauses, added, names, [], []);
  }
}
