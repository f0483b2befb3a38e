// Why a fixed or propagated literal holds.

predicate AreTrue(model: seq<bool>, literals: seq<Lit>) {
  forall k :: 0 <= k < |literals| ==> IsTrueCode(model, literals[k].code)
}

predicate IsForced(given: seq<seq<Literal>>, earlier: seq<Lit>, literal: Lit) {
  forall model {:trigger Satisfies(model, given)} ::
    Satisfies(model, given) && AreTrue(model, earlier) ==> IsTrueCode(model, literal.code)
}

predicate IsRuledOut(marks: seq<Mark>, earlier: seq<Lit>, literal: Lit, other: Lit) {
  other == literal || other.negated() in earlier || HasRole(marks, other.code, Role::Fixed)
}

lemma NegationIsOpposite(model: seq<bool>, literal: Lit)
  ensures IsTrueCode(model, literal.negated().code) != IsTrueCode(model, literal.code)
{}

lemma FixedIsUnit(given: seq<seq<Literal>>, marks: seq<Mark>, literal: Lit)
  requires Grounded(given, marks)
  ensures HasRole(marks, literal.negated().code, Role::Fixed) ==> Follows(given, [literal])
{
  if HasRole(marks, literal.negated().code, Role::Fixed) {
    forall model | Satisfies(model, given) ensures HasTrueLit(model, [literal]) {
      GroundedAt(given, marks, model, literal.negated().code);
      NegationIsOpposite(model, literal);
      assert literal in [literal];
    }
    reveal Follows();
  }
}

lemma ReasonForces(given: seq<seq<Literal>>, marks: seq<Mark>, reason: seq<Lit>, earlier: seq<Lit>, literal: Lit)
  requires Grounded(given, marks) && Follows(given, reason)
  requires forall k :: 0 <= k < |reason| ==> IsRuledOut(marks, earlier, literal, reason[k])
  ensures IsForced(given, earlier, literal)
{
  forall model | Satisfies(model, given) && AreTrue(model, earlier) ensures IsTrueCode(model, literal.code) {
    assert HasTrueLit(model, reason) by { reveal Follows(); }
    var other: Lit :| other in reason && IsTrueCode(model, other.code);
    assert IsRuledOut(marks, earlier, literal, other);
    GroundedAt(given, marks, model, other.code);
    NegationIsOpposite(model, other);
  }
}
