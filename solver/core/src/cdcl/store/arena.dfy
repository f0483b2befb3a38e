// What it means that the clauses in a vector of words follow from the given ones.

predicate IsTrueCode(model: seq<bool>, code: nat) {
  (code / 2 < |model| && model[code / 2]) == (code % 2 == 0)
}

predicate HasTrueLit(model: seq<bool>, clause: seq<Lit>) {
  exists lit: Lit :: lit in clause && IsTrueCode(model, lit.code)
}

predicate {:opaque} Follows(given: seq<seq<Literal>>, clause: seq<Lit>) {
  forall model {:trigger Satisfies(model, given)} :: Satisfies(model, given) ==> HasTrueLit(model, clause)
}

predicate HasNoHead(arena: seq<Lit>) { forall k :: 0 <= k < |arena| ==> arena[k].code < HEAD }

predicate IsHeadAt(arena: seq<Lit>, start: int) { 0 <= start < |arena| && arena[start].code >= HEAD }

function EndAt(arena: seq<Lit>, start: int): int requires IsHeadAt(arena, start) {
  start + 2 + arena[start].code - HEAD
}

predicate FollowsAt(given: seq<seq<Literal>>, arena: seq<Lit>, start: int) {
  && IsHeadAt(arena, start) && EndAt(arena, start) <= |arena|
  && (forall k {:trigger arena[k]} :: start < k < EndAt(arena, start) ==> arena[k].code < HEAD)
  && Follows(given, arena[start + 2..EndAt(arena, start)])
}

function {:opaque} AllFollow(given: seq<seq<Literal>>, arena: seq<Lit>): (holds: bool)
  ensures arena == [] ==> holds
{
  forall start {:trigger FollowsAt(given, arena, start)} :: IsHeadAt(arena, start) ==> FollowsAt(given, arena, start)
}

lemma ClauseFollows(given: seq<seq<Literal>>, arena: seq<Lit>, start: int)
  requires AllFollow(given, arena) && IsHeadAt(arena, start)
  ensures FollowsAt(given, arena, start) && HasNoHead(arena[start + 2..EndAt(arena, start)])
{
  reveal AllFollow();
  assert FollowsAt(given, arena, start);
}

lemma GivenFollows(given: seq<seq<Literal>>, clause: seq<Literal>, copy: seq<Lit>)
  requires (clause in given || IsConsequence(clause, given)) && |copy| == |clause|
  requires forall k :: 0 <= k < |copy| ==> copy[k].code == clause[k].code
  ensures Follows(given, copy) && HasNoHead(copy)
{
  forall model | Satisfies(model, given) ensures HasTrueLit(model, copy) {
    assert SatisfiesClause(model, clause);
    var k :| 0 <= k < |clause| && Holds(model, clause[k]);
    assert copy[k] in copy;
  }
  reveal Follows();
}

lemma EmptyClauseRefutes(given: seq<seq<Literal>>)
  ensures Follows(given, []) ==> forall model :: !Satisfies(model, given)
{
  reveal Follows();
}

lemma UntouchedFollows(given: seq<seq<Literal>>, before: seq<Lit>, after: seq<Lit>, start: int)
  requires FollowsAt(given, before, start) && EndAt(before, start) <= |after|
  requires forall k :: start <= k < EndAt(before, start) ==> after[k] == before[k]
  ensures FollowsAt(given, after, start)
{
  assert after[start + 2..EndAt(before, start)] == before[start + 2..EndAt(before, start)];
}

lemma OneMoreFollows(given: seq<seq<Literal>>, before: seq<Lit>, after: seq<Lit>, literals: seq<Lit>)
  requires AllFollow(given, before) && Follows(given, literals) && HasNoHead(literals)
  requires |after| == |before| + 2 + |literals| && after[..|before|] == before && after[|before| + 2..] == literals
  requires after[|before|].code == HEAD + |literals| && after[|before| + 1].code < HEAD
  ensures AllFollow(given, after)
{
  forall k | |before| + 2 <= k < |after| ensures after[k].code < HEAD {
    assert after[k] == literals[k - |before| - 2];
  }
  forall start | IsHeadAt(after, start) ensures FollowsAt(given, after, start) {
    if start < |before| {
      ClauseFollows(given, before, start);
      UntouchedFollows(given, before, after, start);
    } else {
      assert after[|before| + 2..|after|] == literals;
    }
  }
  reveal AllFollow();
}

// No clause has a head inside, so clauses do not overlap.
lemma OneIsRewritten(given: seq<seq<Literal>>, before: seq<Lit>, after: seq<Lit>, changed: int)
  requires AllFollow(given, before) && IsHeadAt(before, changed) && |after| == |before|
  requires forall k :: 0 <= k < |after| && !(changed < k < EndAt(before, changed)) ==> after[k] == before[k]
  requires FollowsAt(given, after, changed)
  ensures AllFollow(given, after)
{
  ClauseFollows(given, before, changed);
  forall start | IsHeadAt(after, start) && start != changed ensures FollowsAt(given, after, start) {
    ClauseFollows(given, before, start);
    UntouchedFollows(given, before, after, start);
  }
  reveal AllFollow();
}

lemma HeaderIsFree(given: seq<seq<Literal>>, arena: seq<Lit>, start: int, header: Lit)
  requires AllFollow(given, arena) && IsHeadAt(arena, start) && start + 1 < |arena| && header.code < HEAD
  ensures AllFollow(given, arena[start + 1 := header])
{
  ClauseFollows(given, arena, start);
  var after := arena[start + 1 := header];
  assert after[start + 2..EndAt(arena, start)] == arena[start + 2..EndAt(arena, start)];
  OneIsRewritten(given, arena, after, start);
}

lemma OrderIsFree(given: seq<seq<Literal>>, arena: seq<Lit>, start: int, i: int, j: int)
  requires AllFollow(given, arena) && IsHeadAt(arena, start) && EndAt(arena, start) <= |arena|
  requires start + 2 <= i < EndAt(arena, start) && start + 2 <= j < EndAt(arena, start)
  ensures AllFollow(given, arena[i := arena[j]][j := arena[i]])
{
  ClauseFollows(given, arena, start);
  var after := arena[i := arena[j]][j := arena[i]];
  var clause := arena[start + 2..EndAt(arena, start)];
  var swapped := after[start + 2..EndAt(arena, start)];
  forall lit | lit in clause ensures lit in swapped {
    var k :| 0 <= k < |clause| && clause[k] == lit;
    var place := start + 2 + k;
    assert swapped[(if place == i then j else if place == j then i else place) - start - 2] == lit;
  }
  assert Follows(given, swapped) by { reveal Follows(); }
  OneIsRewritten(given, arena, after, start);
}

lemma PrefixFollows(given: seq<seq<Literal>>, arena: seq<Lit>, length: int)
  requires AllFollow(given, arena) && IsHeadAt(arena, length)
  ensures AllFollow(given, arena[..length])
{
  var prefix := arena[..length];
  forall start | IsHeadAt(prefix, start) ensures FollowsAt(given, prefix, start) {
    ClauseFollows(given, arena, start);
    UntouchedFollows(given, arena, prefix, start);
  }
  reveal AllFollow();
}

// The clause at `start` of `source` has been written after the first `target` words of `before`.
lemma MovedFollows(given: seq<seq<Literal>>, source: seq<Lit>, start: int, before: seq<Lit>, after: seq<Lit>, target: int)
  requires AllFollow(given, source) && IsHeadAt(source, start) && EndAt(source, start) <= |source|
  requires 0 <= target <= start && |after| == |before| == |source| && AllFollow(given, before[..target])
  requires forall k :: 0 <= k < target ==> after[k] == before[k]
  requires forall k :: target <= k < target + EndAt(source, start) - start ==> after[k] == source[k + start - target]
  ensures AllFollow(given, after[..target + EndAt(source, start) - start])
{
  ClauseFollows(given, source, start);
  var literals := source[start + 2..EndAt(source, start)];
  var longer := after[..target + EndAt(source, start) - start];
  assert longer[..target] == before[..target];
  assert longer[target + 2..] == literals;
  assert longer[target] == source[start] && longer[target + 1] == source[start + 1];
  OneMoreFollows(given, before[..target], longer, literals);
}

lemma MoreAreGiven(given: seq<seq<Literal>>, more: seq<Literal>)
  ensures forall model {:trigger Satisfies(model, given + [more])} :: Satisfies(model, given + [more]) ==> Satisfies(model, given)
{
  assert forall i :: 0 <= i < |given| ==> (given + [more])[i] == given[i];
}

lemma StillFollows(given: seq<seq<Literal>>, more: seq<Literal>, clause: seq<Lit>)
  ensures Follows(given, clause) ==> Follows(given + [more], clause)
{
  MoreAreGiven(given, more);
  reveal Follows();
}

lemma AllStillFollow(given: seq<seq<Literal>>, more: seq<Literal>, arena: seq<Lit>)
  requires AllFollow(given, arena)
  ensures AllFollow(given + [more], arena)
{
  forall start | IsHeadAt(arena, start) ensures FollowsAt(given + [more], arena, start) {
    ClauseFollows(given, arena, start);
    StillFollows(given, more, arena[start + 2..EndAt(arena, start)]);
  }
  reveal AllFollow();
}

lemma TautologyFollows(given: seq<seq<Literal>>, clause: seq<Lit>)
  requires |clause| == 2 && clause[1] == clause[0].negated()
  ensures Follows(given, clause)
{
  forall model: seq<bool> ensures HasTrueLit(model, clause) {
    assert clause[0] in clause && clause[1] in clause;
    assert IsTrueCode(model, clause[0].code) || IsTrueCode(model, clause[1].code);
  }
  reveal Follows();
}
