// The residual formula has a model if the formula has one. The converse is not needed, as every
// model is checked against the formula itself.

predicate ClauseBelow(clause: seq<Literal>, count: int) {
  forall literal: Literal {:trigger literal in clause} :: literal in clause ==> Variable(literal) < count
}

predicate TernaryBelow(it: Ternary, count: int) {
  Variable(it.a) < count && Variable(it.b) < count && Variable(it.c) < count
}

predicate TwinsBelow(it: Twins, count: int) {
  TernaryBelow(Ternary(it.shared, it.a, it.b), count) && TernaryBelow(Ternary(it.shared, it.c, it.d), count)
}

predicate TernaryHolds(model: seq<bool>, it: Ternary) {
  Holds(model, it.a) || Holds(model, it.b) || Holds(model, it.c)
}

predicate ListsBelow(lists: ClauseLists, count: int) {
  && lists.longest <= 2 * MAX_VARIABLES
  && (forall it {:trigger it in lists.binary} :: it in lists.binary ==> Variable(it.a) < count && Variable(it.b) < count)
  && (forall it {:trigger it in lists.ternary} :: it in lists.ternary ==> TernaryBelow(it, count))
  && (forall it {:trigger it in lists.twins} :: it in lists.twins ==> TwinsBelow(it, count))
  && forall it {:trigger it in lists.other} :: it in lists.other ==> ClauseBelow(it, count) && |it| <= lists.longest
}

predicate Models(model: seq<bool>, lists: ClauseLists) {
  && (forall it {:trigger it in lists.binary} :: it in lists.binary ==> Holds(model, it.a) || Holds(model, it.b))
  && (forall it {:trigger it in lists.ternary} :: it in lists.ternary ==> TernaryHolds(model, it))
  && (forall it {:trigger it in lists.twins} :: it in lists.twins ==>
    TernaryHolds(model, Ternary(it.shared, it.a, it.b)) && TernaryHolds(model, Ternary(it.shared, it.c, it.d)))
  && forall it {:trigger it in lists.other} :: it in lists.other ==> SatisfiesClause(model, it)
}

// The clauses after a rearrangement follow from those before it.
predicate Follow(before: ClauseLists, after: ClauseLists, count: int) {
  && ListsBelow(after, count)
  && forall model {:trigger Models(model, before)} :: Models(model, before) ==> Models(model, after)
}

predicate AreWaiting(waiting: seq<Option<Ternary>>, clauses: seq<Ternary>) {
  forall code :: 0 <= code < |waiting| && waiting[code].Some? ==>
    waiting[code].value in clauses && waiting[code].value.a.code == code
}

predicate AreNames(index: Index, names: seq<usize>) {
  |names| <= index.variable_count && forall v :: 0 <= v < |names| ==> names[v] < index.variable_count
}

// If the variable is unset and occurs, its number leads back to it.
predicate IsNumbered(index: Index, state: State, names: seq<usize>, numbers: seq<usize>, v: nat) {
  && v < |numbers| && 2 * v + 1 < |state.truth| == |index.occurrences|
  && (!state.truth[2 * v] && !state.truth[2 * v + 1] && |index.occurrences[2 * v]| + |index.occurrences[2 * v + 1]| > 0
    ==> numbers[v] < |names| && names[numbers[v]] == v)
}

predicate IsLeft(literal: Literal, state: State, numbers: seq<usize>) {
  && Variable(literal) < |numbers| && numbers[Variable(literal)] < MAX_VARIABLES
  && 2 * Variable(literal) + 1 < |state.truth| && State_is_unset(state, literal)
}

function Renumbered(literal: Literal, state: State, numbers: seq<usize>): Literal
  requires IsLeft(literal, state, numbers)
{
  Literal_of(numbers[Variable(literal)], IsPositive(literal))
}

function Rest(clause: seq<Literal>, state: State, numbers: seq<usize>): seq<Literal> {
  if clause == [] then [] else Rest(Init(clause), state, numbers)
    + if IsLeft(Last(clause), state, numbers) then [Renumbered(Last(clause), state, numbers)] else []
}

lemma RestHas(clause: seq<Literal>, state: State, numbers: seq<usize>, literal: Literal)
  requires literal in clause && IsLeft(literal, state, numbers)
  ensures Renumbered(literal, state, numbers) in Rest(clause, state, numbers)
{
  assert clause == Init(clause) + [Last(clause)];
  if literal != Last(clause) { RestHas(Init(clause), state, numbers, literal); }
}

lemma {:induction false} RestComesFrom(clause: seq<Literal>, state: State, numbers: seq<usize>, it: Literal) returns (literal: Literal)
  requires it in Rest(clause, state, numbers)
  ensures literal in clause && IsLeft(literal, state, numbers) && it == Renumbered(literal, state, numbers)
{
  literal := Last(clause);
  if it in Rest(Init(clause), state, numbers) { literal := RestComesFrom(Init(clause), state, numbers, it); }
}

function {:opaque} SomeModel(index: Index, trace: seq<Literal>): (model: seq<bool>)
  ensures Extensible(index, trace) ==> Satisfies(model, index.clauses) && Agrees(model, trace)
{
  reveal Extensible();
  if Extensible(index, trace) then var it :| Satisfies(it, index.clauses) && Agrees(it, trace); it else []
}

function {:opaque} Renamed(model: seq<bool>, names: seq<usize>): (renamed: seq<bool>)
  ensures |renamed| == |names|
  ensures forall v :: 0 <= v < |names| ==> renamed[v] == (names[v] < |model| && model[names[v]])
{
  if names == [] then [] else Renamed(model, Init(names)) + [Last(names) < |model| && model[Last(names)]]
}

function {:opaque} ResidualModel(index: Index, trace: seq<Literal>, names: seq<usize>): seq<bool> {
  Renamed(SomeModel(index, trace), names)
}

lemma {:induction false} RestIsSatisfied(index: Index, state: State, names: seq<usize>, numbers: seq<usize>, i: nat, rest: seq<Literal>)
  requires Valid(index, state) && i < |index.clauses| && state.true_counts[i] == 0
  requires forall v :: 0 <= v < index.variable_count ==> IsNumbered(index, state, names, numbers, v)
  requires AreNames(index, names) && rest == Rest(index.clauses[i], state, numbers)
  ensures ClauseBelow(rest, |names|)
  ensures Extensible(index, state.trace) ==> SatisfiesClause(ResidualModel(index, state.trace, names), rest)
{
  forall it: Literal | it in rest ensures Variable(it) < |names| {
    var literal := RestComesFrom(index.clauses[i], state, numbers, it);
    NameLeadsBack(index, state, names, numbers, i, literal);
  }
  if Extensible(index, state.trace) {
    var model := SomeModel(index, state.trace);
    assert SatisfiesClause(model, index.clauses[i]);
    var literal: Literal :| literal in index.clauses[i] && Holds(model, literal);
    CountIsZero(index.clauses[i], state.trace, true);
    assert literal !in state.trace && Negated(literal) !in state.trace;
    assert State_is_unset(state, literal);
    NameLeadsBack(index, state, names, numbers, i, literal);
    assert IsNumbered(index, state, names, numbers, Variable(literal));
    RestHas(index.clauses[i], state, numbers, literal);
    reveal ResidualModel();
    assert Holds(ResidualModel(index, state.trace, names), Renumbered(literal, state, numbers));
  }
}

lemma NameLeadsBack(index: Index, state: State, names: seq<usize>, numbers: seq<usize>, i: nat, literal: Literal)
  requires ValidIndex(index) && i < |index.clauses| && literal in index.clauses[i]
  requires IsNumbered(index, state, names, numbers, Variable(literal)) && State_is_unset(state, literal)
  ensures numbers[Variable(literal)] < |names| && names[numbers[Variable(literal)]] == Variable(literal)
{
  OccurrencesOf(index, literal);
  assert i in index.occurrences[literal.code];
}
