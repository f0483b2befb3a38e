// What holds between calls, and what a finding means.

predicate ValidSearch(search: Search) {
  && ValidModel(search.model) && HasRoom(search.clauses, |search.model.assignment.names|)
  && search.model.all == search.clauses.all && search.solver.store.given == search.clauses.all
}

predicate AreBelow(literals: seq<Literal>, count: nat) {
  forall k :: 0 <= k < |literals| ==> Variable(literals[k]) < count
}

predicate AreAssumable(assumed: seq<Literal>, search: Search) {
  |assumed| <= 2 * MAX_VARIABLES && AreBelow(assumed, |search.model.assignment.names|)
}

predicate IsModel(search: Search, assumed: seq<Literal>) {
  Satisfies(search.model.assignment.values, search.clauses.all) && HoldsAll(search.model.assignment.values, assumed)
}

// The numbered clauses are those that the caller has added.
predicate StandsFor(search: Search, added: seq<seq<Literal>>) {
  ValidSearch(search) && AreRenamed(search.clauses.all, added, search.model.assignment.names)
}

predicate IsTrueFinding(finding: Finding, search: Search, assumed: seq<Literal>) {
  match finding
  case Satisfied => IsModel(search, assumed)
  case Refuted(is_failed) => MarksFailed(search.clauses.all, assumed, is_failed)
  case Stopped => true
}
