// Runs the translated reader and engines. The test adds a `Main`, which calls `Run`.

// Prints one line: `malformed`, or `formula; answer; decisions; model`.
method Run(text: string, strictness: Strictness, engine: Engine) {
  var bytes: seq<u8> := [];
  while |bytes| < |text| {
    bytes := bytes + [text[|bytes|] as int];
  }
  var parsed := parse(bytes, strictness);
  if parsed.Err? {
    print "malformed\n";
    return;
  }
  PrintFormula(parsed.value.formula);
  var outcome := solve(parsed.value.formula, engine, Unmade());
  match outcome.answer {
    case Satisfiable(model) => print "; satisfiable; ", outcome.decisions, "; "; PrintModel(model);
    case Unsatisfiable => print "; unsatisfiable; ", outcome.decisions, "; ";
    case Stopped => print "; stopped; ", outcome.decisions, "; ";
  }
  print "\n";
}

method PrintFormula(formula: Formula) {
  print formula.variable_count;
  var i := 0;
  while i < |formula.clauses| {
    var k := 0;
    while k < |formula.clauses[i]| {
      var code := formula.clauses[i][k].code;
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
