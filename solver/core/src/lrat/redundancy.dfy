// Why adding a clause that is substitution redundant keeps a model.

predicate CanPropagate(assignment: Assignment, store: Store) {
  ValidAssignment(assignment) && ValidStore(store) && AllBelow(store.clauses, |assignment.weights|)
}

predicate CanWeigh(weights: seq<u32>, store: Store) {
  AreWeights(weights) && |weights| % 2 == 0 && ValidStore(store) && AllBelow(store.clauses, |weights|)
}

predicate HavePassed(model: seq<bool>, room: Redundancy, weights: seq<u32>, clauses: seq<seq<u32>>) {
  && |room.positions| == |clauses| && |room.passed| <= |clauses|
  && (AllHold(model, clauses) && Allows(model, weights) ==> forall k :: 0 <= k < |room.passed| ==>
    room.passed[k] < |clauses| && ImageHolds(model, room.substitution.images, clauses[room.passed[k]]))
}

predicate CodeIsSafe(model: seq<bool>, images: seq<u32>, clauses: seq<seq<u32>>, code: u32) {
  IsAtRisk(images, code) ==>
    forall slot: u32 {:trigger Has(clauses, slot, code)} :: Has(clauses, slot, code) ==> ImageHolds(model, images, clauses[slot])
}

predicate VariableIsSafe(model: seq<bool>, images: seq<u32>, clauses: seq<seq<u32>>, position: nat) {
  && position <= MAX_VARIABLES
  && CodeIsSafe(model, images, clauses, (2 * position) as u32)
  && CodeIsSafe(model, images, clauses, (2 * position + 1) as u32)
}

predicate AllImagesHold(model: seq<bool>, images: seq<u32>, clauses: seq<seq<u32>>) {
  forall i :: 0 <= i < |clauses| ==> ImageHolds(model, images, clauses[i])
}

lemma MovedAreAllThatMatter(model: seq<bool>, substitution: Substitution, clauses: seq<seq<u32>>)
  requires ValidSubstitution(substitution) && |clauses| <= u32::MAX
  ensures AllHold(model, clauses) && (forall k :: 0 <= k < |substitution.moved| ==>
    VariableIsSafe(model, substitution.images, clauses, substitution.moved[k])) ==>
    AllImagesHold(model, substitution.images, clauses)
{
  var images := substitution.images;
  if AllHold(model, clauses) && (forall k :: 0 <= k < |substitution.moved| ==>
    VariableIsSafe(model, images, clauses, substitution.moved[k]))
  {
    forall i | 0 <= i < |clauses| ensures ImageHolds(model, images, clauses[i]) {
      var code :| code in clauses[i] && IsTrue(model, code);
      ConstantsAreFixed(model);
      if IsAtRisk(images, code) {
        OnlyMovedAreAtRisk(substitution, code);
        assert VariableIsSafe(model, images, clauses, code / 2);
        assert Has(clauses, i as u32, code);
      }
    }
  }
}

lemma Repaired(model: seq<bool>, substitution: Substitution, clauses: seq<seq<u32>>, clause: seq<Literal>)
  returns (repaired: seq<bool>)
  requires ValidSubstitution(substitution)
  requires AllHold(model, clauses) && !SatisfiesClause(model, clause) ==>
    AllImagesHold(model, substitution.images, clauses)
    && exists literal :: literal in clause && IsTrue(model, Image(substitution.images, code_of(literal)))
  ensures AllHold(model, clauses) ==> AllHold(repaired, clauses) && SatisfiesClause(repaired, clause)
{
  repaired := model;
  if AllHold(model, clauses) && !SatisfiesClause(model, clause) {
    repaired := Substituted(model, substitution);
    var literal :| literal in clause && IsTrue(model, Image(substitution.images, code_of(literal)));
    CodeKeepsMeaning(repaired, literal);
    forall i | 0 <= i < |clauses| ensures ClauseHolds(repaired, clauses[i]) {
      assert ImageHolds(model, substitution.images, clauses[i]);
    }
  }
}
