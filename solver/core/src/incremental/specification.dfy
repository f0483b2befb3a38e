// What the calls of a `Session` promise. `clauses` are all that have been added.

predicate HoldsAll(model: seq<bool>, literals: seq<Literal>) {
  forall k :: 0 <= k < |literals| ==> Holds(model, literals[k])
}

// `Holds` takes a variable past a model's end for false, so a model's length needs its own promise.
predicate CoversLiterals(count: nat, literals: seq<Literal>) {
  forall literal :: literal in literals ==> Variable(literal) < count
}

predicate CoversClauses(count: nat, clauses: seq<seq<Literal>>) {
  forall i :: 0 <= i < |clauses| ==> CoversLiterals(count, clauses[i])
}

// Naming literals raises the count of variables just as far as they need.
predicate GrowsToCover(before: nat, after: nat, literals: seq<Literal>) {
  && before <= after && CoversLiterals(after, literals)
  && (after == before || exists literal :: literal in literals && after == Variable(literal) + 1)
}

predicate AnswersAssuming(
  answer: Answer, clauses: seq<seq<Literal>>, assumptions: seq<Literal>, failed: seq<Literal>, stop: StopRequest
) {
  match answer
  case Satisfiable(model) =>
    && CoversClauses(|model|, clauses) && CoversLiterals(|model|, assumptions)
    && Satisfies(model, clauses) && HoldsAll(model, assumptions)
  case Unsatisfiable =>
    && (forall literal :: literal in failed ==> literal in assumptions)
    && forall model :: Satisfies(model, clauses) ==> !HoldsAll(model, failed)
  case Stopped => IsEverMade(stop)
}
