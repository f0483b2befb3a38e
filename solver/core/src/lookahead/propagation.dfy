// Unit propagation keeps sound lanes sound.

predicate KeepsCover(lists: ClauseLists, start: seq<Lanes>, table: seq<Lanes>) {
  forall model, slot {:trigger Covers(model, start, slot)} ::
    Models(model, lists) && Covers(model, start, slot) ==> Covers(model, table, slot)
}

predicate {:opaque} IsPropagated(lists: ClauseLists, start: seq<Lanes>, table: seq<Lanes>) {
  forall model, s, k {:trigger IsSound(model, start, s, k)} ::
    Models(model, lists) && IsSound(model, start, s, k) ==> IsSound(model, table, s, k)
}

lemma NothingPropagated(lists: ClauseLists, table: seq<Lanes>)
  ensures IsPropagated(lists, table, table)
{
  reveal IsPropagated();
}

lemma PropagationKeepsCover(lists: ClauseLists, start: seq<Lanes>, table: seq<Lanes>)
  requires IsPropagated(lists, start, table)
  ensures KeepsCover(lists, start, table)
{
  reveal IsPropagated();
  forall model, slot | Models(model, lists) && Covers(model, start, slot) ensures Covers(model, table, slot) {
    CoverFollowsLanes(model, start, table, slot);
  }
}

function FalseIn(table: seq<Lanes>, literal: Literal): Lanes
  requires 2 * Variable(literal) + 1 < |table|
{
  table[Negated(literal).code]
}

function WithTrue(table: seq<Lanes>, literal: Literal, lanes: Lanes): seq<Lanes>
  requires 2 * Variable(literal) + 1 < |table|
{
  table[literal.code := Lanes::bitor(table[literal.code], lanes)]
}

lemma TrueIsNotFalse(model: seq<bool>, table: seq<Lanes>, slot: int, lane: int, literal: Literal)
  requires 2 * Variable(literal) + 1 < |table| && IsSound(model, table, slot, lane)
  ensures Holds(model, literal) ==> !Bit(FalseIn(table, literal), slot, lane)
  ensures Holds(model, literal) == HoldsCode(model, literal.code)
{
  reveal IsSoundInFull();
}

lemma BinaryRule(lists: ClauseLists, start: seq<Lanes>, table: seq<Lanes>, it: Binary)
  requires IsPropagated(lists, start, table) && it in lists.binary && ListsBelow(lists, |table| / 2)
  ensures IsPropagated(lists, start, WithTrue(WithTrue(table, it.a, FalseIn(table, it.b)), it.b, FalseIn(table, it.a)))
{
  reveal IsPropagated();
  var after := WithTrue(WithTrue(table, it.a, FalseIn(table, it.b)), it.b, FalseIn(table, it.a));
  forall model, s, k | Models(model, lists) && IsSound(model, table, s, k) ensures IsSound(model, after, s, k) {
    TrueIsNotFalse(model, table, s, k, it.a);
    TrueIsNotFalse(model, table, s, k, it.b);
    reveal IsSoundInFull();
  }
}

function AfterTernary(table: seq<Lanes>, it: Ternary): seq<Lanes>
  requires 2 * Max(Variable(it.a), Max(Variable(it.b), Variable(it.c))) + 1 < |table|
{
  var a, b, c := FalseIn(table, it.a), FalseIn(table, it.b), FalseIn(table, it.c);
  WithTrue(WithTrue(WithTrue(table, it.a, Lanes::bitand(b, c)), it.b, Lanes::bitand(a, c)), it.c, Lanes::bitand(a, b))
}

lemma TernaryRule(lists: ClauseLists, start: seq<Lanes>, table: seq<Lanes>, it: Ternary)
  requires IsPropagated(lists, start, table) && it in lists.ternary && ListsBelow(lists, |table| / 2)
  ensures IsPropagated(lists, start, AfterTernary(table, it))
{
  reveal IsPropagated();
  var after := AfterTernary(table, it);
  forall model, s, k | Models(model, lists) && IsSound(model, table, s, k) ensures IsSound(model, after, s, k) {
    TrueIsNotFalse(model, table, s, k, it.a);
    TrueIsNotFalse(model, table, s, k, it.b);
    TrueIsNotFalse(model, table, s, k, it.c);
    reveal IsSoundInFull();
  }
}

function AfterTwins(table: seq<Lanes>, it: Twins): seq<Lanes>
  requires TwinsBelow(it, |table| / 2)
{
  var shared := FalseIn(table, it.shared);
  var a, b, c, d := FalseIn(table, it.a), FalseIn(table, it.b), FalseIn(table, it.c), FalseIn(table, it.d);
  var first := WithTrue(table, it.shared, Lanes::bitor(Lanes::bitand(a, b), Lanes::bitand(c, d)));
  var second := WithTrue(WithTrue(first, it.a, Lanes::bitand(shared, b)), it.b, Lanes::bitand(shared, a));
  WithTrue(WithTrue(second, it.c, Lanes::bitand(shared, d)), it.d, Lanes::bitand(shared, c))
}

lemma TwinsRule(lists: ClauseLists, start: seq<Lanes>, table: seq<Lanes>, it: Twins)
  requires IsPropagated(lists, start, table) && it in lists.twins && ListsBelow(lists, |table| / 2)
  ensures IsPropagated(lists, start, AfterTwins(table, it))
{
  reveal IsPropagated();
  var after := AfterTwins(table, it);
  forall model, s, k | Models(model, lists) && IsSound(model, table, s, k) ensures IsSound(model, after, s, k) {
    TrueIsNotFalse(model, table, s, k, it.shared);
    TrueIsNotFalse(model, table, s, k, it.a);
    TrueIsNotFalse(model, table, s, k, it.b);
    TrueIsNotFalse(model, table, s, k, it.c);
    TrueIsNotFalse(model, table, s, k, it.d);
    reveal IsSoundInFull();
  }
}

predicate IsFalseAt(table: seq<Lanes>, clause: seq<Literal>, i: int, slot: int, lane: int) {
  0 <= i < |clause| && 2 * Variable(clause[i]) + 1 < |table| && Bit(FalseIn(table, clause[i]), slot, lane)
}

// Of the clause's first `done` literals, `all` has lanes where all are false, and `most` lanes where
// at most one is not.
predicate AreFalse(table: seq<Lanes>, clause: seq<Literal>, done: nat, all: Lanes, most: Lanes) {
  && (forall i, s, k {:trigger IsFalseAt(table, clause, i, s, k)} ::
    0 <= i < done && Bit(all, s, k) ==> IsFalseAt(table, clause, i, s, k))
  && forall i, j, s, k {:trigger IsFalseAt(table, clause, i, s, k), IsFalseAt(table, clause, j, s, k)} ::
    0 <= i < j < done && Bit(most, s, k) ==> IsFalseAt(table, clause, i, s, k) || IsFalseAt(table, clause, j, s, k)
}

predicate {:opaque} AddsOnlyUnits(start: seq<Lanes>, table: seq<Lanes>, clause: seq<Literal>) {
  && |table| == |start|
  && (forall code, s, k {:trigger Bit(start[code], s, k)} ::
    0 <= code < |table| && Bit(start[code], s, k) ==> Bit(table[code], s, k))
  && forall model, s, k {:trigger IsSound(model, start, s, k)} ::
    SatisfiesClause(model, clause) && IsSound(model, start, s, k) ==> IsSound(model, table, s, k)
}

lemma NoUnitsYet(table: seq<Lanes>, clause: seq<Literal>)
  ensures AddsOnlyUnits(table, table, clause)
{
  reveal AddsOnlyUnits();
}

lemma OneMoreUnit(start: seq<Lanes>, table: seq<Lanes>, clause: seq<Literal>, i: nat, all: Lanes, most: Lanes)
  requires AddsOnlyUnits(start, table, clause) && AreFalse(start, clause, |clause|, all, most)
  requires i < |clause| && ClauseBelow(clause, |table| / 2) && clause[i] in clause
  ensures AddsOnlyUnits(start,
    WithTrue(table, clause[i], Lanes::bitor(Lanes::bitand(most, Lanes::not(FalseIn(table, clause[i]))), all)), clause)
{
  reveal AddsOnlyUnits();
  var after := WithTrue(table, clause[i], Lanes::bitor(Lanes::bitand(most, Lanes::not(FalseIn(table, clause[i]))), all));
  forall model, s, k | SatisfiesClause(model, clause) && IsSound(model, start, s, k) ensures IsSound(model, after, s, k) {
    var literal: Literal :| literal in clause && Holds(model, literal);
    var j :| 0 <= j < |clause| && clause[j] == literal;
    TrueIsNotFalse(model, start, s, k, literal);
    assert !IsFalseAt(start, clause, j, s, k) && IsSound(model, table, s, k);
    assert i != j && Bit(most, s, k) ==> IsFalseAt(start, clause, i, s, k);
    reveal IsSoundInFull();
  }
}

lemma ClauseRule(lists: ClauseLists, start: seq<Lanes>, before: seq<Lanes>, table: seq<Lanes>, clause: seq<Literal>)
  requires IsPropagated(lists, start, before) && AddsOnlyUnits(before, table, clause) && clause in lists.other.all
  ensures IsPropagated(lists, start, table)
{
  reveal IsPropagated(), AddsOnlyUnits();
}
