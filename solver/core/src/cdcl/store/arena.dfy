// What it means that the clauses in a vector of cells follow from the given ones.

predicate IsTrueCode(model: seq<bool>, code: nat) {
  (code / 2 < |model| && model[code / 2]) == (code % 2 == 0)
}

predicate HasTrueLit(model: seq<bool>, clause: seq<Lit>) {
  exists lit: Lit :: lit in clause && IsTrueCode(model, lit.code)
}

predicate {:opaque} Follows(given: seq<seq<Literal>>, clause: seq<Lit>) {
  forall model {:trigger Satisfies(model, given)} :: Satisfies(model, given) ==> HasTrueLit(model, clause)
}

predicate HasNoHead(cells: seq<Lit>) { forall k :: 0 <= k < |cells| ==> cells[k].code < HEAD }

predicate IsHeadAt(cells: seq<Lit>, start: int) { 0 <= start < |cells| && cells[start].code >= HEAD }

function EndAt(cells: seq<Lit>, start: int): int requires IsHeadAt(cells, start) {
  start + 2 + cells[start].code - HEAD
}

predicate FollowsAt(given: seq<seq<Literal>>, cells: seq<Lit>, start: int) {
  && IsHeadAt(cells, start) && EndAt(cells, start) <= |cells|
  && (forall k {:trigger cells[k]} :: start < k < EndAt(cells, start) ==> cells[k].code < HEAD)
  && Follows(given, cells[start + 2..EndAt(cells, start)])
}

function {:opaque} AllFollow(given: seq<seq<Literal>>, cells: seq<Lit>): (holds: bool)
  ensures cells == [] ==> holds
{
  forall start {:trigger FollowsAt(given, cells, start)} :: IsHeadAt(cells, start) ==> FollowsAt(given, cells, start)
}

lemma ClauseFollows(given: seq<seq<Literal>>, cells: seq<Lit>, start: int)
  requires AllFollow(given, cells) && IsHeadAt(cells, start)
  ensures FollowsAt(given, cells, start) && HasNoHead(cells[start + 2..EndAt(cells, start)])
{
  reveal AllFollow();
  assert FollowsAt(given, cells, start);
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

lemma HeaderIsFree(given: seq<seq<Literal>>, cells: seq<Lit>, start: int, header: Lit)
  requires AllFollow(given, cells) && IsHeadAt(cells, start) && start + 1 < |cells| && header.code < HEAD
  ensures AllFollow(given, cells[start + 1 := header])
{
  ClauseFollows(given, cells, start);
  var after := cells[start + 1 := header];
  assert after[start + 2..EndAt(cells, start)] == cells[start + 2..EndAt(cells, start)];
  OneIsRewritten(given, cells, after, start);
}

lemma OrderIsFree(given: seq<seq<Literal>>, cells: seq<Lit>, start: int, i: int, j: int)
  requires AllFollow(given, cells) && IsHeadAt(cells, start) && EndAt(cells, start) <= |cells|
  requires start + 2 <= i < EndAt(cells, start) && start + 2 <= j < EndAt(cells, start)
  ensures AllFollow(given, cells[i := cells[j]][j := cells[i]])
{
  ClauseFollows(given, cells, start);
  var after := cells[i := cells[j]][j := cells[i]];
  var clause := cells[start + 2..EndAt(cells, start)];
  var swapped := after[start + 2..EndAt(cells, start)];
  forall lit | lit in clause ensures lit in swapped {
    var k :| 0 <= k < |clause| && clause[k] == lit;
    var place := start + 2 + k;
    assert swapped[(if place == i then j else if place == j then i else place) - start - 2] == lit;
  }
  assert Follows(given, swapped) by { reveal Follows(); }
  OneIsRewritten(given, cells, after, start);
}

lemma PrefixFollows(given: seq<seq<Literal>>, cells: seq<Lit>, length: int)
  requires AllFollow(given, cells) && IsHeadAt(cells, length)
  ensures AllFollow(given, cells[..length])
{
  var prefix := cells[..length];
  forall start | IsHeadAt(prefix, start) ensures FollowsAt(given, prefix, start) {
    ClauseFollows(given, cells, start);
    UntouchedFollows(given, cells, prefix, start);
  }
  reveal AllFollow();
}

lemma ShiftedFollows(given: seq<seq<Literal>>, front: seq<Lit>, back: seq<Lit>, start: int)
  requires FollowsAt(given, back, start)
  ensures FollowsAt(given, front + back, |front| + start)
{
  var both := front + back;
  var end := EndAt(back, start);
  assert both[|front| + start] == back[start];
  forall k | |front| + start < k < |front| + end ensures both[k].code < HEAD {
    assert both[k] == back[k - |front|];
  }
  assert both[|front| + start + 2..|front| + end] == back[start + 2..end];
}

lemma BothFollow(given: seq<seq<Literal>>, front: seq<Lit>, back: seq<Lit>)
  requires AllFollow(given, front) && AllFollow(given, back)
  ensures AllFollow(given, front + back)
{
  var both := front + back;
  forall start | IsHeadAt(both, start) ensures FollowsAt(given, both, start) {
    if start < |front| {
      ClauseFollows(given, front, start);
      UntouchedFollows(given, front, both, start);
    } else {
      ClauseFollows(given, back, start - |front|);
      ShiftedFollows(given, front, back, start - |front|);
    }
  }
  reveal AllFollow();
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

lemma AllStillFollow(given: seq<seq<Literal>>, more: seq<Literal>, cells: seq<Lit>)
  requires AllFollow(given, cells)
  ensures AllFollow(given + [more], cells)
{
  forall start | IsHeadAt(cells, start) ensures FollowsAt(given + [more], cells, start) {
    ClauseFollows(given, cells, start);
    StillFollows(given, more, cells[start + 2..EndAt(cells, start)]);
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
