// If the assignment agrees with a root, it agrees with a loan.
predicate IsCovered(model: seq<bool>, job: Job) {
  SomeNodeAgrees(model, job.roots) ==> SomeNodeAgrees(model, job.loans)
}

predicate AreCovered(model: seq<bool>, jobs: seq<Job>) {
  forall i {:trigger jobs[i]} :: 0 <= i < |jobs| ==> IsCovered(model, jobs[i])
}

// The worker has lost no borrowed node that the crew's assignment agrees with.
predicate IsBalanced(ledger: Ledger, stack: seq<Node>, crew: Crew) {
  HasBase(crew) ==>
    AreCovered(BaseOf(crew), ledger.waiting) && (IsCovered(BaseOf(crew), ledger.job) || SomeNodeAgrees(BaseOf(crew), stack))
}
