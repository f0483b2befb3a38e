// The kernel's invariant.

predicate ValidKernel(kernel: Kernel) {
  && CanPropagate(kernel.assignment, kernel.store)
  && MissesNoClause(kernel.occurrences, kernel.store.clauses)
  && ValidSubstitution(kernel.redundancy.substitution)
  && (HasModel(kernel.input) ==> AllHold(kernel.model, kernel.store.clauses) && !kernel.has_empty_clause)
}

lemma AnyModel(clauses: seq<seq<Literal>>) returns (model: seq<bool>)
  ensures HasModel(clauses) ==> Satisfies(model, clauses)
{
  model := [];
  if HasModel(clauses) {
    var found :| Satisfies(found, clauses);
    model := found;
  }
}

lemma InsertingKeepsClauses(
  model: seq<bool>, before: seq<seq<u32>>, after: seq<seq<u32>>, slot: u32, clause: seq<u32>, bound: int)
  requires IsInserted(before, after, slot, clause)
  requires AllBelow(before, bound) && CodesBelow(clause, bound) && FALSE < bound
  ensures AllBelow(after, bound)
  ensures AllHold(model, before) && ClauseHolds(model, clause) ==> AllHold(model, after)
{}

lemma InsertingKeepsLists(
  stale: Occurrences, noted: Occurrences, before: seq<seq<u32>>, after: seq<seq<u32>>, slot: u32, clause: seq<u32>)
  requires MissesNoClause(stale, before) && IsInserted(before, after, slot, clause)
  requires noted.room > 0 ==> stale.room > 0 && IsEntered(stale.lists, noted.lists, slot, clause)
  ensures noted.room > 0 ==> ListsAll(noted.lists, after, |after|)
{
  forall other: u32, code: u32 | noted.room > 0 && code > TRUE && Has(after, other, code)
    ensures IsListed(noted.lists, other, code)
  {
    assert other == slot || Has(before, other, code);
  }
}

lemma DeletingIsSafe(before: Kernel, after: Kernel, slot: u32)
  requires ValidKernel(before)
  requires after.store.clauses == before.store.clauses ||
    (slot < |before.store.clauses| && after.store.clauses == before.store.clauses[slot := [TRUE]])
  ensures AllBelow(after.store.clauses, |before.assignment.weights|)
  ensures MissesNoClause(before.occurrences, after.store.clauses)
  ensures AllHold(before.model, before.store.clauses) ==> AllHold(before.model, after.store.clauses)
{
  ConstantsAreFixed(before.model);
  assert TRUE in [TRUE];
  assert forall other: u32, code: u32 {:trigger Has(after.store.clauses, other, code)} ::
    code > TRUE && Has(after.store.clauses, other, code) ==> Has(before.store.clauses, other, code);
}
