// Why the assumptions that a resolvent negates cannot all hold.

predicate FalsifiesBlamed(model: seq<bool>, assumed: seq<Literal>, blamed: seq<bool>) {
  exists k :: 0 <= k < |assumed| && k < |blamed| && blamed[k] && !Holds(model, assumed[k])
}

predicate Blames(given: seq<seq<Literal>>, assumed: seq<Literal>, blamed: seq<bool>) {
  && |blamed| == |assumed|
  && forall model {:trigger Satisfies(model, given)} :: Satisfies(model, given) ==> FalsifiesBlamed(model, assumed, blamed)
}

predicate NegatesBlamed(lit: Lit, assumed: seq<Literal>, blamed: seq<bool>) {
  exists k :: 0 <= k < |assumed| && k < |blamed| && blamed[k] && assumed[k].code == lit.negated().code
}

lemma OneMoreIsBlamed(resolvent: seq<Lit>, done: nat, assumed: seq<Literal>, blamed: seq<bool>, place: nat)
  requires done < |resolvent| && place < |assumed| == |blamed| && assumed[place].code == resolvent[done].negated().code
  requires forall k :: 0 <= k < done ==> NegatesBlamed(resolvent[k], assumed, blamed)
  ensures forall k :: 0 <= k <= done ==> NegatesBlamed(resolvent[k], assumed, blamed[place := true])
{
  assert blamed[place := true][place];
  assert forall k :: 0 <= k < |blamed| && blamed[k] ==> blamed[place := true][k];
}

lemma ResolventBlames(given: seq<seq<Literal>>, resolvent: seq<Lit>, assumed: seq<Literal>, blamed: seq<bool>)
  requires Follows(given, resolvent) && |blamed| == |assumed|
  requires forall k :: 0 <= k < |resolvent| ==> NegatesBlamed(resolvent[k], assumed, blamed)
  ensures Blames(given, assumed, blamed)
{
  forall model | Satisfies(model, given) ensures FalsifiesBlamed(model, assumed, blamed) {
    assert HasTrueLit(model, resolvent) by { reveal Follows(); }
    var lit: Lit :| lit in resolvent && IsTrueCode(model, lit.code);
    assert NegatesBlamed(lit, assumed, blamed);
    var k :| 0 <= k < |assumed| && blamed[k] && assumed[k].code == lit.negated().code;
    assert !Holds(model, assumed[k]);
  }
}
