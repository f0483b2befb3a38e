// Why a finding on the numbered clauses is an answer for those that were added.

predicate ValidSession(session: Session) {
  && ValidSearch(session.search) && |session.search.clauses.literals| == LiteralCount(session.added)
  && AreRenamed(session.search.clauses.all, session.added, session.search.model.assignment.names)
}

predicate Selects(chosen: seq<Literal>, literals: seq<Literal>, marks: seq<bool>) {
  && (forall literal :: literal in chosen ==> literal in literals)
  && forall k :: 0 <= k < |literals| && k < |marks| && marks[k] ==> literals[k] in chosen
}

lemma MoreNamesKeep(clauses: seq<seq<Literal>>, added: seq<seq<Literal>>, before: seq<usize>, after: seq<usize>)
  requires AreRenamed(clauses, added, before) && before <= after
  ensures AreRenamed(clauses, added, after)
{
  forall i | 0 <= i < |added| ensures ClauseIsRenamed(clauses[i], added[i], after) {
    assert ClauseIsRenamed(clauses[i], added[i], before);
  }
}

lemma OneMoreIsRenamed(
  clauses: seq<seq<Literal>>, added: seq<seq<Literal>>, numbered: seq<Literal>, clause: seq<Literal>, names: seq<usize>
)
  requires AreRenamed(clauses, added, names) && ClauseIsRenamed(numbered, clause, names)
  ensures AreRenamed(clauses + [numbered], added + [clause], names)
  ensures LiteralCount(added + [clause]) == LiteralCount(added) + |clause|
{
  reveal LiteralCount();
  assert (added + [clause])[..|added|] == added;
}

lemma SameLiteralsHold(first: seq<Literal>, second: seq<Literal>)
  requires forall literal :: literal in first <==> literal in second
  ensures forall model :: HoldsAll(model, first) ==> HoldsAll(model, second)
{
  assert forall k :: 0 <= k < |second| ==> second[k] in second;
}

lemma WholeCovers(assignment: Assignment, clauses: seq<seq<Literal>>, added: seq<seq<Literal>>)
  requires ValidAssignment(assignment) && AreRenamed(clauses, added, assignment.names)
  ensures CoversClauses(|assignment.whole|, added)
{
  forall i, k | 0 <= i < |added| && 0 <= k < |added[i]| ensures Variable(added[i][k]) < |assignment.whole| {
    assert ClauseIsRenamed(clauses[i], added[i], assignment.names);
    assert IsRenamed(clauses[i][k], added[i][k], assignment.names);
    reveal AreNumbered();
  }
}

lemma WholeIsModel(search: Search, added: seq<seq<Literal>>, assumed: seq<Literal>, assumptions: seq<Literal>)
  requires ValidAssignment(search.model.assignment) && IsModel(search, assumed)
  requires AreRenamed(search.clauses.all, added, search.model.assignment.names)
  requires ClauseIsRenamed(assumed, assumptions, search.model.assignment.names)
  ensures Satisfies(search.model.assignment.whole, added) && HoldsAll(search.model.assignment.whole, assumptions)
{
  var assignment := search.model.assignment;
  ValuesMatch(assignment);
  MatchingModelsAgree(search.clauses.all, added, assignment.names, assignment.whole, assignment.values);
  forall k | 0 <= k < |assumptions| ensures Holds(assignment.whole, assumptions[k]) {
    assert IsRenamed(assumed[k], assumptions[k], assignment.names) && Holds(assignment.values, assumed[k]);
  }
}

lemma FailedCannotHold(
  search: Search, added: seq<seq<Literal>>, assumed: seq<Literal>, assumptions: seq<Literal>,
  is_failed: seq<bool>, failed: seq<Literal>
)
  requires MarksFailed(search.clauses.all, assumed, is_failed) && Selects(failed, assumptions, is_failed)
  requires AreRenamed(search.clauses.all, added, search.model.assignment.names)
  requires ClauseIsRenamed(assumed, assumptions, search.model.assignment.names)
  ensures forall whole :: Satisfies(whole, added) ==> !HoldsAll(whole, failed)
{
  var names := search.model.assignment.names;
  forall whole | Satisfies(whole, added) ensures !HoldsAll(whole, failed) {
    var model := MatchingModel(whole, names);
    MatchingModelsAgree(search.clauses.all, added, names, whole, model);
    assert FalsifiesFailed(model, assumed, is_failed);
    var k :| 0 <= k < |assumed| && is_failed[k] && !Holds(model, assumed[k]);
    assert IsRenamed(assumed[k], assumptions[k], names) && assumptions[k] in failed;
    assert !Holds(whole, assumptions[k]);
  }
}
