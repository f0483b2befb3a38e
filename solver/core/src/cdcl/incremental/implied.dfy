// Literals that hold in every model in which the assumptions do.

predicate HoldUnder(given: seq<seq<Literal>>, assumed: seq<Literal>, literals: seq<Lit>) {
  forall model {:trigger Satisfies(model, given)} ::
    Satisfies(model, given) && HoldsAll(model, assumed) ==> AreTrue(model, literals)
}

lemma OneMoreHolds(given: seq<seq<Literal>>, assumed: seq<Literal>, earlier: seq<Lit>, literal: Lit, place: nat)
  requires HoldUnder(given, assumed, earlier)
  requires IsForced(given, earlier, literal) || (place < |assumed| && assumed[place].code == literal.code)
  ensures HoldUnder(given, assumed, earlier + [literal])
{
  forall model | Satisfies(model, given) && HoldsAll(model, assumed) ensures AreTrue(model, earlier + [literal]) {
    assert AreTrue(model, earlier);
    assert place < |assumed| ==> Holds(model, assumed[place]);
    assert IsTrueCode(model, literal.code);
  }
}

lemma UnitIsForced(given: seq<seq<Literal>>, earlier: seq<Lit>, literal: Lit)
  requires Follows(given, [literal])
  ensures IsForced(given, earlier, literal)
{
  reveal Follows();
}
