// Lemmas for the DIMACS reader.

lemma NextWordSkipsBlanks(text: seq<u8>, at: nat)
  requires at <= |text|
  ensures var end := BlanksEnd(text, at);
    NextWord(text, end) == NextWord(text, at) && (end < |text| ==> !IsBlank(text[end]))
  decreases |text| - at
{
  if at < |text| && IsBlank(text[at]) { NextWordSkipsBlanks(text, at + 1); }
}

lemma NextWordSkipsNoWord(text: seq<u8>, at: nat)
  requires at <= |text|
  ensures var start := NextWord(text, at);
    NextWord(text, start) == start && Words(text, start) == Words(text, at)
  decreases |text| - at
{
  if at < |text| && IsBlank(text[at]) {
    NextWordSkipsNoWord(text, at + 1);
  } else if at < |text| && IsLetter(b'c', text[at]) {
    NextWordSkipsNoWord(text, LineEnd(text, at));
  }
}

lemma OneMoreDigit(word: seq<u8>, digit: u8)
  requires (word == [] || IsNatural(word)) && b'0' <= digit <= b'9'
  ensures IsNatural(word + [digit]) && Natural(word + [digit]) == 10 * Natural(word) + digit - b'0'
{
  assert (word + [digit])[..|word|] == word;
}

// What has been read, completed by the words in `rest`, is what `words` mean. Whether `rest` holds
// only numbers is not known until it has been read too.
predicate {:opaque} IsReadUpTo(words: seq<seq<u8>>, rest: seq<seq<u8>>,
                               clauses: seq<seq<Literal>>, open: seq<Literal>, largest: nat)
{
  VariablesBelow(clauses, largest) && VariablesBelow([open], largest)
  && (AreNumbers(rest) ==>
    AreNumbers(words) && ClausesOf(words, []) == clauses + ClausesOf(rest, open)
    && LargestMagnitude(words) == Max(largest, LargestMagnitude(rest)))
}

predicate IsReadingOf(words: seq<seq<u8>>, clauses: seq<seq<Literal>>, largest: nat) {
  AreNumbers(words) && clauses == ClausesOf(words, []) && largest == LargestMagnitude(words)
  && VariablesBelow(clauses, largest)
}

lemma ReadingStarts(words: seq<seq<u8>>)
  ensures IsReadUpTo(words, words, [], [], 0)
{
  reveal IsReadUpTo();
}

lemma ReadingAdvances(words: seq<seq<u8>>, text: seq<u8>, at: nat,
                      clauses: seq<seq<Literal>>, open: seq<Literal>, largest: nat)
  requires at < |text| && NextWord(text, at) == at && IsNumber(WordAt(text, at))
  requires IsReadUpTo(words, Words(text, at), clauses, open, largest)
  ensures var word, rest := WordAt(text, at), Words(text, WordEnd(text, at));
    if Magnitude(word) == 0 then IsReadUpTo(words, rest, clauses + [open], [], largest)
    else IsReadUpTo(words, rest, clauses, open + [LiteralOf(word)], Max(largest, Magnitude(word)))
{
  var word, rest := WordAt(text, at), Words(text, WordEnd(text, at));
  if Magnitude(word) == 0 {
    ReadingZero(words, word, rest, clauses, open, largest);
  } else {
    ReadingLiteral(words, word, rest, clauses, open, largest);
  }
}

lemma ReadingZero(words: seq<seq<u8>>, word: seq<u8>, rest: seq<seq<u8>>,
                  clauses: seq<seq<Literal>>, open: seq<Literal>, largest: nat)
  requires IsNumber(word) && Magnitude(word) == 0
  requires IsReadUpTo(words, [word] + rest, clauses, open, largest)
  ensures IsReadUpTo(words, rest, clauses + [open], [], largest)
{
  reveal IsReadUpTo();
  assert ([word] + rest)[1..] == rest && [open][0] == open;
}

lemma ReadingLiteral(words: seq<seq<u8>>, word: seq<u8>, rest: seq<seq<u8>>,
                     clauses: seq<seq<Literal>>, open: seq<Literal>, largest: nat)
  requires IsNumber(word) && Magnitude(word) != 0
  requires IsReadUpTo(words, [word] + rest, clauses, open, largest)
  ensures IsReadUpTo(words, rest, clauses, open + [LiteralOf(word)], Max(largest, Magnitude(word)))
{
  reveal IsReadUpTo();
  assert ([word] + rest)[1..] == rest && [open][0] == open;
}

lemma ReadingEnds(words: seq<seq<u8>>, clauses: seq<seq<Literal>>, open: seq<Literal>, largest: nat)
  requires IsReadUpTo(words, [], clauses, open, largest)
  ensures IsReadingOf(words, if open == [] then clauses else clauses + [open], largest)
{
  reveal IsReadUpTo();
  assert [open][0] == open;
}
