// Occurrence lists, and why sorting and dropping repeats keep a formula's meaning.

function Negated(literal: Literal): Literal { literal.negated() }

lemma CodeTellsLiteral(literal: Literal)
  ensures forall other: Literal {:trigger other.code} :: other.code == literal.code ==> other == literal
{
  forall other: Literal | other.code == literal.code ensures other == literal {}
}

// The paper's positiveLiteralsToClauses and negativeLiteralsToClauses, in one table.
predicate ListsOccurrences(lists: seq<seq<u32>>, clauses: seq<seq<Literal>>, done: nat)
  requires done <= |clauses|
{
  && (forall code :: 0 <= code < |lists| ==> AscendingBelow(lists[code], done))
  && (forall literal: Literal, i {:trigger i in lists[literal.code]} {:trigger literal in clauses[i]} ::
        literal.code < |lists| && 0 <= i < done ==> (i in lists[literal.code] <==> literal in clauses[i]))
}

predicate HasSizes(index: Index) {
  && index.variable_count <= MAX_VARIABLES
  && IsFlat(index.clauses)
  && |index.occurrences| == 2 * index.variable_count
  && VariablesBelow(index.clauses.all, index.variable_count)
  && forall i :: 0 <= i < |index.clauses.all| ==> |index.clauses.all[i]| <= 2 * index.variable_count
}

predicate {:opaque} ValidOccurrences(index: Index) {
  && ListsOccurrences(index.occurrences, index.clauses.all, |index.clauses.all|)
  && forall i :: 0 <= i < |index.clauses.all| ==> Distinct(index.clauses.all[i])
}

predicate ValidIndex(index: Index) { HasSizes(index) && ValidOccurrences(index) }

lemma OccurrencesOf(index: Index, literal: Literal)
  requires ValidIndex(index) && Variable(literal) < index.variable_count
  ensures AscendingBelow(index.occurrences[literal.code], |index.clauses.all|)
  ensures forall i :: 0 <= i < |index.clauses.all| ==>
    (i in index.occurrences[literal.code] <==> literal in index.clauses.all[i])
{
  reveal ValidOccurrences();
}

predicate SameModels(these: seq<seq<Literal>>, those: seq<seq<Literal>>) {
  forall model {:trigger Satisfies(model, these)} {:trigger Satisfies(model, those)} ::
    Satisfies(model, these) <==> Satisfies(model, those)
}

// While the lists are made: they are right for the clauses before `done`, and for the literals of
// clause `done` that have been seen.
predicate ListsSoFar(lists: seq<seq<u32>>, clauses: seq<seq<Literal>>, done: nat, seen: seq<Literal>)
  requires done < |clauses|
{
  && (forall code :: 0 <= code < |lists| ==> AscendingBelow(lists[code], done + 1))
  && (forall literal: Literal, i {:trigger i in lists[literal.code]} ::
        literal.code < |lists| && 0 <= i <= done ==>
        (i in lists[literal.code] <==> if i < done then literal in clauses[i] else literal in seen))
}

lemma ListsOneMore(lists: seq<seq<u32>>, clauses: seq<seq<Literal>>, done: u32, seen: seq<Literal>, literal: Literal)
  requires done < |clauses| && literal.code < |lists| && ListsSoFar(lists, clauses, done, seen)
  ensures var list := lists[literal.code]; |list| <= done + 1 && ListsSoFar(
    if list != [] && Last(list) == done then lists else lists[literal.code := list + [done]],
    clauses, done, seen + [literal])
{
  var list := lists[literal.code];
  AscendingIsShort(list, done + 1);
  assert list != [] ==> Last(list) in list;
}

// A literal's place in the order -n, ..., -1, 1, ..., n.
function Rank(literal: Literal, variables: nat): int {
  if IsPositive(literal) then variables + Variable(literal) else variables - 1 - Variable(literal)
}

// `sorted` has, once each and in order, the literals of `clause` that rank below `rank`.
predicate {:opaque} SortedUpTo(sorted: seq<Literal>, clause: seq<Literal>, variables: nat, rank: int) {
  && |sorted| <= rank
  && (forall literal :: literal in sorted <==> literal in clause && Rank(literal, variables) < rank)
  && forall i, j :: 0 <= i < j < |sorted| ==> Rank(sorted[i], variables) < Rank(sorted[j], variables)
}

// The clauses in `served` have been given the literal of this rank already.
predicate AllSortedUpTo(sorted: seq<seq<Literal>>, clauses: seq<seq<Literal>>, variables: nat, rank: int, served: seq<u32>) {
  && |sorted| == |clauses|
  && forall i :: 0 <= i < |clauses| ==>
    SortedUpTo(sorted[i], clauses[i], variables, if i in served then rank + 1 else rank)
}

lemma NothingSorted(sorted: seq<seq<Literal>>, clauses: seq<seq<Literal>>, variables: nat)
  requires |sorted| == |clauses| && forall i :: 0 <= i < |sorted| ==> sorted[i] == []
  requires VariablesBelow(clauses, variables)
  ensures AllSortedUpTo(sorted, clauses, variables, 0, [])
{
  reveal SortedUpTo();
}

lemma SortsOneMore(sorted: seq<Literal>, clause: seq<Literal>, variables: nat, literal: Literal)
  requires SortedUpTo(sorted, clause, variables, Rank(literal, variables))
  ensures SortedUpTo(if literal in clause then sorted + [literal] else sorted, clause, variables, Rank(literal, variables) + 1)
{
  reveal SortedUpTo();
  assert forall i :: 0 <= i < |sorted| ==> sorted[i] in sorted;
  assert forall other: Literal :: Rank(other, variables) == Rank(literal, variables) ==> other.code == literal.code;
}

lemma SortedAreFew(sorted: seq<Literal>, clause: seq<Literal>, variables: nat, rank: int)
  requires SortedUpTo(sorted, clause, variables, rank)
  ensures |sorted| <= |clause|
{
  reveal SortedUpTo();
  DistinctAreFew(sorted, clause);
}

lemma ServesOneMore(sorted: seq<seq<Literal>>, clauses: seq<seq<Literal>>, lists: seq<seq<u32>>, variables: nat, literal: Literal, k: nat)
  requires ListsOccurrences(lists, clauses, |clauses|) && literal.code < |lists| && k < |lists[literal.code]|
  requires AllSortedUpTo(sorted, clauses, variables, Rank(literal, variables), lists[literal.code][..k])
  ensures var list := lists[literal.code]; list[k] < |sorted| && |sorted[list[k]]| < |clauses[list[k]]|
    && AllSortedUpTo(sorted[list[k] := sorted[list[k]] + [literal]], clauses, variables, Rank(literal, variables), list[..k + 1])
{
  var list := lists[literal.code];
  assert list[k] in list && list[k] !in list[..k];
  SortsOneMore(sorted[list[k]], clauses[list[k]], variables, literal);
  SortedAreFew(sorted[list[k]] + [literal], clauses[list[k]], variables, Rank(literal, variables) + 1);
  PrefixGrows(list, k);
}

lemma ServedAll(sorted: seq<seq<Literal>>, clauses: seq<seq<Literal>>, lists: seq<seq<u32>>, variables: nat, literal: Literal)
  requires ListsOccurrences(lists, clauses, |clauses|) && literal.code < |lists|
  requires AllSortedUpTo(sorted, clauses, variables, Rank(literal, variables), lists[literal.code][..|lists[literal.code]|])
  ensures AllSortedUpTo(sorted, clauses, variables, Rank(literal, variables) + 1, [])
{
  var list := lists[literal.code];
  assert list[..|list|] == list;
  forall i | 0 <= i < |clauses| && i !in list
    ensures SortedUpTo(sorted[i], clauses[i], variables, Rank(literal, variables) + 1)
  {
    SortsOneMore(sorted[i], clauses[i], variables, literal);
  }
}

lemma SortingKeepsMeaning(index: Index, clauses: seq<seq<Literal>>)
  requires index.variable_count <= MAX_VARIABLES && IsFlat(index.clauses)
  requires VariablesBelow(clauses, index.variable_count)
  requires |index.occurrences| == 2 * index.variable_count
  requires ListsOccurrences(index.occurrences, clauses, |clauses|)
  requires AllSortedUpTo(index.clauses.all, clauses, index.variable_count, 2 * index.variable_count, [])
  ensures ValidIndex(index) && SameModels(index.clauses.all, clauses)
{
  forall i | 0 <= i < |clauses|
    ensures |index.clauses.all[i]| <= 2 * index.variable_count && Distinct(index.clauses.all[i])
    ensures forall literal :: literal in index.clauses.all[i] <==> literal in clauses[i]
  {
    reveal SortedUpTo();
  }
  reveal ValidOccurrences();
  assert forall model, i :: 0 <= i < |clauses| ==>
    (SatisfiesClause(model, index.clauses.all[i]) <==> SatisfiesClause(model, clauses[i]));
}

// The lengths of a variable's two occurrence lists fit in any integer type that counts clauses.
lemma FewOccurrences(index: Index, literal: Literal)
  requires ValidIndex(index) && Variable(literal) < index.variable_count
  ensures |index.occurrences[literal.code]| <= |index.clauses.all|
  ensures |index.occurrences[Negated(literal).code]| <= |index.clauses.all|
{
  OccurrencesOf(index, literal);
  OccurrencesOf(index, Negated(literal));
  AscendingIsShort(index.occurrences[literal.code], |index.clauses.all|);
  AscendingIsShort(index.occurrences[Negated(literal).code], |index.clauses.all|);
}
