// What the bytes of a DIMACS file mean. `parse` accepts a formula only if the text `Denotes` it.

predicate IsLineBreak(byte: u8) { byte == 10 || byte == 13 }
// Space, tab to carriage return, and the Ctrl-Z that ends a DOS file.
predicate IsBlank(byte: u8) { byte == 32 || 9 <= byte <= 13 || byte == 26 }
predicate IsLetter(small: u8, byte: u8) { byte == small || byte == small - 32 }

// The first position from `at` on that ends the line, the word or the blanks.
function LineEnd(text: seq<u8>, at: nat): (end: nat)
  requires at <= |text|  ensures at <= end <= |text|  decreases |text| - at
{ if at == |text| || IsLineBreak(text[at]) then at else LineEnd(text, at + 1) }

function WordEnd(text: seq<u8>, at: nat): (end: nat)
  requires at <= |text|  ensures at <= end <= |text|  decreases |text| - at
{ if at == |text| || IsBlank(text[at]) then at else WordEnd(text, at + 1) }

function BlanksEnd(text: seq<u8>, at: nat): (end: nat)
  requires at <= |text|  ensures at <= end <= |text|  decreases |text| - at
{ if at == |text| || !IsBlank(text[at]) then at else BlanksEnd(text, at + 1) }

// Where the next word starts. In its place, `c` comments out the line and `%` ends the file.
function NextWord(text: seq<u8>, at: nat): (start: nat)
  requires at <= |text|  decreases |text| - at
  ensures at <= start <= |text| && (start < |text| ==> !IsBlank(text[start]))
{
  if at == |text| || text[at] == b'%' then |text|
  else if IsBlank(text[at]) then NextWord(text, at + 1)
  else if IsLetter(b'c', text[at]) then NextWord(text, LineEnd(text, at))
  else at
}

function WordAt(text: seq<u8>, at: nat): seq<u8> requires at <= |text|
{ text[at..WordEnd(text, at)] }

function Words(text: seq<u8>, at: nat): seq<seq<u8>> requires at <= |text|  decreases |text| - at
{
  var start := NextWord(text, at);
  if start == |text| then [] else [WordAt(text, start)] + Words(text, WordEnd(text, start))
}

predicate IsNatural(word: seq<u8>)
{ word != [] && forall i :: 0 <= i < |word| ==> b'0' <= word[i] <= b'9' }

function Natural(word: seq<u8>): int decreases |word|
{ if word == [] then 0 else 10 * Natural(word[..|word| - 1]) + word[|word| - 1] - b'0' }

predicate IsSigned(word: seq<u8>) { word != [] && (word[0] == b'-' || word[0] == b'+') }
function Unsigned(word: seq<u8>): seq<u8> { if IsSigned(word) then word[1..] else word }
function Magnitude(word: seq<u8>): int { Natural(Unsigned(word)) }

// A literal, or a zero without a sign.
predicate IsNumber(word: seq<u8>) {
  IsNatural(Unsigned(word)) && (if IsSigned(word) then 1 else 0) <= Magnitude(word) <= MAX_VARIABLES
}

predicate AreNumbers(words: seq<seq<u8>>) { forall word :: word in words ==> IsNumber(word) }

function LargestMagnitude(words: seq<seq<u8>>): int decreases |words|
{ if words == [] then 0 else Max(Magnitude(words[0]), LargestMagnitude(words[1..])) }

// A file counts variables from 1, and `Variable` from 0.
function LiteralOf(word: seq<u8>): (literal: Literal)
  requires IsNumber(word) && Magnitude(word) != 0
  ensures Variable(literal) == Magnitude(word) - 1
  ensures IsPositive(literal) <==> word[0] != b'-'
{ Literal(2 * (Magnitude(word) - 1) + if word[0] == b'-' then 1 else 0) }

// Each zero ends a clause, though the last may go without. `open` is the clause begun so far.
function ClausesOf(words: seq<seq<u8>>, open: seq<Literal>): seq<seq<Literal>>
  requires AreNumbers(words)  decreases |words|
{
  if words == [] then (if open == [] then [] else [open])
  else if Magnitude(words[0]) == 0 then [open] + ClausesOf(words[1..], [])
  else ClausesOf(words[1..], open + [LiteralOf(words[0])])
}

datatype HeaderLine(variables: int, clauses: int, end: nat)

// The line from the `p` at `at` reads `p cnf VARIABLES CLAUSES`, and at most a comment follows.
function HeaderAt(text: seq<u8>, at: nat): Option<HeaderLine> requires at < |text|
{
  var format := BlanksEnd(text, at + 1);
  var variables := BlanksEnd(text, WordEnd(text, format));
  var clauses := BlanksEnd(text, WordEnd(text, variables));
  var cnf, end := WordAt(text, format), WordEnd(text, clauses);
  if format > at + 1 && end <= LineEnd(text, at) <= NextWord(text, end)
    && |cnf| == 3 && IsLetter(b'c', cnf[0]) && IsLetter(b'n', cnf[1]) && IsLetter(b'f', cnf[2])
    && IsNatural(WordAt(text, variables)) && IsNatural(WordAt(text, clauses))
  then Some(HeaderLine(Natural(WordAt(text, variables)), Natural(WordAt(text, clauses)), end))
  else None
}

// Both fields of the formula are given by equations, so a text denotes at most one.
predicate Denotes(text: seq<u8>, strictness: Strictness, formula: Formula) {
  var first := NextWord(text, 0);
  if first < |text| && IsLetter(b'p', text[first]) then
    if HeaderAt(text, first).None? then false else
    var header := HeaderAt(text, first).value;
    var variables, count, words := header.variables, header.clauses, Words(text, header.end);
    if !AreNumbers(words) then false else
    var clauses := ClausesOf(words, []);
    var has_stray_zero := 0 <= count == |clauses| - 1 && clauses[count] == [];
    formula.clauses.all == (if has_stray_zero then clauses[..count] else clauses)
    && formula.variable_count == Max(variables, LargestMagnitude(words))
    && (strictness.Strict? ==> formula.variable_count == variables && |formula.clauses.all| == count)
  else
    var words := Words(text, 0);
    strictness.Relaxed? && words != [] && AreNumbers(words)
    && formula.clauses.all == ClausesOf(words, []) && formula.variable_count == LargestMagnitude(words)
}
