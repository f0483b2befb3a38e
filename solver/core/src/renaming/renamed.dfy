// Why an answer for the renamed formula is one for the formula.

predicate ValidNumbering(numbering: Numbering, count: nat) {
  && count <= MAX_VARIABLES && |numbering.pages| == count / PAGE + 1
  && |numbering.numbers| <= 2 * MAX_VARIABLES + PAGE
  && forall page :: 0 <= page < |numbering.pages| ==> numbering.pages[page] + PAGE <= |numbering.numbers|
}

predicate AreAscendingNames(names: seq<usize>, count: int) {
  && |names| <= count
  && (forall v :: 0 <= v < |names| ==> names[v] < count)
  && forall v, w :: 0 <= v < w < |names| ==> names[v] < names[w]
}

predicate IsRenamed(literal: Literal, given: Literal, names: seq<usize>) {
  Variable(literal) < |names| && names[Variable(literal)] == Variable(given) && IsPositive(literal) == IsPositive(given)
}

predicate ClauseIsRenamed(clause: seq<Literal>, given: seq<Literal>, names: seq<usize>) {
  |clause| == |given| && forall k :: 0 <= k < |given| ==> IsRenamed(clause[k], given[k], names)
}

predicate AreRenamed(clauses: seq<seq<Literal>>, given: seq<seq<Literal>>, names: seq<usize>) {
  |clauses| == |given| && forall i :: 0 <= i < |given| ==> ClauseIsRenamed(clauses[i], given[i], names)
}

predicate Renames(renaming: Renaming, formula: Formula) {
  && ValidFormula(renaming.formula) && renaming.formula.variable_count == |renaming.names|
  && AreAscendingNames(renaming.names, formula.variable_count)
  && AreRenamed(renaming.formula.clauses.all, formula.clauses.all, renaming.names)
}

// Each new variable has the value of the old one.
predicate Matches(whole: seq<bool>, model: seq<bool>, names: seq<usize>) {
  |model| == |names| && forall v :: 0 <= v < |names| ==> model[v] == (names[v] < |whole| && whole[names[v]])
}

lemma RenamedAreBelow(clauses: seq<seq<Literal>>, given: seq<seq<Literal>>, names: seq<usize>)
  requires AreRenamed(clauses, given, names)
  ensures VariablesBelow(clauses, |names|)
{}

lemma MatchingModelsAgree(
  clauses: seq<seq<Literal>>, given: seq<seq<Literal>>, names: seq<usize>, whole: seq<bool>, model: seq<bool>
)
  requires AreRenamed(clauses, given, names) && Matches(whole, model, names)
  ensures Satisfies(whole, given) <==> Satisfies(model, clauses)
{
  forall i | 0 <= i < |given| ensures SatisfiesClause(whole, given[i]) <==> SatisfiesClause(model, clauses[i]) {
    assert ClauseIsRenamed(clauses[i], given[i], names);
    assert forall k :: 0 <= k < |given[i]| ==>
      given[i][k] in given[i] && clauses[i][k] in clauses[i] && Holds(whole, given[i][k]) == Holds(model, clauses[i][k]);
  }
}

lemma MatchingModel(whole: seq<bool>, names: seq<usize>) returns (model: seq<bool>)
  ensures Matches(whole, model, names)
  decreases |names|
{
  model := [];
  if names != [] {
    var first := MatchingModel(whole, Init(names));
    model := first + [Last(names) < |whole| && whole[Last(names)]];
  }
}

lemma RenamingKeepsModels(renaming: Renaming, given: seq<seq<Literal>>)
  requires AreRenamed(renaming.formula.clauses.all, given, renaming.names)
  ensures (forall model :: !Satisfies(model, renaming.formula.clauses.all)) ==> forall whole :: !Satisfies(whole, given)
{
  forall whole | Satisfies(whole, given) ensures exists model :: Satisfies(model, renaming.formula.clauses.all) {
    var model := MatchingModel(whole, renaming.names);
    MatchingModelsAgree(renaming.formula.clauses.all, given, renaming.names, whole, model);
  }
}
