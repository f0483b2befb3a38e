// What a run keeps true, and what a turn of its search promises.

// The store's given clauses are the formula's, and after loading also definitions.
predicate Serves(run: Run, formula: Formula) {
  && formula.variable_count <= run.variable_count <= MAX_VARIABLES
  && VariablesBelow(run.solver.store.given, run.variable_count)
  && (HasModel(formula.clauses.all) ==> HasModel(run.solver.store.given))
  && (run.loaded <= |formula.clauses.all| ==> run.solver.store.given == formula.clauses.all)
}

predicate IsTrueTurn(turn: Turn, formula: Formula, stop: StopRequest) {
  match turn
  case Paused => true
  case GivenUp => true
  case Answered(answer) => Answers(answer, formula.clauses.all, formula.variable_count, stop)
}
