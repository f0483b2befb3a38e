// What keeps the local search's indices in range. Nothing is claimed about what it finds.

predicate ListsClauses(walk: Walk) {
  && |walk.false_clauses| <= |walk.places| <= MAX_CLAUSES
  && forall k :: 0 <= k < |walk.false_clauses| ==> walk.false_clauses[k] < |walk.places|
}

predicate ValidWalk(index: Index, walk: Walk) {
  && |walk.values| == index.variable_count
  && |walk.true_counts| == |walk.places| == |index.clauses.all|
  && |walk.weights| == MOST_BREAKS + 1
  && ListsClauses(walk)
}
