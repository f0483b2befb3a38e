// What holds between calls, and what a verdict means.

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

predicate IsTrueVerdict(verdict: Verdict, search: Search, assumed: seq<Literal>, stop: StopRequest) {
  match verdict
  case Satisfied => IsModel(search, assumed)
  case Refuted(blamed) => Blames(search.clauses.all, assumed, blamed)
  case Stopped => IsEverMade(stop)
}
