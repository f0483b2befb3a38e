// What the analysis promises.

predicate IsTrueDiscovery(discovery: Discovery, formula: Formula, stop: StopRequest) {
  match discovery
  case Nothing => true
  case Answered(answer) => Answers(answer, formula.clauses.all, formula.variable_count, stop)
  case Simplified(simpler) => ValidFormula(simpler) && (HasModel(formula.clauses.all) ==> HasModel(simpler.clauses.all))
}
