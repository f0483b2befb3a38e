// Why adding a clause with the RAT property keeps a model.

predicate CanPropagate(assignment: Assignment, store: Store) {
  ValidAssignment(assignment) && ValidStore(store) && AllBelow(store.clauses, |assignment.weights|)
}

predicate HoldsWithout(model: seq<bool>, clause: seq<u32>, left_out: int) {
  exists code :: code in clause && code != left_out && IsTrue(model, code)
}

// If the model falsifies the clause, no stored clause depends on the pivot's being false.
predicate CanBeRepaired(model: seq<bool>, clauses: seq<seq<u32>>, clause: seq<Literal>)
  requires clause != []
{
  AllHold(model, clauses) && !SatisfiesClause(model, clause) ==>
    forall i :: 0 <= i < |clauses| ==> HoldsWithout(model, clauses[i], Opposite(code_of(clause[0])))
}

lemma PartnersAreAll(model: seq<bool>, clauses: seq<seq<u32>>, clause: seq<Literal>, partners: seq<u32>)
  requires clause != [] && |clauses| <= u32::MAX
  requires AreHolders(partners, clauses, Opposite(code_of(clause[0])) as u32)
  requires AllHold(model, clauses) && !SatisfiesClause(model, clause) ==> forall k :: 0 <= k < |partners| ==>
    HoldsWithout(model, clauses[partners[k]], Opposite(code_of(clause[0])))
  ensures CanBeRepaired(model, clauses, clause)
{
  var negated := Opposite(code_of(clause[0])) as u32;
  if AllHold(model, clauses) && !SatisfiesClause(model, clause) {
    forall i | 0 <= i < |clauses| ensures HoldsWithout(model, clauses[i], negated) {
      if Has(clauses, i, negated) { assert i as u32 in partners; }
    }
  }
}

lemma Repaired(model: seq<bool>, clauses: seq<seq<u32>>, clause: seq<Literal>) returns (repaired: seq<bool>)
  requires clause != [] && CanBeRepaired(model, clauses, clause)
  ensures AllHold(model, clauses) ==> AllHold(repaired, clauses) && SatisfiesClause(repaired, clause)
{
  repaired := model;
  if AllHold(model, clauses) && !SatisfiesClause(model, clause) {
    repaired := MadeTrue(model, code_of(clause[0]));
    CodeKeepsMeaning(repaired, clause[0]);
    assert clause[0] in clause;
    forall i | 0 <= i < |clauses| ensures ClauseHolds(repaired, clauses[i]) {
      assert HoldsWithout(model, clauses[i], Opposite(code_of(clause[0])));
    }
  }
}
