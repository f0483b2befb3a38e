// Each name has one number, and the same value under both.

predicate {:opaque} AreNumbered(numbers: seq<u32>, names: seq<usize>, values: seq<bool>, whole: seq<bool>) {
  forall v {:trigger names[v]} :: 0 <= v < |names| ==>
    names[v] < |numbers| && names[v] < |whole| && v < |values| && numbers[names[v]] == v && whole[names[v]] == values[v]
}

predicate ValidAssignment(assignment: Assignment) {
  && |assignment.values| == |assignment.names| <= MAX_VARIABLES
  && |assignment.whole| <= MAX_VARIABLES && |assignment.numbers| <= MAX_VARIABLES
  && AreNumbered(assignment.numbers, assignment.names, assignment.values, assignment.whole)
}

predicate IsNamed(numbered: Lit, named: Literal, names: seq<usize>) {
  numbered.variable() < |names| && names[numbered.variable()] == Variable(named) && numbered.is_positive() == IsPositive(named)
}

predicate AreNamed(numbered: seq<Lit>, named: seq<Literal>, names: seq<usize>) {
  |numbered| == |named| && forall k :: 0 <= k < |named| ==> IsNamed(numbered[k], named[k], names)
}

lemma DistinctBelowAreFew(names: seq<usize>, bound: nat)
  requires Distinct(names) && forall v :: 0 <= v < |names| ==> names[v] < bound
  ensures |names| <= bound
  decreases bound
{
  if names != [] {
    assert names[0] < bound;
    if exists v :: 0 <= v < |names| && names[v] == bound - 1 {
      var v :| 0 <= v < |names| && names[v] == bound - 1;
      DistinctBelowAreFew(Init(names[v := Last(names)]), bound - 1);
    } else {
      DistinctBelowAreFew(names, bound - 1);
    }
  }
}

predicate IsUnnumbered(assignment: Assignment, name: usize) {
  && name < |assignment.numbers|
  && !(assignment.numbers[name] < |assignment.names| && assignment.names[assignment.numbers[name]] == name)
}

lemma NewNameFits(assignment: Assignment, name: usize)
  requires ValidAssignment(assignment) && IsUnnumbered(assignment, name)
  ensures |assignment.names| < MAX_VARIABLES
{
  reveal AreNumbered();
  DistinctBelowAreFew(assignment.names + [name], MAX_VARIABLES);
}

lemma OneMoreIsNumbered(before: Assignment, after: Assignment, name: usize)
  requires ValidAssignment(before) && IsUnnumbered(before, name)
  requires after.whole == Resized(before.whole, Max(|before.whole|, name + 1), false)
  requires after.names == before.names + [name] && after.values == before.values + [after.whole[name]]
  requires after.numbers == before.numbers[name := |before.names| as u32]
  ensures AreNumbered(after.numbers, after.names, after.values, after.whole)
{
  reveal AreNumbered();
  assert forall v :: 0 <= v < |before.names| ==> after.names[v] == before.names[v];
}

lemma ValuesMatch(assignment: Assignment)
  requires ValidAssignment(assignment)
  ensures Matches(assignment.whole, assignment.values, assignment.names)
{
  reveal AreNumbered();
}
