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

predicate IsModelAssuming(model: seq<bool>, clauses: seq<seq<Literal>>, assumptions: seq<Literal>) {
  && CoversClauses(|model|, clauses) && CoversLiterals(|model|, assumptions)
  && Satisfies(model, clauses) && HoldsAll(model, assumptions)
}

predicate CannotHold(clauses: seq<seq<Literal>>, literals: seq<Literal>) {
  forall model :: Satisfies(model, clauses) ==> !HoldsAll(model, literals)
}

predicate AreFailed(failed: seq<Literal>, clauses: seq<seq<Literal>>, assumptions: seq<Literal>) {
  (forall literal :: literal in failed ==> literal in assumptions) && CannotHold(clauses, failed)
}

// A counter stays at the largest number, so that is as far as a limit can lie.
predicate HasSpent(limit: Option<u64>, before: u64, after: u64) {
  limit.Some? && after >= Min(before + limit.value, u64::MAX)
}

predicate MayStop(limits: Limits, before: Statistics, after: Statistics, stop: StopRequest) {
  IsEverMade(stop)
  || HasSpent(limits.conflicts, before.conflicts, after.conflicts)
  || HasSpent(limits.decisions, before.decisions, after.decisions)
}

predicate AreImplied(literals: seq<Literal>, clauses: seq<seq<Literal>>, assumptions: seq<Literal>) {
  forall model :: Satisfies(model, clauses) && HoldsAll(model, assumptions) ==> HoldsAll(model, literals)
}

predicate IsConsequence(clause: seq<Literal>, clauses: seq<seq<Literal>>) {
  forall model :: Satisfies(model, clauses) ==> SatisfiesClause(model, clause)
}
