// How slots and arena hold the clauses.

predicate ValidStore(store: Store) {
  && |store.slots| == |store.clauses| <= MOST_SLOTS
  && |store.arena| <= LONGEST_ARENA + LONGEST
  && (forall k :: 0 <= k < |store.free_slots| ==> store.free_slots[k] < |store.slots|)
  && SlotsHold(store.slots, store.arena, store.clauses)
}

predicate Fits(slot: Slot, arena: seq<u32>) {
  match slot
  case Free => true
  case Short(short) => true
  case Long(span) => span.start <= span.end <= |arena| && span.end - span.start <= LONGEST
}

function Codes(slot: Slot, arena: seq<u32>): seq<u32> requires Fits(slot, arena) {
  match slot
  case Free => [TRUE]
  case Short(short) => [short.a, short.b, short.c, short.d, short.e]
  case Long(span) => arena[span.start..span.end]
}

predicate HoldsClause(slot: Slot, arena: seq<u32>, clause: seq<u32>) {
  Fits(slot, arena) && Codes(slot, arena) == clause
}

predicate IsIn(span: Span, arena: seq<u32>, clause: seq<u32>) {
  span.start <= span.end <= |arena| && arena[span.start..span.end] == clause
}

predicate {:opaque} SlotsHold(slots: seq<Slot>, arena: seq<u32>, clauses: seq<seq<u32>>) {
  |slots| == |clauses| && forall i :: 0 <= i < |slots| ==> HoldsClause(slots[i], arena, clauses[i])
}

// The slot has the clause, perhaps filled up, and the others are as before.
predicate IsInserted(before: seq<seq<u32>>, after: seq<seq<u32>>, slot: nat, clause: seq<u32>) {
  && slot < |after|
  && (forall i :: 0 <= i < |after| && i != slot ==> i < |before| && after[i] == before[i])
  && (forall code :: code in clause ==> code in after[slot])
  && (forall code :: code in after[slot] ==> code in clause || code == FALSE)
}

lemma SlotHolds(store: Store, slot: nat)
  requires ValidStore(store) && slot < |store.slots|
  ensures HoldsClause(store.slots[slot], store.arena, store.clauses[slot])
{
  reveal SlotsHold();
}

lemma ArenaGrows(slots: seq<Slot>, arena: seq<u32>, clauses: seq<seq<u32>>, more: seq<u32>)
  requires SlotsHold(slots, arena, clauses)
  ensures SlotsHold(slots, arena + more, clauses) && (arena + more)[|arena|..|arena| + |more|] == more
{
  reveal SlotsHold();
  forall i | 0 <= i < |slots| ensures HoldsClause(slots[i], arena + more, clauses[i]) {
    assert HoldsClause(slots[i], arena, clauses[i]);
  }
}

lemma OneMoreSlotHolds(slots: seq<Slot>, arena: seq<u32>, clauses: seq<seq<u32>>, done: nat)
  requires done < |slots| == |clauses| && SlotsHold(slots[..done], arena, clauses[..done])
  requires HoldsClause(slots[done], arena, clauses[done])
  ensures SlotsHold(slots[..done + 1], arena, clauses[..done + 1])
{
  reveal SlotsHold();
  PrefixGrows(slots, done);
  PrefixGrows(clauses, done);
}
