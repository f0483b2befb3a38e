// How the two vectors of `Clauses` hold its clauses.

predicate AreStarts(starts: Starts) {
  |starts.all| == |starts.near| + |starts.far| <= usize::MAX && AreSplit(starts)
}

predicate {:opaque} AreSplit(starts: Starts) {
  forall i {:trigger starts.all[i]} :: 0 <= i < |starts.all| == |starts.near| + |starts.far| ==>
    starts.all[i] == if i < |starts.near| then starts.near[i] else starts.far[i - |starts.near|]
}

predicate IsFlat(clauses: Clauses) {
  && AreStarts(clauses.starts)
  && |clauses.starts.all| == |clauses.all| + 1
  && |clauses.all| <= MAX_CLAUSES
  && |clauses.literals| <= usize::MAX
  && LiesFlat(clauses)
}

predicate LiesAt(clauses: Clauses, i: int) {
  && 0 <= i < |clauses.all| < |clauses.starts.all|
  && clauses.starts.all[i] <= clauses.starts.all[i + 1] <= |clauses.literals|
  && clauses.all[i] == clauses.literals[clauses.starts.all[i]..clauses.starts.all[i + 1]]
}

predicate {:opaque} LiesFlat(clauses: Clauses) {
  && clauses.starts.all != [] && Last(clauses.starts.all) <= |clauses.literals|
  && clauses.open == clauses.literals[Last(clauses.starts.all)..]
  && forall i {:trigger LiesAt(clauses, i)} {:trigger clauses.all[i]} ::
    0 <= i < |clauses.all| ==> LiesAt(clauses, i)
}

lemma ClauseLiesAt(clauses: Clauses, i: nat)
  requires IsFlat(clauses) && i < |clauses.all|
  ensures LiesAt(clauses, i)
{
  reveal LiesFlat();
}

lemma StartsAscend(clauses: Clauses, i: nat, j: nat)
  requires IsFlat(clauses) && i <= j <= |clauses.all|
  ensures clauses.starts.all[i] <= clauses.starts.all[j]
  decreases j
{
  if i < j {
    StartsAscend(clauses, i, j - 1);
    ClauseLiesAt(clauses, j - 1);
  }
}

lemma OpenClauseGrows(before: Clauses, after: Clauses, more: seq<Literal>)
  requires IsFlat(before) && after.starts.all == before.starts.all && after.all == before.all
  requires after.literals == before.literals + more && after.open == before.open + more
  ensures LiesFlat(after)
{
  forall i | 0 <= i < |after.all| ensures LiesAt(after, i) { ClauseLiesAt(before, i); }
  reveal LiesFlat();
}

lemma OpenClauseCloses(before: Clauses, after: Clauses)
  requires IsFlat(before) && after.literals == before.literals && after.open == []
  requires after.starts.all == before.starts.all + [|before.literals|] && after.all == before.all + [before.open]
  ensures LiesFlat(after)
{
  reveal LiesFlat();
  forall i | 0 <= i < |after.all| ensures LiesAt(after, i) {
    if i < |before.all| { ClauseLiesAt(before, i); }
  }
}

lemma EmptyClauseGoes(before: Clauses, after: Clauses)
  requires IsFlat(before) && before.all != [] && Last(before.all) == []
  requires after.literals == before.literals && after.starts.all == Init(before.starts.all)
  requires after.all == Init(before.all) && after.open == before.open
  ensures LiesFlat(after)
{
  forall i | 0 <= i < |after.all| ensures LiesAt(after, i) { ClauseLiesAt(before, i); }
  ClauseLiesAt(before, |after.all|);
  reveal LiesFlat();
}

predicate VariablesBelow(clauses: seq<seq<Literal>>, count: nat) {
  forall i, literal: Literal {:trigger literal in clauses[i]} ::
    0 <= i < |clauses| && literal in clauses[i] ==> Variable(literal) < count
}

predicate HasModel(clauses: seq<seq<Literal>>) { exists model :: Satisfies(model, clauses) }

predicate ValidFormula(formula: Formula) {
  && IsFlat(formula.clauses)
  && formula.variable_count <= MAX_VARIABLES
  && VariablesBelow(formula.clauses.all, formula.variable_count)
}

lemma LiteralCountGrows(clauses: seq<seq<Literal>>, done: nat)
  requires done < |clauses|
  ensures LiteralCount(clauses[..done + 1]) == LiteralCount(clauses[..done]) + |clauses[done]|
  ensures LiteralCount(clauses[..done + 1]) <= LiteralCount(clauses)
  decreases |clauses| - done
{
  reveal LiteralCount();
  assert clauses[..done + 1][..done] == clauses[..done] && clauses[..|clauses|] == clauses;
  if done + 1 < |clauses| { LiteralCountGrows(clauses, done + 1); }
}
