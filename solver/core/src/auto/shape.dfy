// What a shape keeps of its formula.

predicate IsIndexOf(index: Index, formula: Formula) {
  ValidIndex(index) && index.variable_count <= formula.variable_count && SameModels(index.clauses.all, formula.clauses.all)
}

predicate IsShapeOf(shape: Shape, formula: Formula) {
  match shape
  case Structured => true
  case Random(index) => IsIndexOf(index, formula)
  case LargeRandom => true
}
