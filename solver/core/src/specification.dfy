// What `solve` and the model checker promise. With each part's specification.dfy and the contracts that
// name these definitions, this is all that a reader has to agree with. `formula.clauses.all` is the
// list of a formula's clauses.

function Variable(literal: Literal): nat { literal.code / 2 }
predicate IsPositive(literal: Literal) { literal.code % 2 == 0 }

// A model gives variable v the value model[v]. Any variable past its end is false.
predicate Holds(model: seq<bool>, literal: Literal) {
  (Variable(literal) < |model| && model[Variable(literal)]) == IsPositive(literal)
}

predicate SatisfiesClause(model: seq<bool>, clause: seq<Literal>) {
  exists literal :: literal in clause && Holds(model, literal)
}

predicate Satisfies(model: seq<bool>, clauses: seq<seq<Literal>>) {
  forall i :: 0 <= i < |clauses| ==> SatisfiesClause(model, clauses[i])
}

predicate Answers(answer: Answer, clauses: seq<seq<Literal>>, variables: nat, stop: StopRequest) {
  match answer
  case Satisfiable(model) => |model| == variables && Satisfies(model, clauses)
  case Unsatisfiable => forall model :: !Satisfies(model, clauses)
  case Stopped => IsEverMade(stop)
}

predicate IsReached(limits: Limits, conflicts: nat, decisions: nat) {
  (limits.conflicts.Some? && conflicts >= limits.conflicts.value)
    || (limits.decisions.Some? && decisions >= limits.decisions.value)
}

// A search may also stop if the counts that it reports have reached a limit.
predicate AnswersWithin(outcome: Outcome, clauses: seq<seq<Literal>>, variables: nat, limits: Limits, stop: StopRequest) {
  Answers(outcome.answer, clauses, variables, stop)
    || (outcome.answer.Stopped? && IsReached(limits, outcome.statistics.conflicts, outcome.statistics.decisions))
}

// In a partial assignment, a variable that is `None` or past the end makes no literal true.
predicate HasTrueLiteral(clause: seq<Literal>, assignment: seq<Option<bool>>) {
  exists literal :: literal in clause && Variable(literal) < |assignment|
    && assignment[Variable(literal)] == Some(IsPositive(literal))
}

predicate PartialSatisfies(assignment: seq<Option<bool>>, clauses: seq<seq<Literal>>) {
  forall i :: 0 <= i < |clauses| ==> HasTrueLiteral(clauses[i], assignment)
}

function {:opaque} LiteralCount(clauses: seq<seq<Literal>>): (count: nat)
  ensures clauses == [] ==> count == 0
  decreases |clauses|
{
  if clauses == [] then 0 else LiteralCount(clauses[..|clauses| - 1]) + |clauses[|clauses| - 1]|
}

// `Formula::new` refuses only for a cause that is true.
predicate IsAtFault(error: FormulaError, variables: nat, clauses: seq<seq<Literal>>) {
  match error
  case TooManyVariables => variables > MAX_VARIABLES
  case TooManyClauses => |clauses| > MAX_CLAUSES
  case TooManyLiterals => LiteralCount(clauses) > MAX_LITERALS
  case UndeclaredVariable(literal) =>
    Variable(literal) >= variables && exists i :: 0 <= i < |clauses| && literal in clauses[i]
}
