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
  && IsFlat(lists.other) && lists.longest <= 2 * MAX_VARIABLES
  && (forall it {:trigger it in lists.binary} :: it in lists.binary ==> Variable(it.a) < count && Variable(it.b) < count)
  && (forall it {:trigger it in lists.ternary} :: it in lists.ternary ==> TernaryBelow(it, count))
  && (forall it {:trigger it in lists.twins} :: it in lists.twins ==> TwinsBelow(it, count))
  && forall it {:trigger it in lists.other.all} :: it in lists.other.all ==> ClauseBelow(it, count) && |it| <= lists.longest
}

// The lists are no longer than so many clauses can make them.
predicate HasAdded(lists: ClauseLists, added: nat) {
  && IsFlat(lists.other) && lists.other.open == []
  && |lists.ternary| <= added && |lists.other.all| <= added
  && |lists.other.literals| <= added * (2 * MAX_VARIABLES)
}

predicate Models(model: seq<bool>, lists: ClauseLists) {
  && (forall it {:trigger it in lists.binary} :: it in lists.binary ==> Holds(model, it.a) || Holds(model, it.b))
  && (forall it {:trigger it in lists.ternary} :: it in lists.ternary ==> TernaryHolds(model, it))
  && (forall it {:trigger it in lists.twins} :: it in lists.twins ==>
    TernaryHolds(model, Ternary(it.shared, it.a, it.b)) && TernaryHolds(model, Ternary(it.shared, it.c, it.d)))
  && forall it {:trigger it in lists.other.all} :: it in lists.other.all ==> SatisfiesClause(model, it)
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
  && 2 * Variable(literal) + 1 < |state.truth| && State::is_unset(state, literal)
}

function Renumbered(literal: Literal, state: State, numbers: seq<usize>): Literal
  requires IsLeft(literal, state, numbers)
{
  Literal::of(numbers[Variable(literal)], IsPositive(literal))
}

function Rest(clause: seq<Literal>, state: State, numbers: seq<usize>): seq<Literal> decreases |clause| {
  if clause == [] then [] else Rest(Init(clause), state, numbers)
    + if IsLeft(Last(clause), state, numbers) then [Renumbered(Last(clause), state, numbers)] else []
}

lemma RestHas(clause: seq<Literal>, state: State, numbers: seq<usize>, literal: Literal)
  requires literal in clause && IsLeft(literal, state, numbers)
  ensures Renumbered(literal, state, numbers) in Rest(clause, state, numbers)
  decreases |clause|
{
  assert clause == Init(clause) + [Last(clause)];
  if literal != Last(clause) { RestHas(Init(clause), state, numbers, literal); }
}

lemma RestComesFrom(clause: seq<Literal>, state: State, numbers: seq<usize>, it: Literal) returns (literal: Literal)
  requires it in Rest(clause, state, numbers)
  ensures literal in clause && IsLeft(literal, state, numbers) && it == Renumbered(literal, state, numbers)
  decreases |clause|
{
  literal := Last(clause);
  if it in Rest(Init(clause), state, numbers) { literal := RestComesFrom(Init(clause), state, numbers, it); }
}

predicate Extends(model: seq<bool>, index: Index, trail: seq<Literal>) {
  Satisfies(model, index.clauses.all) && Agrees(model, trail)
}

function {:opaque} Renamed(model: seq<bool>, names: seq<usize>): (renamed: seq<bool>)
  ensures |renamed| == |names|
  ensures forall v :: 0 <= v < |names| ==> renamed[v] == (names[v] < |model| && model[names[v]])
  decreases |names|
{
  if names == [] then [] else Renamed(model, Init(names)) + [Last(names) < |model| && model[Last(names)]]
}

lemma RestIsSatisfied(index: Index, state: State, names: seq<usize>, numbers: seq<usize>, i: nat, rest: seq<Literal>, model: seq<bool>)
  requires Valid(index, state) && i < |index.clauses.all| && state.true_counts[i] == 0
  requires forall v :: 0 <= v < index.variable_count ==> IsNumbered(index, state, names, numbers, v)
  requires AreNames(index, names) && rest == Rest(index.clauses.all[i], state, numbers)
  ensures ClauseBelow(rest, |names|)
  ensures Extends(model, index, state.trail) ==> SatisfiesClause(Renamed(model, names), rest)
{
  forall it: Literal | it in rest ensures Variable(it) < |names| {
    var literal := RestComesFrom(index.clauses.all[i], state, numbers, it);
    NameLeadsBack(index, state, names, numbers, i, literal);
  }
  if Extends(model, index, state.trail) {
    assert SatisfiesClause(model, index.clauses.all[i]);
    var literal: Literal :| literal in index.clauses.all[i] && Holds(model, literal);
    CountIsZero(index.clauses.all[i], state.trail, true);
    assert literal !in state.trail && Negated(literal) !in state.trail;
    assert State::is_unset(state, literal);
    NameLeadsBack(index, state, names, numbers, i, literal);
    assert IsNumbered(index, state, names, numbers, Variable(literal));
    RestHas(index.clauses.all[i], state, numbers, literal);
    assert Holds(Renamed(model, names), Renumbered(literal, state, numbers));
  }
}

lemma NameLeadsBack(index: Index, state: State, names: seq<usize>, numbers: seq<usize>, i: nat, literal: Literal)
  requires ValidIndex(index) && i < |index.clauses.all| && literal in index.clauses.all[i]
  requires IsNumbered(index, state, names, numbers, Variable(literal)) && State::is_unset(state, literal)
  ensures numbers[Variable(literal)] < |names| && names[numbers[Variable(literal)]] == Variable(literal)
{
  OccurrencesOf(index, literal);
  assert i in index.occurrences[literal.code];
}
