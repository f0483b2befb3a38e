// Every clause rests on a true literal, or is in doubt.

predicate RestsOn(model: Model, clause: int, literal: Literal) {
  && 0 <= clause < |model.all| && clause <= u32::MAX && literal in model.all[clause]
  && is_true(model.assignment.values, literal)
  && literal.code < |model.supported| && clause as u32 in model.supported[literal.code]
}

predicate IsAccountedFor(model: Model, clause: int) {
  && 0 <= clause <= u32::MAX
  && (clause as u32 in model.doubtful || exists literal: Literal :: RestsOn(model, clause, literal))
}

predicate AreClauses(numbers: seq<u32>, count: int) { forall number: u32 :: number in numbers ==> number < count }

predicate {:opaque} AccountsFor(model: Model) {
  && AreClauses(model.doubtful, |model.all|)
  && (forall code :: 0 <= code < |model.supported| ==> AreClauses(model.supported[code], |model.all|))
  && forall clause {:trigger IsAccountedFor(model, clause)} :: 0 <= clause < |model.all| ==> IsAccountedFor(model, clause)
}

predicate ValidModel(model: Model) {
  ValidAssignment(model.assignment) && |model.supported| == 2 * |model.assignment.values| && AccountsFor(model)
}

// The general step: a clause stays in doubt or where it rests, or finds another place.
lemma AccountsKeep(before: Model, after: Model)
  requires AccountsFor(before) && AreClauses(after.doubtful, |after.all|)
  requires forall code :: 0 <= code < |after.supported| ==> AreClauses(after.supported[code], |after.all|)
  requires forall clause: u32 :: clause in before.doubtful ==> IsAccountedFor(after, clause)
  requires forall clause, literal: Literal :: RestsOn(before, clause, literal) ==> IsAccountedFor(after, clause)
  requires forall clause {:trigger IsAccountedFor(after, clause)} :: |before.all| <= clause < |after.all| ==> IsAccountedFor(after, clause)
  ensures AccountsFor(after)
{
  reveal AccountsFor();
  forall clause | 0 <= clause < |before.all| ensures IsAccountedFor(after, clause) {
    assert IsAccountedFor(before, clause);
  }
}

lemma MoreVariablesKeep(before: Model, after: Model)
  requires AccountsFor(before) && after.all == before.all && after.doubtful == before.doubtful
  requires before.assignment.values <= after.assignment.values && before.supported <= after.supported
  requires forall code :: |before.supported| <= code < |after.supported| ==> after.supported[code] == []
  ensures AccountsFor(after)
{
  forall clause, literal: Literal | RestsOn(before, clause, literal) ensures IsAccountedFor(after, clause) {
    assert RestsOn(after, clause, literal);
  }
  reveal AccountsFor();
  AccountsKeep(before, after);
}

lemma NewClauseIsDoubtful(before: Model, after: Model, new: seq<Literal>)
  requires AccountsFor(before) && |before.all| <= u32::MAX
  requires after == Model(before.assignment, before.supported, before.doubtful + [|before.all| as u32], before.all + [new])
  ensures AccountsFor(after)
{
  forall clause, literal: Literal | RestsOn(before, clause, literal) ensures IsAccountedFor(after, clause) {
    assert RestsOn(after, clause, literal);
  }
  reveal AccountsFor();
  AccountsKeep(before, after);
}

lemma FlippingKeeps(before: Model, after: Model, flipped: Literal)
  requires ValidModel(before) && after.all == before.all && Variable(flipped) < |before.assignment.values|
  requires after.assignment.values == before.assignment.values[Variable(flipped) := IsPositive(flipped)]
  requires after.doubtful == before.doubtful + before.supported[flipped.negated().code]
  requires after.supported == before.supported[flipped.negated().code := before.doubtful[..0]]
  ensures AccountsFor(after)
{
  forall clause, literal: Literal | RestsOn(before, clause, literal) ensures IsAccountedFor(after, clause) {
    assert literal.code != flipped.negated().code ==> RestsOn(after, clause, literal);
  }
  reveal AccountsFor();
  AccountsKeep(before, after);
}

lemma DoubtfulExists(model: Model)
  requires AccountsFor(model) && model.doubtful != []
  ensures Last(model.doubtful) < |model.all|
{
  reveal AccountsFor();
  assert Last(model.doubtful) in model.doubtful;
}

lemma SupportingKeeps(before: Model, after: Model, support: Literal)
  requires ValidModel(before) && before.doubtful != [] && Last(before.doubtful) < |before.all|
  requires support in before.all[Last(before.doubtful)] && is_true(before.assignment.values, support)
  requires after.assignment == before.assignment && after.all == before.all && after.doubtful == Init(before.doubtful)
  requires after.supported == before.supported[support.code := before.supported[support.code] + [Last(before.doubtful)]]
  ensures AccountsFor(after)
{
  assert before.doubtful == after.doubtful + [Last(before.doubtful)];
  assert forall clause: u32 :: clause in after.doubtful ==> clause in before.doubtful;
  assert RestsOn(after, Last(before.doubtful), support);
  forall clause, literal: Literal | RestsOn(before, clause, literal) ensures IsAccountedFor(after, clause) {
    assert RestsOn(after, clause, literal);
  }
  reveal AccountsFor();
  AccountsKeep(before, after);
}

lemma NoDoubtSatisfies(model: Model)
  requires AccountsFor(model) && model.doubtful == []
  ensures Satisfies(model.assignment.values, model.all)
{
  forall clause | 0 <= clause < |model.all| ensures SatisfiesClause(model.assignment.values, model.all[clause]) {
    assert IsAccountedFor(model, clause) by { reveal AccountsFor(); }
    var literal: Literal :| RestsOn(model, clause, literal);
    assert Holds(model.assignment.values, literal);
  }
}
