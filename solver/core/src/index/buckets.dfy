// How the vectors of `Buckets` hold its buckets.

predicate AreBuckets(buckets: Buckets, given: Clauses) {
  && IsFlat(given) && |buckets.literals| == |given.literals|
  && |buckets.ends| == |buckets.all| == |given.all|
  && AllAreFilled(buckets, given)
}

predicate IsFilledAt(buckets: Buckets, given: Clauses, i: int) {
  && LiesAt(given, i) && i < |buckets.ends| == |buckets.all|
  && given.starts.all[i] <= buckets.ends[i] <= given.starts.all[i + 1] <= |buckets.literals|
  && buckets.all[i] == buckets.literals[given.starts.all[i]..buckets.ends[i]]
}

predicate {:opaque} AllAreFilled(buckets: Buckets, given: Clauses) {
  forall i :: 0 <= i < |given.all| ==> IsFilledAt(buckets, given, i)
}

lemma BucketLiesAt(buckets: Buckets, given: Clauses, i: nat)
  requires AreBuckets(buckets, given) && i < |given.all|
  ensures IsFilledAt(buckets, given, i)
{
  reveal AllAreFilled();
}

lemma NothingFilled(buckets: Buckets, given: Clauses)
  requires IsFlat(given) && buckets.literals == given.literals && buckets.ends == Init(given.starts.all)
  requires |buckets.all| == |given.all| && forall i :: 0 <= i < |buckets.all| ==> buckets.all[i] == []
  ensures AllAreFilled(buckets, given)
{
  forall i | 0 <= i < |given.all| ensures IsFilledAt(buckets, given, i) { ClauseLiesAt(given, i); }
  reveal AllAreFilled();
}

lemma OneMoreFilled(before: Buckets, after: Buckets, given: Clauses, bucket: nat, literal: Literal)
  requires AreBuckets(before, given) && IsFilledAt(before, given, bucket)
  requires before.ends[bucket] < given.starts.all[bucket + 1]
  requires after.literals == before.literals[before.ends[bucket] := literal]
  requires after.ends == before.ends[bucket := before.ends[bucket] + 1]
  requires after.all == before.all[bucket := before.all[bucket] + [literal]]
  ensures AllAreFilled(after, given)
{
  forall i | 0 <= i < |given.all| ensures IsFilledAt(after, given, i) {
    BucketLiesAt(before, given, i);
    if i < bucket {
      StartsAscend(given, i + 1, bucket);
    } else if i > bucket {
      StartsAscend(given, bucket + 1, i);
    }
  }
  reveal AllAreFilled();
}
