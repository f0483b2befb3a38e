// The lengths of a variable's two occurrence lists fit in any integer type that counts clauses.
lemma FewOccurrences(index: Index, literal: Literal)
  requires ValidIndex(index) && Variable(literal) < index.variable_count
  ensures |index.occurrences[literal.code]| <= |index.clauses|
  ensures |index.occurrences[Negated(literal).code]| <= |index.clauses|
{
  OccurrencesOf(index, literal);
  OccurrencesOf(index, Negated(literal));
  AscendingIsShort(index.occurrences[literal.code], |index.clauses|);
  AscendingIsShort(index.occurrences[Negated(literal).code], |index.clauses|);
}
