// The lists of occurrences miss no clause.

predicate MissesNoClause(occurrences: Occurrences, clauses: seq<seq<u32>>) {
  && |occurrences.lists| <= 0x1_0000_0000
  && (occurrences.room > 0 ==> ListsAll(occurrences.lists, clauses, |clauses|))
}

predicate Has(clauses: seq<seq<u32>>, slot: int, code: u32) {
  0 <= slot < |clauses| && code in clauses[slot]
}

predicate IsListed(lists: seq<seq<u32>>, slot: u32, code: u32) {
  code < |lists| && slot in lists[code]
}

predicate ListsAll(lists: seq<seq<u32>>, clauses: seq<seq<u32>>, end: int) {
  forall slot: u32, code: u32 {:trigger Has(clauses, slot, code)} ::
    slot < end && code > TRUE && Has(clauses, slot, code) ==> IsListed(lists, slot, code)
}

predicate IsEntered(before: seq<seq<u32>>, after: seq<seq<u32>>, slot: u32, clause: seq<u32>) {
  && (forall other: u32, code: u32 {:trigger IsListed(before, other, code)} {:trigger IsListed(after, other, code)} ::
    IsListed(before, other, code) ==> IsListed(after, other, code))
  && (forall code :: code in clause && code > TRUE ==> IsListed(after, slot, code))
}

predicate AreHolders(slots: seq<u32>, clauses: seq<seq<u32>>, code: u32) {
  && (forall k :: 0 <= k < |slots| ==> slots[k] < |clauses|)
  && (forall slot: u32 :: Has(clauses, slot, code) ==> slot in slots)
}
