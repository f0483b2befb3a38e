// What a call of `Session::solve_assuming` promises. `clauses` are all that have been added.

predicate HoldsAll(model: seq<bool>, literals: seq<Literal>) {
  forall k :: 0 <= k < |literals| ==> Holds(model, literals[k])
}

predicate AnswersAssuming(
  answer: Answer, clauses: seq<seq<Literal>>, assumptions: seq<Literal>, failed: seq<Literal>, stop: StopRequest
) {
  match answer
  case Satisfiable(model) => Satisfies(model, clauses) && HoldsAll(model, assumptions)
  case Unsatisfiable =>
    && (forall literal :: literal in failed ==> literal in assumptions)
    && forall model :: Satisfies(model, clauses) ==> !HoldsAll(model, failed)
  case Stopped => IsEverMade(stop)
}
