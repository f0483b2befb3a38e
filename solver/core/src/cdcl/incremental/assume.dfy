// Why the assumptions that a resolvent negates cannot all hold.

predicate FalsifiesFailed(model: seq<bool>, assumed: seq<Literal>, is_failed: seq<bool>) {
  exists k :: 0 <= k < |assumed| && k < |is_failed| && is_failed[k] && !Holds(model, assumed[k])
}

predicate MarksFailed(given: seq<seq<Literal>>, assumed: seq<Literal>, is_failed: seq<bool>) {
  && |is_failed| == |assumed|
  && forall model {:trigger Satisfies(model, given)} :: Satisfies(model, given) ==> FalsifiesFailed(model, assumed, is_failed)
}

predicate NegatesFailed(lit: Lit, assumed: seq<Literal>, is_failed: seq<bool>) {
  exists k :: 0 <= k < |assumed| && k < |is_failed| && is_failed[k] && assumed[k].code == lit.negated().code
}

lemma OneMoreHasFailed(resolvent: seq<Lit>, done: nat, assumed: seq<Literal>, is_failed: seq<bool>, place: nat)
  requires done < |resolvent| && place < |assumed| == |is_failed| && assumed[place].code == resolvent[done].negated().code
  requires forall k :: 0 <= k < done ==> NegatesFailed(resolvent[k], assumed, is_failed)
  ensures forall k :: 0 <= k <= done ==> NegatesFailed(resolvent[k], assumed, is_failed[place := true])
{
  assert is_failed[place := true][place];
  assert forall k :: 0 <= k < |is_failed| && is_failed[k] ==> is_failed[place := true][k];
}

lemma ResolventNamesFailed(given: seq<seq<Literal>>, resolvent: seq<Lit>, assumed: seq<Literal>, is_failed: seq<bool>)
  requires Follows(given, resolvent) && |is_failed| == |assumed|
  requires forall k :: 0 <= k < |resolvent| ==> NegatesFailed(resolvent[k], assumed, is_failed)
  ensures MarksFailed(given, assumed, is_failed)
{
  forall model | Satisfies(model, given) ensures FalsifiesFailed(model, assumed, is_failed) {
    assert HasTrueLit(model, resolvent) by { reveal Follows(); }
    var lit: Lit :| lit in resolvent && IsTrueCode(model, lit.code);
    assert NegatesFailed(lit, assumed, is_failed);
    var k :| 0 <= k < |assumed| && is_failed[k] && assumed[k].code == lit.negated().code;
    assert !Holds(model, assumed[k]);
  }
}
