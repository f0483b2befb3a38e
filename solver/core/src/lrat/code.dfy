// What codes mean.

function Opposite(code: int): int { if code % 2 == 0 then code + 1 else code - 1 }

predicate {:opaque} IsTrue(model: seq<bool>, code: int) {
  if code <= TRUE then code == TRUE
  else (code / 2 - 1 < |model| && model[code / 2 - 1]) == (code % 2 == 0)
}

predicate ClauseHolds(model: seq<bool>, clause: seq<u32>) {
  exists code :: code in clause && IsTrue(model, code)
}

predicate AllHold(model: seq<bool>, clauses: seq<seq<u32>>) {
  forall i :: 0 <= i < |clauses| ==> ClauseHolds(model, clauses[i])
}

predicate CodesBelow(clause: seq<u32>, bound: int) {
  forall code :: code in clause ==> code < bound
}

predicate AllBelow(clauses: seq<seq<u32>>, bound: int) {
  forall i :: 0 <= i < |clauses| ==> CodesBelow(clauses[i], bound)
}

predicate HasAllOf(codes: seq<u32>, clause: seq<Literal>) {
  forall literal :: literal in clause ==> code_of(literal) in codes
}

lemma ConstantsAreFixed(model: seq<bool>)
  ensures IsTrue(model, TRUE) && !IsTrue(model, FALSE)
{
  reveal IsTrue();
}

lemma OppositesDiffer(model: seq<bool>, code: nat)
  ensures IsTrue(model, Opposite(code)) != IsTrue(model, code)
{
  reveal IsTrue();
}

lemma CodeKeepsMeaning(model: seq<bool>, literal: Literal)
  ensures IsTrue(model, code_of(literal)) == Holds(model, literal)
{
  reveal IsTrue();
}

lemma CodesKeepTruth(model: seq<bool>, codes: seq<u32>, clause: seq<Literal>)
  requires HasAllOf(codes, clause)
  ensures SatisfiesClause(model, clause) ==> ClauseHolds(model, codes)
{
  if SatisfiesClause(model, clause) {
    var literal :| literal in clause && Holds(model, literal);
    CodeKeepsMeaning(model, literal);
  }
}
