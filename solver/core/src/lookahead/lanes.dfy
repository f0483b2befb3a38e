// The lanes' invariant. A lane is sound for a model if all its literals are true there. A model that
// agrees with a node keeps one lane of every pair sound, from the start of the probes to their end.

predicate HoldsCode(model: seq<bool>, code: nat) {
  (code / 2 < |model| && model[code / 2]) == (code % 2 == 0)
}

predicate IsTable(table: seq<Lanes>) { |table| % LANES == 0 && 0 < |table| <= 4 * MAX_VARIABLES }

predicate WeightsFit(weights: Weights, table: seq<Lanes>) {
  IsTable(table) && |weights.pulls| == |weights.scratch| <= |table| && |weights.pulls| % 2 == 0
}

// Dafny 2.3 cannot trigger a quantifier on an opaque predicate, so those that serve as triggers have
// a plain twin.
predicate IsSound(model: seq<bool>, table: seq<Lanes>, slot: int, lane: int) {
  IsSoundInFull(model, table, slot, lane)
}
predicate {:opaque} IsSoundInFull(model: seq<bool>, table: seq<Lanes>, slot: int, lane: int) {
  forall code :: 0 <= code < |table| && Bit(table[code], slot, lane) ==> HoldsCode(model, code)
}

predicate IsSoundThroughout(model: seq<bool>, table: seq<Lanes>, slot: int) {
  IsSoundThroughoutInFull(model, table, slot)
}
predicate {:opaque} IsSoundThroughoutInFull(model: seq<bool>, table: seq<Lanes>, slot: int) {
  forall lane :: IsSound(model, table, slot, lane)
}

predicate HasSoundLane(model: seq<bool>, table: seq<Lanes>, slot: int, pair: int) {
  IsSound(model, table, slot, 2 * pair) || IsSound(model, table, slot, 2 * pair + 1)
}

predicate Covers(model: seq<bool>, table: seq<Lanes>, slot: int) {
  CoversInFull(model, table, slot)
}
predicate {:opaque} CoversInFull(model: seq<bool>, table: seq<Lanes>, slot: int) {
  forall pair :: HasSoundLane(model, table, slot, pair)
}

// The pairs before this one, and this one in the slots before this one, have their probes.
predicate {:opaque} ProbesStarted(start: seq<Lanes>, table: seq<Lanes>, pair: int, slot: int) {
  forall model, s, p {:trigger IsSoundThroughout(model, start, s), HasSoundLane(model, table, s, p)} ::
    IsSoundThroughout(model, start, s) ==> HasSoundLane(model, table, s, p)
    && (0 <= s < SLOTS && (p > pair || (p == pair && s >= slot)) ==>
      IsSound(model, table, s, 2 * p) && IsSound(model, table, s, 2 * p + 1))
}

lemma NoProbesYet(table: seq<Lanes>)
  ensures ProbesStarted(table, table, 0, 0)
{
  reveal ProbesStarted(), IsSoundThroughoutInFull();
}

lemma OneMoreProbe(start: seq<Lanes>, before: seq<Lanes>, table: seq<Lanes>, pair: nat, slot: nat, variable: nat)
  requires ProbesStarted(start, before, pair, slot) && |table| == |before| && slot < SLOTS
  requires forall code, s, k :: 0 <= code < |table| && Bit(table[code], s, k) ==>
    Bit(before[code], s, k) || (s == slot && code / 2 == variable && k == 2 * pair + code % 2)
  ensures ProbesStarted(start, table, pair, slot + 1)
{
  forall model, s, k | IsSound(model, before, s, k)
    && (s != slot || k / 2 != pair || HoldsCode(model, 2 * variable + k % 2))
    ensures IsSound(model, table, s, k)
  {
    reveal IsSoundInFull();
  }
  reveal ProbesStarted();
  forall model, s, p | IsSoundThroughout(model, start, s)
    ensures HasSoundLane(model, table, s, p)
    ensures 0 <= s < SLOTS && (p > pair || (p == pair && s > slot)) ==>
      IsSound(model, table, s, 2 * p) && IsSound(model, table, s, 2 * p + 1)
  {
    assert HasSoundLane(model, before, s, p);
    assert HoldsCode(model, 2 * variable) || HoldsCode(model, 2 * variable + 1);
  }
}

lemma NextPair(start: seq<Lanes>, table: seq<Lanes>, pair: int)
  requires ProbesStarted(start, table, pair, SLOTS)
  ensures ProbesStarted(start, table, pair + 1, 0)
{
  reveal ProbesStarted();
}

lemma AllProbesStarted(start: seq<Lanes>, table: seq<Lanes>)
  requires ProbesStarted(start, table, LANES / 2, 0)
  ensures forall model, slot :: IsSoundThroughout(model, start, slot) ==> Covers(model, table, slot)
{
  reveal ProbesStarted(), CoversInFull();
}

predicate HaveFailed(table: seq<Lanes>, failed: Lanes) {
  forall model, slot, lane {:trigger IsSound(model, table, slot, lane)} ::
    IsSound(model, table, slot, lane) ==> !Bit(failed, slot, lane)
}

lemma BothSignsFail(table: seq<Lanes>, variable: nat)
  requires 2 * variable + 1 < |table|
  ensures HaveFailed(table, Lanes::bitand(table[2 * variable], table[2 * variable + 1]))
{
  reveal IsSoundInFull();
  var positive, negative := 2 * variable, 2 * variable + 1;
  assert forall model :: !HoldsCode(model, positive) || !HoldsCode(model, negative);
}

// The literals below `done` have gained lanes only where every model of the node makes them true.
predicate {:opaque} IsShared(start: seq<Lanes>, table: seq<Lanes>, done: nat) {
  && |table| == |start|
  && (forall code :: done <= code < |table| ==> table[code] == start[code])
  && forall model, code, s, k {:trigger Covers(model, start, s), Bit(table[code], s, k)} ::
    0 <= code < |table| && Covers(model, start, s) && Bit(table[code], s, k) ==>
    Bit(start[code], s, k) || HoldsCode(model, code)
}

lemma NothingShared(table: seq<Lanes>)
  ensures IsShared(table, table, 0)
{
  reveal IsShared();
}

lemma WholePairHasSoundLane(model: seq<bool>, table: seq<Lanes>, lanes: Lanes, slot: int, lane: int) returns (sound: int)
  requires Covers(model, table, slot) && Bit(Lanes::any(Lanes::whole_pairs(lanes)), slot, lane)
  ensures IsSound(model, table, slot, sound) && Bit(lanes, slot, sound)
{
  var even :| Bit(Lanes::whole_pairs(lanes), slot, even);
  reveal CoversInFull();
  assert HasSoundLane(model, table, slot, even / 2);
  sound := if IsSound(model, table, slot, even) then even else even + 1;
}

lemma OneMoreShared(start: seq<Lanes>, table: seq<Lanes>, failed: Lanes, code: nat)
  requires IsShared(start, table, code) && HaveFailed(start, failed) && code < |table|
  ensures var certain := Lanes::any(Lanes::whole_pairs(Lanes::bitor(table[code], failed)));
    IsShared(start, table[code := Lanes::bitor(table[code], certain)], code + 1)
{
  reveal IsShared();
  var either := Lanes::bitor(table[code], failed);
  forall model, s, k | Covers(model, start, s) && Bit(Lanes::any(Lanes::whole_pairs(either)), s, k)
    ensures HoldsCode(model, code)
  {
    var sound := WholePairHasSoundLane(model, start, either, s, k);
    reveal IsSoundInFull();
    assert Bit(start[code], s, sound);
  }
}

lemma CoverFollowsLanes(model: seq<bool>, start: seq<Lanes>, table: seq<Lanes>, slot: int)
  requires Covers(model, start, slot)
  requires forall lane :: IsSound(model, start, slot, lane) ==> IsSound(model, table, slot, lane)
  ensures Covers(model, table, slot)
{
  reveal CoversInFull();
  forall pair ensures HasSoundLane(model, table, slot, pair) {
    assert HasSoundLane(model, start, slot, pair);
  }
}

lemma SharingKeepsCover(start: seq<Lanes>, table: seq<Lanes>)
  requires IsShared(start, table, |table|)
  ensures forall model, slot :: Covers(model, start, slot) ==> Covers(model, table, slot)
{
  forall model, slot | Covers(model, start, slot) ensures Covers(model, table, slot) {
    reveal IsShared(), IsSoundInFull();
    CoverFollowsLanes(model, start, table, slot);
  }
}
