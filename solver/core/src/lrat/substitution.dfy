// What a substitution makes of codes, clauses and models.

predicate ValidSubstitution(substitution: Substitution) {
  && |substitution.images| <= MAX_VARIABLES + 1
  && (forall k :: 0 <= k < |substitution.moved| ==> 0 < substitution.moved[k] < |substitution.images|)
  && (forall v: usize {:trigger substitution.images[v]} :: v < |substitution.images| ==>
    substitution.images[v] == 2 * v || v in substitution.moved)
}

function {:opaque} Image(images: seq<u32>, code: nat): nat {
  if code / 2 >= |images| then code
  else if code % 2 == 0 then images[code / 2]
  else Opposite(images[code / 2])
}

predicate IsAtRisk(images: seq<u32>, code: nat) {
  Image(images, code) != code && Image(images, code) != TRUE
}

predicate ImageHolds(model: seq<bool>, images: seq<u32>, clause: seq<u32>) {
  exists code :: code in clause && IsTrue(model, Image(images, code))
}

lemma OnlyMovedAreAtRisk(substitution: Substitution, code: u32)
  requires ValidSubstitution(substitution) && IsAtRisk(substitution.images, code)
  ensures (code / 2) as usize in substitution.moved
{
  reveal Image();
}

// The model that gives each of the first `count` variables the value of its image.
lemma Composed(model: seq<bool>, images: seq<u32>, count: nat) returns (composed: seq<bool>)
  ensures |composed| == count
  ensures forall v {:trigger composed[v]} :: 0 <= v < count ==> composed[v] == IsTrue(model, Image(images, 2 * v + 2))
  decreases count
{
  composed := [];
  if count > 0 {
    var shorter := Composed(model, images, count - 1);
    composed := shorter + [IsTrue(model, Image(images, 2 * count))];
  }
}

lemma Substituted(model: seq<bool>, substitution: Substitution) returns (changed: seq<bool>)
  requires ValidSubstitution(substitution)
  ensures forall code: nat :: IsTrue(changed, code) == IsTrue(model, Image(substitution.images, code))
{
  var images := substitution.images;
  changed := Composed(model, images, |model| + |images|);
  forall code: nat ensures IsTrue(changed, code) == IsTrue(model, Image(images, code)) {
    reveal IsTrue();
    reveal Image();
    if code / 2 < |images| { assert images[code / 2] == code / 2 * 2 || (code / 2) as usize in substitution.moved; }
  }
}
