// What a turn of the search promises.

predicate IsTrueTurn(turn: Turn, formula: Formula, stop: StopRequest) {
  match turn
  case Paused => true
  case GivenUp => true
  case Answered(answer) => Answers(answer, formula.clauses.all, formula.variable_count, stop)
}
