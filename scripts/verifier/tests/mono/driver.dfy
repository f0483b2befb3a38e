// Runs the translated reader and engines. The test adds a `Main`, which calls `Run`.

// Prints one line: `malformed`, or `formula; answer; decisions; model`.
method Run(text: string, strictness: dimacs'reader'Strictness', engine: engines'Engine') {
  var bytes: seq<u8> := [];
  while |bytes| < |text| {
    bytes := bytes + [text[|bytes|] as int];
  }
  var parsed := dimacs'reader'parse'(bytes, strictness);
  if parsed.Err? {
    print "malformed\n";
    return;
  }
  PrintFormula(parsed.value.formula');
  var outcome := solve'solve'(parsed.value.formula', engine, DefaultOptions(), limits'Limits'none'(), Unmade(), Discarding());
  match outcome.answer' {
    case answer'Answer'Satisfiable'(model) => print "; satisfiable; ", outcome.decisions', "; "; PrintModel(model);
    case answer'Answer'Unsatisfiable' => print "; unsatisfiable; ", outcome.decisions', "; ";
    case answer'Answer'Stopped' => print "; stopped; ", outcome.decisions', "; ";
  }
  print "\n";
}

method PrintFormula(formula: formula'cnf'Formula') {
  print formula.variable_count';
  var count, i := formula'cnf'Formula'clause_count'(formula), 0;
  while i < count {
    var clause := formula'cnf'Formula'clause'(formula, i);
    var k := 0;
    while k < |clause.value| {
      var code := clause.value[k].code';
      print if code % 2 == 0 then " " else " -", code / 2 + 1;
      k := k + 1;
    }
    print " 0";
    i := i + 1;
  }
}

method PrintModel(model: seq<bool>) {
  var i := 0;
  while i < |model| {
    print if model[i] then "1" else "0";
    i := i + 1;
  }
}
