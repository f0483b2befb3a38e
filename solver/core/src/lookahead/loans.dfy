// Clauses of codes, and nodes that are added to a list.

predicate HasTrueCode(model: seq<bool>, clause: seq<u32>) {
  exists code: u32 :: code in clause && HoldsCode(model, code)
}

lemma OneMoreCode(model: seq<bool>, clause: seq<u32>, code: u32)
  ensures HasTrueCode(model, clause) || HoldsCode(model, code) ==> HasTrueCode(model, clause + [code])
{
  assert code in clause + [code];
  assert forall other: u32 :: other in clause ==> other in clause + [code];
}

lemma NoNode(model: seq<bool>, nodes: seq<Node>)
  requires nodes == []
  ensures !SomeNodeAgrees(model, nodes)
{
  TopNode(nodes);
}

lemma LastNode(model: seq<bool>, nodes: seq<Node>)
  ensures SomeNodeAgrees(model, nodes) <==> nodes != [] && (SomeNodeAgrees(model, Init(nodes)) || NodeAgrees(model, Last(nodes)))
{
  TopNode(nodes);
}

lemma PushedNode(model: seq<bool>, nodes: seq<Node>, node: Node)
  ensures SomeNodeAgrees(model, nodes + [node]) <==> SomeNodeAgrees(model, nodes) || NodeAgrees(model, node)
{
  assert Init(nodes + [node]) == nodes;
  LastNode(model, nodes + [node]);
}
