// What the marks say of every model of the given clauses.

predicate HasRole(marks: seq<Mark>, code: int, role: Role) { 0 <= code < |marks| && marks[code].role() == role }

predicate IsMarked(marks: seq<Mark>, code: int) {
  HasRole(marks, code, Role::Open) || HasRole(marks, code, Role::Resolved)
}

predicate IsWitness(model: seq<bool>, marks: seq<Mark>, code: int) {
  HasRole(marks, code, Role::Open) && IsTrueCode(model, code)
}

predicate TrueBelow(model: seq<bool>, marks: seq<Mark>, bound: int) {
  exists code {:trigger IsWitness(model, marks, code)} :: IsWitness(model, marks, code) && marks[code].rank() < bound
}

predicate AgreesAt(model: seq<bool>, marks: seq<Mark>, code: int) {
  0 <= code < |marks| && IsTrueCode(model, code) ==>
    marks[code].role() != Role::Fixed && (marks[code].role() == Role::Resolved ==> TrueBelow(model, marks, marks[code].rank()))
}

function {:opaque} Grounded(given: seq<seq<Literal>>, marks: seq<Mark>): (holds: bool)
  ensures marks == [] ==> holds
{
  forall model, code {:trigger AgreesAt(model, marks, code)} :: Satisfies(model, given) ==> AgreesAt(model, marks, code)
}

// The resolvent follows.
predicate {:opaque} Entails(given: seq<seq<Literal>>, marks: seq<Mark>) {
  forall model {:trigger Satisfies(model, given)} :: Satisfies(model, given) ==> TrueBelow(model, marks, 0xffff_ffff)
}

function {:opaque} AreSeen(seen: seq<Lit>, marks: seq<Mark>): (holds: bool)
  ensures marks == [] ==> holds
{
  forall lit: Lit {:trigger IsMarked(marks, lit.code)} :: IsMarked(marks, lit.code) ==> lit in seen
}

predicate AreClear(marks: seq<Mark>) { forall code {:trigger marks[code]} :: 0 <= code < |marks| ==> !IsMarked(marks, code) }

predicate Opens(before: seq<Mark>, after: seq<Mark>) {
  && |before| <= |after|
  && forall c {:trigger after[c]} :: 0 <= c < |after| ==>
    if c < |before| && before[c].role() != Role::Absent then after[c] == before[c]
    else after[c].role() == Role::Absent || after[c].role() == Role::Open
}

predicate IsCovered(marks: seq<Mark>, lit: Lit, bound: int) {
  HasRole(marks, lit.code, Role::Fixed) || (IsMarked(marks, lit.code) && marks[lit.code].rank() < bound)
}

predicate Covers(marks: seq<Mark>, clause: seq<Lit>, pivot: Lit, bound: int) {
  forall k :: 0 <= k < |clause| && clause[k] != pivot ==> IsCovered(marks, clause[k], bound)
}

lemma GroundedAt(given: seq<seq<Literal>>, marks: seq<Mark>, model: seq<bool>, code: int)
  requires Grounded(given, marks) && Satisfies(model, given)
  ensures AgreesAt(model, marks, code)
{
  reveal Grounded();
}

// The general step: witnesses survive or find lower ones, and each new mark has its ground.
lemma MarksKeep(given: seq<seq<Literal>>, before: seq<Mark>, after: seq<Mark>)
  requires Grounded(given, before)
  requires forall model, code {:trigger IsWitness(model, before, code)} ::
    Satisfies(model, given) && IsWitness(model, before, code) ==> TrueBelow(model, after, before[code].rank() + 1)
  requires forall model, code {:trigger AgreesAt(model, after, code)} ::
    Satisfies(model, given) && 0 <= code < |after| && !(code < |before| && after[code] == before[code]) ==>
    AgreesAt(model, after, code)
  ensures Grounded(given, after) && (Entails(given, before) ==> Entails(given, after))
{
  forall model, code | Satisfies(model, given) ensures AgreesAt(model, after, code) {
    GroundedAt(given, before, model, code);
  }
  assert Grounded(given, after) by { reveal Grounded(); }
  reveal Entails();
}

lemma OpeningKeeps(given: seq<seq<Literal>>, before: seq<Mark>, after: seq<Mark>)
  requires Grounded(given, before) && Opens(before, after)
  ensures Grounded(given, after) && (Entails(given, before) ==> Entails(given, after))
{
  forall model, code | IsWitness(model, before, code) ensures TrueBelow(model, after, before[code].rank() + 1) {
    assert IsWitness(model, after, code);
  }
  MarksKeep(given, before, after);
}

lemma MoreAreAbsent(given: seq<seq<Literal>>, seen: seq<Lit>, before: seq<Mark>, after: seq<Mark>)
  requires Grounded(given, before) && AreSeen(seen, before) && before <= after
  requires forall c :: |before| <= c < |after| ==> after[c].role() == Role::Absent
  ensures Grounded(given, after) && AreSeen(seen, after) && (Entails(given, before) ==> Entails(given, after))
{
  OpeningKeeps(given, before, after);
  reveal AreSeen();
  assert forall lit: Lit :: IsMarked(after, lit.code) ==> IsMarked(before, lit.code);
}

lemma MoreAreSeen(before: seq<Lit>, after: seq<Lit>, marks: seq<Mark>)
  requires AreSeen(before, marks) && before <= after
  ensures AreSeen(after, marks)
{
  reveal AreSeen();
  assert after == before + after[|before|..];
}

lemma OneMoreIsSeen(seen: seq<Lit>, marks: seq<Mark>, new: Lit, mark: Mark)
  requires AreSeen(seen, marks) && new.code < |marks|
  ensures AreSeen(seen + [new], marks) && AreSeen(seen + [new], marks[new.code := mark])
  ensures IsMarked(marks, new.code) ==> AreSeen(seen, marks[new.code := mark])
{
  reveal AreSeen();
  forall lit: Lit | IsMarked(marks[new.code := mark], lit.code) ensures lit == new || lit in seen {
    assert lit.code != new.code ==> IsMarked(marks, lit.code);
  }
}

// A model that falsifies the pivot makes another literal of the clause true, and that one is covered.
lemma CoveredIsTrue(given: seq<seq<Literal>>, marks: seq<Mark>, clause: seq<Lit>, pivot: Lit, bound: int, model: seq<bool>)
  requires Grounded(given, marks) && Follows(given, clause) && Covers(marks, clause, pivot, bound)
  requires Satisfies(model, given) && (pivot in clause ==> !IsTrueCode(model, pivot.code))
  ensures TrueBelow(model, marks, bound)
{
  assert HasTrueLit(model, clause) by { reveal Follows(); }
  var lit: Lit :| lit in clause && IsTrueCode(model, lit.code);
  GroundedAt(given, marks, model, lit.code);
  assert HasRole(marks, lit.code, Role::Open) ==> IsWitness(model, marks, lit.code);
}

lemma CoveredEntails(given: seq<seq<Literal>>, marks: seq<Mark>, clause: seq<Lit>, pivot: Lit)
  requires Grounded(given, marks) && Follows(given, clause) && pivot !in clause
  requires Covers(marks, clause, pivot, 0xffff_ffff)
  ensures Entails(given, marks)
{
  forall model | Satisfies(model, given) ensures TrueBelow(model, marks, 0xffff_ffff) {
    CoveredIsTrue(given, marks, clause, pivot, 0xffff_ffff, model);
  }
  reveal Entails();
}

lemma ResolvingKeeps(given: seq<seq<Literal>>, marks: seq<Mark>, clause: seq<Lit>, lit: Lit, mark: Mark)
  requires Grounded(given, marks) && Follows(given, clause) && IsMarked(marks, lit.code)
  requires mark.rank() == marks[lit.code].rank() && mark.role() == Role::Resolved
  requires Covers(marks, clause, lit.negated(), mark.rank())
  ensures var after := marks[lit.code := mark];
    Grounded(given, after) && (Entails(given, marks) ==> Entails(given, after))
{
  var after := marks[lit.code := mark];
  forall model | Satisfies(model, given) && IsTrueCode(model, lit.code) ensures TrueBelow(model, after, mark.rank()) {
    assert !IsTrueCode(model, lit.negated().code);
    CoveredIsTrue(given, marks, clause, lit.negated(), mark.rank(), model);
    var code :| IsWitness(model, marks, code) && marks[code].rank() < mark.rank();
    assert IsWitness(model, after, code);
  }
  forall model, code | Satisfies(model, given) && IsWitness(model, marks, code)
    ensures TrueBelow(model, after, marks[code].rank() + 1)
  {
    assert if code == lit.code then TrueBelow(model, after, mark.rank()) else IsWitness(model, after, code);
  }
  MarksKeep(given, marks, after);
}

lemma OpenOnesFollow(given: seq<seq<Literal>>, seen: seq<Lit>, marks: seq<Mark>, literals: seq<Lit>)
  requires AreSeen(seen, marks) && |marks| <= HEAD
  requires forall k :: 0 <= k < |seen| && HasRole(marks, seen[k].code, Role::Open) ==> seen[k] in literals
  ensures Entails(given, marks) ==> Follows(given, literals)
{
  forall model | TrueBelow(model, marks, 0xffff_ffff) ensures HasTrueLit(model, literals) {
    var code :| IsWitness(model, marks, code);
    var lit := Lit(code as u32);
    assert lit in seen by { reveal AreSeen(); assert IsMarked(marks, lit.code); }
    assert lit in literals;
  }
  reveal Entails();
  reveal Follows();
}

lemma ClearingKeeps(given: seq<seq<Literal>>, seen: seq<Lit>, before: seq<Mark>, after: seq<Mark>)
  requires Grounded(given, before) && AreSeen(seen, before) && |after| == |before| <= HEAD
  requires forall c :: 0 <= c < |after| ==> after[c] == before[c] || after[c].role() == Role::Absent
  requires forall k :: 0 <= k < |seen| ==> !IsMarked(after, seen[k].code)
  ensures Grounded(given, after) && AreSeen(seen, after) && AreSeen([], after) && AreClear(after)
{
  reveal AreSeen();
  forall code | 0 <= code < |after| ensures !IsMarked(after, code) {
    var lit := Lit(code as u32);
    assert IsMarked(before, lit.code) ==> lit in seen;
  }
  forall model, code | Satisfies(model, given) ensures AgreesAt(model, after, code) {
    GroundedAt(given, before, model, code);
    assert !IsMarked(after, code);
  }
  reveal Grounded();
}

lemma UnitFixes(given: seq<seq<Literal>>, marks: seq<Mark>, clause: seq<Lit>, mark: Mark)
  requires Grounded(given, marks) && AreClear(marks) && Follows(given, clause) && |clause| == 1
  requires clause[0].negated().code < |marks| && mark.role() == Role::Fixed
  ensures var after := marks[clause[0].negated().code := mark]; Grounded(given, after) && AreSeen([], after)
{
  var after := marks[clause[0].negated().code := mark];
  forall model, code | Satisfies(model, given) ensures AgreesAt(model, after, code) {
    GroundedAt(given, marks, model, code);
    assert HasTrueLit(model, clause) by { reveal Follows(); }
    assert IsTrueCode(model, clause[0].code) && !IsTrueCode(model, clause[0].negated().code);
    assert !IsMarked(after, code);
  }
  reveal Grounded();
  reveal AreSeen();
}

lemma MarksStillHold(given: seq<seq<Literal>>, more: seq<Literal>, marks: seq<Mark>)
  requires Grounded(given, marks)
  ensures Grounded(given + [more], marks) && (Entails(given, marks) ==> Entails(given + [more], marks))
{
  MoreAreGiven(given, more);
  reveal Grounded();
  reveal Entails();
}
