// What a run keeps true, and what a turn of its search promises.

// The store's given clauses are the formula's, and after loading also definitions and other workers' clauses.
predicate Serves(run: Run, formula: Formula) {
  && formula.variable_count <= run.variable_count <= MAX_VARIABLES
  && VariablesBelow(run.solver.store.given, run.variable_count)
  && (HasModel(formula.clauses.all) ==> HasModelFrom(run.solver.store.given, run.base, formula.variable_count))
  && (run.loaded <= |formula.clauses.all| ==> run.solver.store.given == formula.clauses.all)
}

predicate IsInCrew(run: Run, formula: Formula, crew: Option<Crew>) {
  crew.Some? ==> BaseOf(crew.value) == run.base && HasBase(crew.value) == HasModel(formula.clauses.all)
}

predicate IsTrueTurn(turn: Turn, formula: Formula, stop: StopRequest) {
  match turn
  case Paused => true
  case GivenUp => true
  case Answered(answer) => Answers(answer, formula.clauses.all, formula.variable_count, stop)
}
