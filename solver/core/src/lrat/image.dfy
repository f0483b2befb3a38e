// Weights that can be taken back.

// They are `base` with the supposed codes false, none of which was.
predicate {:opaque} Supposes(weights: seq<u32>, base: seq<u32>, supposed: seq<u32>) {
  && AreWeights(base) && |weights| == |base|
  && (forall k :: 0 <= k < |supposed| ==> supposed[k] < |base| && base[supposed[k]] != 0)
  && (forall c {:trigger weights[c]} :: 0 <= c < |weights| ==>
    weights[c] == base[c] || (weights[c] == 0 && IsAmong(c, supposed, 0, |supposed|)))
}

lemma NothingIsSupposed(weights: seq<u32>)
  requires AreWeights(weights)
  ensures Supposes(weights, weights, [])
{
  reveal Supposes();
}

lemma SupposedAreWeights(weights: seq<u32>, base: seq<u32>, supposed: seq<u32>)
  requires Supposes(weights, base, supposed)
  ensures AreWeights(weights) && |weights| <= OPEN
{
  reveal Supposes();
  reveal AreWeights();
}

lemma OneMoreIsSupposed(weights: seq<u32>, base: seq<u32>, supposed: seq<u32>, code: u32)
  requires Supposes(weights, base, supposed) && code < |weights| && weights[code] != 0
  ensures Supposes(weights[code := 0], base, supposed + [code])
{
  reveal Supposes();
  var longer := supposed + [code];
  forall c | 0 <= c < |weights| && (c == code || weights[c] != base[c]) ensures IsAmong(c, longer, 0, |longer|) {
    if c == code {
      assert longer[|supposed|] == c;
    } else {
      var k :| 0 <= k < |supposed| && supposed[k] == c;
      assert longer[k] == c;
    }
  }
}
