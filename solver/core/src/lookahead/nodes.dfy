// The stack of open nodes: a model always agrees with one of them, and the work on them shrinks.

predicate IsInNode(node: Node, code: nat) {
  code / LANES < |node.blocks| && HasBit(node.blocks[code / LANES], code % LANES)
}

predicate NodeAgrees(model: seq<bool>, node: Node) {
  NodeAgreesInFull(model, node)
}
predicate {:opaque} NodeAgreesInFull(model: seq<bool>, node: Node) {
  forall code: nat :: IsInNode(node, code) ==> HoldsCode(model, code)
}

predicate SomeNodeAgrees(model: seq<bool>, nodes: seq<Node>) {
  SomeNodeAgreesInFull(model, nodes)
}
predicate {:opaque} SomeNodeAgreesInFull(model: seq<bool>, nodes: seq<Node>) {
  exists i :: 0 <= i < |nodes| && NodeAgrees(model, nodes[i])
}

function {:opaque} StackSteps(nodes: seq<Node>): nat decreases |nodes| {
  if nodes == [] then 0 else StackSteps(Init(nodes)) + TreeSteps(Last(nodes).depth, MOST_DEPTH)
}

predicate AreShallow(nodes: seq<Node>) {
  |nodes| <= SLOTS && forall i :: 0 <= i < |nodes| ==> nodes[i].depth < MOST_DEPTH
}

function VariablesOf(batch: Batch): nat { |batch.weights.pulls| / 2 }

predicate ValidBatch(batch: Batch, variables: nat) {
  WeightsFit(batch.weights, batch.table) && VariablesOf(batch) == variables && |batch.nodes| <= SLOTS
  && |batch.candidates| == LANES / 2 * SLOTS
}

lemma TopNode(nodes: seq<Node>)
  ensures nodes == [] ==> StackSteps(nodes) == 0 && forall model :: !SomeNodeAgrees(model, nodes)
  ensures nodes != [] ==> StackSteps(nodes) == StackSteps(Init(nodes)) + TreeSteps(Last(nodes).depth, MOST_DEPTH)
  ensures nodes != [] ==> forall model ::
    SomeNodeAgrees(model, nodes) <==> SomeNodeAgrees(model, Init(nodes)) || NodeAgrees(model, Last(nodes))
{
  reveal StackSteps(), SomeNodeAgreesInFull();
  assert forall i :: 0 <= i < |nodes| - 1 ==> nodes[i] == Init(nodes)[i];
}

lemma RootAgrees(model: seq<bool>, stack: seq<Node>)
  requires |stack| == 1 && stack[0].blocks == []
  ensures SomeNodeAgrees(model, stack)
{
  reveal NodeAgreesInFull();
  TopNode(stack);
}

predicate AreMoved(before: seq<Node>, stack: seq<Node>, taken: seq<Node>) {
  && StackSteps(stack) + StackSteps(taken) == StackSteps(before)
  && forall model {:trigger SomeNodeAgrees(model, before)} ::
    SomeNodeAgrees(model, before) ==> SomeNodeAgrees(model, stack) || SomeNodeAgrees(model, taken)
}

lemma NoneMoved(stack: seq<Node>)
  ensures AreMoved(stack, stack, [])
{
  TopNode([]);
}

lemma OneMoreMoved(before: seq<Node>, stack: seq<Node>, taken: seq<Node>)
  requires AreMoved(before, stack, taken)
  ensures stack == [] ==> stack[..0] == stack
  ensures stack != [] ==> AreMoved(before, Init(stack), taken + [Last(stack)])
{
  if stack != [] {
    TopNode(stack);
    TopNode(taken + [Last(stack)]);
    assert Init(taken + [Last(stack)]) == taken;
  }
}

predicate AreRowsOf(rows: seq<Lanes>, nodes: seq<Node>) {
  forall block, s, k {:trigger Bit(rows[block], s, k)} :: 0 <= block < |rows| && Bit(rows[block], s, k) ==>
    s < |nodes| && block < |nodes[s].blocks| && HasBit(nodes[s].blocks[block], k)
}

predicate IsLoadedBelow(table: seq<Lanes>, nodes: seq<Node>, done: nat) {
  forall code, s, k :: 0 <= code < done && code < |table| && Bit(table[code], s, k) ==>
    s < |nodes| && IsInNode(nodes[s], code)
}

predicate IsLoaded(table: seq<Lanes>, nodes: seq<Node>) {
  forall model, slot :: 0 <= slot < |nodes| && NodeAgrees(model, nodes[slot]) ==> IsSoundThroughout(model, table, slot)
}

lemma LoadedAll(table: seq<Lanes>, nodes: seq<Node>)
  requires IsLoadedBelow(table, nodes, |table|)
  ensures IsLoaded(table, nodes)
{
  reveal NodeAgreesInFull(), IsSoundThroughoutInFull(), IsSoundInFull();
}

predicate AreLanes(lanes: seq<usize>) {
  |lanes| <= SLOTS && forall slot :: 0 <= slot < |lanes| ==> lanes[slot] < LANES
}

predicate ArePairs(lanes: seq<usize>, others: seq<usize>) {
  && AreLanes(lanes) && AreLanes(others) && |lanes| == |others|
  && forall slot :: 0 <= slot < |lanes| ==> others[slot] == FlipLowestBit(lanes[slot])
}

predicate IsPacked(rows: seq<Lanes>, table: seq<Lanes>, lanes: seq<usize>) {
  && LANES * |rows| == |table|
  && forall block, s, k {:trigger Bit(rows[block], s, k)} :: 0 <= block < |rows| && Bit(rows[block], s, k) ==>
    s < |lanes| && Bit(table[LANES * block + k], s, lanes[s])
}

predicate RowsAgree(model: seq<bool>, rows: seq<Lanes>, slot: int) {
  RowsAgreeInFull(model, rows, slot)
}
predicate {:opaque} RowsAgreeInFull(model: seq<bool>, rows: seq<Lanes>, slot: int) {
  forall block, k {:trigger Bit(rows[block], slot, k)} ::
    0 <= block < |rows| && Bit(rows[block], slot, k) ==> HoldsCode(model, LANES * block + k)
}

predicate ValidChildren(children: Children, width: nat) {
  && ArePairs(children.first.lanes, children.second.lanes) && |children.first.lanes| == width
  && |children.first.rows| == |children.second.rows| <= MAX_VARIABLES
}

predicate SideAgrees(model: seq<bool>, side: Side, closed: Lanes, slot: int) {
  0 <= slot < |side.lanes| && !Bit(closed, slot, side.lanes[slot]) && RowsAgree(model, side.rows, slot)
}

predicate SomeChildAgrees(model: seq<bool>, children: Children, slot: int) {
  SideAgrees(model, children.first, children.closed, slot) || SideAgrees(model, children.second, children.closed, slot)
}

predicate Inherit(children: Children, table: seq<Lanes>) {
  forall model, slot {:trigger Covers(model, table, slot)} ::
    0 <= slot < |children.first.lanes| && Covers(model, table, slot) ==> SomeChildAgrees(model, children, slot)
}

lemma SoundSideAgrees(model: seq<bool>, side: Side, table: seq<Lanes>, failed: Lanes, slot: nat)
  requires IsPacked(side.rows, table, side.lanes) && HaveFailed(table, failed)
  requires slot < |side.lanes| && Covers(model, table, slot) && IsSound(model, table, slot, side.lanes[slot])
  ensures SideAgrees(model, side, Lanes::bitor(failed, Lanes::any(Lanes::whole_pairs(failed))), slot)
{
  if Bit(Lanes::any(Lanes::whole_pairs(failed)), slot, side.lanes[slot]) {
    var sound := WholePairHasSoundLane(model, table, failed, slot, side.lanes[slot]);
  }
  reveal RowsAgreeInFull(), IsSoundInFull();
}

lemma ChildrenInherit(children: Children, table: seq<Lanes>, failed: Lanes)
  requires ArePairs(children.first.lanes, children.second.lanes) && HaveFailed(table, failed)
  requires IsPacked(children.first.rows, table, children.first.lanes)
  requires IsPacked(children.second.rows, table, children.second.lanes)
  requires children.closed == Lanes::bitor(failed, Lanes::any(Lanes::whole_pairs(failed)))
  ensures Inherit(children, table)
{
  forall model, slot | 0 <= slot < |children.first.lanes| && Covers(model, table, slot)
    ensures SomeChildAgrees(model, children, slot)
  {
    var lane := children.first.lanes[slot];
    assert HasSoundLane(model, table, slot, lane / 2) by { reveal CoversInFull(); }
    var side := if IsSound(model, table, slot, lane) then children.first else children.second;
    SoundSideAgrees(model, side, table, failed, slot);
  }
}

lemma ChildPushed(stack: seq<Node>, rows: seq<Lanes>, slot: nat)
  requires stack != [] && slot < SLOTS && |Last(stack).blocks| == |rows|
  requires forall block :: 0 <= block < |rows| ==> Last(stack).blocks[block] == Lanes::word(rows[block], slot)
  ensures StackSteps(stack) == StackSteps(Init(stack)) + TreeSteps(Last(stack).depth, MOST_DEPTH)
  ensures forall model :: SomeNodeAgrees(model, Init(stack)) ==> SomeNodeAgrees(model, stack)
  ensures forall model :: RowsAgree(model, rows, slot) ==> SomeNodeAgrees(model, stack)
{
  TopNode(stack);
  forall model | RowsAgree(model, rows, slot) ensures NodeAgrees(model, Last(stack)) {
    reveal RowsAgreeInFull(), NodeAgreesInFull();
  }
}
