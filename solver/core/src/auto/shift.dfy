predicate IsTrueEnding(ending: Ending, formula: Formula, stop: StopRequest) {
  match ending case Searched(turn) => IsTrueTurn(turn, formula, stop) case Analysed(analysis) => true
}
